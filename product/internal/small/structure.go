// Package small searches among small Kripke structures for one that has some quality, and
// makes such a structure smaller.
package small

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bisim"
)

// A Structure is a Kripke structure over an [Alphabet], rooted in state 0.
type Structure struct {
	States int
	Edges  []Edge
	Holds  []bool // by state, then proposition
}

// An Edge is a transition. Its Label is an index among those of the alphabet.
type Edge struct{ From, To, Label int }

// Size returns the number of states and transitions together.
func (s *Structure) Size() int { return s.States + len(s.Edges) }

// IsTotal reports whether s has no deadlock.
func (s *Structure) IsTotal() bool {
	canStep := make([]bool, s.States)
	for _, e := range s.Edges {
		canStep[e.From] = true
	}
	return !slices.Contains(canStep, false)
}

func (s *Structure) clone() *Structure {
	return &Structure{s.States, slices.Clone(s.Edges), slices.Clone(s.Holds)}
}

// props returns which propositions hold in a state.
func (s *Structure) props(state int) []bool {
	width := len(s.Holds) / s.States
	return s.Holds[state*width : (state+1)*width]
}

// from returns the part of s that a state reaches, with that as its root. States are
// numbered breadth first, and no edge stands twice.
func (s *Structure) from(root int) *Structure {
	leaving := make([][]Edge, s.States)
	for _, e := range s.Edges {
		leaving[e.From] = append(leaving[e.From], e)
	}
	number := slices.Repeat([]int{-1}, s.States)
	number[root] = 0
	part := new(Structure)
	for order := []int{root}; part.States < len(order); part.States++ {
		state, first := order[part.States], len(part.Edges)
		part.Holds = append(part.Holds, s.props(state)...)
		for _, e := range leaving[state] {
			if number[e.To] < 0 {
				number[e.To] = len(order)
				order = append(order, e.To)
			}
			renumbered := Edge{part.States, number[e.To], e.Label}
			if !slices.Contains(part.Edges[first:], renumbered) {
				part.Edges = append(part.Edges, renumbered)
			}
		}
	}
	return part
}

// Quotient returns s with its bisimilar states merged, which no formula notices.
func (s *Structure) Quotient() *Structure {
	colours := make([]int32, s.States)
	colourOf := map[string]int32{}
	for state := range colours {
		key := make([]byte, len(s.props(state)))
		for p, holds := range s.props(state) {
			if holds {
				key[p] = 1
			}
		}
		if _, known := colourOf[string(key)]; !known {
			colourOf[string(key)] = int32(state)
		}
		colours[state] = colourOf[string(key)]
	}
	edges := make([][]bisim.Edge, s.States)
	for _, e := range s.Edges {
		edges[e.From] = append(edges[e.From], bisim.Edge{Label: int32(e.Label), To: int32(e.To)})
	}
	block, count := bisim.Blocks(colours, edges)
	first := make([]int, count)
	for state, b := range slices.Backward(block) {
		first[b] = state
	}
	merged := s.clone()
	for i, e := range merged.Edges {
		merged.Edges[i].To = first[block[e.To]]
	}
	return merged.from(0)
}
