package bisim

import (
	"context"
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/scc"
)

// This file finds branching bisimilarity by refining signatures. A silent edge within a block is inert.
//
// Silent cycles are contracted first, so that inert edges lead to lower numbers. A node is marked when
// an edge of it that is not inert leads to a node that has changed its block, and so is each node that
// reaches it by inert edges. The marked nodes of a block are then sorted into groups, lowest first: a node
// joins the group of an inert successor if it can do nothing that this group cannot, and otherwise the
// group with just its own edges. So a silent chain takes one pass, however its nodes differ.
//
// The largest part of a block keeps its number, so a node changes its block only log n times. Marking
// along inert edges has no such bound: a long silent path whose nodes are split off one at a time, from
// its far end, takes quadratic time. That needs a cycle, as the nodes that reach none are settled first.

// Branching returns the classes of branching bisimilarity, which is blind to silent cycles. The silent
// edges that lead up to a matching edge must stay within the class, and so within its colour.
// Classes are numbered in the order of their first nodes.
func Branching(ctx context.Context, g Graph, colour []int32, silent int32) (Classes, error) {
	if !slices.Contains(g.Label, silent) {
		levels, err := Strong(ctx, g, colour)
		if err != nil {
			return Classes{}, err
		}
		return levels.Classes, nil
	}
	cycles := SilentCycles(g, colour, silent)
	colourOfCycle := memory.Make[int32](cycles.Count)
	for v, c := range cycles.Of {
		colourOfCycle[c] = colour[v]
	}
	r := &branching{Graph: g.Quotient(cycles, silent), silent: silent, group: memory.Make[int32](cycles.Count)}
	r.reverse()
	finer, settled := r.settleAcyclic(colourOfCycle)
	r.refinable = byColour(finer)
	for v, c := range finer {
		if c >= settled {
			r.mark(int32(v))
		}
	}
	pace := pace{ctx: ctx}
	for waiting := []int32(nil); len(r.touched) > 0; {
		waiting, r.touched = r.touched, waiting[:0]
		for i, b := range waiting {
			if i%batch == 0 {
				r.warmSmall(waiting[i:min(i+batch, len(waiting))])
			}
			if err := pace.spend(int(r.blocks[b].marked)); err != nil {
				return Classes{}, err
			}
			r.refine(b)
		}
	}
	return cycles.Then(r.classes()), nil
}

// SilentCycles returns the classes of nodes that reach each other by silent edges within one
// colour. No such edge leads to a class with a higher number.
func SilentCycles(g Graph, colour []int32, silent int32) Classes {
	start, targets := memory.Make[int32](g.Nodes()+1), []int32(nil)
	for v := range g.Nodes() {
		for e := g.Start[v]; e < g.Start[v+1]; e++ {
			if g.Label[e] == silent && colour[g.State[e]] == colour[v] {
				targets = memory.Push(targets, g.State[e])
			}
		}
		start[v+1] = int32(len(targets))
	}
	component, count := scc.Find(g.Nodes(), func(v int32) []int32 { return targets[start[v]:start[v+1]] })
	return Classes{component, count}
}

type branching struct {
	*refinable
	Graph
	silent int32

	start   []int32 // by target
	sources []int32 // that of a silent edge is stored as its complement, and so is negative

	group  []int32 // by marked node of the block at hand
	groups signatures
	keys   []uint64
	parts  []stretch
	order  []int32
	nearby []int32
}

func (r *branching) reverse() {
	r.start, r.sources = r.listByTarget(r.Nodes(), func(source, edge int32) int32 {
		if r.Label[edge] == r.silent {
			return ^source
		}
		return source
	})
}

func (r *branching) sourcesOf(v int32) []int32 { return r.sources[r.start[v]:r.start[v+1]] }

// refine splits a block that has marked nodes, and marks the nodes that this concerns.
func (r *branching) refine(number int32) {
	r.markInertSources(number)
	b := r.blocks[number]
	r.order = memory.Extend(r.order[:0], r.nodes[b.begin:b.begin+b.marked], 2)
	slices.Sort(r.order)
	r.groups.reset(len(r.order))
	for nodes := range slices.Chunk(r.order, batch) {
		r.warmTargets(nodes)
		for _, v := range nodes {
			r.group[v] = r.groupOf(v, number)
		}
	}
	r.arrange(b)
	largest := slices.MaxFunc(r.parts, func(a, b stretch) int { return int(a.size() - b.size()) })
	r.resize(number, largest)
	// Marking moves nodes about within a part, so those that leave are listed first.
	r.order = r.order[:0]
	for _, part := range r.parts {
		if part != largest {
			r.addBlock(part)
			r.order = memory.Extend(r.order, r.nodesOf(part), 2)
		}
	}
	for nodes := range slices.Chunk(r.order, batch) {
		r.markSources(nodes)
	}
}

// markInertSources marks the nodes of a block that reach a marked one by inert edges.
func (r *branching) markInertSources(number int32) {
	b := &r.blocks[number]
	for i := int32(0); i < b.marked && b.marked < b.size(); i++ {
		for _, source := range r.sourcesOf(r.nodes[b.begin+i]) {
			if source < 0 && r.at[^source].block == number {
				r.mark(^source)
			}
		}
	}
}

// markSources marks the sources of the edges to some nodes that are not inert.
func (r *branching) markSources(nodes []int32) {
	r.warmSources(nodes)
	r.nearby = r.nearby[:0]
	for _, v := range nodes {
		for _, stored := range r.sourcesOf(v) {
			source, isSilent := max(stored, ^stored), stored < 0
			if !r.alone.Has(source) && (!isSilent || r.at[source].block != r.at[v].block) {
				r.nearby = append(r.nearby, source)
			}
		}
	}
	r.markAll(r.nearby)
}

// warmSmall is warmTargets across some blocks, each of which may have too few nodes to gain from it.
func (r *branching) warmSmall(blocks []int32) {
	const few = 4
	r.nearby = r.nearby[:0]
	for _, number := range blocks {
		b := r.blocks[number]
		r.nearby = append(r.nearby, r.nodes[b.begin:b.begin+min(b.marked, few)]...)
	}
	r.warmTargets(r.nearby)
	r.warmSources(r.nearby)
}

func (r *branching) warmSources(nodes []int32) {
	for _, v := range nodes {
		if e := int(r.start[v]); e < len(r.sources) {
			r.sink += r.sources[e] + r.at[v].block
		}
	}
}

func (r *branching) warmTargets(nodes []int32) {
	for _, v := range nodes {
		if e := int(r.Start[v]); e < len(r.State) {
			r.sink += r.State[e] + r.Label[e] + r.group[v]
		}
	}
	for _, v := range nodes {
		for _, w := range r.Targets(v) {
			r.sink += r.at[w].block
		}
	}
}

// groupOf returns the group of a marked node. Those of its inert successors are known.
func (r *branching) groupOf(v, number int32) int32 {
	b, latest := r.blocks[number], noGroup
	r.keys = r.keys[:0]
	for e := r.Start[v]; e < r.Start[v+1]; e++ {
		at := r.at[r.State[e]]
		edge := Edge{r.Label[e], at.block}
		isInert, isMarked := edge == Edge{r.silent, number}, at.index < b.begin+b.marked
		if isInert && isMarked {
			group := r.group[r.State[e]]
			edge, latest = r.edgeToGroup(group), max(latest, group)
		}
		r.keys = append(r.keys, edge.Key())
	}
	return r.join(latest, r.edgeToGroup(latest))
}

const noGroup int32 = -1

// join returns the group of a node whose edges are in keys. That is the latest group that a silent edge of
// it leads to, if that has all its other edges. A group has edges only to earlier ones, so no other could.
func (r *branching) join(latest int32, edgeToLatest Edge) int32 {
	slices.Sort(r.keys)
	keys := slices.Compact(r.keys)
	if latest != noGroup && r.groups.covers(latest, keys, edgeToLatest.Key()) {
		return latest
	}
	return r.groups.number(keys)
}

// edgeToGroup returns a silent edge whose target is no block's number.
func (r *branching) edgeToGroup(group int32) Edge { return Edge{r.silent, ^group} }

// arrange puts the marked nodes of a block group after group, and lists its parts: those
// groups, and the nodes that are not marked.
func (r *branching) arrange(b block) {
	r.parts = memory.Reserve(r.parts[:0], r.groups.count()+1)[:r.groups.count()]
	clear(r.parts)
	for _, v := range r.order {
		r.parts[r.group[v]].end++
	}
	next := b.begin
	for i, part := range r.parts {
		r.parts[i] = stretch{next, next}
		next += part.end
	}
	for _, v := range r.order {
		part := &r.parts[r.group[v]]
		r.put(v, part.end)
		part.end++
	}
	if next < b.end {
		r.parts = append(r.parts, stretch{next, b.end})
	}
}
