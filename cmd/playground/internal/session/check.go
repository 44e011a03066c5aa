package session

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/product"
)

// This file finds the verdicts, which follow each keystroke.

// A check is what is known of some sources. It may have both rows and problems.
type check struct {
	model    job.Job // its Known states are unset if there are none to show
	rows     []row
	problems []problem
}

// A row is one line of the verdicts.
type row struct {
	Name    string `json:"name"`
	Formula string `json:"formula"`
	Result  string `json:"result"`
	// Pair is set for a comparison that a project of CAAL's has saved.
	Pair *equivRequest `json:"pair,omitempty"`

	loaded  job.Loaded
	model   job.Job
	verdict *product.Verdict
}

func resultOf(holds bool) string {
	if holds {
		return "holds"
	}
	return "fails"
}

func (s *Session) check(ctx context.Context, sources Sources) *check {
	c, _ := s.checked.get(sources, func() (*check, error) {
		c := &check{rows: []row{}, problems: []problem{}}
		if isBlank(sources.Model) {
			s.decideAll(ctx, c, sources)
		} else {
			s.checkModel(ctx, c, sources)
		}
		return c, nil
	})
	return c
}

// report adds the problems of an error that are new, and reports whether there was none.
func (c *check) report(err error) bool {
	for _, p := range problems(err) {
		if !slices.Contains(c.problems, p) {
			c.problems = append(c.problems, p)
		}
	}
	return err == nil
}

func (s *Session) checkModel(ctx context.Context, c *check, sources Sources) {
	hasSpec := !isBlank(sources.Spec)
	if j, err := s.open(ctx, sources.modelSource); err == nil && j.HasQuestions() && !hasSpec && isBlank(sources.From) {
		c.model = j
		c.answerProject(ctx, j)
		return
	}
	j, err := s.begin(ctx, sources.start)
	c.model = j
	switch {
	case !c.report(err) && hasSpec:
		_, err := s.readAlone(ctx, sources)
		c.report(err)
	case err != nil:
	case hasSpec || j.Known.HasVariables():
		c.add(ctx, sources.withSpec(j))
	default:
		c.report(diag.List(j.Known.Model.Warnings()).Err())
	}
}

// add adds a row for each property of a job that gets a verdict.
func (c *check) add(ctx context.Context, j job.Job) {
	loaded, err := j.Load(ctx)
	if !c.report(err) {
		return
	}
	j.Known = loaded.States
	result, err := loaded.Check(ctx, nil)
	if isLimit := errors.As(err, new(diag.NoAnswer)); !c.report(err) && !isLimit || result == nil {
		return
	}
	c.report(diag.List(result.Warnings).Err())
	for _, v := range result.Verdicts {
		c.rows = append(c.rows, row{Name: v.Property.Name, Formula: v.Property.Text, Result: resultOf(v.Holds), loaded: loaded, model: j, verdict: v})
	}
}

// answerProject adds a row for each saved property that gets a verdict.
func (c *check) answerProject(ctx context.Context, j job.Job) {
	loaded, err := j.Load(ctx)
	c.report(err)
	for _, q := range loaded.Questions {
		before := len(c.rows)
		if q.Check != nil {
			c.add(ctx, *q.Check)
		} else if compared, err := q.Pair.Compare(ctx, nil); c.report(err) {
			c.report(compared.All.Err())
			asked := equivRequest{q.Pair.Left.From[0], q.Pair.Right.From[0], q.Pair.Options.Relation, q.Pair.Options.Preorder, ""}
			c.rows = append(c.rows, row{Result: resultOf(compared.Related), Pair: &asked})
		}
		if len(c.rows) > before {
			c.rows[before].Name, c.rows[before].Formula = q.Name, q.Claim
		}
	}
}

// chosenRow returns the verdict on a model that a request is about.
func (s *Session) chosenRow(ctx context.Context, r request) (row, error) {
	rows := s.check(ctx, r.Sources).rows
	if r.Property < 0 || r.Property >= len(rows) || rows[r.Property].verdict == nil {
		return row{}, fmt.Errorf("there is no verdict on a property %d", r.Property+1)
	}
	return rows[r.Property], nil
}

type summary struct {
	Verdicts []row     `json:"verdicts"`
	Problems []problem `json:"problems"`
	Language string    `json:"language"`
	Size     string    `json:"size"`   // of the model, in words; empty if it has no states to show
	Starts   []string  `json:"starts"` // some processes or states that it could start in
}

func (s *Session) summary(ctx context.Context, r request) (any, error) {
	c := s.check(ctx, r.Sources)
	return summary{c.rows, c.problems, r.language(), size(c.model.Known), starts(c.model)}, nil
}
