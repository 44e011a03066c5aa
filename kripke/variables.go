package kripke

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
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

// valuationName returns the name of a state in a model with variables.
func (m *Model) valuationName(s int32) string {
	if values := m.space.Values(s); len(values) > 0 {
		return values.String()
	}
	return program.TrueValue // the condition that it meets, as any other name is
}

// statesWhere returns the states that meet some conditions. In each, a comma outside
// brackets means "and", so that the name of a state is a condition too.
func (m *Model) statesWhere(conditions []string) (states []int32, err error) {
	for _, condition := range conditions {
		atom, err := m.Program().Atom(asConjunction(condition))
		if problems := diag.From(err); problems != nil {
			d := diag.Errorf("%s does not describe states of the model: %s", diag.Code(condition), problems[0].Message)
			d.File, d.Hint = m.name, problems[0].Hint
			if d.Hint == "" {
				d.Hint = "give the values of some variables or of all, as in `x=1, pc=idle`, or any other condition on them"
			}
			return nil, d
		}
		if err != nil {
			return nil, err
		}
		if atom.OnStep {
			return nil, Diagnostic{File: m.name, Message: diag.Code(condition) + " speaks of a step, so it describes no state"}
		}
		found := m.StatesWith(atom.Name)
		if len(found) == 0 {
			return nil, Diagnostic{File: m.name, Message: "the model has no reachable state in which " + diag.Code(condition) + " is true"}
		}
		states = append(states, found...)
	}
	return states, nil
}

func asConjunction(condition string) string {
	condition = strings.TrimSpace(condition)
	if len(condition) > 1 && slices.Contains([]string{"{}", `""`}, condition[:1]+condition[len(condition)-1:]) {
		condition = condition[1 : len(condition)-1]
	}
	var conjunction strings.Builder
	depth := 0
	for _, r := range condition {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		case r == ',' && depth == 0:
			conjunction.WriteString(") & (")
			continue
		}
		conjunction.WriteRune(r)
	}
	return "(" + conjunction.String() + ")"
}
