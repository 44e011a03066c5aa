package solver_test

import (
	"slices"
	"testing"

	"github.com/mucheck/mucheck/solver"
)

func TestRandomGamesKeepToTheirFamily(t *testing.T) {
	g, _ := solver.Random{Nodes: 300, Priorities: 3, Seed: 5}.Game(t.Context())
	priorities := map[int]bool{}
	for v := range int32(300) {
		priorities[g.Priority(v)] = true
		if out := g.Successors(v); len(out) == 0 || len(slices.Compact(slices.Sorted(slices.Values(out)))) != len(out) {
			t.Fatalf("node %d has the successors %v", v, out)
		}
	}
	if mean := g.NumEdges() / 300; mean < 130 || mean > 170 || len(priorities) != 3 {
		t.Errorf("%d successors a node, and the priorities %v", mean, priorities)
	}
}
