package compare

import (
	"context"
	"fmt"

	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/game"
)

// Sides are the two properties in one reading.
type sides struct {
	ctx        context.Context
	properties [2]*logic.Property
	automata   [2]*logic.Automaton
}

func translated(ctx context.Context, properties [2]*logic.Property) (s sides, err error) {
	s.ctx, s.properties = ctx, properties
	for side, property := range properties {
		s.automata[side], err = property.Automaton(ctx)
		if err != nil {
			break
		}
	}
	return s, err
}

// on returns the sides as they read on a model. One with variables gives them its own
// meaning of comparisons, its own fairness, and paths that do not end.
func (s sides) on(m logic.Model) (sides, error) {
	properties := s.properties
	for side, property := range properties {
		spec, err := (&logic.Spec{Properties: []*logic.Property{property}}).On(s.ctx, m)
		if err == nil && len(spec.Properties) != 1 {
			_, err = spec.Validate(m.Props(), m.Labels())
		}
		if err != nil {
			return s, err
		}
		properties[side] = spec.Properties[0]
	}
	if properties == s.properties {
		return s, nil
	}
	return translated(s.ctx, properties)
}

// differences solves both on m, and returns the states in which they disagree.
func (s sides) differences(m *kripke.Model) ([]int32, error) {
	reference, err := game.Solved(s.ctx, m, s.automata[theReference])
	if err != nil {
		return nil, err
	}
	answer, err := game.Solved(s.ctx, m, s.automata[theAnswer])
	if err != nil {
		return nil, err
	}
	var states []int32
	for state := range int32(m.NumStates()) {
		if at := (game.Position{State: state}); reference.Winner(at) != answer.Winner(at) {
			states = append(states, state)
		}
	}
	return states, nil
}

// confirm verifies that the two verdicts on a structure differ, and returns the reference's.
func (s sides) confirm(m *kripke.Model) (referenceHolds bool, err error) {
	var holds [2]bool
	for side, a := range s.automata {
		g, err := game.Solved(s.ctx, m, a)
		if err == nil {
			err = g.VerifyEach(s.ctx, m.Initial())
		}
		if err != nil {
			return false, err
		}
		holds[side] = g.Failing() == nil
	}
	if holds[theReference] == holds[theAnswer] {
		return false, fmt.Errorf("%w (the structure found does not separate the two)", game.ErrUnverified)
	}
	return holds[theReference], nil
}
