package session

import (
	"context"
	"errors"
	"io"

	"github.com/mucheck/mucheck/cmd/playground/internal/walk"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
)

// This file gives the reasons for a verdict, and their drawing.

type reasonsRequest struct {
	// Subject is the request that found the verdict: "check", "decide" or "equiv". The last two
	// find several, of which this is number Which.
	Subject string
	Which   int
	Path    []int // to the paragraph that is unfolded
	Deep    bool  // build many more reasons than a check does
}

type pictureRequest struct{ Picture product.DrawOptions }

// A subject is a verdict on a model, which is nil if it is symbolic.
type subject struct {
	verdict *product.Verdict
	model   *kripke.Model
}

// A chosen is one property of some sources.
type chosen struct {
	Sources
	property int
}

func (s *Session) subject(ctx context.Context, r request) (subject, error) {
	var all []subject
	var err error
	switch r.Subject {
	case "decide":
		all, err = s.decidedSubjects(ctx, r)
	case "equiv":
		all, err = s.comparedSubjects(ctx, r)
	default:
		return s.checkedSubject(ctx, r)
	}
	if err == nil && (r.Which < 0 || r.Which >= len(all)) {
		err = errors.New("there is no such verdict to explain")
	}
	if err != nil {
		return subject{}, err
	}
	return all[r.Which], nil
}

func (s *Session) checkedSubject(ctx context.Context, r request) (subject, error) {
	row, err := s.chosenRow(ctx, r)
	if err != nil || !r.Deep {
		return subject{row.verdict, row.loaded.Model}, err
	}
	v, err := s.deepened.get(chosen{r.Sources, r.Property}, func() (*product.Verdict, error) {
		alone := row.loaded
		alone.Spec = &logic.Spec{Properties: []*logic.Property{row.verdict.Property}}
		result, err := alone.Check(ctx, &product.Options{Depth: 1})
		if err != nil {
			return nil, err
		}
		return result.Verdicts[0], nil
	})
	return subject{v, row.loaded.Model}, err
}

func (s *Session) picture(ctx context.Context, r request) (any, error) {
	of, err := s.checkedSubject(ctx, r)
	if err != nil {
		return nil, err
	}
	return dot(func(w io.Writer) error { return of.verdict.Draw(w, r.Picture) })
}

type paragraph struct {
	Text        string   `json:"text"`
	Lines       []string `json:"lines"`
	States      []int32  `json:"states"`
	Transitions []int32  `json:"transitions"`
	Unfolds     bool     `json:"unfolds"`
	Cut         bool     `json:"cut"`
}

// A level is some paragraphs of the tree. The outer one comes with the path whose steps they number.
type level struct {
	Paragraphs []paragraph `json:"paragraphs"`
	Trail      *walk.Trail `json:"trail,omitempty"`
}

func (s *Session) reasons(ctx context.Context, r request) (any, error) {
	const mostLit = 2000 // no drawing has so many
	of, err := s.subject(ctx, r)
	if err != nil {
		return nil, err
	}
	first := func(indices []int32) []int32 { return append([]int32{}, indices[:min(len(indices), mostLit)]...) }
	out := level{Paragraphs: []paragraph{}}
	for _, p := range of.verdict.Unfold(r.Path...) {
		out.Paragraphs = append(out.Paragraphs, paragraph{p.Text, append([]string{}, p.Lines...), first(p.States), first(p.Transitions), p.Unfolds, p.Cut})
	}
	if len(r.Path) == 0 {
		out.Trail = new(walk.TrailOf(of.verdict.Line(), of.model))
	}
	return out, nil
}
