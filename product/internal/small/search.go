package small

import (
	"iter"

	"github.com/mucheck/mucheck/kripke"
)

// Structures are checked many at a time, side by side in one model, since setting up a
// product costs more than solving a tiny one. A batch is measured by its size, and grows
// as the search goes on.
const (
	firstBatch   = 32
	largestBatch = 2048
)

// A Search looks for a structure with a state that is wanted.
type Search struct {
	Alphabet Alphabet
	Total    bool // leave out structures with deadlocks
	// Wanted returns the states of a model that have the quality, in order.
	Wanted func(*kripke.Model) ([]int32, error)
}

// first returns the first of some candidates that has a wanted state, rooted in that
// state, or nil if none has.
func (s Search) first(candidates iter.Seq[*Structure]) (*Structure, error) {
	var batch []*Structure
	size, room := 0, firstBatch
	for candidate := range candidates {
		batch, size = append(batch, candidate), size+candidate.Size()
		if size < room {
			continue
		}
		found, err := s.among(batch)
		if found != nil || err != nil {
			return found, err
		}
		batch, size, room = batch[:0], 0, min(2*room, largestBatch)
	}
	return s.among(batch)
}

// among is first for one batch.
func (s Search) among(batch []*Structure) (*Structure, error) {
	if len(batch) == 0 {
		return nil, nil
	}
	states, err := s.Wanted(s.Alphabet.Model(Alphabet{}, batch...))
	if err != nil || len(states) == 0 {
		return nil, err
	}
	state := int(states[0])
	for ; state >= batch[0].States; batch = batch[1:] {
		state -= batch[0].States
	}
	return batch[0].from(state), nil
}
