package bdd

import (
	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/memory"
)

// An entry remembers the result of one operation, until another takes its place.
//
// An if-then-else is known by its three operands. An operation with fewer has a tag
// for the third, and any other sets the tag bit in some of its operands. No Node
// has that bit.
type entry struct{ f, g, h, result Node }

const (
	tagBit Node = 1 << 31

	tagAnd      = tagBit
	tagXor      = tagBit + 1
	tagMeets    = tagBit + 2
	tagSimplify = tagBit + 3

	// maxCache is the most entries. More would seldom be hit, and each look-up would wait
	// for main memory.
	maxCache = 1 << 22
)

func (m *Manager) entry(f, g, h Node) *entry {
	return &m.cache[hash(f, g, h)&uint32(len(m.cache)-1)]
}

// recall returns the result of an operation if it is remembered, and otherwise counts
// the step that will find it.
func (m *Manager) recall(f, g, h Node) (result Node, found bool) {
	if e := m.entry(f, g, h); e.f == f && e.g == g && e.h == h {
		return e.result, true
	}
	m.step()
	return False, false
}

func (m *Manager) remember(f, g, h, result Node) Node {
	*m.entry(f, g, h) = entry{f, g, h, result}
	return result
}

// growCache makes the cache fit a table with room for so many nodes.
func (m *Manager) growCache(room int) {
	if room > maxCache {
		return
	}
	old := m.cache
	m.cache = memory.Make[entry](room)
	for _, e := range old {
		if e.f != False {
			m.remember(e.f, e.g, e.h, e.result)
		}
	}
}

// sweepCache forgets the results that mention a node which is not alive.
func (m *Manager) sweepCache(alive bitset.Set) {
	has := func(f Node) bool { return alive.Has(int32((f &^ tagBit).index())) }
	for i := range m.cache {
		if e := &m.cache[i]; !has(e.f) || !has(e.g) || !has(e.h) || !has(e.result) {
			*e = entry{}
		}
	}
}
