package exercise

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
)

// hasProperties is the demand that a model has the properties of a file, and not for want of paths.
func hasProperties(ctx context.Context, l language, source logic.Source) (demand, error) {
	asked, err := logic.Options{}.Parse(ctx, source)
	if err != nil {
		return nil, err
	}
	guards := guardsFor(l, asked)
	sources := []logic.Source{source}
	for _, g := range guards {
		sources = append(sources, logic.Source{Name: source.Name, Text: g.formula})
	}
	// The guards are read together with the properties, so that the same fairness constraints apply.
	spec, err := logic.Options{}.Parse(ctx, sources...)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, answer candidate) (Mark, error) {
		if answer.CountInitial().Sign() == 0 {
			return noInitialState, nil
		}
		fitted, _, err := job.Fit(ctx, spec, answer.model())
		if err != nil {
			return Mark{}, misfit(err, answer.name)
		}
		result, err := (&job.Loaded{States: answer.States, Spec: fitted}).Check(ctx, nil)
		if err != nil {
			return Mark{}, err
		}
		count := len(asked.Properties)
		for i, v := range result.Verdicts[count:] {
			if m := guards[i].mark(v, answer); !m.Right {
				return m, nil
			}
		}
		return markVerdicts(result.Verdicts[:count]), nil
	}, nil
}

// misfit blames the answer for the errors that the properties have on it, such as a name that it lacks.
func misfit(err error, answer string) error {
	var errs diag.List
	for _, d := range diag.From(err) {
		moved := errorIn(answer, "the properties cannot be checked on this model: %s", d.Message).
			WithHint("declare each name and each value that the properties use")
		if d.File == answer {
			moved = d
		}
		if !slices.Contains(errs, moved) {
			errs = append(errs, moved)
		}
	}
	if errs == nil {
		return err
	}
	return errs
}

// markVerdicts explains the first property that fails, and names the others.
func markVerdicts(verdicts []*product.Verdict) Mark {
	failed := slices.DeleteFunc(slices.Clone(verdicts), func(v *product.Verdict) bool { return v.Holds })
	switch {
	case len(failed) > 0:
	case len(verdicts) == 1:
		return Mark{Right: true, Message: "your model has the property"}
	default:
		return Mark{Right: true, Message: fmt.Sprintf("your model has all %d properties", len(verdicts))}
	}
	first := failed[0].Property
	m := shown(failed[0], fmt.Sprintf("the property %s fails in your model", diag.Code(first.Name)))
	remarks := []string{fmt.Sprintf("It is `%s`.", first.Text)}
	var others []string
	for _, v := range failed[1:] {
		others = append(others, diag.Code(v.Property.Name))
	}
	if len(others) > 0 {
		const most = 8
		remarks = append(remarks, fmt.Sprintf("Your model also lacks %s.", english.List(others, most)))
	}
	m.Remarks = strings.Join(remarks, " ")
	return m
}
