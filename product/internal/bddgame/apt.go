package bddgame

import (
	"fmt"
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/scc"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/game"
)

// This file is APT on sets of positions, as in Di Stasio, Murano and Vardi (2018).
//
// The automaton's components are solved one at a time, bottom up. The positions of a component's
// highest priority are believed won by the player whom that favours. With those beliefs as the
// visiting and the avoiding set, the rest of the component is a game with fewer priorities, which is
// solved in the same way. Then the other player's force takes back the beliefs that it refutes, and
// all that rests on them. That repeats until no belief changes.
//
// A component of one parity takes a single force. Most of its work is a loop through one modality,
// which is left to a closure of the relation, since that need not go step by step.

// A solver holds the beliefs.
type solver struct {
	*Game
	won []bdd.Node // by node

	// For a modality, the set of its owner's that it last looked at, and the states with a step into that.
	targets, sources []bdd.Node
}

// newSolver returns one that starts with a copy of some beliefs. It holds them until the caller's release.
func (g *Game) newSolver(won []bdd.Node) *solver {
	s := &solver{Game: g, won: slices.Clone(won), targets: make([]bdd.Node, len(won)), sources: make([]bdd.Node, len(won))}
	g.Track(&s.won)
	g.Track(&s.targets)
	g.Track(&s.sources)
	return s
}

// wins returns the states in which a player is believed to win a node.
func (s *solver) wins(player game.Player, q int32) bdd.Node { return side(player, s.won[q]) }

// solve finds the winners of some nodes, given those of all others.
func (s *solver) solve(nodes []int32) {
	for _, component := range scc.Components(nodes, s.next) {
		mark := s.Mark()
		switch q := component[0]; {
		case !scc.IsCycle(component, s.next):
			s.won[q] = s.evaluate(q)
		case s.nodes[q].Role == logic.FairPath && len(nodes) == len(s.nodes):
			s.solveFairPaths(component)
		default:
			s.solveCycles(component)
		}
		s.Release(mark)
	}
}

// solveCycles solves a strongly connected set of nodes.
func (s *solver) solveCycles(component []int32) {
	deciders := slices.DeleteFunc(slices.Clone(component), func(q int32) bool { return !s.nodes[q].Decides() })
	top := s.nodes[slices.MaxFunc(deciders, func(p, q int32) int { return s.nodes[p].Priority - s.nodes[q].Priority })].Priority
	favoured := game.Favours(top)
	for _, q := range component {
		s.won[q] = bdd.Constant(favoured)
	}
	f := s.newForce(component, !favoured)
	if !slices.ContainsFunc(deciders, func(q int32) bool { return game.Favours(s.nodes[q].Priority) != favoured }) {
		f.spread(component)
		return
	}
	isTop := func(q int32) bool { return s.nodes[q].Decides() && s.nodes[q].Priority == top }
	inner, outer := slices.DeleteFunc(slices.Clone(component), isTop), slices.DeleteFunc(deciders, func(q int32) bool { return !isTop(q) })
	for changed := true; changed; changed = f.spread(outer) {
		s.solve(inner)
	}
}

// solveFairPaths solves the claim that a fair path starts here, or that none does. Most properties
// of a model with fairness have one or both, so the board remembers the answer.
func (s *solver) solveFairPaths(component []int32) {
	seeker := s.nodes[component[0]].Op == logic.Nu
	var key []byte
	for _, q := range component {
		key = fmt.Appendf(key, "%p:", s.nodes[q].relation)
		for _, next := range s.next(q) {
			if i, isInside := slices.BinarySearch(component, next); isInside {
				key = fmt.Appendf(key, "#%d ", i)
			} else {
				key = fmt.Appendf(key, "%d ", s.Keep(s.wins(seeker, next)))
			}
		}
	}
	if s.fairPaths[string(key)] == nil {
		s.solveCycles(component)
		for _, q := range component {
			s.fairPaths[string(key)] = append(s.fairPaths[string(key)], s.Keep(s.wins(seeker, q)))
		}
	}
	for i, q := range component {
		s.won[q] = side(seeker, s.fairPaths[string(key)][i])
	}
}

// evaluate returns the states in which the prover wins a node, by the beliefs about its successors.
func (s *solver) evaluate(q int32) bdd.Node {
	n := &s.nodes[q]
	switch {
	case len(n.Next) == 0:
		return n.truth
	case n.relation != nil:
		return side(n.owner, s.before(q, s.wins(n.owner, n.Next[0])))
	}
	return s.choose(n, func(next int32) bdd.Node { return s.won[next] })
}

// choose returns where the prover wins a node that takes no step, given where each successor is won.
func (g *Game) choose(n *node, won func(next int32) bdd.Node) bdd.Node {
	owners := bdd.False
	for _, next := range n.Next {
		owners = g.Or(owners, side(n.owner, won(next)))
	}
	return side(n.owner, owners)
}

// before returns the reachable states from which a modality has a step into a set. If the set has
// only grown since the last time, it looks at what is new.
func (s *solver) before(q int32, target bdd.Node) bdd.Node {
	target = s.And(target, s.Reachable())
	if target == s.targets[q] {
		return s.sources[q]
	}
	fresh, known := target, bdd.False
	if target != s.Reachable() && s.Covers(target, s.targets[q]) {
		fresh, known = s.Frontier(target, s.targets[q]), s.sources[q]
	}
	s.targets[q], s.sources[q] = target, s.Or(known, s.nodes[q].relation.Before(fresh))
	return s.sources[q]
}
