package program

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/bitset"
)

// A Space gives the states and the transitions of an explicit model their meaning in a
// program. It numbers them as that model does, and takes atoms by their names.
type Space interface {
	Program() Program

	// IsOpen reports whether some steps from a state may be missing, as in an excerpt of a model.
	IsOpen(state int32) bool
	// Values returns the value of each variable in a state, in the order of their declarations.
	Values(state int32) Valuation
	// Inputs returns the value of each input on a transition.
	Inputs(transition int32) Valuation
	// Choices lists the comparisons of a variable with a value that it could have, reachable
	// or not. It leaves out the booleans, and the variables that have a great many values.
	Choices() Valuation

	// States returns those in which an atom is true, in order.
	States(atom string) []int32
	// Steps returns the transitions on which it is.
	Steps(atom string) bitset.Set
	// Holds reports whether an atom is true at a place.
	Holds(atom string, at Place) bool
	// Reads returns the values that an atom depends on at a place. It returns none for an
	// atom that is a variable itself.
	Reads(atom string, at Place) Valuation

	// Confirm evaluates the program's text, and returns an error unless that allows a
	// transition. For a state, it does if that was taken for an initial one and is none.
	Confirm(at Place) error
}

// StateName returns the name of a state, which is a condition that it alone meets.
func StateName(space Space, state int32) string {
	if values := space.Values(state); len(values) > 0 {
		return values.String()
	}
	return TrueValue
}

// A Place is a state, or a transition and its source.
type Place struct{ State, Transition int32 }

// NoTransition is the Transition of a place that is a state.
const NoTransition = -1

// In returns the place that is a state.
func In(state int32) Place { return Place{state, NoTransition} }

// A Type is what JSON makes of a value.
type Type uint8

// The types.
const (
	Symbol Type = iota
	Boolean
	Number
)

// The two values of the type Boolean.
const (
	TrueValue  = "TRUE"
	FalseValue = "FALSE"
)

// A Binding gives a name a value, which is spelled as in the program.
type Binding struct {
	Name, Value string
	Type        Type
}

// String returns b as a comparison that is true: "x=1".
func (b Binding) String() string { return b.Name + "=" + b.Value }

// A Valuation is some bindings.
type Valuation []Binding

// String returns v as "x=1, pc=idle".
func (v Valuation) String() string {
	words := make([]string, len(v))
	for i, b := range v {
		words[i] = b.String()
	}
	return strings.Join(words, ", ")
}

// Since returns the bindings in which v differs from a valuation of the same variables.
func (v Valuation) Since(before Valuation) (changed Valuation) {
	for i, b := range v {
		if b != before[i] {
			changed = append(changed, b)
		}
	}
	return changed
}

// Action returns what a step is labelled with: "p1", "p1 (i=TRUE)" or "i=TRUE".
func Action(process string, inputs Valuation) string {
	if process == "" || len(inputs) == 0 {
		return process + inputs.String()
	}
	return process + " (" + inputs.String() + ")"
}

// Varying returns for each variable whether it has more than one value in some states.
func Varying(space Space, states []int32) []bool {
	first := space.Values(states[0])
	varies := make([]bool, len(first))
	for _, s := range states[1:] {
		for i, b := range space.Values(s) {
			varies[i] = varies[i] || b != first[i]
		}
	}
	return varies
}

// Where returns the bindings of the variables that have the given mark.
func (v Valuation) Where(marks []bool, wanted bool) (some Valuation) {
	for i, b := range v {
		if marks[i] == wanted {
			some = append(some, b)
		}
	}
	return some
}

// Part returns a space with some of the states and transitions of another, both in order.
func Part(whole Space, states, transitions []int32) Space {
	return &part{whole, states, transitions}
}

type part struct {
	Space
	states, transitions []int32 // their numbers in the whole
}

func (p *part) inWhole(at Place) Place {
	if at.Transition == NoTransition {
		return In(p.states[at.State])
	}
	return Place{p.states[at.State], p.transitions[at.Transition]}
}

func (p *part) IsOpen(state int32) bool           { return p.Space.IsOpen(p.states[state]) }
func (p *part) Values(state int32) Valuation      { return p.Space.Values(p.states[state]) }
func (p *part) Inputs(transition int32) Valuation { return p.Space.Inputs(p.transitions[transition]) }
func (p *part) Holds(atom string, at Place) bool  { return p.Space.Holds(atom, p.inWhole(at)) }
func (p *part) Confirm(at Place) error            { return p.Space.Confirm(p.inWhole(at)) }

func (p *part) Reads(atom string, at Place) Valuation { return p.Space.Reads(atom, p.inWhole(at)) }

func (p *part) States(atom string) (states []int32) {
	all := p.Space.States(atom)
	for i, s := range p.states {
		if _, holds := slices.BinarySearch(all, s); holds {
			states = append(states, int32(i))
		}
	}
	return states
}

func (p *part) Steps(atom string) bitset.Set {
	all, steps := p.Space.Steps(atom), bitset.New(len(p.transitions))
	for i, t := range p.transitions {
		steps.Put(int32(i), all.Has(t))
	}
	return steps
}
