package solver_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/solver"
)

func solve(t testing.TB, g *solver.Game, opts solver.Options) *solver.Solution {
	t.Helper()
	s, err := solver.Solve(t.Context(), g, opts)
	if err == nil {
		err = solver.Verify(t.Context(), g, s)
	}
	if err != nil {
		t.Fatalf("%s %+v: %v\n%.2000s", opts.Algorithm, opts.Optimisations, err, written(g))
	}
	return s
}

func written(g *solver.Game) string {
	var b bytes.Buffer
	_ = g.WritePG(&b)
	return b.String()
}

func read(t testing.TB, text string) *solver.Game {
	t.Helper()
	g, err := solver.Read(t.Context(), "g.pg", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// randomGame may have self-loops, repeated edges and dead ends.
func randomGame(rng *rand.Rand, most int) *solver.Game {
	var b solver.Builder
	n, priorities, degree := 1+rng.IntN(most), 1+rng.IntN(9), 1+rng.IntN(3)
	if rng.IntN(20) == 0 {
		degree = 150 // dense enough for the sweeps
	}
	for range n {
		successors := make([]int32, min(rng.IntN(30), 1+rng.IntN(degree)*rng.IntN(3)))
		if degree > 3 && rng.IntN(3) > 0 {
			successors = make([]int32, degree)
		}
		near := rng.IntN(n)
		for i := range successors {
			successors[i] = int32((near + rng.IntN(4)*rng.IntN(3)) % n)
		}
		b.Add(rng.IntN(priorities), solver.Player(rng.IntN(2)), "", successors...)
	}
	g, _ := b.Game()
	return g
}

func seeds(n int) func(func(*rand.Rand) bool) {
	if testing.Short() {
		n /= 10
	}
	return func(yield func(*rand.Rand) bool) {
		for seed := range uint64(n) {
			if !yield(rand.New(rand.NewPCG(seed, 7))) {
				return
			}
		}
	}
}

const paperFigure = `0 3 0 2,5 "q0"; 1 1 1 2,3,5 "q1"; 2 5 1 3,4,6 "q2"; 3 2 0 3,5,6 "q3"; 4 2 0 6 "q4"; 5 5 0 2 "q5"; 6 2 1 0,4,6 "q6";`

func errorOf[T any](_ T, err error) error { return err }
