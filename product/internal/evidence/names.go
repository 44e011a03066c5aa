package evidence

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/kripke"
)

// This file writes states and transitions as sentences and paths show them.

// StateName returns a state's name as it would be typed.
// That of a state with variables is its whole valuation, in braces.
func StateName(m *kripke.Model, s int32) string {
	if HasVariables(m) {
		return "{" + m.Space().Values(s).String() + "}"
	}
	return m.Detail().Shown(m.StateName(s))
}

// IsNumbered reports whether a state's name is a bare number, which could pass for
// a step's or a count.
func IsNumbered(m *kripke.Model, s int32) bool {
	return !m.Detail().HasTerms() && strings.Trim(StateName(m, s), "0123456789") == ""
}

// InWords is StateName, with "state" before a bare number.
func InWords(m *kripke.Model, s int32) string {
	if IsNumbered(m, s) {
		return "state " + StateName(m, s)
	}
	return StateName(m, s)
}

// Arrow returns a transition as "--action-->".
func Arrow(m *kripke.Model, transition int32) string {
	label := Action(m, transition)
	switch {
	case label != "" && HasVariables(m):
		return "--" + label + "-->"
	case label != "":
		return "--" + diag.Clip(label, 80) + "-->"
	}
	return "-->"
}

// State returns a state's name and its propositions.
func State(m *kripke.Model, s int32) string {
	const maxProps = 8
	if HasVariables(m) {
		return StateName(m, s)
	}
	props := m.PropsOf(s)
	if len(props) == 0 {
		return InWords(m, s)
	}
	var names []string
	for _, p := range props[:min(len(props), maxProps)] {
		names = append(names, diag.Clip(lexeme.Spell(p), 40))
	}
	if len(props) > maxProps {
		names = append(names, "…")
	}
	return InWords(m, s) + " {" + strings.Join(names, ", ") + "}"
}

// Source returns the state that a transition leaves.
func Source(m *kripke.Model, transition int32) int32 {
	after, _ := slices.BinarySearch(m.Forward().Start, transition+1)
	return int32(after - 1)
}
