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
// takes a state wants a number that State returns, and Model refuses any other.
type Builder struct {
	states, props, labels nameTable
	edges, holds          edgeList
	initial               []int32

	lowest, highest int32 // of the states that Init, Prop and Transition were given
}

// mention notes a state for Model to check, and reports whether it can be stored.
func (b *Builder) mention(state int32) bool {
	b.lowest, b.highest = min(b.lowest, state), max(b.highest, state)
	return state >= 0
}

// State returns the number of the state with that name, which it adds if need be.
func (b *Builder) State(name string) int32 { return b.states.number(name) }

// Init makes a state initial.
func (b *Builder) Init(state int32) {
	if b.mention(state) {
		b.initial = append(b.initial, state)
	}
}

// Prop makes a proposition hold in a state.
func (b *Builder) Prop(state int32, name string) {
	if b.mention(state) {
		b.holds.add(state, b.props.number(name), 0)
	}
}

// DeclareProp adds a proposition, which need hold nowhere.
func (b *Builder) DeclareProp(name string) { b.props.number(name) }

// DeclareAction adds a label, which need be on no transition.
func (b *Builder) DeclareAction(label string) { b.labels.number(label) }

// Transition adds a transition. The empty label means that it has no action.
func (b *Builder) Transition(from, to int32, label string) {
	if b.mention(from) && b.mention(to) {
		b.edges.add(from, to, b.labels.number(label))
	}
}

// Model returns the model, and empties b. If Init was never called, the first
// state is initial.
func (b *Builder) Model() (*Model, error) {
	if b == nil {
		return nil, errNoState
	}
	defer func() { *b = Builder{} }()
	states := len(b.states.ends)
	if states == 0 {
		return nil, errNoState
	}
	for _, s := range []int32{b.lowest, b.highest} {
		if s < 0 || int(s) >= states {
			return nil, diag.Errorf("the state %d is out of range: the states are 0 to %d", s, states-1)
		}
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
	return m.seal(), nil
}

func checkSize(states, transitions int64) error {
	if states <= maxStates && transitions <= maxTransitions {
		return nil
	}
	return diag.Errorf("this model is too large: the limits are %s and %s", english.Count(maxStates, "state"), english.Count(maxTransitions, "transition"))
}
