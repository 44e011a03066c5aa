package session

import (
	"context"
	"io"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/cmd/internal/sides"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/equiv"
)

// This file compares two processes, or two states of one model.

type equivRequest struct {
	Left     string         `json:"left"`
	Right    string         `json:"right"`
	Relation equiv.Relation `json:"relation"`
	Preorder bool           `json:"preorder"`
	Silent   string         `json:"silent"`
}

type pair struct {
	modelSource
	equivRequest
}

type comparison struct {
	Related  bool      `json:"related"`
	Summary  string    `json:"summary"`
	Dot      string    `json:"dot"`
	Lines    []string  `json:"lines"`   // the relation, or why there is no formula
	Formula  string    `json:"formula"` // that tells them apart
	Claims   []claim   `json:"claims"`  // each has the number of its side
	Warnings []problem `json:"warnings"`
}

func (s *Session) comparison(ctx context.Context, r request) (*job.Compared, error) {
	return s.compared.get(pair{r.modelSource, r.equivRequest}, func() (*job.Compared, error) {
		j, err := s.open(ctx, r.modelSource)
		if err != nil {
			return nil, err
		}
		if j.IsSymbolic() {
			j = job.Job{Model: r.input()} // which lists the states, if they are few enough for that
		}
		j.InRounds = false
		p := job.Pair{Left: j, Right: j, Options: equiv.Options{Relation: r.Relation, Preorder: r.Preorder, Silent: strings.TrimSpace(r.Silent)}}
		p.Left.From, p.Right.From = unlessBlank(r.Left), unlessBlank(r.Right)
		return p.Compare(ctx, nil)
	})
}

func (s *Session) equiv(ctx context.Context, r request) (any, error) {
	c, err := s.comparison(ctx, r)
	if err != nil {
		return nil, err
	}
	out := comparison{Related: c.Related, Summary: diag.Printable(c.Summary()), Formula: c.Formula, Lines: []string{}, Claims: []claim{}, Warnings: problems(c.All.Err())}
	if c.Formula == "" {
		for _, line := range sides.Lines(c) {
			out.Lines = append(out.Lines, diag.Printable(inPage(line)))
		}
	}
	for i, side := range c.Sides {
		if side.Verdict != nil {
			out.Claims = append(out.Claims, claim{"Why it " + resultOf(side.Verdict.Holds) + " in " + diag.Printable(side.Name), i})
		}
	}
	out.Dot, err = dot(func(w io.Writer) error { return sides.Draw(w, c) })
	return out, err
}

func (s *Session) comparedSubjects(ctx context.Context, r request) ([]subject, error) {
	c, err := s.comparison(ctx, r)
	if err != nil || c.Formula == "" {
		return nil, err
	}
	return []subject{{c.Sides[0].Verdict, c.Sides[0].Model}, {c.Sides[1].Verdict, c.Sides[1].Model}}, nil
}
