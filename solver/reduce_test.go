package solver_test

import (
	"slices"
	"testing"

	"github.com/mucheck/mucheck/solver"
)

func TestExtendedGamesAgreeWithTheirReduction(t *testing.T) {
	t.Parallel()
	for rng := range seeds(1000) {
		g := randomGame(rng, 12)
		var sets [6][]int32
		for v := range int32(g.NumNodes()) {
			i := rng.IntN(len(sets))
			sets[i] = append(sets[i], v)
		}
		// By hand: a move into either set goes to a loop that the right player wins.
		var b solver.Builder
		n, low := int32(g.NumNodes()), rng.IntN(2) == 0
		for v := range n {
			successors := slices.Clone(g.Successors(v))
			for i, w := range successors {
				if set := slices.IndexFunc(sets[:2], func(s []int32) bool { return slices.Contains(s, w) }); set >= 0 {
					successors[i] = n + int32(set)
				}
			}
			priority := g.Priority(v)
			if low {
				priority = 10 - priority
			}
			b.Add(priority, g.Owner(v), "", successors...)
		}
		b.Add(0, solver.Odd, "", n)
		b.Add(1, solver.Even, "", n+1)
		plain, _ := b.Game()
		want := solve(t, plain, solver.Options{}).Winner[:n]

		if low {
			g = g.MinParity()
		}
		g, _ = g.Extend(sets[0], sets[1])
		traced, err := solver.Trace(t.Context(), g, func(solver.Step) {})
		if err != nil || !slices.Equal(traced, want) || !slices.Equal(solve(t, read(t, written(g)), solver.Options{}).Winner[:n], want) {
			t.Fatalf("the recursion or the written game disagrees (%v) on\n%s", err, written(g))
		}
		for _, algorithm := range solver.Algorithms() {
			if got := solve(t, g, solver.Options{Algorithm: algorithm.Name}); !slices.Equal(got.Winner, want) {
				t.Fatalf("%s disagrees on\n%s", algorithm.Name, written(g))
			}
		}
	}
}
