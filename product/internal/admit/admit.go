// Package admit holds the arguments of a question against each other, before any exported
// function of product works on them. A name that the model lacks would otherwise be false
// everywhere, and decide a verdict.
package admit

import (
	"context"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
)

// Spec returns a specification as it reads on m, with its warnings, if it is valid there.
func Spec(ctx context.Context, m *kripke.Model, spec *logic.Spec) (*logic.Spec, []logic.Diagnostic, error) {
	if err := model(ctx, m); err != nil {
		return nil, nil, err
	}
	return Fit(ctx, m, spec)
}

// Fit is Spec for any model that is sound.
func Fit(ctx context.Context, m logic.Model, spec *logic.Spec) (*logic.Spec, []logic.Diagnostic, error) {
	spec, err := spec.On(ctx, m)
	if err != nil {
		return nil, nil, err
	}
	warnings, err := spec.Validate(m.Props(), m.Labels())
	return spec, warnings, err
}

func model(ctx context.Context, m *kripke.Model) error {
	if m.NumStates() == 0 && m.Program() == nil {
		return diag.Errorf("the model is nil, or has no state")
	}
	return diag.NotNil("the context", ctx)
}
