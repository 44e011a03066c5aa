// Package symbolic holds a transition system as boolean functions over bits, and knows
// nothing of the language that it came from.
//
// The relation is a choice among moves, and each move is a conjunction of small parts. A
// [Machine] takes sets of states through it, and an [Excerpt] lists a few of those.
package symbolic

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitset"
)

// A Layout numbers the variables of the diagrams so that a valuation of them, as a bit
// set, is three packed records end to end: a state, the next state, and what else
// describes the step between them. The numbers say nothing of the diagrams' order.
type Layout struct {
	StateWords, StepWords int // each at least 1
}

const wordBits = 64

// NewValuation returns a valuation in which every variable is false.
func (l Layout) NewValuation() bitset.Set { return make(bitset.Set, 2*l.StateWords+l.StepWords) }

// Records returns the three parts of a valuation, which share its memory.
func (l Layout) Records(valuation bitset.Set) (state, next, step []uint64) {
	return valuation[:l.StateWords], valuation[l.StateWords : 2*l.StateWords], valuation[2*l.StateWords:]
}

// Next returns the variable for a bit of the state after the step.
func (l Layout) Next(bit int32) int32 { return bit + int32(l.StateWords*wordBits) }

// Step returns the variable for a bit of the step's own record.
func (l Layout) Step(bit int32) int32 { return bit + int32(2*l.StateWords*wordBits) }

// IsPresent reports whether a variable belongs to the state before the step.
func (l Layout) IsPresent(variable int32) bool { return variable < l.Next(0) }

// IsNext reports whether a variable belongs to the next state.
func (l Layout) IsNext(variable int32) bool { return l.Next(0) <= variable && variable < l.Step(0) }

// Present returns the state's own bit for a variable of the next state, and any other
// variable as it is.
func (l Layout) Present(variable int32) int32 {
	if l.IsNext(variable) {
		return variable - l.Next(0)
	}
	return variable
}

// A System is a transition system. All its functions are kept from collection.
type System struct {
	Layout
	BDD *bdd.Manager

	// Blocks has all variables, in groups that a reordering moves as one. Each bit of the next
	// state is just below its present one.
	Blocks [][]int32
	// Selector has the bits of the step's record that tell the moves apart.
	Selector []int32

	// Start is a move from nowhere, which sets every bit and leads to the initial states.
	Start Move
	Moves []Move
}

// A Move is one kind of step, such as those of one process. A bit of the next state that
// none of its parts sets keeps its value, and no part reads it.
type Move struct {
	// Marks are the bits of the Selector that are true on its steps. No part reads or sets them.
	Marks []int32
	Parts []Part
}

// A Part is one conjunct of a move, and is of one of three sorts.
//
// A function sets some variables to its Values. A choice sets them to anything for
// which it Holds. A constraint sets nothing and only Holds, or not.
//
// No two parts set one variable. A function or a choice always has a solution, unless it
// waits for its own variables through other parts.
type Part struct {
	Sets   []int32
	Values []bdd.Node // of a function, one for each of Sets
	Holds  bdd.Node   // of a function, it only bounds Sets, which matters in such a circle
}

// IsFunction reports whether p leaves no choice.
func (p Part) IsFunction() bool { return len(p.Values) > 0 }

// IsConstraint reports whether p sets nothing.
func (p Part) IsConstraint() bool { return len(p.Sets) == 0 }

// Functions returns all the diagrams of p.
func (p Part) Functions() []bdd.Node { return append(slices.Clip(p.Values), p.Holds) }

// Map returns p with each of its diagrams changed.
func (p Part) Map(change func(bdd.Node) bdd.Node) Part {
	changed := Part{Sets: p.Sets, Values: slices.Clone(p.Values), Holds: change(p.Holds)}
	for i, f := range p.Values {
		changed.Values[i] = change(f)
	}
	return changed
}

// Conjuncts appends functions whose conjunction is p as a relation.
func (p Part) Conjuncts(m *bdd.Manager, to []bdd.Node) []bdd.Node {
	for i, f := range p.Values {
		to = append(to, m.Iff(m.Variable(p.Sets[i]), f))
	}
	return append(to, p.Holds)
}
