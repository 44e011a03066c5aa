package resolve

import (
	"fmt"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic/internal/formula"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file warns of a box or a diamond that may be meant as "always" or "eventually".

// isBareStep reports whether f is a box or a diamond with nothing between its brackets.
// Those of CAAL, [-] and <->, have no other reading.
func isBareStep(f *formula.Formula) bool {
	if !f.Op.IsModality() || f.Steps != nil {
		return false
	}
	tokens := f.Text.Tokens
	first := tokens.List.At(tokens.First())
	if first.Kind.IsModality() {
		return first.Text() != token.DoubleArrow.String()
	}
	return tokens.List.Kind(tokens.First()+1) == first.Kind.Closer()
}

// showsStepsAreMeant reports whether f is something that only the µ-calculus has.
func showsStepsAreMeant(f *formula.Formula) bool {
	return f.Op.IsFixpoint() || f.Op.IsModality() && !isBareStep(f)
}

// inLTL returns what a bare step means there, in a word and as an operator.
func inLTL(step *formula.Formula) (meaning string, operator formula.Op) {
	if step.Op == formula.Diamond {
		return "eventually", formula.Finally
	}
	return "always", formula.Globally
}

// orElseLinear adds the likelier remedy to an error about a path formula in f, if f is a bare step.
func (r *resolver) orElseLinear(f *formula.Formula, d diag.Diagnostic) diag.Diagnostic {
	if r.stepsAreMeant || !isBareStep(f) {
		return d
	}
	meaning, operator := inLTL(f)
	return d.WithHint("if `%s` means \"%s\", write `%v` in its place or pass `--notation ltl`; if it is one step, %s", f.Op.Around(""), meaning, operator, d.Hint)
}

// checkBareSteps looks at a property once its abbreviations are expanded. Before a constant
// a bare step is the usual test for a deadlock, and says nothing in LTL.
func (r *resolver) checkBareSteps(root *formula.Formula) {
	if r.stepsAreMeant || !r.hasBareStep || len(r.spec.Warnings) > diag.MaxErrors || root.Find(showsStepsAreMeant) != nil {
		return
	}
	step := root.Find(func(f *formula.Formula) bool { return isBareStep(f) && !f.Args[0].Op.IsConstant() })
	if step == nil {
		return
	}
	meaning, operator := inLTL(step)
	tokens := step.Text.Tokens
	at := tokens.List.At(tokens.First()).Span
	if !tokens.List.Kind(tokens.First()).IsModality() {
		at = at.To(tokens.List.At(tokens.First() + 1).Span)
	}
	operand := step.Args[0].Text.String()
	if !step.Args[0].Tight {
		operand = "(" + operand + ")"
	}
	linear, oneStep := diag.Code(fmt.Sprintf("%v %s", operator, operand)), diag.Code(step.Op.Around("true")+operand)
	warning := at.Errorf("%s is read as one step here, but in SPIN and many textbooks it means \"%s\"", diag.Code(at.Text()), meaning).
		WithHint("for \"%s\" write %s or pass `--notation ltl`; for one step write %s or pass `--notation mu`", meaning, linear, oneStep).AsWarning()
	if !slices.Contains(r.spec.Warnings, warning) {
		r.spec.Warnings = append(r.spec.Warnings, warning)
	}
}
