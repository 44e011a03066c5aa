package bisim

import (
	"math/bits"
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
)

// signatures numbers sorted lists of keys in the order in which it first sees them. It is emptied
// for each of millions of blocks, most of them tiny, where a Go map would allocate for each list.
type signatures struct {
	keys  []uint64
	start []int
	slots []int32 // open addressing, at most half full; a number plus one
}

// reset empties the table, and makes room for so many lists.
func (t *signatures) reset(lists int) {
	size := 2 << bits.Len(uint(lists))
	t.slots = memory.Reserve(t.slots[:0], size)[:size]
	clear(t.slots)
	t.keys, t.start = t.keys[:0], append(t.start[:0], 0)
}

func (t *signatures) count() int { return len(t.start) - 1 }

func (t *signatures) list(number int32) []uint64 { return t.keys[t.start[number]:t.start[number+1]] }

func (t *signatures) number(keys []uint64) int32 {
	hash := uint64(0)
	for _, key := range keys {
		hash = (hash ^ hash>>32 ^ key + 1) * 0x9e3779b97f4a7c15
	}
	for i := int(hash >> 33); ; i++ {
		slot := &t.slots[i&(len(t.slots)-1)]
		if *slot == 0 {
			t.keys = memory.Extend(t.keys, keys, 2)
			t.start = memory.Push(t.start, len(t.keys))
			*slot = int32(t.count())
			return *slot - 1
		}
		if slices.Equal(t.list(*slot-1), keys) {
			return *slot - 1
		}
	}
}

// covers reports whether a numbered list has all the keys, apart from one.
func (t *signatures) covers(number int32, keys []uint64, except uint64) bool {
	list := t.list(number)
	for _, key := range keys {
		if _, found := slices.BinarySearch(list, key); !found && key != except {
			return false
		}
	}
	return true
}
