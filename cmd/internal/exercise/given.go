package exercise

import (
	"context"
	"errors"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
)

// maxProcessStates is how far a process in CCS is explored. It is far more than an exercise
// needs, and an infinite process reaches it in a moment.
const maxProcessStates = 10_000

// readGiven reads the exercise's own model, started in some of the states or processes that a rule names.
func readGiven(ctx context.Context, model logic.Source, r rule, from ...string) (*kripke.Model, error) {
	m, err := job.Job{Model: job.Text(model.Name, model.Text), From: from, MaxStates: maxProcessStates}.ReadModel(ctx)
	if limit, isLimit := errors.AsType[diag.NoAnswer](err); isLimit {
		return nil, limit.Why
	}
	if problems := diag.From(err); problems != nil && strings.Contains(problems[0].Hint, "--from") {
		return nil, problems[0].WithHint("the rule `from NAME` in %s chooses a process", rulesFile)
	}
	return m, r.blame(err, model)
}

// readFormulas reads a specification for a model, with its warnings.
func readFormulas(ctx context.Context, source logic.Source, reading logic.Options, m logic.Model) (*logic.Spec, diag.List, error) {
	spec, err := reading.Parse(ctx, source)
	if spec == nil {
		return nil, nil, err
	}
	return job.Fit(ctx, spec, m)
}
