package kripke

import (
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
)

// Numbers are 32 bits wide. Memory runs out well before these on most machines,
// and is checked as well.
const (
	maxStates      = 1_000_000_000
	maxTransitions = 2_000_000_000
)

// A Builder puts a model together. The zero value is ready for use. A method that
// takes a state wants a number that State has returned.
type Builder struct {
	states, props, labels nameTable
	edges, holds          edgeList
	initial               []int32
}

// State returns the number of the state with that name, which it adds if need be.
func (b *Builder) State(name string) int32 { return b.states.number(name) }

// Init makes a state initial.
func (b *Builder) Init(state int32) { b.initial = append(b.initial, state) }

// Prop makes a proposition hold in a state.
func (b *Builder) Prop(state int32, name string) { b.holds.add(state, b.props.number(name), 0) }

// DeclareProp adds a proposition, which need hold nowhere.
func (b *Builder) DeclareProp(name string) { b.props.number(name) }

// DeclareAction adds a label, which need be on no transition.
func (b *Builder) DeclareAction(label string) { b.labels.number(label) }

// Transition adds a transition. The empty label means that it has no action.
func (b *Builder) Transition(from, to int32, label string) {
	b.edges.add(from, to, b.labels.number(label))
}

// Model returns the model, and empties b. If Init was never called, the first
// state is initial.
func (b *Builder) Model() (*Model, error) {
	states := len(b.states.ends)
	if states == 0 {
		return nil, diag.Errorf("the model has no state")
	}
	if err := checkSize(int64(states), int64(len(b.edges.to))); err != nil {
		return nil, err
	}
	names := b.states.nameList
	b.states = nameTable{}
	m := &Model{names: &names, labels: b.labels.strings(), props: b.props.strings(), forward: b.edges.finish(states), initial: []int32{0}}
	if len(b.holds.to) > 0 {
		m.holds = b.holds.finish(states)
	}
	if b.initial != nil {
		m.initial = withoutRepeatedStates(b.initial)
	}
	*b = Builder{}
	return m.seal(), nil
}

func checkSize(states, transitions int64) error {
	if states <= maxStates && transitions <= maxTransitions {
		return nil
	}
	return diag.Errorf("this model is too large: the limits are %s and %s", english.Count(maxStates, "state"), english.Count(maxTransitions, "transition"))
}
