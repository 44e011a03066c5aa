package equiv

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/internal/bisim"
	"github.com/mucheck/mucheck/internal/detail"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/kripke"
)

// A union is the reachable states of one model or two, as the nodes of one system.
type union struct {
	system
	models     []*kripke.Model // without variables
	state      []int32         // by node, its number in its model
	firstRight int32           // the first node of the second model

	spellings [][]string // by label, the texts that the models have for it
	labelOf   map[string]int32
	props     [][]string // by colour, in order
	colourOf  map[string]int32
}

// The bytes that comparing takes, apart from what grows with the answer.
var (
	perState      = memory.Need{Least: 4, Most: 240}
	perTransition = memory.Need{Least: 8, Most: 110}
)

func unite(ctx context.Context, opts Options, models ...*kripke.Model) (*union, error) {
	if err := cmp.Or(text.Ready(ctx), opts.Validate()); err != nil {
		return nil, err
	}
	u := &union{labelOf: map[string]int32{}, colourOf: map[string]int32{}}
	states, transitions := 0, 0
	for _, m := range models {
		if m.NumStates() == 0 {
			return nil, diag.Diagnostic{File: m.Name(), Message: "the model has no state"}
		}
		plain, err := m.WithoutVariables()
		if err != nil {
			return nil, err
		}
		u.models = append(u.models, plain)
		states, transitions = states+plain.NumStates(), transitions+plain.NumTransitions()
	}
	if transitions > maxSteps {
		return nil, diag.Errorf("there are over %s to compare, which is the limit", english.Count(maxSteps, "transition"))
	}
	if err := perState.Times(int64(states)).Plus(perTransition.Times(int64(transitions))).Check(ctx, "comparing these states"); err != nil {
		return nil, err
	}
	u.Graph, u.silent = bisim.NewGraph(states, transitions), bisim.NoLabel
	u.state, u.colour = memory.Make[int32](states)[:0], memory.Make[int32](states)[:0]
	for i, m := range u.models {
		u.firstRight = int32(len(u.state))
		u.roots[i] = u.add(m)
	}
	if opts.relation().hasSilentSteps() {
		u.silent = u.label(cmp.Or(opts.Silent, tau))
	}
	return u, nil
}

// add gives a node to each reachable state of a model, and returns those of the initial ones.
func (u *union) add(m *kripke.Model) (roots []int32) {
	labels := make([]int32, len(m.Labels()))
	for i, spelling := range m.Labels() {
		labels[i] = u.label(spelling)
	}
	edges, node := m.Forward(), memory.Make[int32](m.NumStates())
	states := reachable(m)
	for i, s := range states {
		node[s] = int32(len(u.state) + i)
	}
	u.state = append(u.state, states...)
	for _, s := range states {
		for e := edges.Start[s]; e < edges.Start[s+1]; e++ {
			u.Add(bisim.Edge{Label: labels[edges.Label[e]], To: node[edges.State[e]]})
		}
		u.EndNode()
		u.colour = append(u.colour, u.colourFor(m.PropsOf(s)))
	}
	for _, s := range m.Initial() {
		roots = append(roots, node[s])
	}
	return roots
}

// label returns the number of a label. As in formulas, neither blanks nor the order within a
// multi-action tell two labels apart.
func (u *union) label(spelling string) int32 {
	parts := lexeme.Split(lexeme.Squeeze(spelling), '|')
	slices.Sort(parts)
	key := strings.Join(parts, "|")
	number, known := u.labelOf[key]
	if !known {
		number = int32(len(u.spellings))
		u.labelOf[key], u.spellings = number, append(u.spellings, nil)
	}
	if !slices.Contains(u.spellings[number], spelling) {
		u.spellings[number] = append(u.spellings[number], spelling)
	}
	return number
}

// colourFor returns the number of a set of propositions.
func (u *union) colourFor(props []string) int32 {
	slices.Sort(props)
	var key []byte
	for _, p := range props {
		key = strconv.AppendQuote(key, p)
	}
	number, known := u.colourOf[string(key)]
	if !known {
		number = int32(len(u.props))
		u.colourOf[string(key)], u.props = number, append(u.props, props)
	}
	return number
}

// allProps returns the propositions of the models, each once and in order.
func (u *union) allProps() (props []string) {
	for _, m := range u.models {
		props = append(props, m.Props()...)
	}
	slices.Sort(props)
	return slices.Compact(props)
}

// unshared returns the propositions of one model that the other lacks.
func (u *union) unshared(side int) []string {
	others := slices.Sorted(slices.Values(u.models[len(u.models)-1-side].Props()))
	return slices.DeleteFunc(slices.Clone(u.models[side].Props()), func(p string) bool {
		_, found := slices.BinarySearch(others, p)
		return found
	})
}

// declaring returns one of the models, with the propositions of the other declared.
func (u *union) declaring(side int) *kripke.Model {
	m := u.models[side]
	if len(u.unshared(1-side)) == 0 {
		return m
	}
	described := detail.Of{Name: m.StateName}
	if m.Detail() != nil {
		described = *m.Detail()
	}
	described.Props = m.PropsOf
	return kripke.Graph{Name: m.Name(), Initial: m.Initial(), Forward: m.Forward(), Labels: m.Labels(), Props: u.allProps(), Warnings: m.Warnings()}.With(&described)
}

// warnings returns those on names that may decide the answer by a slip.
func (u *union) warnings(opts Options) (warnings []kripke.Diagnostic) {
	for i, side := range []Side{Left, Right}[:len(u.models)] {
		if names := diag.Codes(u.unshared(i)); len(names) > 0 {
			warnings = append(warnings, diag.Errorf("only the %s model has %s: %s", side, english.Count(len(names), "proposition"), english.List(names, 5)).
				WithHint("related states have the same propositions, and one that a model lacks is false in all its states").AsWarning())
		}
	}
	if u.silent == bisim.NoLabel || slices.Contains(u.Label, u.silent) {
		return warnings
	}
	d := diag.Errorf("no step has the silent action %s, so every step is seen", diag.Code(u.spellings[u.silent][0])).AsWarning()
	for _, other := range []string{tau, "i", "τ"} {
		if label, known := u.labelOf[other]; known && slices.Contains(u.Label, label) {
			return append(warnings, d.WithHint("if `%s` is silent, say so: `--silent %[1]s`", other))
		}
	}
	if opts.Silent != "" && opts.Silent != tau {
		warnings = append(warnings, d)
	}
	return warnings
}

// members returns the states of both models that are in each class.
func (u *union) members(c bisim.Classes) []Group {
	groups := memory.Make[Group](c.Count)
	for v, class := range c.Of {
		if int32(v) < u.firstRight {
			groups[class].Left = append(groups[class].Left, u.state[v])
		} else {
			groups[class].Right = append(groups[class].Right, u.state[v])
		}
	}
	return groups
}
