package exercise

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/solver"
)

// A game is an exercise whose answer is any solution of a parity game.
type game struct{ *solver.Game }

func newGame(ctx context.Context, source logic.Source, r rules) (marker, error) {
	if err := r.only("the solution of a game"); err != nil {
		return nil, err
	}
	g, err := solver.Read(ctx, source.Name, strings.NewReader(source.Text))
	return game{g}, err
}

func (g game) mark(ctx context.Context, answer logic.Source, _ logic.Options) (Mark, error) {
	if strings.TrimSpace(answer.Text) == "" {
		return Mark{Message: "write the solution, a line `ID WINNER MOVE;` for each node", Dot: g.drawing(nil)}, nil
	}
	solution, err := g.ReadSolution(ctx, answer.Name, strings.NewReader(answer.Text))
	if err != nil {
		return Mark{}, err
	}
	if err := solver.Verify(ctx, g.Game, solution); errors.Is(err, solver.ErrWrong) {
		return Mark{Message: err.Error(), Dot: g.drawing(nil)}, nil
	} else if err != nil {
		return Mark{}, err
	}
	return Mark{Right: true, Message: "both strategies win", Dot: g.drawing(solution)}, nil
}

func (g game) drawing(s *solver.Solution) string {
	return drawn(func(w io.Writer) error { return g.WriteDOT(w, s) })
}
