package product

import (
	"context"
	"slices"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/game"
)

// deadlockWarnings warns once if a temporal operator may meet a deadlock.
func deadlockWarnings(m *kripke.Model, spec *logic.Spec, jobs []*job) []logic.Diagnostic {
	if evidence.HasVariables(m) {
		return pathWarnings(m, jobs)
	}
	first := slices.IndexFunc(spec.Properties, (*logic.Property).Temporal)
	if first < 0 {
		return nil
	}
	path := pathToDeadlock(m)
	if path == nil {
		return nil
	}
	return []logic.Diagnostic{spec.Properties[first].
		Warningf("the deadlock %s is reachable, and temporal operators read it as repeating forever", evidence.StateName(m, path.State(m, path.Len()))).
		WithHint("`[true*]<true>true` checks for deadlocks and shows a path to one")}
}

// pathToDeadlock returns a shortest path from an initial state to a deadlock, or nil.
func pathToDeadlock(m *kripke.Model) *evidence.Path {
	edges := m.Forward()
	dead := func(s int32) bool { return edges.Start[s] == edges.Start[s+1] && evidence.IsDeadlock(m, s) }
	exists := false
	for s := range int32(m.NumStates()) {
		exists = exists || dead(s)
	}
	if !exists {
		return nil
	}
	const isInitial = -1
	reachedBy := memory.MakeSparse[int32](m.NumStates()) // the transition, plus one
	for _, s := range m.Initial() {
		reachedBy[s] = isInitial
	}
	for queue := slices.Clone(m.Initial()); len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if dead(s) {
			path := &evidence.Path{Start: s}
			for reachedBy[path.Start] != isInitial {
				t := reachedBy[path.Start] - 1
				path.Start, path.Stem = evidence.Source(m, t), append(path.Stem, t)
			}
			slices.Reverse(path.Stem)
			return path
		}
		for t := edges.Start[s]; t < edges.Start[s+1]; t++ {
			if next := edges.State[t]; reachedBy[next] == 0 {
				reachedBy[next], queue = t+1, append(queue, next)
			}
		}
	}
	return nil
}

// unusedFairness warns of constraints that no property depends on.
func unusedFairness(spec *logic.Spec) []logic.Diagnostic {
	fair := spec.Fairness()
	if fair == nil || slices.ContainsFunc(spec.Properties, (*logic.Property).Temporal) {
		return nil
	}
	return []logic.Diagnostic{fair.Warningf("`fair` has no effect here: it restricts `A` and `E`, and no property that is checked has a temporal operator")}
}

// fairnessWarnings warns of initial states from which no path is fair.
func fairnessWarnings(ctx context.Context, m *kripke.Model, spec *logic.Spec) ([]logic.Diagnostic, error) {
	fair := spec.Fairness()
	if unused := unusedFairness(spec); fair == nil || unused != nil {
		return unused, nil
	}
	if evidence.HasVariables(m) {
		return nil, nil // those states are ignored, and pathWarnings says so
	}
	a, err := fair.Automaton(ctx)
	if err != nil {
		return nil, err
	}
	g, err := game.Solved(ctx, m, a)
	if err != nil || g.Failing() == nil {
		return nil, err
	}
	var unfair []string
	for _, s := range g.Failing() {
		unfair = append(unfair, evidence.StateName(m, s))
	}
	return []logic.Diagnostic{fair.
		Warningf("no fair path starts in the initial state %s, so there every `A` formula is true and every `E` formula false", english.List(unfair, 5)).
		WithHint("a path is fair when each `fair` formula holds on it infinitely often")}, nil
}
