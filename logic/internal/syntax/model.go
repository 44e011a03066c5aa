package syntax

import "slices"

// A Model is the names that a model has.
type Model struct {
	Propositions, Labels []string

	known map[string]bool // the propositions
}

// NewModel returns the names of a model.
func NewModel(propositions, labels []string) *Model {
	m := &Model{Propositions: propositions, Labels: labels, known: make(map[string]bool, len(propositions))}
	for _, p := range propositions {
		m.known[p] = true
	}
	return m
}

// HasProposition reports whether the model has a proposition.
func (m *Model) HasProposition(name string) bool { return m.known[name] }

// HasLabel reports whether the model has exactly this label.
func (m *Model) HasLabel(text string) bool { return slices.Contains(m.Labels, text) }
