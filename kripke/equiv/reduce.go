package equiv

import (
	"context"
	"slices"

	"github.com/mucheck/mucheck/internal/bisim"
	"github.com/mucheck/mucheck/internal/detail"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/progress"
	"github.com/mucheck/mucheck/kripke"
)

// Reduce returns the smallest model that is bisimilar to m: strongly, branching or weakly. It has a state for
// each class of m's reachable states, which is named after one of them. A model with variables is first
// taken [kripke.Model.WithoutVariables]. The result's warnings are those of the reduction.
func Reduce(ctx context.Context, m *kripke.Model, opts Options) (*kripke.Model, error) {
	if opts.Validate() == nil && !opts.relation().isBisimilarity() {
		return nil, diag.Errorf("a model is not reduced by %s", diag.Code(string(opts.Relation))).WithHint("it is reduced by strong, branching or weak bisimilarity")
	}
	u, err := unite(ctx, opts, m)
	if err != nil {
		return nil, err
	}
	progress.Begin(ctx, "reducing", 0, "")
	classes, err := bisim.Branching(ctx, u.Graph, u.colour, u.silent)
	if err != nil {
		return nil, err
	}
	q := u.quotient(classes, u.silent)
	if opts.relation() == Weak {
		var coarser bisim.Classes
		if q, coarser, err = q.weakQuotient(ctx); err != nil {
			return nil, err
		}
		classes = classes.Then(coarser)
	}
	return u.modelOf(q, classes.Firsts(), opts), nil
}

// modelOf returns a quotient as a model, given a node of each class.
func (u *union) modelOf(q *system, firsts []int32, opts Options) *kripke.Model {
	m, states, props := u.models[0], u.state, u.props
	described := &detail.Of{Name: func(s int32) string { return m.StateName(states[firsts[s]]) }, AreTerms: m.Detail().HasTerms()}
	if len(m.Props()) > 0 {
		described.Props = func(s int32) []string { return props[q.colour[s]] }
	}
	g := kripke.Graph{Name: m.Name(), Initial: q.roots[0], Forward: kripke.Edges(q.Graph), Props: m.Props(), Warnings: u.warnings(opts)}
	for _, spellings := range u.spellings {
		// A silent label that the model lacks comes last.
		if len(g.Labels) != int(u.silent) || slices.Contains(m.Labels(), spellings[0]) {
			g.Labels = append(g.Labels, spellings[0])
		}
	}
	return g.With(described)
}

// weakQuotient merges the weakly bisimilar nodes of a branching quotient, and drops the edges that others imply.
func (s *system) weakQuotient(ctx context.Context) (*system, bisim.Classes, error) {
	weak, err := s.saturated(ctx)
	if err != nil {
		return nil, bisim.Classes{}, err
	}
	levels, err := bisim.Strong(ctx, weak.Graph, weak.colour)
	if err != nil {
		return nil, bisim.Classes{}, err
	}
	q, weak := s.quotient(levels.Classes, s.silent), weak.quotient(levels.Classes, bisim.NoLabel)
	needed := bisim.NewGraph(q.Nodes(), len(q.State))
	for v := range int32(q.Nodes()) {
		for _, m := range q.movesFrom(nil, v, direct) {
			if !q.hasDetour(weak, v, m) {
				needed.Add(bisim.Edge{Label: m.label, To: m.to})
			}
		}
		needed.EndNode()
		if ctx.Err() != nil {
			return nil, bisim.Classes{}, ctx.Err()
		}
	}
	q.Graph = needed
	return q, levels.Classes, nil
}

// hasDetour reports whether an edge from v is a weak step that starts with another edge. A detour by
// a node on a silent cycle with one of its ends does not count, as two of those could rely on each other.
func (s *system) hasDetour(weak *system, v int32, edge move) bool {
	leads := func(from, label, to int32) bool {
		_, found := slices.BinarySearch(weak.TargetsBy(from, label), to)
		return found
	}
	isSilent := edge.label == s.silent
	for _, w := range s.TargetsBy(v, s.silent) {
		if leads(w, edge.label, edge.to) && !leads(w, s.silent, v) && (!isSilent || !leads(edge.to, s.silent, w)) {
			return true
		}
	}
	return !isSilent && slices.ContainsFunc(s.TargetsBy(v, edge.label), func(w int32) bool {
		return leads(w, s.silent, edge.to) && !leads(edge.to, s.silent, w)
	})
}
