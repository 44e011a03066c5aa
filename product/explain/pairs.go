package explain

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/scc"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/game"
)

// This file builds the product of a model and a Büchi automaton, and finds the pairs from
// which it has an accepting lasso. It shares no code with the checker's game.

// maxProductWork bounds the guards tried and the edges made, in all the products of one
// property: about a second's worth.
const maxProductWork = 4_000_000

// A pair is a state of the model, and the state of the automaton that is about to read it.
type pair struct{ state, buchi int32 }

// A hop leads to a pair by a transition of the model, or by staying in a deadlock.
type hop struct{ to, transition int32 }

// A pairGraph is the product, as far as it can be reached from any state of the model.
// Pair s is state s with the automaton's initial state.
type pairGraph struct {
	model       *kripke.Model
	automaton   *logic.BuchiAutomaton
	constraints []test
	fair        []string // their formulas
	infinite    bool     // a deadlock has no successor
	onSteps     bool     // some guard speaks of the step
	shown       []int32  // the transitions of the lassos that have been described

	pairs      []pair
	hops       [][]hop
	successors [][]int32 // where those lead, each once
	component  []int32
	members    [][]int32 // of each component
	good       []bool    // the components that hold the loop of an accepting lasso
	live       []bool    // those that lead to one
}

// newPairGraph returns nil if the product takes more work than there is room for.
func (e *explainer) newPairGraph(b *logic.BuchiAutomaton, known valuation, room *int) (*pairGraph, error) {
	atoms := make([]test, len(b.Atoms))
	for i, atom := range b.Atoms {
		var err error
		if atoms[i], err = e.testOf(atom, known); err != nil {
			return nil, err
		}
	}
	g := &pairGraph{model: e.game.Model, automaton: b, constraints: e.constraints, infinite: evidence.PathsMayEnd(e.game.Model), onSteps: slices.ContainsFunc(atoms, test.isOnStep)}
	for _, c := range e.fairConstraints() {
		g.fair = append(g.fair, c.Formula.Brief(maxHeading))
	}
	number := map[pair]int32{}
	meet := func(p pair) int32 {
		if _, met := number[p]; !met {
			number[p] = int32(len(g.pairs))
			g.pairs = append(g.pairs, p)
		}
		return number[p]
	}
	for s := range int32(g.model.NumStates()) {
		meet(pair{s, 0})
	}
	for v := 0; v < len(g.pairs); v++ {
		from := g.pairs[v]
		var hops []hop
		var next []int32
		for _, edge := range b.States[from.buchi].Edges {
			for _, step := range g.allowed(from.state, edge, atoms) {
				next = append(next, meet(pair{step.to, int32(edge.To)}))
				hops = append(hops, hop{next[len(next)-1], step.transition})
			}
		}
		slices.SortStableFunc(hops, func(a, b hop) int { return int(a.to - b.to) })
		g.hops = append(g.hops, hops)
		*room -= len(next) + len(b.States[from.buchi].Edges)
		if err := e.ctx.Err(); err != nil || *room < 0 {
			return nil, err
		}
		slices.Sort(next)
		g.successors = append(g.successors, slices.Compact(next))
	}
	g.classify()
	return g, nil
}

// isDeadlock reports whether s is one that repeats.
func (g *pairGraph) isDeadlock(s int32) bool {
	return !g.infinite && g.model.Forward().Start[s] == g.model.Forward().Start[s+1]
}

// allowed returns the steps from s, each with the state that it leads to, on which an edge can be taken.
func (g *pairGraph) allowed(s int32, edge logic.BuchiEdge, atoms []test) (steps []hop) {
	allows := func(t int32) bool { return edge.Allows(func(atom int) bool { return atoms[atom].passes(s, t) }) }
	if !g.onSteps && !allows(game.Repeat) {
		return nil
	}
	if g.isDeadlock(s) {
		return []hop{{s, game.Repeat}}
	}
	edges := g.model.Forward()
	for t := edges.Start[s]; t < edges.Start[s+1]; t++ {
		if !g.onSteps || allows(t) {
			steps = append(steps, hop{edges.State[t], t})
		}
	}
	return steps
}

func (g *pairGraph) isAccepting(v int32) bool { return g.automaton.States[g.pairs[v].buchi].Accepting }

// meets reports whether a constraint holds on a hop, or in the pair that it leads to.
func (g *pairGraph) meets(h hop, constraint int) bool {
	return g.constraints[constraint].passes(g.pairs[h.to].state, h.transition)
}

func (g *pairGraph) classify() {
	var count int
	g.component, count = scc.Find(len(g.pairs), func(v int32) []int32 { return g.successors[v] })
	g.members, g.good, g.live = make([][]int32, count), make([]bool, count), make([]bool, count)
	for v, c := range g.component {
		g.members[c] = append(g.members[c], int32(v))
	}
	for c, members := range g.members { // successors first
		g.good[c] = g.hasAcceptingCycle(members) && g.missedConstraint(members) < 0
		g.live[c] = g.good[c]
		for _, v := range members {
			g.live[c] = g.live[c] || slices.ContainsFunc(g.successors[v], g.isLive)
		}
	}
}

func (g *pairGraph) isLive(v int32) bool { return g.live[g.component[v]] }

func (g *pairGraph) hasAcceptingCycle(members []int32) bool {
	isCyclic := len(members) > 1 || slices.Contains(g.successors[members[0]], members[0])
	return isCyclic && slices.ContainsFunc(members, g.isAccepting)
}

// missedConstraint returns the first that holds nowhere in a component, or -1.
func (g *pairGraph) missedConstraint(members []int32) int {
	for i := range g.constraints {
		meetsInside := func(h hop) bool { return g.component[h.to] == g.component[members[0]] && g.meets(h, i) }
		if !slices.ContainsFunc(members, func(v int32) bool { return slices.ContainsFunc(g.hops[v], meetsInside) }) {
			return i
		}
	}
	return -1
}

// withLasso returns the states of the model from which the automaton accepts a fair path.
func (g *pairGraph) withLasso() bitset.Set {
	states := bitset.New(g.model.NumStates())
	for s := range int32(g.model.NumStates()) {
		states.Put(s, g.isLive(s))
	}
	return states
}

// reachable returns the pairs that some others lead to, nearest first.
func (g *pairGraph) reachable(from []int32) []int32 {
	seen, all := bitset.New(len(g.pairs)), slices.Clone(from)
	for _, v := range from {
		seen.Add(v)
	}
	for i := 0; i < len(all); i++ {
		for _, w := range g.successors[all[i]] {
			if !seen.Has(w) {
				seen.Add(w)
				all = append(all, w)
			}
		}
	}
	return all
}
