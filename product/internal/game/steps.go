package game

import (
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
)

// This file lets a modality ask about more than the label of a transition: in a model with
// variables, about the propositions that are true on it. The inner loops still look up one
// number for each transition, which then stands for a label and the truth of all those.

// A kind is what the modalities of one automaton can tell of a transition.
type kind struct {
	label string
	holds []string // the propositions
}

func (k kind) isAllowedBy(a *logic.Action) bool {
	return a.Allows(k.label, func(p string) bool { return slices.Contains(k.holds, p) })
}

// stepPropositions returns those that the modalities of an automaton ask about.
func stepPropositions(a *logic.Automaton) (all []string) {
	seen := map[*logic.Action]bool{}
	for i := range a.States {
		if action := a.States[i].Action; !seen[action] {
			seen[action] = true
			all = append(all, action.Propositions()...)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// sortTransitions makes the labels of g's edges the indices of the kinds that it returns.
// It does nothing, and returns nil, if the labels are all that the automaton asks about.
func (g *Game) sortTransitions() (kinds []kind) {
	if g.Model.Space() == nil {
		return nil
	}
	propositions := stepPropositions(g.Automaton)
	if len(propositions) == 0 {
		return nil
	}
	for _, label := range g.Model.Labels() {
		kinds = append(kinds, kind{label: label})
	}
	labels := memory.Make[int32](len(g.edges.Label))
	copy(labels, g.edges.Label)
	for _, p := range propositions {
		with := make([]int32, len(kinds)) // for each kind, the same with p, once that is needed
		for t := range g.Model.Space().Steps(p).All() {
			k := labels[t]
			if with[k] == 0 {
				with[k] = int32(len(kinds))
				kinds = append(kinds, kind{kinds[k].label, append(slices.Clip(kinds[k].holds), p)})
			}
			labels[t] = with[k]
		}
	}
	g.edges.Label, g.hasOwnLabels = labels, true
	return kinds
}

// backwardEdges returns g's edges by their target.
func (g *Game) backwardEdges() kripke.Edges {
	back := g.Model.Backward()
	if !g.hasOwnLabels {
		return back
	}
	next := slices.Clone(back.Start)
	back.State, back.Label = memory.Make[int32](len(back.State)), memory.Make[int32](len(back.Label))
	for s := range int32(g.states) {
		for e := g.edges.Start[s]; e < g.edges.Start[s+1]; e++ {
			at := &next[g.edges.State[e]]
			back.State[*at], back.Label[*at] = s, g.edges.Label[e]
			*at++
		}
	}
	return back
}
