package kripke

import (
	"github.com/mucheck/mucheck/internal/program"
)

// This file is about the models whose states are valuations of variables. Such a model
// stores only its transitions, and asks its space for everything else.

// A Graph is the transitions of a model that a package below this one has worked out. If the model has
// variables, two of them may differ in nothing but their inputs.
type Graph struct {
	Name     string
	Initial  []int32
	Forward  Edges
	Labels   []string // the processes
	Props    []string // the boolean variables and defines
	Warnings []Diagnostic
}

// In returns the model whose states and transitions have their meaning in a space.
// It is for the packages below this one, such as smv.
func (g Graph) In(space program.Space) *Model {
	m := &Model{name: g.Name, initial: g.Initial, forward: g.Forward, labels: g.Labels, props: g.Props, warnings: g.Warnings, space: space}
	return m.seal()
}

// Space returns what gives m's states their values, or nil if m has no variables.
// It is for package product.
func (m *Model) Space() program.Space { return m.orEmpty().space }

// Program returns the text that m was made from, as package logic needs it, or nil if m has no variables.
func (m *Model) Program() program.Program {
	if m.Space() == nil {
		return nil
	}
	return m.space.Program()
}

// statesWhere returns the states that meet some conditions.
func (m *Model) statesWhere(conditions []string) (states []int32, err error) {
	for _, condition := range conditions {
		atom, err := program.Describing(m.Program(), m.name, condition)
		if err != nil {
			return nil, err
		}
		found := m.StatesWith(atom.Name)
		if len(found) == 0 {
			return nil, program.NeverMet(m.name, condition)
		}
		states = append(states, found...)
	}
	return states, nil
}
