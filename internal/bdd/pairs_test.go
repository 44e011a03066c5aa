package bdd

import (
	"math/bits"
	"testing"

	"pgregory.net/rapid"

	"github.com/mucheck/mucheck/internal/bitset"
)

// In these tests the variables 0 to 2 are a state, and 3 to 5 are their partners. So a table is a
// relation between eight states, and a byte is a set of them.
var pairs = [][]int32{{0, 3}, {1, 4}, {2, 5}}

func functionOf(m *Manager, t table) Node {
	f := False
	for row := range uint64(64) {
		if t.at(row) {
			f = m.Or(f, m.Minterm(six, bitset.Set{row}))
		}
	}
	return f
}

func setOf(m *Manager, states uint8) Node {
	return functionOf(m, tabulate(func(row uint64) bool { return states>>(row&7)&1 != 0 }))
}

func imageOf(states uint8, relation table, d Direction) (image uint8) {
	for row := range uint64(64) {
		from, to := row&7, row>>3
		if d == Backward {
			from, to = to, from
		}
		if relation.at(row) && states>>from&1 != 0 {
			image |= 1 << to
		}
	}
	return image
}

// drawRelation favours sparse ones, and those that leave some variables alone.
func drawRelation(t *rapid.T) (relation table) {
	for range rapid.IntRange(0, 3).Draw(t, "moves") {
		move, resting := table(rapid.Uint64().Draw(t, "a")&rapid.Uint64().Draw(t, "b")), rapid.Uint64Range(0, 7).Draw(t, "resting")
		unread := rapid.Uint64Range(0, 63).Draw(t, "unread") | resting | resting<<3
		relation |= tabulate(func(row uint64) bool { return (row^row>>3)&resting == 0 && move.at(row&^unread) })
	}
	return relation
}

func TestImagesAndClosuresAgreeWithListedStepsAcrossReordering(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := New([]int32{1, 4, 0, 3, 2, 5})
		m.Pair([]int32{0, 1, 2})
		for range 10 {
			steps, d := drawRelation(t), Direction(rapid.IntRange(0, 1).Draw(t, "direction"))
			states, inside := rapid.Uint8().Draw(t, "states"), rapid.Uint8().Draw(t, "inside")|rapid.Uint8().Draw(t, "more")
			set, relation, within := setOf(m, states), functionOf(m, steps), setOf(m, inside)
			m.Sift(pairs, 1000, set, relation, within)
			if want := imageOf(states, steps, d) & inside; m.Image(set, relation, within, d) != setOf(m, want) {
				t.Fatalf("the image is not %08b", want)
			}
			for range 8 {
				states |= imageOf(states, steps, d) & inside
			}
			for patience, isWhole := int64(1), false; !isWhole; patience *= 2 {
				set, isWhole = m.Saturate(set, relation, within, d, patience)
			}
			if set != setOf(m, states) {
				t.Fatalf("the closure is not %08b", states)
			}
		}
	})
}

func TestSaturationCountsFarInFewSteps(t *testing.T) {
	const width = 60
	m, presents := managerOf(2*width), []int32{}
	increment, carry := True, True
	for i := int32(2*width - 2); i >= 0; i -= 2 {
		presents = append(presents, i)
		increment, carry = m.And(increment, m.Iff(m.Variable(i+1), m.Xor(m.Variable(i), carry))), m.And(carry, m.Variable(i))
	}
	m.Pair(presents)
	all, isWhole := m.Saturate(m.Minterm(presents, bitset.New(2*width)), increment, True, Forward, 100_000)
	if count := m.Count(all, width); !isWhole || bits.Len64(count.Uint64()) != width+1 {
		t.Errorf("%v states are reached, want 2^%d", count, width)
	}
}
