package kripke

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/program"
)

// WithoutVariables returns m as a file can hold it. A model that has no variables is returned as it is.
//
// A state is named by its valuation. Its propositions are the boolean variables and defines that
// are true, "x=1" for each other variable, and those of the given expressions that are true. An
// action is the process that runs or, where there are no processes, the values of the inputs.
// Nothing is kept of the fairness constraints, or of the properties that the model states.
func (m *Model) WithoutVariables(expressions ...string) (*Model, error) {
	if m.Space() == nil {
		return m, nil
	}
	if err := m.usable(); err != nil {
		return nil, err
	}
	var b Builder
	for s := range int32(m.NumStates()) {
		b.State(m.StateName(s))
	}
	for _, s := range m.initial {
		b.Init(s)
	}
	m.copyValues(&b)
	if err := m.copyPropositions(&b, expressions); err != nil {
		return nil, err
	}
	m.copyTransitions(&b)
	plain, err := b.Model()
	if err == nil {
		plain.name = m.name
	}
	return plain, err
}

func (m *Model) copyValues(b *Builder) {
	for _, choice := range m.space.Choices() {
		b.DeclareProp(choice.String())
	}
	for s := range int32(m.NumStates()) {
		for _, value := range m.space.Values(s) {
			if value.Type != program.Boolean {
				b.Prop(s, value.String())
			}
		}
	}
}

func (m *Model) copyPropositions(b *Builder, expressions []string) error {
	add := func(name, atom string) {
		b.DeclareProp(name)
		for _, s := range m.StatesWith(atom) {
			b.Prop(s, name)
		}
	}
	for _, p := range m.props {
		add(p, p)
	}
	for _, name := range expressions {
		if slices.Contains(m.props, name) {
			continue
		}
		atom, err := m.Program().Atom(program.Unwrap(name))
		if err != nil {
			return err
		}
		if atom.OnStep {
			return diag.Errorf("%s speaks of a step, and a file has propositions only for states", diag.Code(name)).
				WithHint("the steps of a process p are `<p>` and `[p]`, and those work on the file too")
		}
		add(name, atom.Name)
	}
	return nil
}

func (m *Model) copyTransitions(b *Builder) {
	for _, process := range m.labels {
		b.DeclareAction(process)
	}
	for s := range int32(m.NumStates()) {
		for t := m.forward.Start[s]; t < m.forward.Start[s+1]; t++ {
			label := m.labels[m.forward.Label[t]]
			if label == "" {
				label = strings.ReplaceAll(m.space.Inputs(t).String(), " ", "")
			}
			b.Transition(s, m.forward.State[t], label)
		}
	}
}
