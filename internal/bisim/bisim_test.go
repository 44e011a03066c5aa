package bisim_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mucheck/mucheck/internal/bisim"
)

// related returns the greatest bisimulation, by removing pairs until none has to go.
func related(colour []int32, edges [][]bisim.Edge) map[[2]int32]bool {
	pairs := map[[2]int32]bool{}
	for v := range colour {
		for w := range colour {
			pairs[[2]int32{int32(v), int32(w)}] = colour[v] == colour[w]
		}
	}
	canAnswer := func(v, w int32) bool {
		return !slices.ContainsFunc(edges[v], func(e bisim.Edge) bool {
			return !slices.ContainsFunc(edges[w], func(f bisim.Edge) bool { return e.Label == f.Label && pairs[[2]int32{e.To, f.To}] })
		})
	}
	for changed := true; changed; {
		changed = false
		for pair, isRelated := range pairs {
			if isRelated && (!canAnswer(pair[0], pair[1]) || !canAnswer(pair[1], pair[0])) {
				pairs[pair], changed = false, true
			}
		}
	}
	return pairs
}

func TestBlocksAreThoseOfTheDefinition(t *testing.T) {
	for seed := range uint64(500) {
		rng := rand.New(rand.NewPCG(seed, 0))
		n := 1 + rng.Int32N(12)
		colour, edges := make([]int32, n), make([][]bisim.Edge, n)
		for v := range n {
			colour[v] = rng.Int32N(6) / 5
			for range rng.IntN(3) {
				edges[v] = append(edges[v], bisim.Edge{Label: rng.Int32N(5) / 4, To: rng.Int32N(n)})
			}
		}
		block, count := bisim.Blocks(colour, edges)
		for pair, want := range related(colour, edges) {
			if (block[pair[0]] == block[pair[1]]) != want || int(slices.Max(block)) != count-1 {
				t.Fatalf("colours %v and edges %v: got %v", colour, edges, block)
			}
		}
	}
}
