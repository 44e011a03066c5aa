// Package engine holds the algorithms that solve parity games, a file each,
// and the optimisations that run before any of them.
//
// Players are 0 and 1, the highest priority seen infinitely often decides, and
// every node has a successor. Package solver reduces other games to that form.
package engine

import (
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
)

// none stands for no node and no move.
const none = -1

// A Game is a parity game in flat arrays, which the engine never changes.
type Game struct {
	First    []int32 // node v's successors are Edges[First[v]:First[v+1]]
	Edges    []int32
	Priority []int32
	Owner    []uint8
}

// Len returns the number of nodes.
func (g *Game) Len() int { return len(g.Owner) }

// Successors returns the nodes that v can move to.
func (g *Game) Successors(v int32) []int32 { return g.Edges[g.First[v]:g.First[v+1]] }

// size is the work of one pass over the game.
func (g *Game) size() int64 { return int64(g.Len()) + int64(len(g.Edges)) }

// favours returns the player for whom v's priority is good.
func (g *Game) favours(v int32) uint8 { return uint8(g.Priority[v] & 1) }

// A Result gives each node's winner, and a winning move where that is its
// owner. Elsewhere the move means nothing.
type Result struct {
	Winner   []uint8
	Strategy []int32
}

func newResult(n int) Result { return Result{memory.Make[uint8](n), memory.Make[int32](n)} }

// denseDegree is the mean number of successors from which forward sweeps are
// tried before predecessor lists. A sweep stops at each node's first hit, so it
// costs a few steps a node, where the lists cost a cache miss an edge.
const denseDegree = 48

// sweepPasses is how many passes over the edges sweeps may use up. Building
// the predecessor lists takes at least as long as that.
const sweepPasses = 3

// Dense reports whether forward sweeps are likely to solve g without reading
// most of its edges.
func (g *Game) Dense() bool { return len(g.Edges)/denseDegree >= max(g.Len(), 1) }

// thinDegree is the mean number of successors below which one player often
// controls whole cycles, so that looking for them pays.
const thinDegree = 4

// Thin reports whether g has few successors a node.
func (g *Game) Thin() bool { return len(g.Edges)/thinDegree < g.Len() }

// An arena is a game being solved, with what has been derived from it so far.
type arena struct {
	Game
	*run
	inFirst, inEdges []int32 // the predecessor lists, once needed
	sweepSteps       int64   // what is left for sweeps
	index            []int32 // scratch for restrict: zero, or one more than a node's new number
}

func (r *run) arena(g Game) *arena {
	a := &arena{Game: g, run: r}
	if g.Dense() {
		a.sweepSteps = sweepPasses * g.size()
	}
	return a
}

// sweeping reports whether to look for predecessors by sweeping forwards.
func (a *arena) sweeping() bool { return a.inFirst == nil && a.sweepSteps > 0 }

// swept accounts for steps taken in a sweep.
func (a *arena) swept(steps int) {
	a.sweepSteps -= int64(steps)
	a.tick(steps)
}

// predecessors returns the nodes that can move to v. It needs reverse.
func (a *arena) predecessors(v int32) []int32 { return a.inEdges[a.inFirst[v]:a.inFirst[v+1]] }

// reverse builds the predecessor lists, unless that has been done.
func (a *arena) reverse() {
	if a.inFirst != nil {
		return
	}
	a.reserveEdges(len(a.Edges))
	n := int32(a.Len())
	first := memory.Make[int32](int(n) + 2)
	for part := range slices.Chunk(a.Edges, pollSteps) {
		for _, w := range part {
			first[w+2]++
		}
		a.poll()
	}
	for v := range n {
		first[v+2] += first[v+1]
	}
	edges := memory.Make[int32](len(a.Edges))
	for v := range n {
		out := a.Successors(v)
		for _, w := range out {
			edges[first[w+1]] = v
			first[w+1]++
		}
		a.tick(len(out))
	}
	a.inFirst, a.inEdges = first[:n+1], edges
}

// restrict returns the game induced by nodes, in which nodes[i] is numbered i.
func (a *arena) restrict(nodes []int32, dropLoops bool) *arena {
	if a.index == nil {
		a.index = memory.Make[int32](a.Len())
	}
	sub := Game{First: memory.Make[int32](len(nodes) + 1), Priority: memory.Make[int32](len(nodes)), Owner: memory.Make[uint8](len(nodes))}
	room := 0
	for i, v := range nodes {
		a.index[v] = int32(i) + 1
		sub.Priority[i], sub.Owner[i] = a.Priority[v], a.Owner[v]
		room += len(a.Successors(v))
	}
	a.reserveEdges(room)
	sub.Edges = memory.Make[int32](room)
	count := int32(0)
	for i, v := range nodes {
		out := a.Successors(v)
		for _, w := range out {
			j := a.index[w]
			sub.Edges[count] = j - 1
			if j != 0 && (w != v || !dropLoops) {
				count++
			}
		}
		sub.First[i+1] = count
		a.tick(len(out))
	}
	sub.Edges = sub.Edges[:count]
	for _, v := range nodes {
		a.index[v] = 0
	}
	return a.arena(sub)
}
