package reason

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/scc"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/game"
)

// A web is a small part of the game or of the model, stored as a graph. Its
// vertices are numbered in the order of a breadth-first search.
type web struct {
	positions   []position
	successors  [][]int32 // of the vertices that were expanded
	transitions [][]int32 // for each successor, as in a game.Move
	starts      int       // the number of vertices that the search began with
	cut         bool      // some vertices were not expanded
}

// A mover appends the moves at a position, and reports whether they are known to be all.
type mover func(buffer []move, p position) (moves []move, isWhole bool)

// explore stores what some moves lead to from starts, within the limits.
func (b *builder) explore(starts []position, moves mover) *web {
	w := new(web)
	index := map[position]int32{}
	meet := func(p position) int32 {
		v, met := index[p]
		if !met {
			v = int32(len(w.positions))
			index[p], w.positions = v, append(w.positions, p)
		}
		return v
	}
	for _, p := range starts {
		meet(p)
	}
	w.starts = len(w.positions)
	// Even when the limit for all is spent, a small ground is worth its few positions.
	const atLeast = 200
	limit := max(min(b.left.Each, b.left.Positions), atLeast)
	var buffer []move
	for v := 0; v < len(w.positions); v++ {
		var successors, transitions []int32
		if !w.cut {
			var isWhole bool
			buffer, isWhole = moves(buffer[:0], w.positions[v])
			for _, m := range buffer[:min(len(buffer), limit)] {
				successors, transitions = append(successors, meet(m.To)), append(transitions, m.Transition)
			}
			w.cut = !isWhole || len(w.positions) > limit || len(buffer) > limit
		}
		w.successors, w.transitions = append(w.successors, successors), append(w.transitions, transitions)
	}
	b.left.Positions -= len(w.positions)
	return w
}

// taken returns the transitions of the web, each once.
func (w *web) taken() []int32 {
	return distinct(slices.DeleteFunc(slices.Concat(w.transitions...), func(t int32) bool { return t < 0 }))
}

// states returns the states of some vertices, each once.
func (w *web) states(vertices []int32) []int32 {
	states := make([]int32, len(vertices))
	for i, v := range vertices {
		states[i] = w.positions[v].State
	}
	return distinct(states)
}

// where returns the vertices whose positions pass a test.
func (w *web) where(test func(position) bool) (vertices []int32) {
	for v, p := range w.positions {
		if test(p) {
			vertices = append(vertices, int32(v))
		}
	}
	return vertices
}

func anywhere(position) bool { return true }

// distinct removes the later copies of each number, in place. None may be negative.
func distinct(numbers []int32) []int32 {
	const bitsPerEntry = 256 // up to this, a bit set is both smaller and faster than a map
	if len(numbers) > 0 && int(slices.Max(numbers)) < bitsPerEntry*len(numbers) {
		seen := bitset.New(int(slices.Max(numbers)) + 1)
		return slices.DeleteFunc(numbers, func(n int32) bool {
			again := seen.Has(n)
			seen.Add(n)
			return again
		})
	}
	seen := make(map[int32]bool, len(numbers))
	return slices.DeleteFunc(numbers, func(n int32) bool {
		again := seen[n]
		seen[n] = true
		return again
	})
}

// cycles returns the strongly connected parts of some vertices that have a cycle,
// the nearest first.
func (w *web) cycles(vertices []int32) [][]int32 {
	parts := scc.Cycles(vertices, func(v int32) []int32 { return w.successors[v] })
	slices.SortFunc(parts, func(a, b []int32) int { return int(a[0] - b[0]) })
	return parts
}

// longest returns, for each vertex, the most transitions on a way from it. The
// web must have no cycle.
func (w *web) longest() []int {
	rank, _ := scc.Find(len(w.positions), func(v int32) []int32 { return w.successors[v] })
	lastFirst := make([]int, len(rank))
	for v, r := range rank {
		lastFirst[r] = v
	}
	steps := make([]int, len(rank))
	for _, v := range lastFirst {
		for i, next := range w.successors[v] {
			if w.transitions[v][i] >= 0 {
				steps[v] = max(steps[v], steps[next]+1)
			} else {
				steps[v] = max(steps[v], steps[next])
			}
		}
	}
	return steps
}

// layers groups the states of some vertices by the longest way from them.
func (w *web) layers(vertices []int32, steps []int) (layers []Layer) {
	slices.SortStableFunc(vertices, func(u, v int32) int { return steps[u] - steps[v] })
	for _, v := range vertices {
		if len(layers) == 0 || layers[len(layers)-1].Steps != steps[v] {
			layers = append(layers, Layer{Steps: steps[v]})
		}
		last := &layers[len(layers)-1]
		last.States = append(last.States, w.positions[v].State)
	}
	return layers
}

// An arc is an edge of a web.
type arc struct{ from, to, transition int32 }

// way returns the fewest arcs that lead from one vertex to another, through the
// allowed ones. There must be such a way. From a vertex to itself it is empty.
func (w *web) way(from, to int32, allowed func(v int32) bool) (arcs []arc) {
	reachedBy := map[int32]arc{from: {}}
	for queue := []int32{from}; queue[0] != to; queue = queue[1:] {
		v := queue[0]
		for i, next := range w.successors[v] {
			if _, reached := reachedBy[next]; !reached && allowed(next) {
				reachedBy[next], queue = arc{v, next, w.transitions[v][i]}, append(queue, next)
			}
		}
	}
	for v := to; v != from; v = reachedBy[v].from {
		arcs = append(arcs, reachedBy[v])
	}
	slices.Reverse(arcs)
	return arcs
}

// lasso returns the path of the model that goes from the first vertex to a loop
// of arcs, and then round that.
func (w *web) lasso(loop []arc) *evidence.Path {
	entry := slices.Index(loop, slices.MinFunc(loop, func(a, b arc) int { return int(a.from - b.from) }))
	path := &evidence.Path{Start: w.positions[0].State}
	var steps []int32
	take := func(arcs []arc) {
		for _, a := range arcs {
			if a.transition >= 0 {
				steps = append(steps, a.transition)
			}
			path.Deadlock = path.Deadlock || a.transition == game.Repeat
		}
	}
	take(w.way(0, loop[entry].from, func(int32) bool { return true }))
	stem := len(steps)
	take(slices.Concat(loop[entry:], loop[:entry]))
	path.Stem, path.Loop = evidence.Tighten(steps, stem)
	return path
}
