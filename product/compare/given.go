package compare

import (
	"context"
	"slices"

	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/admit"
)

// This file is about the models that the caller gives.

// onModels returns a specification as it reads on the first model, with its warnings, if
// it is valid on all of them.
func onModels(ctx context.Context, spec *logic.Spec, models []*kripke.Model) (*logic.Spec, []logic.Diagnostic, error) {
	if spec == nil || len(spec.Properties) == 0 || slices.Contains(spec.Properties, nil) {
		_, err := spec.Validate(nil, nil)
		return nil, nil, err
	}
	if len(models) == 0 {
		return spec, spec.Warnings(), nil
	}
	spec, warnings, err := admit.Spec(ctx, models[0], spec)
	if err != nil {
		return nil, nil, err
	}
	for _, m := range models[1:] {
		_, more, err := admit.Spec(ctx, m, spec)
		if err == nil {
			_, err = spec.Validate(m.Props(), m.Labels()) // it must read alike on each
		}
		if err != nil {
			return nil, nil, err
		}
		warnings = union(warnings, more)
	}
	return spec, warnings, nil
}

func union[T comparable](a, b []T) []T {
	seen := map[T]bool{}
	return slices.DeleteFunc(slices.Concat(a, b), func(x T) bool {
		repeated := seen[x]
		seen[x] = true
		return repeated
	})
}

// smallestPart returns what is reachable from one of the states: an initial one
// if there is any, and else the one that reaches least among the first few.
func smallestPart(m *kripke.Model, states []int32, total bool) *kripke.Model {
	const few = 20
	if total {
		doomed := reachesDeadlock(m)
		states = slices.DeleteFunc(states, func(s int32) bool { return doomed[s] })
	}
	for _, s := range m.Initial() {
		if _, differs := slices.BinarySearch(states, s); differs {
			states = []int32{s}
		}
	}
	var best *kripke.Model
	edges := m.Forward()
	for _, s := range states[:min(len(states), few)] {
		var transitions []int32
		seen := map[int32]bool{s: true}
		for queue := []int32{s}; len(queue) > 0; queue = queue[1:] {
			for e := edges.Start[queue[0]]; e < edges.Start[queue[0]+1]; e++ {
				if transitions = append(transitions, e); !seen[edges.State[e]] {
					seen[edges.State[e]], queue = true, append(queue, edges.State[e])
				}
			}
		}
		if best == nil || len(transitions) < best.NumTransitions() {
			best = m.Restrict([]int32{s}, transitions)
		}
	}
	return best
}

func reachesDeadlock(m *kripke.Model) []bool {
	doomed, forward, back := make([]bool, m.NumStates()), m.Forward(), m.Backward()
	var queue []int32
	for s := range int32(len(doomed)) {
		if doomed[s] = forward.Start[s] == forward.Start[s+1]; doomed[s] {
			queue = append(queue, s)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, s := range back.State[back.Start[queue[0]]:back.Start[queue[0]+1]] {
			if !doomed[s] {
				doomed[s], queue = true, append(queue, s)
			}
		}
	}
	return doomed
}
