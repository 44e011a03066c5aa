package bisim

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/memory"
)

// A refinable is a partition whose blocks can be split in time that depends only on the marked nodes.
// Each block is a stretch of one array, so that a stretch keeps its nodes when its block is split.
type refinable struct {
	nodes   []int32 // block after block
	at      []whereabouts
	blocks  []block
	touched []int32    // the blocks that have a marked node
	alone   bitset.Set // the nodes that are a block by themselves, and need no more thought
	sink    int32      // keeps the compiler from dropping the reads that warm the cache
}

type whereabouts struct{ block, index int32 }

// A stretch is a range of indices into the nodes.
type stretch struct{ begin, end int32 }

func (s stretch) size() int32 { return s.end - s.begin }

// A block has its marked nodes at the front.
type block struct {
	stretch
	marked int32
}

// byColour returns the partition that has a block for each colour in use.
func byColour(colour []int32) *refinable {
	n := len(colour)
	p := &refinable{nodes: memory.Make[int32](n), at: memory.Make[whereabouts](n), blocks: memory.MakeSparse[block](n)[:0], alone: bitset.New(n)}
	if n == 0 {
		return p
	}
	colours := int(slices.Max(colour)) + 1
	start := bucketsFor(colour, colours)
	for v, c := range colour {
		p.put(int32(v), start[c+1])
		start[c+1]++
	}
	for c := range colours {
		if start[c] < start[c+1] {
			p.addBlock(stretch{start[c], start[c+1]})
		}
	}
	return p
}

func (p *refinable) put(v, index int32) { p.nodes[index], p.at[v].index = v, index }

func (p *refinable) nodesOf(s stretch) []int32 { return p.nodes[s.begin:s.end] }

// addBlock makes a block of some nodes.
func (p *refinable) addBlock(s stretch) {
	for _, v := range p.nodesOf(s) {
		p.at[v].block = int32(len(p.blocks))
	}
	p.blocks = append(p.blocks, block{})
	p.resize(int32(len(p.blocks)-1), s)
}

// resize leaves a block only some of its nodes, none of them marked.
func (p *refinable) resize(b int32, s stretch) {
	p.blocks[b] = block{stretch: s}
	if s.size() == 1 {
		p.alone.Add(p.nodes[s.begin])
	}
}

func (p *refinable) mark(v int32) {
	at := p.at[v]
	b := &p.blocks[at.block]
	free := b.begin + b.marked
	if at.index < free {
		return
	}
	if b.marked == 0 {
		p.touched = memory.Push(p.touched, at.block)
	}
	b.marked++
	p.put(p.nodes[free], at.index)
	p.put(v, free)
}

// Nearly all the time of refining goes to cache misses. So the memory for a batch of nodes is first read in a
// tight loop, where the misses overlap. That is called warming here, and changes no result.
const batch = 256

func (p *refinable) warm(nodes []int32) {
	sum := int32(0)
	for _, v := range nodes {
		at := p.at[v]
		sum += p.nodes[at.index] + p.blocks[at.block].marked
	}
	p.sink += sum
}

func (p *refinable) markAll(nodes []int32) {
	for some := range slices.Chunk(nodes, batch) {
		p.warm(some)
		for _, v := range some {
			p.mark(v)
		}
	}
}

func (p *refinable) classes() Classes {
	return inOrder(len(p.at), len(p.blocks), func(v int) int32 { return p.at[v].block })
}
