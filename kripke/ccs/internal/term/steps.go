package term

import (
	"cmp"
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
)

// This file is the rules of CCS. The steps of a state are made of those of its parts, which are remembered.

// A Step is a transition of a term.
type Step struct {
	Action    Action
	To        Term
	Handshake Action // for a silent step in which two parts meet, the input that one of them takes; otherwise Tau
}

// Steps appends those of a state, in order and each once. They mean nothing if the store IsFull afterwards.
func (s *Store) Steps(steps []Step, t Term) []Step {
	first := len(steps)
	switch n := s.nodes[t]; n.kind {
	case prefix:
		return append(steps, Step{Action: Action(n.detail), To: s.stateOf(s.parts[n.first].term)})
	case choice:
		for _, p := range s.partsOf(t) {
			steps = append(steps, s.remembered(p.term)...)
		}
	case group:
		steps = s.groupSteps(steps, t)
	}
	slices.SortFunc(steps[first:], func(a, b Step) int {
		return cmp.Or(int(a.Action-b.Action), int(a.To-b.To), int(a.Handshake-b.Handshake))
	})
	distinct := slices.CompactFunc(steps[first:], func(a, b Step) bool { return a.Action == b.Action && a.To == b.To })
	return steps[:first+len(distinct)]
}

func (s *Store) remembered(t Term) []Step {
	if s.nodes[t].memo == 0 {
		if s.IsFull() {
			return nil
		}
		steps := s.Steps(nil, t)
		s.memos = memory.Push(s.memos, [2]int32{int32(len(s.memory)), int32(len(s.memory) + len(steps))})
		s.memory = memory.Extend(s.memory, steps, 2)
		s.nodes[t].memo = int32(len(s.memos))
	}
	memo := s.memos[s.nodes[t].memo-1]
	return s.memory[memo[0]:memo[1]]
}

// An offer is a step of one part of a group.
type offer struct {
	action Action
	part   int32 // its index
	to     Term
}

func (s *Store) groupSteps(steps []Step, t Term) []Step {
	// The parts come first, since they use the same scratch space.
	for _, p := range s.partsOf(t) {
		s.remembered(p.term)
	}
	m := s.images[s.nodes[t].detail]
	s.offers = s.offers[:0]
	for i, p := range s.partsOf(t) {
		for _, step := range s.remembered(p.term) {
			o := offer{step.Action, int32(i), step.To}
			if action, passes := m.apply(step.Action); passes && !s.IsFull() {
				steps = append(steps, Step{action, s.after(t, o), step.Handshake})
			}
			if step.Action != Tau {
				s.offers = append(s.offers, o)
			}
		}
	}
	return s.handshakes(steps, t)
}

// handshakes appends the steps in which an input and an output among the offers meet.
func (s *Store) handshakes(steps []Step, t Term) []Step {
	slices.SortFunc(s.offers, func(a, b offer) int { return int(a.action - b.action) })
	for rest := s.offers; len(rest) > 0; {
		input := rest[0].action &^ 1
		inputs := leading(rest, input)
		outputs := leading(rest[len(inputs):], input+1)
		rest = rest[len(inputs)+len(outputs):]
		for _, in := range inputs {
			for _, out := range outputs {
				if s.IsFull() {
					return steps
				}
				if in.part != out.part || s.partsOf(t)[in.part].copies > 1 {
					steps = memory.Push(steps, Step{Tau, s.after(t, in, out), input})
				}
			}
		}
	}
	return steps
}

// leading returns the offers at the front that have an action.
func leading(offers []offer, action Action) []offer {
	count := 0
	for count < len(offers) && offers[count].action == action {
		count++
	}
	return offers[:count]
}

// after returns what a group becomes when some of its parts take a step.
func (s *Store) after(t Term, taken ...offer) Term {
	s.scratch = append(s.scratch[:0], s.partsOf(t)...)
	parts := s.scratch
	for _, o := range taken {
		parts[o.part].copies--
	}
	parts = slices.DeleteFunc(parts, func(p part) bool { return p.copies == 0 })
	for _, o := range taken {
		parts = s.beside(parts, o.to, 1)
	}
	s.scratch = parts
	return s.groupOf(filter(s.nodes[t].detail), parts)
}
