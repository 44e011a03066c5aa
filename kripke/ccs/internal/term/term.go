// Package term gives CCS its meaning: terms in a normal form, and the steps between them.
//
// Each term is stored once, so two are the same if their numbers are. The normal form uses only laws of strong
// bisimilarity. The operands of + and | are sorted and have no 0, and restrictions and relabellings
// around one another become one filter. Without that, P = a.(P[b/a]) would have infinitely many terms.
package term

import (
	"slices"
	"unsafe"

	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/kripke/ccs/internal/syntax"
)

// A Term is a process, by its number in a Store. Its parts have lower numbers.
type Term int32

// stopped is the process 0.
const stopped Term = 0

type kind uint8

const (
	nothing kind = iota
	call         // of a definition; in a state there is one only after a prefix
	prefix       // an action, and one part
	choice
	group // parts in parallel, under a filter
)

// A part is an operand, with the number of times that it is there.
type part struct {
	term   Term
	copies int32
}

type node struct {
	kind   kind
	detail int32 // the definition of a call, the action of a prefix, or the filter of a group
	first  int32 // of its parts
	count  int32
	hash   uint32
	width  int32 // how many sequential processes run in it, up to MaxWidth
	memo   int32 // where its steps are remembered, plus one
}

// MaxWidth is the most processes that a term can have in parallel.
const MaxWidth = 1 << 29

// A Store holds the terms of one file. Reading it is safe for concurrent use, but making steps is not.
type Store struct {
	file  *syntax.File
	nodes []node
	parts []part
	slots []Term // open addressing, at most half full; stopped is in none

	alphabet
	filters

	bodies   []Term // by definition, as they are written
	active   []Term // for each term of the text, the state that it stands for, plus one
	names    map[Term]string
	setNames map[string]string // by setKey

	memos   [][2]int32 // ranges of memory
	memory  []Step
	scratch []part
	offers  []offer

	// Limit is the Size from which the store is full.
	Limit   int64
	tooWide bool
}

// Size returns about how many bytes the terms take.
func (s *Store) Size() int64 {
	return bytesOf(s.nodes) + bytesOf(s.parts) + bytesOf(s.slots) + bytesOf(s.memos) + bytesOf(s.memory) + s.filterBytes
}

func bytesOf[T any](list []T) int64 {
	var element T
	return int64(len(list)) * int64(unsafe.Sizeof(element))
}

// IsTooWide reports whether some term has passed MaxWidth.
func (s *Store) IsTooWide() bool { return s.tooWide }

// IsFull reports whether the store has passed a limit, so that it makes no more steps.
func (s *Store) IsFull() bool { return s.tooWide || s.Size() > s.Limit }

// Count returns the number of terms.
func (s *Store) Count() int { return len(s.nodes) }

// Width returns how many sequential processes run in a state.
func (s *Store) Width(t Term) int { return int(s.nodes[t].width) }

func (s *Store) partsOf(t Term) []part {
	n := &s.nodes[t]
	return s.parts[n.first : n.first+n.count]
}

// intern returns the number of a term. It keeps no reference to parts.
func (s *Store) intern(k kind, detail int32, parts []part) Term {
	const multiplier = 0x9e3779b97f4a7c15
	mix, width := (uint64(k)<<32|uint64(detail))*multiplier, int64(0)
	for _, p := range parts {
		mix = (mix ^ mix>>32 ^ uint64(p.copies)<<32 ^ uint64(p.term)) * multiplier
	}
	hash := uint32(mix >> 32)
	i := int(hash) & (len(s.slots) - 1)
	for ; s.slots[i] != stopped; i = (i + 1) & (len(s.slots) - 1) {
		t := s.slots[i]
		if n := &s.nodes[t]; n.hash == hash && n.kind == k && n.detail == detail && slices.Equal(s.partsOf(t), parts) {
			return t
		}
	}
	for _, p := range parts {
		width = min(width+int64(p.copies)*int64(s.nodes[p.term].width), MaxWidth)
	}
	if k != group {
		width = 1
	}
	s.tooWide = s.tooWide || width == MaxWidth
	t := Term(len(s.nodes))
	s.nodes = memory.Push(s.nodes, node{kind: k, detail: detail, first: int32(len(s.parts)), count: int32(len(parts)), hash: hash, width: int32(width)})
	s.parts, s.slots[i] = memory.Extend(s.parts, parts, 2), t
	if 2*len(s.nodes) > len(s.slots) {
		s.rehash()
	}
	return t
}

func (s *Store) rehash() {
	s.slots = memory.Make[Term](2 * len(s.slots))
	for t := 1; t < len(s.nodes); t++ {
		i := int(s.nodes[t].hash) & (len(s.slots) - 1)
		for s.slots[i] != stopped {
			i = (i + 1) & (len(s.slots) - 1)
		}
		s.slots[i] = Term(t)
	}
}

// choiceOf returns the choice between some terms. It has each operand once.
func (s *Store) choiceOf(operands []Term) Term {
	var parts []part
	for _, t := range operands {
		if s.nodes[t].kind == choice {
			parts = append(parts, s.partsOf(t)...)
		} else if t != stopped {
			parts = append(parts, part{t, 1})
		}
	}
	slices.SortFunc(parts, func(a, b part) int { return int(a.term - b.term) })
	switch parts = slices.Compact(parts); len(parts) {
	case 0:
		return stopped
	case 1:
		return parts[0].term
	}
	return s.intern(choice, 0, parts)
}

// beside adds copies of a term to the sorted parts of a group. One that is just parts in parallel adds those.
func (s *Store) beside(parts []part, t Term, copies int32) []part {
	if n := &s.nodes[t]; t == stopped || n.kind == group && filter(n.detail) == transparent {
		for _, p := range s.partsOf(t) {
			parts = s.beside(parts, p.term, int32(min(int64(p.copies)*int64(copies), MaxWidth)))
		}
		return parts
	}
	i, found := slices.BinarySearchFunc(parts, t, func(p part, t Term) int { return int(p.term - t) })
	if found {
		parts[i].copies = min(parts[i].copies+copies, MaxWidth)
		return parts
	}
	return slices.Insert(parts, i, part{t, copies})
}

// groupOf returns sorted parts in parallel, under a filter.
func (s *Store) groupOf(f filter, parts []part) Term {
	isSingle := len(parts) == 1 && parts[0].copies == 1
	switch {
	case len(parts) == 0:
		return stopped
	case isSingle && f == transparent:
		return parts[0].term
	case isSingle && s.nodes[parts[0].term].kind == group:
		inner := parts[0].term
		return s.groupOf(s.compose(f, filter(s.nodes[inner].detail)), s.partsOf(inner))
	}
	return s.intern(group, int32(f), parts)
}
