package session

import (
	"context"
	"io"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/exercise"
	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/solver"
)

// This file marks exercises.

type markRequest struct {
	Files map[string]string // of the exercise
}

func (s *Session) mark(ctx context.Context, r request) (any, error) {
	e, err := exercise.New("the exercise", r.Files)
	if err != nil {
		return nil, err
	}
	answer := job.Text(specName, r.Spec)
	if e.AnswerIsModel {
		answer = job.Text(modelName, r.Model)
	}
	mark, err := e.Mark(ctx, answer, r.reading())
	if err == nil && mark.Verdict != nil {
		mark.Dot, err = dot(func(w io.Writer) error { return mark.Verdict.Draw(w, r.Picture) })
	}
	return mark, err
}

// drawGame draws a model that is a parity game.
func (s *Session) drawGame(ctx context.Context, r request) (any, error) {
	g, err := solver.Read(ctx, modelName, strings.NewReader(r.Model))
	if err != nil {
		return nil, err
	}
	return dot(func(w io.Writer) error { return g.WriteDOT(w, nil) })
}
