package automaton

import "github.com/mucheck/mucheck/logic/internal/formula"

// maxLabel is the width of a label, in characters.
const maxLabel = 160

// Label returns the claim of state q as a formula, in the user's own words where it has
// them. It names no generated variable.
func (a *Automaton) Label(q int32) string { return a.Claim(q, false, maxLabel) }

// Claim returns the label of state q, or its negation, shortened to a width.
func (a *Automaton) Claim(q int32, negated bool, width int) string {
	return formula.Fit(width, func(p *formula.Pen) { a.writeLabel(p, q, negated, false) })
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

// writeLabel writes q's label or its negation, in brackets if it is an operand that needs them.
func (a *Automaton) writeLabel(p *formula.Pen, q int32, negated, isOperand bool) {
	s := &a.States[q]
	for s.onlyPassesOn() {
		s = &a.States[s.Next[0]]
	}
	operand := func(i int) { a.writeLabel(p, s.Next[i], negated, true) }
	switch {
	case negated && (s.label != nil || s.Role != Whole && s.Op.IsModality()):
		p.Around("!(", func() { a.writeLabel(p, q, false, false) }, ")")
	case s.label != nil:
		s.label(p)
	case s.isPlainConstant():
		p.Write(s.Op.When(negated).String())
	case s.Role == Whole:
		p.Typed(formula.Signed{Formula: s.Source.Formula, Negated: s.Source.Negated != negated}, isOperand)
	case s.Temporal:
		p.Around(s.modality(), func() { operand(0) }, "")
	case s.Op.IsModality():
		p.Modality(s.Op, s.Step, func() { operand(0) })
	default:
		p.Infix(s.Op.When(negated), len(s.Next), isOperand, operand)
	}
}
