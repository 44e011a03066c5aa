package bddgame

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/product/internal/game"
)

// An agenda has the nodes of a part of the automaton that are to be evaluated again. It gives them
// out in passes, successors first.
type agenda struct {
	order   []int32
	parents map[int32][]int32 // within the part
	isDue   map[int32]bool
	at      int
}

func newAgenda(g *Game, part []int32) *agenda {
	// Nodes are numbered depth first, so most edges lead to a higher number.
	a := &agenda{order: slices.Clone(part), parents: map[int32][]int32{}, isDue: map[int32]bool{}}
	slices.Sort(a.order)
	slices.Reverse(a.order)
	for _, q := range part {
		for _, next := range g.next(q) {
			a.parents[next] = append(a.parents[next], q)
		}
	}
	return a
}

func (a *agenda) add(nodes ...int32) {
	for _, q := range nodes {
		a.isDue[q] = true
	}
}

// take returns the next node that is due, or reports that none is.
func (a *agenda) take() (q int32, found bool) {
	for len(a.isDue) > 0 {
		q, a.at = a.order[a.at], (a.at+1)%len(a.order)
		if a.isDue[q] {
			delete(a.isDue, q)
			return q, true
		}
	}
	return 0, false
}

// A force spreads what one player wins through a component, against the beliefs.
type force struct {
	*solver
	*agenda
	player   game.Player
	isInside map[int32]bool
}

func (s *solver) newForce(component []int32, player game.Player) *force {
	f := &force{solver: s, agenda: newAgenda(s.Game, component), player: player, isInside: map[int32]bool{}}
	for _, q := range component {
		f.isInside[q] = true
	}
	return f
}

// spread evaluates some nodes, and then all that rests on one that has changed. It reports whether any has.
func (f *force) spread(nodes []int32) (changed bool) {
	mark := f.Mark()
	f.add(nodes...)
	for q, found := f.take(); found; q, found = f.take() {
		won := f.evaluate(q)
		if n := &f.nodes[q]; won != f.won[q] && n.relation != nil && n.owner == f.player {
			won = f.hasten(q)
		}
		if won = side(f.player, f.Or(side(f.player, won), f.wins(f.player, q))); won != f.won[q] {
			f.won[q], changed = won, true
			f.add(f.parents[q]...)
		}
		f.Release(mark)
	}
	return changed
}

// hasten evaluates a modality of the player's as if its loop had been taken any number of times.
func (f *force) hasten(q int32) bdd.Node {
	n := &f.nodes[q]
	guard := side(f.player, f.supposing(n.Next[0], q, map[int32]bdd.Node{}))
	if gain := f.And(guard, f.sources[q]); f.Covers(f.targets[q], gain) {
		return side(f.player, f.sources[q])
	}
	closure := n.relation.Closure(f.targets[q], f.And(guard, f.Reachable()), bdd.Backward)
	return side(f.player, f.before(q, closure))
}

// supposing returns where the prover wins a node without a step, if the player wins a modality everywhere.
func (f *force) supposing(q, modality int32, known map[int32]bdd.Node) bdd.Node {
	n := &f.nodes[q]
	switch won, isKnown := known[q]; {
	case isKnown:
		return won
	case q == modality:
		return bdd.Constant(f.player)
	case n.relation != nil || !f.isInside[q]:
		return f.won[q]
	}
	known[q] = f.won[q] // for a cycle that takes no step
	known[q] = f.choose(n, func(next int32) bdd.Node { return f.supposing(next, modality, known) })
	return known[q]
}
