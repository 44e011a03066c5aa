// Package bdd holds boolean functions as reduced ordered binary decision diagrams.
//
// Nodes lie in one flat array, and an edge may complement its target, so negation is
// free and the garbage collector of Go has nothing to follow. No node is freed during
// an operation. The caller says when to [Manager.Collect] and what is still needed,
// so intermediate results take no bookkeeping. For long work, a [Workspace] sees to that,
// and to the order of the variables.
//
// The library github.com/dalzilio/rudd cannot serve here. An operation of it cannot be
// interrupted, its order of variables is fixed, and every result is a pointer with a
// finaliser. On the ten queens it takes four times as long as this package, or twice as
// long with its build tag buddy.
package bdd

import (
	"math"

	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/progress"
)

// A Node is a boolean function of one Manager. Equal functions are equal Nodes.
// The lowest bit complements, and the others are an index into the manager's table.
type Node uint32

// The constant functions are the same in every Manager.
const (
	False Node = 0
	True  Node = 1
)

// Constant returns True or False.
func Constant(value bool) Node {
	if value {
		return True
	}
	return False
}

// Not returns the negation of f.
func (f Node) Not() Node { return f ^ 1 }

// IsConstant reports whether f is True or False.
func (f Node) IsConstant() bool { return f.index() == 0 }

func (f Node) index() uint32 { return uint32(f >> 1) }

// sign is 1 if f complements its node, and otherwise 0.
func (f Node) sign() Node { return f & 1 }

// A node tests the variable at its level. Its low edge never complements, which makes
// the form canonical.
type node struct {
	level     int32
	low, high Node
	next      uint32 // the next node of its bucket, or of the free list; 0 ends both
}

const (
	bottom = math.MaxInt32 // the level of the constants
	unused = -1            // the level of a node on the free list

	// firstRoom is small, so that a small model pays for no more than it uses.
	firstRoom = 1 << 9
)

// A Manager owns the nodes of functions over one set of variables. It is not safe for
// concurrent use.
type Manager struct {
	nodes   []node
	buckets []uint32 // the first node with each hash; as many as nodes has room for
	free    uint32
	live    int // the nodes that are not on the free list

	variableAt []int32 // by level
	levelOf    []int32 // by variable
	pairing

	cache []entry
	memo  memo

	kept      []Node
	collectAt int

	// Phase, if there is one, counts the steps for a user who is waiting.
	Phase *progress.Phase

	steps int64
	budget
}

// New returns a Manager whose variables are those of order, from the top of every
// diagram to the bottom. Their numbers may leave gaps.
func New(order []int32) *Manager {
	m := &Manager{
		nodes:      append(make([]node, 0, firstRoom), node{level: bottom}),
		buckets:    make([]uint32, firstRoom),
		cache:      make([]entry, firstRoom),
		live:       1,
		variableAt: order,
		collectAt:  firstCollection,
		budget:     unlimited(),
	}
	for level, variable := range order {
		for int(variable) >= len(m.levelOf) {
			m.levelOf = append(m.levelOf, unused)
		}
		m.levelOf[variable] = int32(level)
	}
	return m
}

// Clone returns a Manager in which every Node means what it does in m. Work that makes the
// tables large can be done there, and then dropped with them.
func (m *Manager) Clone() *Manager {
	clone := *m
	clone.nodes = memory.Clone(m.nodes[:cap(m.nodes)])[:len(m.nodes)]
	clone.buckets, clone.cache, clone.kept = memory.Clone(m.buckets), memory.Clone(m.cache), memory.Clone(m.kept)
	clone.memo = memo{}
	return &clone
}

// Variable returns the function that is true where the variable is.
func (m *Manager) Variable(variable int32) Node { return m.branch(m.levelOf[variable], False, True) }

// Level returns the place of a variable in the order, from 0 at the top.
func (m *Manager) Level(variable int32) int32 { return m.levelOf[variable] }

func (m *Manager) level(f Node) int32 { return m.nodes[f.index()].level }

// cofactors returns f with the variable at a level false, and true. No variable of f
// is above that level.
func (m *Manager) cofactors(f Node, level int32) (low, high Node) {
	n := &m.nodes[f.index()]
	if n.level != level {
		return f, f
	}
	return n.low ^ f.sign(), n.high ^ f.sign()
}

// hash mixes three numbers, so that any of its low bits can serve as an index.
func hash(a, b, c Node) uint32 {
	return uint32(((uint64(a)<<32|uint64(b))*0x9e3779b97f4a7c15>>32 + uint64(a) + uint64(c)<<20) * 0xd6e8feb86659fd93 >> 34)
}

func (m *Manager) bucket(level int32, low, high Node) *uint32 {
	return &m.buckets[hash(low, high, Node(level))&uint32(len(m.buckets)-1)]
}

// branch returns the function that is low or high by the variable at a level, which is
// above all of theirs.
func (m *Manager) branch(level int32, low, high Node) Node {
	if low == high {
		return low
	}
	sign := low.sign()
	low, high = low^sign, high^sign
	bucket := m.bucket(level, low, high)
	for i := *bucket; i != 0; {
		n := &m.nodes[i]
		if n.low == low && n.high == high && n.level == level {
			return Node(i<<1) | sign
		}
		i = n.next
	}
	if m.live == cap(m.nodes) {
		m.grow()
		bucket = m.bucket(level, low, high)
	}
	i := m.allocate()
	m.nodes[i] = node{level, low, high, *bucket}
	*bucket = i
	return Node(i<<1) | sign
}

// allocate returns the index of a node that is not in use. There is room for one.
func (m *Manager) allocate() uint32 {
	i := m.free
	if i == 0 {
		i = uint32(len(m.nodes))
		m.nodes = m.nodes[:i+1]
	}
	m.free = m.nodes[i].next
	m.live++
	return i
}

// grow doubles the tables.
func (m *Manager) grow() {
	room := 2 * cap(m.nodes)
	if err := m.refusal(room); err != nil {
		panic(interruption{err})
	}
	m.nodes = memory.Reserve(m.nodes, room)
	m.buckets = memory.Make[uint32](room)
	m.fillBuckets()
	m.growCache(room)
}

// fillBuckets puts every node in use into its bucket. The buckets are empty.
func (m *Manager) fillBuckets() {
	for i := 1; i < len(m.nodes); i++ {
		if n := &m.nodes[i]; n.level != unused {
			bucket := m.bucket(n.level, n.low, n.high)
			n.next, *bucket = *bucket, uint32(i)
		}
	}
}
