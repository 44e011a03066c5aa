package session

import (
	"context"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/product/explain"
	"github.com/mucheck/mucheck/product/play"
)

// This file has the views that need every state of the model: the working, and the game.

type workingRequest struct {
	Method explain.Method
	Side   play.Side
	Moves  []int
}

// Nobody reads more of a play than this, or points into more properties.
const maxTurns, maxProperties = 1000, 50

func (r row) listed() (*kripke.Model, error) {
	if m := r.loaded.Model; m != nil && !m.Detail().IsPartial() {
		return m, nil
	}
	return nil, diag.Errorf("the model has %s, which are too many for this view", size(r.loaded.States))
}

func (r row) explain(ctx context.Context, method explain.Method) (*explain.Working, error) {
	m, err := r.listed()
	if err != nil {
		return nil, err
	}
	return explain.Property(ctx, m, r.verdict.Property, explain.Options{Method: method, PaperOnly: true})
}

func (s *Session) working(ctx context.Context, r request) (any, error) {
	chosen, err := s.chosenRow(ctx, r)
	if err != nil {
		return nil, err
	}
	return chosen.explain(ctx, r.Method)
}

type subformula struct {
	explain.Subformula
	From [2]int `json:"from"`
	To   [2]int `json:"to"`
}

// subformulas lists those of all properties that can be worked out, the chosen one's first.
func (s *Session) subformulas(ctx context.Context, r request) (any, error) {
	chosen, err := s.chosenRow(ctx, r)
	if err != nil {
		return nil, err
	}
	rows, all := s.check(ctx, r.Sources).rows, []subformula{}
	for _, row := range slices.Concat([]row{chosen}, rows[:min(len(rows), maxProperties)]) {
		w, err := row.explain(ctx, explain.EmersonLei)
		if err != nil {
			continue
		}
		for _, f := range w.Subformulas {
			for _, occurrence := range f.Occurrences {
				if file, from, to := occurrence.Place(); file == specName {
					all = append(all, subformula{f, from, to})
				}
			}
		}
	}
	return all, nil
}

// play replays the user's moves, so that undoing one is leaving it out.
func (s *Session) play(ctx context.Context, r request) (any, error) {
	chosen, err := s.chosenRow(ctx, r)
	if err != nil {
		return nil, err
	}
	m, err := chosen.listed()
	if err != nil {
		return nil, err
	}
	g, err := play.New(ctx, m, chosen.verdict.Property, r.Side)
	for i := 0; err == nil && i < len(r.Moves); i++ {
		err = g.Play(r.Moves[i])
	}
	if err != nil {
		return nil, err
	}
	hint, winning := g.Hint()
	return map[string]any{"user": g.User, "turn": g.Turn(), "history": g.History(max(g.Len()-maxTurns, 0)), "hint": hint, "winning": winning}, nil
}
