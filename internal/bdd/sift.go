package bdd

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
)

// This file improves the order of the variables by sifting (Rudell, 1993). Each block of variables
// in turn is moved through the order, by swaps of neighbours, and left where the diagrams were
// smallest. A swap rewrites nodes in place, so every function stays the same Node.

// A block stops in one direction once the diagrams have grown by this fraction of their best size.
const toleratedGrowth = 5

// A sifter has the nodes by their variable. While it works, the level of a node is that which its
// variable had at the start, and the link of a node counts the references to it.
type sifter struct {
	*Manager
	rows   [][]uint32 // by that level
	blocks [][]int32  // those levels, in the present order
	table  []uint32   // finds the nodes of the one row that a swap adds to
	moved  []uint32
	work   int64 // the nodes that swaps have looked at

	allowed           int64
	atStart, smallest int // in nodes
}

// Sift collects as Collect does, and then reorders. The variables of a block are neighbours, and
// stay so in the same order. Every variable is in one block. Sift stops once it has looked at
// so many nodes, and returns how many it did look at. Both count for less as the diagrams shrink.
func (m *Manager) Sift(blocks [][]int32, work int64, needed ...Node) int64 {
	m.resting = nil
	m.Collect(needed...)
	s := newSifter(m, blocks, needed)
	s.allowed, s.atStart, s.smallest = work, m.live, m.live
	sizes := map[int32]int{}
	for _, block := range s.blocks {
		for _, row := range block {
			sizes[block[0]] += len(s.rows[row])
		}
	}
	largestFirst := slices.Clone(s.blocks)
	slices.SortStableFunc(largestFirst, func(a, b []int32) int { return cmp.Compare(sizes[b[0]], sizes[a[0]]) })
	for _, block := range largestFirst {
		if sizes[block[0]] > 0 && !s.mustStop() {
			s.sift(slices.IndexFunc(s.blocks, func(other []int32) bool { return other[0] == block[0] }))
		}
	}
	s.finish()
	return s.cost()
}

func newSifter(m *Manager, blocks [][]int32, needed []Node) *sifter {
	s := &sifter{Manager: m, rows: make([][]uint32, len(m.variableAt))}
	for _, variables := range blocks {
		var block []int32
		for _, variable := range m.InOrder(variables) {
			block = append(block, m.levelOf[variable])
		}
		s.blocks = append(s.blocks, block)
	}
	slices.SortFunc(s.blocks, func(a, b []int32) int { return cmp.Compare(a[0], b[0]) })
	for i := 1; i < len(m.nodes); i++ {
		if n := &m.nodes[i]; n.level != unused {
			n.next, s.rows[n.level] = 0, append(s.rows[n.level], uint32(i))
		}
	}
	for _, row := range s.rows {
		for _, i := range row {
			s.refer(m.nodes[i].low)
			s.refer(m.nodes[i].high)
		}
	}
	for _, f := range slices.Concat(m.kept, needed) {
		s.refer(f)
	}
	return s
}

func (s *sifter) refer(f Node) Node {
	s.nodes[f.index()].next++
	return f
}

// cost returns the work, less the share of it that has paid.
func (s *sifter) cost() int64 {
	return int64(float64(s.work) * float64(s.smallest) / float64(s.atStart))
}

// mustStop reports whether the work has been called off, or has no room to go on.
func (s *sifter) mustStop() bool {
	return s.cost() > s.allowed || s.ctx.Err() != nil || 2*s.live > cap(s.nodes) && s.refusal(2*cap(s.nodes)) != nil
}

// sift finds the best place for the block at an index. It goes to the nearer end first.
func (s *sifter) sift(at int) {
	best := at
	direction := 1
	if at < len(s.blocks)/2 {
		direction = -1
	}
	start := at
	for _, step := range []int{direction, -direction} {
		for at+step >= 0 && at+step < len(s.blocks) && !s.mustStop() {
			isRetracing := (at-start)*step < 0
			limit := 2 * s.smallest
			if isRetracing {
				limit = math.MaxInt
			}
			if !isRetracing && s.live > s.smallest+s.smallest/toleratedGrowth || !s.move(at, step, limit) {
				break
			}
			at += step
			if s.live < s.smallest {
				best, s.smallest = at, s.live
			}
		}
	}
	for step := cmp.Compare(best, at); at != best && s.ctx.Err() == nil; at += step {
		s.move(at, step, math.MaxInt)
	}
}

// move takes a block one place up or down. If the diagrams grow past a limit on the way, as they
// can between two wide blocks, it goes back and reports false.
func (s *sifter) move(at, step, limit int) bool {
	upper, lower := min(at, at+step), max(at, at+step)
	above, below := s.blocks[upper], s.blocks[lower]
	pair := func(i int) (x, y int32) { return above[len(above)-1-i%len(above)], below[i/len(above)] }
	for i := range len(above) * len(below) {
		if s.live > limit {
			for i--; i >= 0; i-- {
				x, y := pair(i)
				s.swap(y, x)
			}
			return false
		}
		s.swap(pair(i))
	}
	s.blocks[upper], s.blocks[lower] = below, above
	return true
}

// swap puts the row y above the row x, which is just above it. Only the nodes of x that lead to y
// change: each becomes a node of y, which leads to nodes of x.
func (s *sifter) swap(x, y int32) {
	s.work++
	if len(s.rows[y]) == 0 {
		return
	}
	s.work += int64(len(s.rows[x]))
	staying := s.rows[x][:0]
	s.moved = s.moved[:0]
	for _, i := range s.rows[x] {
		if n := &s.nodes[i]; s.level(n.low) == y || s.level(n.high) == y {
			s.moved = append(s.moved, i)
		} else {
			staying = append(staying, i)
		}
	}
	s.rows[x] = staying
	if len(s.moved) == 0 {
		return
	}
	s.index(staying, len(staying)+2*len(s.moved))
	for _, i := range s.moved {
		old := s.nodes[i]
		f00, f01 := s.cofactors(old.low, y)
		f10, f11 := s.cofactors(old.high, y)
		low, high := s.refer(s.find(x, f00, f10)), s.refer(s.find(x, f01, f11))
		s.nodes[i] = node{y, low, high, old.next}
		s.nodes[old.low.index()].next--
		s.nodes[old.high.index()].next--
	}
	s.work += int64(len(s.rows[y]) + 2*len(s.moved))
	s.rows[y] = append(slices.DeleteFunc(s.rows[y], s.dropIfUnused), s.moved...)
}

// index puts some nodes into the table, which gets room for so many.
func (s *sifter) index(row []uint32, room int) {
	size := 2 << bits.Len(uint(room))
	s.table = slices.Grow(s.table[:0], size)[:size]
	clear(s.table)
	for _, i := range row {
		*s.slot(s.nodes[i].low, s.nodes[i].high) = i
	}
}

// slot returns where the table has the node with these edges, or else would.
func (s *sifter) slot(low, high Node) *uint32 {
	for i := hash(low, high, 0); ; i++ {
		slot := &s.table[i&uint32(len(s.table)-1)]
		if n := &s.nodes[*slot]; *slot == 0 || n.low == low && n.high == high {
			return slot
		}
	}
}

// find is branch for the row in the table.
func (s *sifter) find(row int32, low, high Node) Node {
	if low == high {
		return low
	}
	sign := low.sign()
	low, high = low^sign, high^sign
	slot := s.slot(low, high)
	if *slot == 0 {
		if s.live == cap(s.nodes) {
			s.nodes = memory.Reserve(s.nodes, 2*cap(s.nodes))
		}
		*slot = s.allocate()
		s.nodes[*slot] = node{row, s.refer(low), s.refer(high), 0}
		s.rows[row] = append(s.rows[row], *slot)
	}
	return Node(*slot<<1) | sign
}

// dropIfUnused frees a node that a swap has left without references. The nodes that took its
// place refer to all that it did.
func (s *sifter) dropIfUnused(i uint32) bool {
	n := &s.nodes[i]
	if n.next > 0 {
		return false
	}
	s.nodes[n.low.index()].next--
	s.nodes[n.high.index()].next--
	*n = node{level: unused, next: s.free}
	s.free = i
	s.live--
	return true
}

// finish gives the nodes their levels and their buckets again.
func (s *sifter) finish() {
	order := make([]int32, 0, len(s.variableAt))
	s.levelOf = slices.Clone(s.levelOf)
	for level, row := range slices.Concat(s.blocks...) {
		order = append(order, s.variableAt[row])
		s.levelOf[s.variableAt[row]] = int32(level)
		for _, i := range s.rows[row] {
			s.nodes[i].level = int32(level)
		}
	}
	s.variableAt, s.nodes[0].next = order, 0
	if len(s.buckets) < cap(s.nodes) {
		s.buckets = memory.Make[uint32](cap(s.nodes))
	}
	clear(s.buckets)
	s.fillBuckets()
	clear(s.cache)
	s.Pair(s.presents)
}
