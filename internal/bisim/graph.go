package bisim

import (
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
)

// NoLabel stands for the silent label of a graph that has none.
const NoLabel int32 = -1

// A Graph lists edges by their source. Those of node v have the indices from Start[v] up to
// Start[v+1]. Labels are small numbers, from 0. A kripke.Edges converts to it.
type Graph struct {
	Start []int32
	State []int32 // the target
	Label []int32
}

// An Edge leads to a node, with a label.
type Edge struct{ Label, To int32 }

// Key returns a number that orders edges by their label, and then by their target.
func (e Edge) Key() uint64 { return uint64(e.Label)<<32 | uint64(uint32(e.To)) }

// EdgeOf is the inverse of [Edge.Key].
func EdgeOf(key uint64) Edge { return Edge{int32(key >> 32), int32(key)} }

// NewGraph returns a graph without nodes, which has room for so many nodes and edges.
func NewGraph(nodes, edges int) Graph {
	return Graph{memory.Make[int32](nodes + 1)[:1], memory.Make[int32](edges)[:0], memory.Make[int32](edges)[:0]}
}

// Nodes returns the number of nodes.
func (g *Graph) Nodes() int { return len(g.Start) - 1 }

// Add gives an edge to the node that is being built.
func (g *Graph) Add(e Edge) {
	g.Label, g.State = memory.Push(g.Label, e.Label), memory.Push(g.State, e.To)
}

// EndNode completes the node that is being built.
func (g *Graph) EndNode() { g.Start = memory.Push(g.Start, int32(len(g.State))) }

// AddNode adds a node that has the edges with these keys, in order and each once. It sorts keys.
func (g *Graph) AddNode(keys []uint64) {
	slices.Sort(keys)
	for _, key := range slices.Compact(keys) {
		g.Add(EdgeOf(key))
	}
	g.EndNode()
}

// Targets returns where the edges of v lead.
func (g *Graph) Targets(v int32) []int32 { return g.State[g.Start[v]:g.Start[v+1]] }

// TargetsBy returns where v's edges with one label lead. The edges must be in order.
func (g *Graph) TargetsBy(v, label int32) []int32 {
	labels := g.Label[g.Start[v]:g.Start[v+1]]
	first, _ := slices.BinarySearch(labels, label)
	end, _ := slices.BinarySearch(labels, label+1)
	return g.Targets(v)[first:end]
}

// Quotient returns the graph of the classes, with its edges in order. A silent edge
// within a class is left out.
func (g *Graph) Quotient(c Classes, silent int32) Graph {
	start, members := bucketsFor(c.Of, c.Count), memory.Make[int32](g.Nodes())
	for v, class := range c.Of {
		members[start[class+1]] = int32(v)
		start[class+1]++
	}
	// A pass of its own lets the cache misses on the targets overlap.
	targets := memory.Make[int32](len(g.State))
	for e, v := range g.State {
		targets[e] = c.Of[v]
	}
	q := NewGraph(c.Count, len(g.State))
	var keys []uint64
	for class := range int32(c.Count) {
		keys = keys[:0]
		for _, v := range members[start[class]:start[class+1]] {
			for e := g.Start[v]; e < g.Start[v+1]; e++ {
				if g.Label[e] != silent || targets[e] != class {
					keys = memory.Push(keys, Edge{g.Label[e], targets[e]}.Key())
				}
			}
		}
		q.AddNode(keys)
	}
	return q
}

// bucketsFor prepares a counting sort. The first free index for a key is start[key+1], and once
// all those are counted up, the items of a key lie from start[key] up to start[key+1].
func bucketsFor(keys []int32, count int) (start []int32) {
	start = memory.Make[int32](count + 2)
	for _, key := range keys {
		start[key+2]++
	}
	for key := range count {
		start[key+2] += start[key+1]
	}
	return start
}

// Sources lists the sources of the edges by their target, of which there may be more than there are
// nodes so far. Those of w lie from start[w] up to start[w+1].
func (g *Graph) Sources(targets int) (start, sources []int32) {
	return g.listByTarget(targets, func(source, _ int32) int32 { return source })
}

func (g *Graph) listByTarget(targets int, entry func(source, edge int32) int32) (start, entries []int32) {
	start, entries = bucketsFor(g.State, targets), memory.Make[int32](len(g.State))
	for v := range int32(g.Nodes()) {
		for e := g.Start[v]; e < g.Start[v+1]; e++ {
			next := &start[g.State[e]+1]
			entries[*next] = entry(v, e)
			*next++
		}
	}
	return start, entries
}
