package product

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/game"
)

// CheckRounds is [Check] while a model is being explored, as package ccs does it. A property gets its
// verdict from the first part that decides it, and the exploring ends once all have one. So the model
// may be infinite. Options.States needs all of it.
//
// It also returns the last part. If the rounds end in an error, the Result beside that has the verdicts that were found.
func CheckRounds(ctx context.Context, rounds iter.Seq2[*kripke.Model, error], spec *logic.Spec, opts *Options) (*Result, *kripke.Model, error) {
	if rounds == nil || spec == nil {
		return nil, nil, diag.Errorf("the rounds or the specification are nil")
	}
	r := &roundsResult{spec: spec, verdicts: make([]*Verdict, len(spec.Properties))}
	var last *kripke.Model
	for m, err := range rounds {
		if err != nil {
			return r.result(), last, r.unanswered(err)
		}
		last = m
		if m.Detail().IsPartial() && opts != nil && opts.States {
			continue
		}
		if err := r.check(ctx, m, opts); err != nil {
			return nil, nil, err
		}
		if !slices.Contains(r.verdicts, nil) {
			return r.result(), m, nil
		}
	}
	return r.result(), last, game.ErrUndecided
}

type roundsResult struct {
	spec     *logic.Spec
	verdicts []*Verdict // nil for a property that is still open
	warnings []logic.Diagnostic
}

// open returns the indices of the properties that have no verdict.
func (r *roundsResult) open() (indices []int) {
	for i, v := range r.verdicts {
		if v == nil {
			indices = append(indices, i)
		}
	}
	return indices
}

// check tries the open properties: together on a whole model, and otherwise each by itself, since each may stay open.
func (r *roundsResult) check(ctx context.Context, m *kripke.Model, opts *Options) error {
	batches := [][]int{r.open()}
	if m.Detail().IsPartial() {
		batches = slices.Collect(slices.Chunk(r.open(), 1))
	}
	for _, batch := range batches {
		chosen := *r.spec
		chosen.Properties = nil
		for _, i := range batch {
			chosen.Properties = append(chosen.Properties, r.spec.Properties[i])
		}
		result, err := Check(ctx, m, &chosen, opts)
		if errors.Is(err, game.ErrUndecided) {
			continue
		}
		if err != nil {
			return err
		}
		for at, i := range batch {
			r.verdicts[i] = result.Verdicts[at]
		}
		said := r.warnings
		for _, w := range result.Warnings {
			if !slices.ContainsFunc(said, func(earlier logic.Diagnostic) bool { return earlier.Message == w.Message }) {
				r.warnings = append(r.warnings, w)
			}
		}
	}
	return nil
}

func (r *roundsResult) result() *Result {
	return &Result{Verdicts: slices.DeleteFunc(slices.Clone(r.verdicts), func(v *Verdict) bool { return v == nil }), Warnings: r.warnings}
}

// unanswered adds to the error of a limit which properties it leaves open.
func (r *roundsResult) unanswered(err error) error {
	limit, isLimit := errors.AsType[diag.NoAnswer](err)
	if !isLimit {
		return err
	}
	var names []string
	for _, i := range r.open() {
		names = append(names, diag.Code(r.spec.Properties[i].Name))
	}
	noun := "property"
	if len(names) > 1 {
		noun = "properties"
	}
	limit.Why.Message = "no verdict on " + noun + " " + english.List(names, 5) + ": " + limit.Why.Message
	return limit
}
