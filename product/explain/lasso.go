package explain

import (
	"cmp"
	"slices"

	"github.com/mucheck/mucheck/internal/english"
)

// This file finds a short accepting lasso in a product, or the reason that there is none.

const (
	maxListedPairs = 40 // a product that fits on a page
	maxTriedPairs  = 200_000
)

// describe returns the search for a lasso from some states.
func (g *pairGraph) describe(from []int32) *Product {
	reached := g.reachable(from)
	p := &Product{From: g.stateNames(from), Size: len(reached)}
	p.Deadlocks = slices.ContainsFunc(reached, func(v int32) bool { return g.isDeadlock(g.pairs[v].state) })
	if len(reached) <= maxListedPairs {
		for _, v := range reached {
			p.Pairs = append(p.Pairs, Node{g.named(v), g.sorted(g.successors[v])})
		}
	}
	if i := slices.IndexFunc(from, g.isLive); i >= 0 {
		p.Lasso = g.lasso(from[i])
	}
	if without := slices.DeleteFunc(slices.Clone(from), g.isLive); len(without) > 0 {
		p.NoLasso = g.noLasso(without)
	}
	return p
}

func (g *pairGraph) stateNames(states []int32) []string {
	var names []string
	for _, s := range states {
		names = append(names, g.model.StateName(s))
	}
	return english.Sorted(names)
}

func (g *pairGraph) named(v int32) Pair {
	return Pair{g.model.StateName(g.pairs[v].state), g.automaton.States[g.pairs[v].buchi].Name, g.isAccepting(v)}
}

// sorted names some pairs, in natural order.
func (g *pairGraph) sorted(pairs []int32) []Pair {
	named := []Pair{}
	for _, v := range pairs {
		named = append(named, g.named(v))
	}
	slices.SortFunc(named, func(a, b Pair) int {
		return cmp.Or(english.Compare(a.State, b.State), english.Compare(a.Buchi, b.Buchi))
	})
	return named
}

func (g *pairGraph) noLasso(from []int32) *NoLasso {
	accepting := slices.DeleteFunc(g.reachable(from), func(v int32) bool { return !g.isAccepting(v) })
	n := &NoLasso{From: g.stateNames(from), Accepting: g.sorted(accepting)}
	seen := map[int32]bool{}
	for _, v := range accepting {
		c := g.component[v]
		if members := g.members[c]; !seen[c] && g.hasAcceptingCycle(members) {
			n.Unfair = append(n.Unfair, Unfair{g.sorted(members), g.fair[g.missedConstraint(members)]})
		}
		seen[c] = true
	}
	switch {
	case len(g.automaton.States[0].Edges) == 0:
		n.Obstacle = AcceptsNothing
	case len(accepting) == 0:
		n.Obstacle = Unreachable
	case len(n.Unfair) == 0:
		n.Obstacle = NoCycle
	default:
		n.Obstacle = NoFairCycle
	}
	return n
}

// lasso returns the shortest among the lassos through the nearest accepting pairs.
func (g *pairGraph) lasso(start int32) *Lasso {
	var stem, loop []int32
	tries := max(maxTriedPairs/len(g.pairs), 1)
	for _, v := range g.reachable([]int32{start}) {
		if !g.isAccepting(v) || !g.good[g.component[v]] {
			continue
		}
		s, l := g.lassoThrough(start, v)
		if loop == nil || len(s)+len(l) < len(stem)+len(loop) {
			stem, loop = s, l
		}
		tries--
		if tries == 0 {
			break
		}
	}
	l := &Lasso{Start: g.named(start), Stem: g.moves(start, stem), Loop: g.moves(loop[len(loop)-1], loop)}
	for i, v := range loop {
		for c, text := range g.fair {
			if g.meets(v, c) {
				l.Loop[i].Meets = append(l.Loop[i].Meets, text)
			}
		}
	}
	return l
}

// lassoThrough returns the pairs that the steps of a stem and of a loop lead to.
func (g *pairGraph) lassoThrough(start, accepting int32) (stem, loop []int32) {
	inside := func(v int32) bool { return g.component[v] == g.component[accepting] }
	at := accepting
	for c := range g.constraints {
		meets := func(v int32) bool { return g.meets(v, c) }
		if !meets(accepting) && !slices.ContainsFunc(loop, meets) {
			loop = append(loop, g.path(at, func(v int32) bool { return inside(v) && meets(v) })...)
			at = loop[len(loop)-1]
		}
	}
	loop = append(loop, g.path(at, func(v int32) bool { return v == accepting })...)

	// The stem stops at the first pair of the loop that it meets.
	place := map[int32]int{}
	for i, v := range loop {
		place[v] = i + 1
	}
	entry := start
	if place[start] == 0 {
		stem = g.path(start, func(v int32) bool { return place[v] > 0 })
		entry = stem[len(stem)-1]
	}
	return stem, slices.Concat(loop[place[entry]:], loop[:place[entry]])
}

// path returns the pairs after from on a shortest path of at least one step to a goal,
// which there must be.
func (g *pairGraph) path(from int32, isGoal func(int32) bool) []int32 {
	parent := map[int32]int32{}
	for queue := []int32{from}; ; queue = queue[1:] {
		for _, w := range g.successors[queue[0]] {
			if _, seen := parent[w]; seen {
				continue
			}
			parent[w] = queue[0]
			if !isGoal(w) {
				queue = append(queue, w)
				continue
			}
			path := []int32{w}
			for v := queue[0]; v != from; v = parent[v] {
				path = append(path, v)
			}
			slices.Reverse(path)
			return path
		}
	}
}

// moves returns the steps from a pair through some others.
func (g *pairGraph) moves(from int32, through []int32) []Move {
	moves, edges := []Move{}, g.model.Forward()
	for _, v := range through {
		move, s := Move{Pair: g.named(v)}, g.pairs[from].state
		if !g.isDeadlock(s) {
			transition := edges.Start[s] + int32(slices.Index(g.targets(s), g.pairs[v].state))
			move.Action = g.model.Labels()[edges.Label[transition]]
		}
		moves = append(moves, move)
		from = v
	}
	return moves
}
