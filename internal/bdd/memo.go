package bdd

import "github.com/mucheck/mucheck/internal/memory"

// A memo has the results of an operation that hold only during one call of it. The cache could
// keep them, but this table is only as large as the largest such call, and so is much nearer to
// the processor.
type memo struct {
	slots []memoSlot // open addressing; a power of two, at most half full
	count int
	call  uint64 // a slot of any other call is empty
}

type memoSlot struct {
	call      uint64
	f, result Node
}

// begin forgets all results.
func (t *memo) begin() {
	t.call++
	t.count = 0
	if t.slots == nil {
		t.slots = make([]memoSlot, 64)
	}
}

// slot returns where the result for f is, or else belongs.
func (t *memo) slot(f Node) *memoSlot {
	for i := hash(f, 0, 0); ; i++ {
		if s := &t.slots[i&uint32(len(t.slots)-1)]; s.call != t.call || s.f == f {
			return s
		}
	}
}

func (t *memo) get(f Node) (result Node, found bool) {
	s := t.slot(f)
	return s.result, s.call == t.call
}

func (t *memo) put(f, result Node) Node {
	t.count++
	if old := t.slots; 2*t.count > len(old) {
		t.slots = memory.Make[memoSlot](2 * len(old))
		for _, s := range old {
			if s.call == t.call {
				*t.slot(s.f) = s
			}
		}
	}
	*t.slot(f) = memoSlot{t.call, f, result}
	return result
}
