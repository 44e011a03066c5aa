package explore

import (
	"math/bits"
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
)

// records are of one length, and lie end to end.
type records struct {
	width int // in words
	words []uint64
	count int
}

func (r *records) at(i int32) []uint64 { return r.words[int(i)*r.width:][:r.width] }

func (r *records) add(record []uint64) {
	r.words = memory.Extend(r.words, record, 2)
	r.count++
}

// A table numbers records in the order in which it first sees them.
type table struct {
	records
	slots []slot // open addressing; a power of two, at most half full
	shift int
}

// A slot has enough of the hash to spare nearly every look at a record that is not the one
// sought, and to move the slot when the table grows.
type slot struct {
	hash   uint32
	number int32 // plus one
}

func newTable(width int) *table { return &table{records: records{width: width}} }

func hashOf(record []uint64) uint32 {
	var hash uint64
	for _, word := range record {
		hash = (hash ^ word) * 0x9e3779b97f4a7c15
		hash ^= hash >> 32
	}
	return uint32(hash * 0xd6e8feb86659fd93 >> 32)
}

// intern returns the number of a record, and whether it is new.
func (t *table) intern(record []uint64) (number int32, fresh bool) {
	if 2*t.count >= len(t.slots) {
		t.grow()
	}
	hash := hashOf(record)
	for i := int(hash >> t.shift); ; i = (i + 1) & (len(t.slots) - 1) {
		s := &t.slots[i]
		if s.number == 0 {
			t.add(record)
			*s = slot{hash, int32(t.count)}
			return s.number - 1, true
		}
		if s.hash == hash && slices.Equal(t.at(s.number-1), record) {
			return s.number - 1, false
		}
	}
}

func (t *table) grow() {
	old := t.slots
	t.slots = memory.Make[slot](max(2*len(old), 8))
	t.shift = 32 - bits.TrailingZeros(uint(len(t.slots)))
	for _, s := range old {
		if s.number != 0 {
			i := int(s.hash >> t.shift)
			for t.slots[i].number != 0 {
				i = (i + 1) & (len(t.slots) - 1)
			}
			t.slots[i] = s
		}
	}
}

// empty forgets every record, and keeps the room.
func (t *table) empty() {
	t.words, t.count = t.words[:0], 0
	clear(t.slots)
}
