package explain

import (
	"cmp"
	"slices"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/game"
)

// This file finds a short accepting lasso in a product, or the reason that there is none.

const (
	maxListedPairs = 40 // a product that fits on a page
	maxTriedPairs  = 200_000
)

// describe returns the search for a lasso from some states.
func (g *pairGraph) describe(from []int32) *Product {
	reached := g.reachable(from)
	p := &Product{From: g.stateNames(from), Size: len(reached), onSteps: g.onSteps}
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
		names = append(names, nameOf(g.model, s))
	}
	return english.Sorted(names)
}

func (g *pairGraph) named(v int32) Pair {
	return Pair{nameOf(g.model, g.pairs[v].state), g.automaton.States[g.pairs[v].buchi].Name, g.isAccepting(v)}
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
	var stem, loop []hop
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
	l := &Lasso{Start: g.named(start), Stem: g.moves(stem), Loop: g.moves(loop)}
	for i, h := range loop {
		for c, text := range g.fair {
			if g.meets(h, c) {
				l.Loop[i].Meets = append(l.Loop[i].Meets, text)
			}
		}
	}
	return l
}

// lassoThrough returns the hops of a stem and of a loop.
func (g *pairGraph) lassoThrough(start, accepting int32) (stem, loop []hop) {
	at := accepting
	for c := range g.constraints {
		meets := func(h hop) bool { return g.component[h.to] == g.component[accepting] && g.meets(h, c) }
		if !meets(hop{accepting, game.Stay}) && !slices.ContainsFunc(loop, meets) {
			loop = append(loop, g.path(at, meets)...)
			at = loop[len(loop)-1].to
		}
	}
	if len(loop) == 0 || at != accepting {
		loop = append(loop, g.path(at, func(h hop) bool { return h.to == accepting })...)
	}

	// The stem stops at the first pair of the loop that it meets.
	place := map[int32]int{}
	for i, h := range loop {
		place[h.to] = i + 1
	}
	entry := start
	if place[start] == 0 {
		stem = g.path(start, func(h hop) bool { return place[h.to] > 0 })
		entry = stem[len(stem)-1].to
	}
	return stem, slices.Concat(loop[place[entry]:], loop[:place[entry]])
}

// path returns a shortest path from a pair that ends in a goal, which there must be.
func (g *pairGraph) path(from int32, isGoal func(hop) bool) []hop {
	type arrival struct {
		from int32
		by   hop
	}
	reached := map[int32]arrival{from: {}}
	for queue := []int32{from}; ; queue = queue[1:] {
		for _, h := range g.hops[queue[0]] {
			if isGoal(h) {
				path := []hop{h}
				for v := queue[0]; v != from; v = reached[v].from {
					path = append(path, reached[v].by)
				}
				slices.Reverse(path)
				return path
			}
			if _, seen := reached[h.to]; !seen {
				reached[h.to], queue = arrival{queue[0], h}, append(queue, h.to)
			}
		}
	}
}

// moves describes some hops.
func (g *pairGraph) moves(hops []hop) []Move {
	moves := []Move{}
	for _, h := range hops {
		move := Move{Pair: g.named(h.to)}
		if h.transition >= 0 {
			move.Action, g.shown = evidence.Action(g.model, h.transition), append(g.shown, h.transition)
		}
		moves = append(moves, move)
	}
	return moves
}
