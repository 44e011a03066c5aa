package evidence

import "github.com/mucheck/mucheck/kripke"

// This file is about the models that are a part of a larger one: an excerpt of a symbolic model, or
// what has been explored of a process.

// IsOpen reports whether m may lack some of the steps from a state.
func IsOpen(m *kripke.Model, s int32) bool {
	return s >= m.Detail().Expanded(m.NumStates()) || HasVariables(m) && m.Space().IsOpen(s)
}

// IsPartial reports whether m has such a state.
func IsPartial(m *kripke.Model) bool {
	for s := range int32(m.NumStates()) {
		if IsOpen(m, s) {
			return true
		}
	}
	return false
}

// IsDeadlock reports whether a state is known to have no step.
func IsDeadlock(m *kripke.Model, s int32) bool {
	start := m.Forward().Start
	return start[s] == start[s+1] && !IsOpen(m, s)
}
