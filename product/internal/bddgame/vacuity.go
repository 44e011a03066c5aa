package bddgame

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/game"
)

// This file asks of the sets what vacuity.go in package game asks of single positions.

// VacuousPremises returns the indices of those premises for want of which the property holds in some
// states, as far as so much work shows. It leaves out the premises inside path formulas.
func (g *Game) VacuousPremises(initial bdd.Node, work int64) map[int]bool {
	vacuous := map[int]bool{}
	g.Attempt(work, func() {
		all := g.proofs(initial)
		for i, premise := range g.automaton.Premises() {
			vacuous[i] = premise.Stronger == nil && all.isVacuous(premise)
		}
	})
	return vacuous
}

// proofs are the positions that the prover can reach without leaving the winning region, or
// passing an implication whose left side is false.
type proofs struct {
	*Game
	initial       bdd.Node
	reached, done []bdd.Node // by node; done has been followed
}

// proofs returns those from some states in which the property holds. They are found as they are needed.
func (g *Game) proofs(initial bdd.Node) *proofs {
	p := &proofs{Game: g, initial: initial, reached: make([]bdd.Node, len(g.nodes)), done: make([]bdd.Node, len(g.nodes))}
	g.Track(&p.reached)
	g.Track(&p.done)
	p.reached[0] = initial
	return p
}

// isVacuous reports whether the property holds for want of a premise, which has States.
func (p *proofs) isVacuous(premise logic.Premise) bool {
	defer p.Release(p.Mark())
	isReached := func(q int32) bool { return p.reached[q] != bdd.False }
	isMet := func() bool {
		if premise.Conclusions != nil {
			return slices.ContainsFunc(premise.Conclusions, isReached)
		}
		return slices.ContainsFunc(premise.States, func(q int32) bool { return p.Meets(p.reached[q], p.isTested(q)) })
	}
	for pending := true; pending && !isMet(); {
		pending = false
		for _, q := range p.leadingTo(slices.Concat(premise.States, premise.Conclusions)) {
			pending = !isMet() && p.follow(q) || pending
		}
	}
	if isMet() || !slices.ContainsFunc(premise.States, isReached) {
		return false
	}
	return !p.Covers(p.Solve(game.Without(p.automaton, premise.States)).won[0], p.initial)
}

// leadingTo returns the nodes from which an edge leads on to any of some others, in order.
func (g *Game) leadingTo(goals []int32) (nodes []int32) {
	parents, leads := newAgenda(g, g.all()).parents, map[int32]bool{}
	for queue := slices.Clone(goals); len(queue) > 0; queue = queue[1:] {
		for _, q := range parents[queue[0]] {
			if !leads[q] {
				leads[q], nodes, queue = true, append(nodes, q), append(queue, q)
			}
		}
	}
	slices.Sort(nodes)
	return nodes
}

// isTested returns the states in which no left side of the implication at a node is false.
func (g *Game) isTested(q int32) bdd.Node {
	tested, next := bdd.True, g.next(q)
	for _, left := range next[:len(next)-1] {
		tested = g.And(tested, g.won[left].Not())
	}
	return tested
}

// passable returns the states in which a proof can go on from a node to one of its successors.
func (g *Game) passable(q int32, i int) bdd.Node {
	n := &g.nodes[q]
	if game.IsImplication(n.State) && i == len(n.Next)-1 {
		return g.And(g.isTested(q), g.won[n.Next[i]])
	}
	return g.won[n.Next[i]]
}

// follow takes the proofs one move on from a node, and reports whether any were new there.
func (p *proofs) follow(q int32) bool {
	if p.reached[q] == p.done[q] {
		return false
	}
	defer p.Release(p.Mark())
	n, states := &p.nodes[q], p.reached[q]
	if n.relation != nil {
		loop := p.And(p.passable(q, 0), p.leadsBack(n.Next[0], q, map[int32]bdd.Node{}))
		p.reached[q] = n.relation.Closure(states, loop, bdd.Forward)
		states = n.relation.Image(p.reached[q], bdd.True, bdd.Forward)
	}
	p.done[q] = p.reached[q]
	for i, next := range n.Next {
		p.reached[next] = p.Or(p.reached[next], p.And(states, p.passable(q, i)))
	}
	return true
}

// leadsBack returns the states in which a proof can go from a node to a modality without a step.
func (p *proofs) leadsBack(q, modality int32, known map[int32]bdd.Node) bdd.Node {
	if states, isKnown := known[q]; isKnown || p.nodes[q].relation != nil {
		return p.Or(states, bdd.Constant(q == modality))
	}
	known[q] = bdd.False
	for i, next := range p.next(q) {
		if onward := p.leadsBack(next, modality, known); onward != bdd.False {
			known[q] = p.Or(known[q], p.And(p.passable(q, i), onward))
		}
	}
	return known[q]
}
