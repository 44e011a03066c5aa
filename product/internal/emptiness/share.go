package emptiness

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bisim"
)

// share merges the states that are bisimilar. Then a subformula that is written twice is
// one state, and where it meets its own negation the prover has lost at once. Two answers
// to one exercise have much in common, so that decides many a goal without a search.
func (g *graph) share() {
	g.normalisePriorities()
	g.bypassBinders()
	colours := make([]int32, len(g.states))
	edges := make([][]bisim.Edge, len(g.states))
	var faces []face
	faceNumber := map[face]int32{}
	for q, s := range g.states {
		colours[q] = numbered(s.face, &faces, faceNumber)
		for _, n := range s.next {
			edges[q] = append(edges[q], bisim.Edge{To: n})
		}
	}
	block, count := bisim.Blocks(colours, edges)
	merged := make([]state, count)
	for q, s := range slices.Backward(g.states) {
		merged[block[q]] = state{s.face, renamed(s.next, block), block[s.dual]}
	}
	g.states, g.roots = merged, renamed(g.roots, block)
}

// renamed returns the new names of some states, each once, in their order.
func renamed(states, names []int32) (distinct []int32) {
	index := map[int32]int32{}
	for _, q := range states {
		numbered(names[q], &distinct, index)
	}
	return distinct
}

// bypassBinders leads all edges past each state with one successor and no priority of its own.
func (g *graph) bypassBinders() {
	standIn := g.allStates()
	find := func(q int32) int32 {
		for standIn[q] != q {
			standIn[q] = standIn[standIn[q]]
			q = standIn[q]
		}
		return q
	}
	for q, s := range g.states {
		if len(s.next) != 1 || s.kind.isModal() {
			continue
		}
		if s.priority == transient || s.priority == g.states[s.next[0]].priority {
			standIn[q] = find(s.next[0])
		}
	}
	for _, s := range g.states {
		for i, n := range s.next {
			s.next[i] = find(n)
		}
	}
	for i, root := range g.roots {
		g.roots[i] = find(root)
	}
}
