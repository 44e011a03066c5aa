package bdd

import "github.com/mucheck/mucheck/internal/bitset"

// firstCollection is the number of nodes below which garbage is not worth collecting.
const firstCollection = 1 << 16

// marked is set in the link of a node that a walk has seen. No index has that bit.
const marked = 1 << 31

// Keep exempts functions from every collection.
func (m *Manager) Keep(functions ...Node) { m.kept = append(m.kept, functions...) }

// Live returns the number of nodes in use, garbage included.
func (m *Manager) Live() int { return m.live }

// Crowded reports whether enough nodes were made since the last collection to pay for
// another.
func (m *Manager) Crowded() bool { return m.live >= m.collectAt }

// crowd is the number of nodes at which an operation that can pause does so.
func (m *Manager) crowd() int { return max(m.collectAt, min(2*m.collectAt, cap(m.nodes)*7/8)) }

// Collect frees all nodes but those of the needed functions and of the kept ones, which
// stay the same Nodes. Any other Node must not be used again.
func (m *Manager) Collect(needed ...Node) {
	m.live = 1
	for _, roots := range [][]Node{m.kept, m.resting, needed} {
		for _, f := range roots {
			m.mark(f, func(int32) { m.live++ })
		}
	}
	m.free = 0
	alive := bitset.New(len(m.nodes))
	alive.Add(0)
	for i := len(m.nodes) - 1; i > 0; i-- {
		if n := &m.nodes[i]; n.next&marked == 0 {
			*n = node{level: unused, next: m.free}
			m.free = uint32(i)
		} else {
			alive.Add(int32(i))
		}
	}
	clear(m.buckets)
	m.fillBuckets()
	m.sweepCache(alive)
	m.collectAt = max(firstCollection, 2*m.live, cap(m.nodes)*3/4)
}

// mark marks and visits the nodes of f that are not marked yet.
func (m *Manager) mark(f Node, visit func(level int32)) {
	for !f.IsConstant() && m.nodes[f.index()].next&marked == 0 {
		n := &m.nodes[f.index()]
		n.next |= marked
		visit(n.level)
		m.mark(n.low, visit)
		f = n.high
	}
}

func (m *Manager) unmark(f Node) {
	for m.nodes[f.index()].next&marked != 0 {
		n := &m.nodes[f.index()]
		n.next &^= marked
		m.unmark(n.low)
		f = n.high
	}
}
