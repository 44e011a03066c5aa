package buchi

import (
	"context"
	"slices"
)

// This file makes the automaton of the textbooks, in which a run is accepted if it passes
// accepting states infinitely often.
//
// Each state of an accepting component is paired with a count of the conditions that have
// been met in turn, and accepts when that is all of them. An edge on which G F p may be met
// is split in two: one for p, which counts it, and one for its negation.

// A PlainState is a state of such an automaton.
type PlainState struct {
	Of        *State
	Accepting bool
	Awaited   *Formula // what has to come true before the next accepting state; may be nil
	Edges     []PlainEdge
}

// A PlainEdge is the only edge from its state to another.
type PlainEdge struct {
	Guard *Formula // without temporal operators
	To    int
}

// A counted is a state, and how many of its component's conditions have been met.
type counted struct {
	state *State
	met   int
}

type counter struct {
	*Builder
	states   []counted
	number   map[counted]int
	restarts map[*State]bool // an edge of its component leads to it and meets all conditions
}

// Plain returns the states of an automaton that accepts the same paths as initial. The
// first one is initial.
func (b *Builder) Plain(ctx context.Context, initial *State) ([]PlainState, error) {
	c := &counter{Builder: b, number: map[counted]int{}, restarts: restarts(initial)}
	c.numberOf(c.entry(initial))
	var plain []PlainState
	for i, edges := 0, 0; i < len(c.states); i++ {
		plain = append(plain, c.plain(c.states[i]))
		if edges += len(plain[i].Edges); edges > MaxEdges {
			return nil, ErrTooLarge
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return plain, nil
}

func restarts(initial *State) map[*State]bool {
	found, seen := map[*State]bool{}, map[*State]bool{initial: true}
	for queue := []*State{initial}; len(queue) > 0; queue = queue[1:] {
		c := queue[0].Component
		for _, e := range queue[0].Edges {
			if e.To.Component == c && c.advance(0, e) == c.conditions() {
				found[e.To] = true
			}
			if !seen[e.To] {
				seen[e.To] = true
				queue = append(queue, e.To)
			}
		}
	}
	return found
}

func (c *Component) conditions() int { return len(c.Recurring) + len(c.Promises) }

// advance adds to a count the promises that an edge keeps, for as long as they come in turn.
func (c *Component) advance(met int, e Edge) int {
	for met >= len(c.Recurring) && met < c.conditions() && e.Keeps(c.Promises[met-len(c.Recurring)]) {
		met++
	}
	return met
}

// entry returns where a run enters a state from outside its component. Any count would
// do, so it takes one that the state has anyway.
func (c *counter) entry(s *State) counted {
	if s.Component.Accepting && c.restarts[s] {
		return counted{s, s.Component.conditions()}
	}
	return counted{s, 0}
}

func (c *counter) numberOf(s counted) int {
	if _, known := c.number[s]; !known {
		c.number[s] = len(c.states)
		c.states = append(c.states, s)
	}
	return c.number[s]
}

func (c *counter) plain(s counted) PlainState {
	component, met := s.state.Component, s.met
	plain := PlainState{Of: s.state, Accepting: component.Accepting && met == component.conditions()}
	switch {
	case plain.Accepting:
		met = 0
	case component.Accepting:
		plain.Awaited = component.Condition(met)
	}
	guards := map[int][]*Formula{}
	var targets []int
	add := func(to counted, conjuncts ...*Formula) {
		if guard := c.conjoin(conjuncts); guard.Op != False {
			target := c.numberOf(to)
			guards[target], targets = append(guards[target], guard), append(targets, target)
		}
	}
	for _, e := range s.state.Edges {
		guard := c.Junction(And, e.Guard...)
		switch {
		case !component.Accepting || e.To.Component != component:
			add(c.entry(e.To), guard)
		case met < len(component.Recurring):
			add(counted{e.To, met}, guard, c.negation(component.Recurring[met]))
			add(counted{e.To, component.advance(met+1, e)}, guard, component.Recurring[met])
		default:
			add(counted{e.To, component.advance(met, e)}, guard)
		}
	}
	slices.Sort(targets)
	for _, target := range slices.Compact(targets) {
		plain.Edges = append(plain.Edges, PlainEdge{c.disjoin(guards[target]), target})
	}
	return plain
}
