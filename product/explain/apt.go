package explain

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/solver"
)

// apt works the property out by the APT recursion on the whole product. The node
// for a state s and the automaton's state q3 is called s_q3.
func (e *explainer) apt(l *log) (bitset.Set, error) {
	stored, positions, err := e.game.StoreAll(e.ctx)
	if err != nil {
		return nil, err
	}
	for q, s := range e.States {
		l.record(func() Step {
			return Step{Heading: "q" + strconv.Itoa(q) + ", priority " + strconv.Itoa(s.Priority) + ": " + e.Label(int32(q))}
		})
	}
	ctx, stop := context.WithCancelCause(e.ctx)
	defer stop(nil)
	winners, err := solver.Trace(ctx, stored, func(s solver.Step) {
		if s.Force {
			l.iterations++
			if l.iterations*(stored.NumEdges()+200) > maxWork {
				stop(tooLong(APT, l.iterations))
			}
		}
		l.record(func() Step {
			if s.Nodes == nil {
				return Step{Depth: s.Depth, Heading: s.Text}
			}
			step := Step{Depth: s.Depth, Name: s.Text, Set: []string{}, Stable: s.Stable}
			for v := range s.Nodes {
				if len(step.Set) == maxModelStates {
					step.Set = append(step.Set, "…")
					break
				}
				step.Set = append(step.Set, nameOf(e.game.Model, positions[v].State)+"_q"+strconv.Itoa(int(positions[v].Node)))
			}
			return step
		})
	})
	if err != nil {
		return nil, cmp.Or(context.Cause(ctx), err)
	}
	satisfying := bitset.New(e.game.Model.NumStates())
	for v, p := range positions {
		if p.Node == 0 && winners[v] == solver.Even {
			satisfying.Add(p.State)
		}
	}
	return satisfying, nil
}

// aptOnPaper returns a copy of the working of apt, which starts with the automaton's states.
func (e *explainer) aptOnPaper(full *log) *log {
	paper := *full
	paper.steps = slices.Clone(full.steps)
	for q := range int32(min(len(e.States), len(paper.steps))) {
		paper.steps[q].claim = e.ownClaim(q)
	}
	return &paper
}

// ownClaim returns the claim of a state of the automaton in our own notation: the user's
// formula if it stands for one, and else its transition.
func (e *explainer) ownClaim(q int32) string {
	s := &e.States[q]
	var next []string
	for _, r := range s.Next {
		next = append(next, "q"+strconv.Itoa(int(r)))
	}
	switch {
	case s.Role == logic.Whole:
		return signed(s, maxHeading)
	case s.Op.IsConstant():
		return s.Op.String()
	case s.Temporal && s.Op == logic.Diamond:
		return "EX " + next[0]
	case s.Temporal:
		return "AX " + next[0]
	case s.Op.IsModality():
		return modality(s) + next[0]
	}
	return cutBetweenWords(strings.Join(next, " "+s.Op.String()+" "), maxHeading)
}

func tooLong(method Method, iterations int) error {
	return diag.Errorf("the %s method takes too long here: it was stopped after %s", method, english.Count(iterations, "iteration")).
		WithHint("`mucheck MODEL SPEC` gives the verdict by a faster method")
}
