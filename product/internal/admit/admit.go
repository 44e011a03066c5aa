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
	spec, err := spec.For(ctx, m.Props(), m.Labels())
	if err != nil {
		return nil, nil, err
	}
	warnings, err := spec.Validate(m.Props(), m.Labels())
	return spec, warnings, err
}

// Property returns an error unless p, just as it is, is valid on m.
func Property(ctx context.Context, m *kripke.Model, p *logic.Property) error {
	if err := model(ctx, m); err != nil {
		return err
	}
	_, err := (&logic.Spec{Properties: []*logic.Property{p}}).Validate(m.Props(), m.Labels())
	return err
}

func model(ctx context.Context, m *kripke.Model) error {
	if m.NumStates() == 0 {
		return diag.Errorf("the model is nil, or has no state")
	}
	return diag.NotNil("the context", ctx)
}
