package bisim

import (
	"context"
	"math"
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
)

// This file is Paige and Tarjan's partition refinement, done in rounds, so that the blocks after
// round k are the nodes that k steps cannot tell apart.
//
// When a round has broken a block into pieces, the next one looks at the edges into each piece but the
// largest. Whether a node also has an edge into the largest follows from a count of its edges into
// the whole block. A node is in a piece that is looked at only log n times, so the time is O(m log n).

// Levels is strong bisimilarity, together with the approximations that lead to it.
type Levels struct {
	Classes
	at      []whereabouts
	history []birth // by block
}

// A birth says from which block another was split, and in which round.
type birth struct{ parent, round int32 }

// Never is the depth at which bisimilar nodes differ.
const Never = math.MaxInt32

// Depth returns the least number of steps that tell two nodes apart. It is 0 if their colours differ.
func (l *Levels) Depth(v, w int32) int32 {
	depth := int32(Never)
	for a, b := l.at[v].block, l.at[w].block; a != b; {
		younger := l.history[max(a, b)]
		a, b, depth = min(a, b), younger.parent, younger.round
	}
	return depth
}

// ClassAt returns a number that two nodes share if so many steps cannot tell them apart.
func (l *Levels) ClassAt(v, depth int32) int32 {
	b := l.at[v].block
	for l.history[b].round > depth {
		b = l.history[b].parent
	}
	return b
}

// Strong returns the coarsest partition in which the nodes of a class have one colour, and edges with
// the same labels into the same classes. Those are numbered in the order of their first nodes.
func Strong(ctx context.Context, g Graph, colour []int32) (*Levels, error) {
	r := &strong{refinable: byColour(colour)}
	r.history = memory.MakeSparse[birth](g.Nodes())[:len(r.blocks)]
	r.reverse(g)
	pace := pace{ctx: ctx}
	// The colours are the pieces of one block that held all the nodes.
	splitters := append([]stretch{{0, int32(g.Nodes())}}, r.smallerPieces(1, nil)...)
	for len(splitters) > 0 && len(r.blocks) < g.Nodes() {
		r.round++
		firstNew := len(r.blocks)
		for i, s := range splitters {
			if i%batch == 0 {
				r.warmSmall(splitters[i:min(i+batch, len(splitters))])
			}
			if err := pace.spend(r.splitBy(s)); err != nil {
				return nil, err
			}
		}
		splitters = r.smallerPieces(firstNew, splitters[:0])
	}
	return &Levels{r.classes(), r.at, r.history}, nil
}

type strong struct {
	*refinable
	round   int32
	history []birth

	start   []int32 // by target
	inbound []inbound
	tallies []tally

	byLabel [][]arrival // the edges into the splitter at hand
	labels  []int32     // those that it has edges for
	sources []int32     // of some of those
	origin  []int32     // by new block, the one that held its nodes when the round began
	largest []int32     // by such a block, the largest of its pieces plus one
}

// An inbound is an edge as its target sees it.
type inbound struct{ source, label, tally int32 }

// An arrival is a copy of an edge into the splitter, with its index among the inbound ones.
type arrival struct{ source, tally, index int32 }

// A tally counts the edges that have one source and one label, and lead into one block of the
// round before. Most edges are the only one, and have the tally sole.
type tally struct {
	edges   int32
	leaving int32 // those of them that lead into the splitter at hand
	heir    int32 // the tally that these get
}

const sole int32 = -1

// reverse lists the edges by their target, with tallies for one block that holds all the nodes.
func (r *strong) reverse(g Graph) {
	r.start, r.inbound = bucketsFor(g.State, g.Nodes()), memory.Make[inbound](len(g.State))
	if len(g.Label) == 0 {
		return
	}
	r.byLabel = make([][]arrival, slices.Max(g.Label)+1)
	count, tallyOf := make([]int32, len(r.byLabel)), make([]int32, len(r.byLabel))
	for v := range int32(g.Nodes()) {
		for _, label := range g.Label[g.Start[v]:g.Start[v+1]] {
			count[label]++
		}
		for e := g.Start[v]; e < g.Start[v+1]; e++ {
			label, next := g.Label[e], &r.start[g.State[e]+1]
			if count[label] > 0 {
				tallyOf[label], count[label] = r.newTally(count[label]), 0
			}
			r.inbound[*next] = inbound{v, label, tallyOf[label]}
			*next++
		}
	}
}

func (r *strong) newTally(edges int32) int32 {
	if edges == 1 {
		return sole
	}
	r.tallies = memory.Push(r.tallies, tally{edges: edges})
	return int32(len(r.tallies) - 1)
}

// splitBy makes every block stable under a splitter and the rest of its block. It returns the work done.
func (r *strong) splitBy(splitter stretch) (work int) {
	for nodes := range slices.Chunk(r.nodesOf(splitter), batch) {
		r.warmInbound(nodes)
		for _, v := range nodes {
			for e := r.start[v]; e < r.start[v+1]; e++ {
				in := r.inbound[e]
				if r.alone.Has(in.source) {
					continue
				}
				if len(r.byLabel[in.label]) == 0 {
					r.labels = append(r.labels, in.label)
				}
				r.byLabel[in.label] = memory.Push(r.byLabel[in.label], arrival{in.source, in.tally, e})
			}
		}
	}
	for _, label := range r.labels {
		work += len(r.byLabel[label])
		r.splitByEdges(r.byLabel[label])
		r.byLabel[label] = r.byLabel[label][:0]
	}
	r.labels = r.labels[:0]
	return work
}

// splitByEdges takes those that have one label and lead into the splitter.
func (r *strong) splitByEdges(edges []arrival) {
	r.sources = r.sources[:0]
	for _, a := range edges {
		r.sources = memory.Push(r.sources, a.source)
		if a.tally != sole {
			r.tallies[a.tally].leaving++
		}
	}
	r.markAll(r.sources)
	r.splitMarked()
	// Those that have no edge left into the rest of the splitter's block are split off next.
	r.sources = r.sources[:0]
	for _, a := range edges {
		if a.tally == sole || r.retally(a) {
			r.sources = append(r.sources, a.source)
		}
	}
	if len(r.sources) < len(edges) {
		r.markAll(r.sources)
		r.splitMarked()
	}
}

// retally moves an edge to the tally for the splitter, and reports whether all of its old tally moves.
func (r *strong) retally(a arrival) bool {
	switch t := r.tallies[a.tally]; t.leaving {
	case 0: // an earlier edge of the tally has settled it
	case t.edges:
		r.tallies[a.tally] = tally{edges: t.edges, heir: a.tally}
	default:
		heir := r.newTally(t.leaving)
		r.tallies[a.tally] = tally{edges: t.edges - t.leaving, heir: heir}
	}
	heir := r.tallies[a.tally].heir
	if heir != a.tally {
		r.inbound[a.index].tally = heir
	}
	return heir == a.tally
}

func (r *strong) warmInbound(nodes []int32) {
	for _, v := range nodes {
		if e := int(r.start[v]); e < len(r.inbound) {
			r.sink += r.inbound[e].source
		}
	}
}

// warmSmall is warmInbound across some splitters, each of which may have too few nodes to gain from it.
func (r *strong) warmSmall(splitters []stretch) {
	r.sources = r.sources[:0]
	for _, s := range splitters {
		r.sources = append(r.sources, r.nodes[s.begin], r.nodes[s.end-1])
	}
	r.warmInbound(r.sources)
}

// splitMarked gives the marked nodes of each block a new one, unless they are all of it.
func (r *strong) splitMarked() {
	for _, number := range r.touched {
		b := r.blocks[number]
		if b.marked == b.size() {
			r.blocks[number].marked = 0
			continue
		}
		r.resize(number, stretch{b.begin + b.marked, b.end})
		r.addBlock(stretch{b.begin, b.begin + b.marked})
		r.history = append(r.history, birth{number, r.round})
	}
	r.touched = r.touched[:0]
}

// smallerPieces appends, for each block that a round has broken, all its pieces but the largest.
func (r *strong) smallerPieces(firstNew int, pieces []stretch) []stretch {
	if r.origin == nil {
		r.origin, r.largest = memory.MakeSparse[int32](len(r.nodes)), memory.MakeSparse[int32](len(r.nodes))
	}
	for b := firstNew; b < len(r.blocks); b++ {
		origin := r.history[b].parent
		if int(origin) >= firstNew {
			origin = r.origin[origin]
		}
		r.origin[b] = origin
		smaller, larger := int32(b), origin
		if r.largest[origin] > 0 {
			larger = r.largest[origin] - 1
		}
		if r.blocks[smaller].size() > r.blocks[larger].size() {
			smaller, larger = larger, smaller
		}
		r.largest[origin] = larger + 1
		pieces = memory.Push(pieces, r.blocks[smaller].stretch)
	}
	for b := firstNew; b < len(r.blocks); b++ {
		r.largest[r.origin[b]] = 0
	}
	return pieces
}
