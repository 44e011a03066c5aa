package prose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// This file names the states of a model with variables. A short valuation is written out.
// A long one is written out once, for the first state. Any other state is then named by its
// step on the line, or by what differs from the first.

// The lengths, in characters, up to which a valuation is written out in a sentence, and
// up to which a sentence lists as many of them as it would names.
const (
	shortValuation = 44
	tinyValuation  = 16
)

// maxValues is how many variables a sentence gives for one state before it counts the rest.
const maxValues = 6

// A naming is the way to name the states of one graph.
type naming struct {
	*reason.Graph
	first program.Valuation
	steps map[int32]int // where the line first comes to each of the states that its rows show
}

// namingOf returns nil for a model without variables.
func namingOf(g *reason.Graph) *naming {
	if !evidence.HasVariables(g.Model) {
		return nil
	}
	path := g.Line.Path
	n := &naming{Graph: g, first: g.Model.Space().Values(path.Start), steps: map[int32]int{}}
	for i := min(path.Len(), maxLineSteps/2-2); i >= 0; i-- {
		n.steps[path.State(g.Model, i)] = i
	}
	return n
}

func (n *naming) isLong() bool { return n != nil && len(n.first.String()) > shortValuation }

// fit returns the room for lists of states.
func (n *naming) fit(r room) room {
	const few = 3
	if n != nil && r == tight && len(n.first.String()) > tinyValuation {
		r.states = few
	}
	return r
}

// afterStep names a place on the line.
func (n *naming) afterStep(steps int) string {
	switch {
	case steps > 0:
		return afterStep(steps)
	case n.Line.Path.Len() > 0:
		return "the first state"
	case n.HasOneStart:
		return "the initial state"
	case n.Roots[0].Holds:
		return "the first initial state"
	}
	return "this initial state"
}

// abbreviation begins the name of a state that lists only what differs from the first.
const abbreviation = "{… "

func (n *naming) name(state int32) string {
	if !n.isLong() {
		return evidence.StateName(n.Model, state)
	}
	if steps, onLine := n.steps[state]; onLine {
		return n.afterStep(steps)
	}
	return n.valuation(n.Model.Space().Values(state), 2*maxValues)
}

// valuation names a state by its values, of which a long one has at most so many.
func (n *naming) valuation(values program.Valuation, most int) string {
	changed := values.Since(n.first)
	switch {
	case !n.isLong():
		return "{" + values.String() + "}"
	case len(changed) == 0:
		return n.afterStep(0)
	}
	return abbreviation + few(changed, most) + "}"
}

// few writes the first values, and counts the others.
func few(values program.Valuation, most int) string {
	if rest := len(values) - most; rest > 1 {
		return values[:most].String() + " and " + english.Number(rest) + " more"
	}
	return values.String()
}

// describe counts some states, and says what they have in common or else names a short one.
func (n *naming) describe(states []int32) string {
	space := n.Model.Space()
	varies := program.Varying(space, states)
	common := space.Values(states[0]).Where(varies, false)
	if n.isLong() {
		common = common.Since(n.first.Where(varies, false))
	}
	count := english.Count(len(states), "state")
	switch {
	case len(common) > 0:
		return count + " (all with " + few(common, maxValues) + ")"
	case n.isLong():
		return count
	}
	return count + " (such as " + n.name(states[0]) + ")"
}

// frame returns the lines that go before and after some others, which need the first state
// to be shown or use abbreviations.
func (n *naming) frame(lines []string) (before, after []string) {
	if !n.isLong() {
		return nil, nil
	}
	after = n.legend(lines)
	if n.Line.Path.Len() == 0 && (after != nil || !n.Roots[0].Holds) {
		before = hanging(capital(n.afterStep(0))+": ", "    ", n.first.String())
	}
	return before, after
}

// legend returns the line that explains the abbreviations in some others, if they have any.
func (n *naming) legend(lines []string) []string {
	if !n.isLong() || !slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(line, abbreviation) }) {
		return nil
	}
	return []string{"A state in `" + abbreviation + "}` lists only what differs from " + n.afterStep(0) + "."}
}

// hanging breaks a list of values into lines, the first after a head and the others after an indent.
func hanging(head, indent, values string) []string {
	const width = 90
	lines := english.WrapList(head, indent, values, width)
	for i, line := range lines {
		lines[i] = strings.TrimSuffix(line, " ")
	}
	return lines
}

// valuesBehind words the values that settle those of some findings which lie at one place.
func (w *writer) valuesBehind(findings []*reason.Finding, step func(*reason.Finding) int32) string {
	var values program.Valuation
	for _, f := range findings {
		if w.naming == nil || len(f.States) != 1 || f.More {
			continue
		}
		at := program.In(f.States[0])
		if f.Formula.Op == logic.StepProp {
			if step == nil || len(f.Steps) != 1 {
				continue
			}
			at.Transition = step(f)
		}
		values = append(values, evidence.Values(w.Model, f.Formula, at)...)
	}
	return w.naming.aside(distinct(values))
}

// aside puts values in brackets, unless they are none, or a whole state that is named anyway.
func (n *naming) aside(values program.Valuation) string {
	sameName := func(a, b program.Binding) bool { return a.Name == b.Name }
	if len(values) == 0 || !n.isLong() && slices.EqualFunc(values, n.first, sameName) {
		return ""
	}
	return " (" + few(values, maxValues) + ")"
}

// stepInvariant returns all that there is to say of an invariant that speaks of steps, and
// "" for any other property.
func (w *writer) stepInvariant(root *reason.Reason) string {
	if root.Formula.Op != logic.Box || root.Formula.Args[0].StepInvariant() == nil {
		return ""
	}
	invariant, path := root.Formula.Args[0].StepInvariant(), w.Line.Path
	if root.Holds {
		return fmt.Sprintf("%s is true on every step that can be reached from %s.", quote(invariant), w.name(root.State))
	}
	if path.Len() == 0 || w.Line.Last().Formula.StepInvariant() == nil {
		return ""
	}
	last := program.Place{State: path.State(w.Model, path.Len()-1), Transition: path.Step(path.Len() - 1)}
	return fmt.Sprintf("%s is false on step %d%s.", quote(invariant), path.Len(), w.naming.aside(evidence.Values(w.Model, invariant, last)))
}
