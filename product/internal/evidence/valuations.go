package evidence

import (
	"fmt"
	"slices"

	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
)

// This file writes the states and steps of a model with variables.

// HasVariables reports whether m's states are valuations.
func HasVariables(m *kripke.Model) bool { return m.Space() != nil }

// PathsMayEnd reports whether m has paths that end in a deadlock, and those do not count.
func PathsMayEnd(m *kripke.Model) bool { return m.Program() != nil && m.Program().Paths().MayEnd }

// Action returns what a transition is labelled with: "p1", "p1 (i=TRUE)", "i=TRUE" or "tau (send)".
func Action(m *kripke.Model, transition int32) string {
	label := m.Labels()[m.Forward().Label[transition]]
	if !HasVariables(m) {
		return m.Detail().Action(label, transition)
	}
	return program.Action(label, m.Space().Inputs(transition))
}

// Changes returns the variables that a transition changes, with their new values.
func Changes(m *kripke.Model, transition int32) string {
	space := m.Space()
	changed := space.Values(m.Forward().State[transition]).Since(space.Values(Source(m, transition)))
	if len(changed) == 0 {
		return "no change"
	}
	return changed.String()
}

// Arrival returns what stands after the arrow of a transition: its target or, in a model with variables, its Changes.
func Arrival(m *kripke.Model, transition int32) string {
	if HasVariables(m) {
		return Changes(m, transition)
	}
	return State(m, m.Forward().State[transition])
}

// Values returns those that give a proposition, or a formula on one step, its truth at a place.
// It leaves out a value that the claim states itself, as a true `pc = idle` does.
func Values(m *kripke.Model, f *logic.Formula, at program.Place) (values program.Valuation) {
	if !HasVariables(m) || f.Op != logic.Prop && f.Op != logic.StepProp {
		return nil
	}
	isStated := func(b program.Binding) bool {
		return f.Name == b.Name+" = "+b.Value || f.Name == b.Name+" != "+b.Value
	}
	return slices.DeleteFunc(m.Space().Reads(f.Name, at), isStated)
}

// Confirm checks some transitions against the text of the model, if it has variables.
func Confirm(m *kripke.Model, transitions ...int32) error {
	for i := 0; i < len(transitions) && HasVariables(m); i++ {
		if t := transitions[i]; t >= 0 {
			if err := m.Space().Confirm(program.Place{State: Source(m, t), Transition: t}); err != nil {
				return fmt.Errorf("no verdict is given: %w", err)
			}
		}
	}
	return nil
}
