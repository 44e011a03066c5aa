package solver

import (
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/solver/internal/engine"
)

// mirror returns an even number from which the priorities of a min-parity game
// are subtracted to make it max-parity.
func (g *Game) mirror() int32 { return (slices.Max(g.arrays.Priority) + 1) &^ 1 }

// maxParity returns g's arrays with the highest priority deciding.
func (g *Game) maxParity() engine.Game {
	a := g.arrays
	if g.minParity {
		top := g.mirror()
		a.Priority = memory.Clone(a.Priority)
		for v, p := range a.Priority {
			a.Priority[v] = top - p
		}
	}
	return a
}

// reduced returns a max-parity game without dead ends in which g's nodes have the
// same winners. Where a play of g can end, it has two more nodes: a loop that
// Even wins and one that Odd wins, to which such plays lead.
func (g *Game) reduced() engine.Game {
	a, n := g.maxParity(), int32(g.NumNodes())
	deadEnds := 0
	for v := range n {
		if a.First[v] == a.First[v+1] {
			deadEnds++
		}
	}
	if deadEnds == 0 && g.visiting == nil {
		return a
	}
	r := engine.Game{
		First:    memory.Make[int32](int(n) + 3)[:1],
		Edges:    memory.Make[int32](len(a.Edges) + deadEnds + 2)[:0],
		Priority: append(append(memory.Make[int32](int(n) + 2)[:0], a.Priority...), 0, 1),
		Owner:    append(append(memory.Make[uint8](int(n) + 2)[:0], a.Owner...), 0, 1),
	}
	for v := range n {
		if len(a.Successors(v)) == 0 {
			r.Edges = append(r.Edges, n+1-int32(a.Owner[v]))
		}
		for _, w := range a.Successors(v) {
			if winner, ends := g.ends(w); ends {
				w = n + int32(winner)
			}
			r.Edges = append(r.Edges, w)
		}
		r.First = append(r.First, int32(len(r.Edges)))
	}
	r.Edges = append(r.Edges, n, n+1)
	r.First = append(r.First, int32(len(r.Edges)-1), int32(len(r.Edges)))
	return r
}

// solution returns the solution of g that one of its reduced game stands for.
func (g *Game) solution(r engine.Result, reduced engine.Game) *Solution {
	n := int32(g.NumNodes())
	s := &Solution{Winner: memory.Make[Player](int(n)), Strategy: r.Strategy[:n]}
	for v := range n {
		s.Winner[v] = Player(r.Winner[v])
		if s.Winner[v] != g.Owner(v) {
			s.Strategy[v] = NoMove
		} else if s.Strategy[v] >= n {
			s.Strategy[v] = g.Successors(v)[slices.Index(reduced.Successors(v), s.Strategy[v])]
		}
	}
	return s
}
