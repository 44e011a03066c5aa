package solver_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/solver"
)

// A changed winner is always wrong. A changed move is wrong exactly when the game
// with the owners held to their moves has other winners.
func TestVerifierRejectsCorruptedSolutions(t *testing.T) {
	t.Parallel()
	cycles := 0
	for rng := range seeds(6000) {
		g := randomGame(rng, 10)
		s := solve(t, g, solver.Options{})
		v := rng.Int32N(int32(g.NumNodes()))
		out, right := g.Successors(v), false
		if s.Winner[v] != g.Owner(v) || rng.IntN(4) == 0 {
			s.Winner[v] = 1 - s.Winner[v]
			if len(out) > 0 {
				s.Strategy[v] = out[rng.IntN(len(out))]
			}
		} else {
			s.Strategy[v] = out[rng.IntN(len(out))]
			var b solver.Builder
			for w := range int32(g.NumNodes()) {
				successors := g.Successors(w)
				if s.Winner[w] == g.Owner(w) {
					successors = s.Strategy[w : w+1]
				}
				b.Add(g.Priority(w), g.Owner(w), "", successors...)
			}
			held, _ := b.Game()
			right = slices.Equal(solve(t, held, solver.Options{Algorithm: "zielonka"}).Winner, s.Winner)
		}
		err := solver.Verify(t.Context(), g, s)
		if right && err != nil || !right && !errors.Is(err, solver.ErrWrong) {
			t.Fatalf("right is %v, but Verify says %v of %+v on\n%s", right, err, s, written(g))
		}
		if err != nil && strings.Contains(err.Error(), "cycle") {
			cycles++
		}
	}
	if cycles == 0 {
		t.Error("no corruption was caught by the check of cycles")
	}
}
