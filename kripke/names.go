package kripke

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"

	"github.com/mucheck/mucheck/internal/memory"
)

// A nameList keeps names end to end, where the garbage collector has nothing to
// follow.
type nameList struct {
	text []byte
	ends []int
}

func (l *nameList) add(name []byte) {
	l.text = memory.Extend(l.text, name, 2)
	l.ends = memory.Push(l.ends, len(l.text))
}

func (l *nameList) at(i int32) []byte {
	if i == 0 {
		return l.text[:l.ends[0]]
	}
	return l.text[l.ends[i-1]:l.ends[i]]
}

func (l *nameList) strings() []string {
	all := memory.MakeSparse[string](len(l.ends))
	for i := range all {
		all[i] = string(l.at(int32(i)))
	}
	return all
}

// A nameTable numbers names in the order in which it first sees them. Looking up
// names is most of reading a model, and Go's map would take a string for each and
// a second cache miss to compare it. Here a short name is its own key.
type nameTable struct {
	nameList
	slots []slot // open addressing; a power of two, at most two thirds full
	shift int
	sink  int32 // keeps the compiler from dropping the reads of warm
}

type slot struct {
	key [2]uint32 // as halves, so that a slot takes 12 bytes
	id  int32     // plus one
}

var seed = maphash.MakeSeed()

// keyOf returns the bytes of a name of up to eight, and otherwise a hash whose
// lowest byte is zero.
func keyOf(name []byte) uint64 {
	n := len(name)
	if n == 0 || n > 8 || name[0] == 0 || name[n-1] == 0 {
		return maphash.Bytes(seed, name) << 8
	}
	if cap(name) >= 8 {
		return binary.LittleEndian.Uint64(name[:8]) & (1<<(8*n) - 1)
	}
	var padded [8]byte
	copy(padded[:], name)
	return binary.LittleEndian.Uint64(padded[:])
}

func (t *nameTable) home(key uint64) int { return int((key ^ key>>29) * 0x9e3779b97f4a7c15 >> t.shift) }

// slot returns where a name with the given key is, or else belongs.
func (t *nameTable) slot(name []byte, key uint64) *slot {
	halves := [2]uint32{uint32(key), uint32(key >> 32)}
	for i := t.home(key); ; i = (i + 1) & (len(t.slots) - 1) {
		if s := &t.slots[i]; s.id == 0 || s.key == halves && (byte(key) != 0 || bytes.Equal(t.at(s.id-1), name)) {
			return s
		}
	}
}

// find returns the number of a name with the given key, or -1.
func (t *nameTable) find(name []byte, key uint64) int32 {
	if t.slots == nil {
		return -1
	}
	return t.slot(name, key).id - 1
}

// intern returns the number of a name with the given key, and whether it is new.
func (t *nameTable) intern(name []byte, key uint64) (id int32, fresh bool) {
	if 3*len(t.ends) >= 2*len(t.slots) {
		t.grow()
	}
	s := t.slot(name, key)
	fresh = s.id == 0
	if fresh {
		t.add(name)
		*s = slot{[2]uint32{uint32(key), uint32(key >> 32)}, int32(len(t.ends))}
	}
	return s.id - 1, fresh
}

// warm reads the slots of some names that will be looked up soon. The cache misses
// of this tight loop overlap, where those of the look-ups would come one by one.
func (t *nameTable) warm(words []plainWord) {
	const cached = 1 << 15 // slots that stay in a core's own cache
	if len(t.slots) > cached {
		sum := int32(0)
		for i := range words {
			sum += t.slots[t.home(words[i].key)].id
		}
		t.sink = sum
	}
}

func (t *nameTable) number(name string) int32 {
	id, _ := t.intern([]byte(name), keyOf([]byte(name)))
	return id
}

func (t *nameTable) grow() {
	old := t.slots
	t.slots = memory.Make[slot](max(2*len(old), 256)) // a few labels then seldom collide
	t.shift = 64 - bits.TrailingZeros(uint(len(t.slots)))
	for _, s := range old {
		if s.id != 0 {
			i := t.home(uint64(s.key[0]) | uint64(s.key[1])<<32)
			for t.slots[i].id != 0 {
				i = (i + 1) & (len(t.slots) - 1)
			}
			t.slots[i] = s
		}
	}
}
