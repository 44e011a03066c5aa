package solver

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/progress"
	"github.com/mucheck/mucheck/solver/internal/engine"
)

// Random describes a family of random games, by default that of the APT paper.
// Each node's priority is uniform below Priorities, its owner is tossed for, and
// its number of different successors is uniform from MinDegree to MaxDegree.
type Random struct {
	Nodes, Priorities    int
	MinDegree, MaxDegree int // 1 and Nodes by default
	Seed                 uint64
}

// Game returns the member of the family that the seed picks.
func (r Random) Game(ctx context.Context) (*Game, error) {
	if err := diag.NotNil("the context", ctx); err != nil {
		return nil, err
	}
	n, low, high := r.Nodes, cmp.Or(r.MinDegree, 1), cmp.Or(r.MaxDegree, r.Nodes)
	switch {
	case n < 1 || r.Priorities < 1 || r.Priorities > maxNumber:
		return nil, diag.Errorf("a random game needs at least one node, and from 1 to %d priorities", maxNumber)
	case low < 1 || low > high || high > n:
		return nil, diag.Errorf("the degrees must satisfy 1 <= minimum <= maximum <= nodes, and they are %d, %d and %d", low, high, n)
	case n > maxNumber || int64(n)*int64(low+high)/2 > maxEdges:
		return nil, tooLarge()
	}
	// The sum of the degrees strays from its mean by under three times this, nearly always.
	const perNode, perEdge = 13, 4
	edges, spread := int64(n)*int64(low+high)/2, int64(math.Sqrt(float64(n))*float64(high-low)/2)
	need := memory.Exactly(perNode * int64(n)).Plus(memory.Need{Least: max(edges-3*spread, 0), Most: edges + 3*spread}.Times(perEdge))
	if err := need.Check(ctx, "this random game"); err != nil {
		return nil, err
	}
	rng := rand.New(rand.NewPCG(r.Seed, 0))
	a := engine.Game{First: memory.Make[int32](n + 1), Priority: memory.Make[int32](n), Owner: memory.Make[uint8](n)}
	deck := memory.Make[int32](n)
	for v := range n {
		end := int(a.First[v]) + low + rng.IntN(high-low+1)
		if end > maxEdges {
			return nil, tooLarge()
		}
		deck[v], a.First[v+1] = int32(v), int32(end)
		a.Priority[v] = rng.Int32N(int32(r.Priorities))
		a.Owner[v] = uint8(rng.IntN(2))
	}
	a.Edges = memory.Make[int32](int(a.First[n]))
	phase := progress.Begin(ctx, "generating", int64(n), "nodes")
	for v := range int32(n) {
		phase.Add(1)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		// The start of a shuffle is a uniform choice without repeats.
		for i, out := 0, a.Successors(v); i < len(out); i++ {
			j := i + rng.IntN(n-i)
			deck[i], deck[j] = deck[j], deck[i]
			out[i] = deck[i]
		}
	}
	return &Game{arrays: a, start: noStart}, nil
}
