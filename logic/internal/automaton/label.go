package automaton

import (
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic/internal/formula"
)

// maxLabel is where a label is cut, in characters.
const maxLabel = 160

// isFull reports whether a label has all the text that will be shown.
func isFull(b *strings.Builder) bool { return b.Len() > 4*maxLabel }

// Label returns the claim of state q as a formula, in the user's own words where it has
// them. It names no generated variable.
func (a *Automaton) Label(q int32) string {
	var b strings.Builder
	a.writeLabel(&b, q, false)
	return diag.Clip(b.String(), maxLabel)
}

// modality returns the operator of a Diamond or a Box.
func (s *State) modality() string {
	switch {
	case !s.Temporal:
		return s.Op.Around(s.Step.String())
	case s.Op == formula.Diamond:
		return "EX "
	}
	return "AX "
}

// onlyPassesOn reports whether s claims just what its one successor does.
func (s *State) onlyPassesOn() bool {
	return s.Role != Whole && s.label == nil && len(s.Next) == 1 && !s.Op.IsModality()
}

// isPlainConstant reports whether s is true or false, and not a val(...) that came out so.
func (s *State) isPlainConstant() bool {
	return s.Op.IsConstant() && (s.Role != Whole || s.Source.Text.Tokens.Len() == 1)
}

// writeLabel adds q's label to b, in brackets if it is an operand that needs them.
func (a *Automaton) writeLabel(b *strings.Builder, q int32, isOperand bool) {
	s := &a.States[q]
	for s.onlyPassesOn() {
		s = &a.States[s.Next[0]]
	}
	switch {
	case isFull(b):
	case s.label != nil:
		s.label(b)
	case s.isPlainConstant():
		b.WriteString(s.Op.String())
	case s.Role == Whole:
		b.WriteString(s.Source.Claim(isOperand))
	case s.Op.IsModality():
		b.WriteString(s.modality())
		a.writeLabel(b, s.Next[0], true)
	default:
		writeInfix(b, s.Op, len(s.Next), isOperand, func(i int) { a.writeLabel(b, s.Next[i], true) })
	}
}

// writeInfix writes so many operands with an operator between them.
func writeInfix(b *strings.Builder, op formula.Op, count int, bracketed bool, operand func(i int)) {
	if bracketed {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	for i := 0; i < count && !isFull(b); i++ {
		if i > 0 {
			b.WriteString(" " + op.String() + " ")
		}
		operand(i)
	}
}
