package logic

import (
	"context"
	"errors"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic/internal/action"
)

// LabelClasses returns one label for each way in which some actions can sort a label, so
// that these few stand for all labels. The first is the empty label, which stands for the
// actions that nobody names. A bare name and a number are taken to have one spelling each.
//
// It fails with a [Diagnostic] if there are too many ways to try, or with the context's error.
func LabelClasses(ctx context.Context, actions []*Action) ([]string, error) {
	if err := diag.NotNil("the context", ctx); err != nil {
		return nil, err
	}
	var formulas []*action.Formula
	for _, a := range actions {
		if a != nil && a.step != nil {
			formulas = append(formulas, a.step.Action)
		}
	}
	labels, err := action.Classes(ctx, formulas)
	if errors.Is(err, action.ErrTooManyClasses) {
		return nil, diag.Errorf("%v", err)
	}
	return labels, err
}
