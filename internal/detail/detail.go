// Package detail lets the packages below kripke say what the states and the transitions of a model
// stand for. Names are worked out when they are asked for, since few of a large model's ever are.
package detail

import (
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/lexeme"
)

// Of describes a model whose states are numbered. Its functions are safe for concurrent use.
type Of struct {
	// Name returns the name of a state. No two states have the same.
	Name func(state int32) string
	// Props returns the propositions that hold in a state. It is nil if none holds anywhere.
	Props func(state int32) []string

	// AreTerms says that the names are terms of CCS, which are shown without quotes.
	AreTerms bool
	// Handshake returns the action on which the two sides of a silent step met, or "". It may be nil.
	Handshake func(transition int32) string

	// Frontier is how many of the last states have been found but not expanded. They have no
	// transitions yet, and are no deadlocks.
	Frontier int
}

// IsPartial reports whether there is a description, and it has a frontier.
func (d *Of) IsPartial() bool { return d != nil && d.Frontier > 0 }

// Expanded returns how many of a model's states have all their transitions.
func (d *Of) Expanded(states int) int32 {
	if d == nil {
		return int32(states)
	}
	return int32(states - d.Frontier)
}

// Count writes how many states a model has, of which so many are known.
func (d *Of) Count(states int) string {
	if d.IsPartial() {
		return english.Number(states) + " or more states"
	}
	return english.Count(states, "state")
}

// HasTerms reports whether there is a description, and its names are terms.
func (d *Of) HasTerms() bool { return d != nil && d.AreTerms }

// HandshakeOf is Handshake for any description, even nil.
func (d *Of) HandshakeOf(transition int32) string {
	if d == nil || d.Handshake == nil {
		return ""
	}
	return d.Handshake(transition)
}

// Action returns the label of a transition as it is shown.
func (d *Of) Action(label string, transition int32) string {
	return WithHandshake(label, d.HandshakeOf(transition))
}

// WithHandshake returns a label as it is shown: "tau (send)" for a handshake on send.
func WithHandshake(label, handshake string) string {
	if handshake == "" {
		return label
	}
	return label + " (" + handshake + ")"
}

// Shown returns the name of a state for a sentence or a path, as one unit. A term that has `|` or `+`
// outside brackets gets a pair of them, and any other name has quotes if it needs them.
func (d *Of) Shown(name string) string {
	const longestName, longestTerm = 80, 160
	switch {
	case !d.HasTerms():
		return diag.Clip(lexeme.Spell(name), longestName)
	case len(lexeme.Split(name, '|')) > 1 || len(lexeme.Split(name, '+')) > 1:
		return "(" + diag.Clip(name, longestTerm) + ")"
	}
	return diag.Clip(name, longestTerm)
}
