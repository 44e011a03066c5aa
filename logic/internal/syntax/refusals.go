package syntax

import (
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file names the parts of mCRL2's language that are not supported. They are
// refused in the same words in every notation.

// TimeIsRefused returns the error for `@`, `delay` or `yaled`.
func TimeIsRefused(t token.Token) diag.Diagnostic {
	return t.Span.Errorf("time (%s) is not supported", diag.Code(t.Text()))
}

// QuantityIsRefused returns the error for an operator of the quantitative µ-calculus.
func QuantityIsRefused(t token.Token) diag.Diagnostic {
	return t.Span.Errorf("mCRL2's quantitative operator %s is not supported", diag.Code(t.Text()))
}

// ParametersAreRefused returns the error for the parameters of a fixpoint.
func ParametersAreRefused(at diag.Span) diag.Diagnostic {
	return at.Errorf("fixpoints with parameters are not supported").
		WithHint("over a finite sort, write one fixpoint variable for each value")
}

// DeclarationIsRefused returns the error for the keyword of a section such as `map`.
func DeclarationIsRefused(t token.Token) diag.Diagnostic {
	return t.Span.Errorf("mCRL2's %s declarations are not supported", diag.Code(t.Text())).
		WithHint("only `sort D = struct d1 | d2;` can be declared")
}

// DataIsRefused returns the error for an operator on data.
func DataIsRefused(t token.Token) diag.Diagnostic {
	return t.Span.Errorf("data expressions with %s are not supported", diag.Code(t.Text())).
		WithHint("an argument is a value, a variable or `_`; `val` takes comparisons and `!`, `&&`, `||`, `=>`; a label in quotes is matched as written")
}
