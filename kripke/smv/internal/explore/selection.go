package explore

import "github.com/mucheck/mucheck/internal/bitset"

// A selection is some bits of a valuation, word by word. It has at least one word.
type selection []selected

type selected struct {
	word int
	mask uint64
}

const wordBits = 64

// selectionOf takes the bits in increasing order.
func selectionOf(bits []int32) (s selection) {
	for _, bit := range bits {
		word := int(bit / wordBits)
		if len(s) == 0 || s[len(s)-1].word != word {
			s = append(s, selected{word: word})
		}
		s[len(s)-1].mask |= 1 << (bit % wordBits)
	}
	if s == nil {
		return selection{{}}
	}
	return s
}

// get appends the selected bits of a valuation.
func (s selection) get(values bitset.Set, to []uint64) []uint64 {
	for _, part := range s {
		to = append(to, values[part.word]&part.mask)
	}
	return to
}

// put writes into a valuation what get took from one.
func (s selection) put(values bitset.Set, from []uint64) {
	for i, part := range s {
		values[part.word] = values[part.word]&^part.mask | from[i]
	}
}
