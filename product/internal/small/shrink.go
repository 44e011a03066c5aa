package small

import (
	"iter"
	"slices"
)

// Shrink simplifies a wanted structure, one change at a time, for as long as it stays
// wanted. It stops sooner once the sizes of those that it has tried add up to the effort.
func (s Search) Shrink(wanted *Structure, effort int) (*Structure, error) {
	for {
		smaller, err := s.first(func(yield func(*Structure) bool) {
			for changed := range wanted.simplifications() {
				effort -= wanted.Size()
				candidate := changed.from(0)
				isAllowed := !s.Total || candidate.IsTotal()
				if effort < 0 || isAllowed && !yield(candidate) {
					return
				}
			}
		})
		if smaller == nil {
			return wanted, err
		}
		wanted = smaller
	}
}

// simplifications yields s with one state in place of another, with an edge less, with a
// proposition less, or with two states merged.
func (s *Structure) simplifications() iter.Seq[*Structure] {
	return func(yield func(*Structure) bool) {
		for gone := 1; gone < s.States; gone++ {
			for kept := range s.States {
				if kept != gone && !yield(s.redirected(gone, kept)) {
					return
				}
			}
		}
		for i := range s.Edges {
			c := s.clone()
			c.Edges = slices.Delete(c.Edges, i, i+1)
			if !yield(c) {
				return
			}
		}
		for i, holds := range s.Holds {
			if !holds {
				continue
			}
			c := s.clone()
			c.Holds[i] = false
			if !yield(c) {
				return
			}
		}
		for gone := 1; gone < s.States; gone++ {
			for kept := range gone {
				if !yield(s.merged(gone, kept)) {
					return
				}
			}
		}
	}
}

// redirected returns s with the edges into one state led to another.
func (s *Structure) redirected(gone, kept int) *Structure {
	c := s.clone()
	for i, e := range c.Edges {
		if e.To == gone {
			c.Edges[i].To = kept
		}
	}
	return c
}

// merged is redirected, where the state that is kept gains the edges and the propositions of the other.
func (s *Structure) merged(gone, kept int) *Structure {
	c := s.redirected(gone, kept)
	for i, e := range c.Edges {
		if e.From == gone {
			c.Edges[i].From = kept
		}
	}
	for p, holds := range c.props(gone) {
		c.props(kept)[p] = c.props(kept)[p] || holds
	}
	return c
}
