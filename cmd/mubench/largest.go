package main

import "strconv"

// outOfTime is the usual ending of a record.
const outOfTime = "the time"

// A record is the largest member of a family that was done in time.
type record struct {
	sample
	size     int
	tooLarge int    // the least size that was not, or 0
	ending   string // why it was not
}

// largest doubles the size up to a bound, and then halves the gap until that is an eighth of the
// size. Trying a size gives its cost, or else why it failed.
func (b *bench) largest(bound int, try func(n int) (s sample, failure string)) (r record) {
	bound = max(int(float64(bound)*b.scale), 2)
	for n := 1; n > r.size && b.err == nil; n = r.next(bound) {
		if s, why := try(n); why == "" {
			r.size, r.sample = n, s
		} else {
			r.tooLarge, r.ending = n, why
		}
	}
	return r
}

// next returns the size to try, or 0 if none is worth it.
func (r record) next(bound int) int {
	switch {
	case r.tooLarge == 0:
		return min(2*r.size, bound)
	case r.tooLarge-r.size > r.size/8:
		return (r.size + r.tooLarge) / 2
	}
	return 0
}

func sizeOrDash(n int) string {
	if n == 0 {
		return "–"
	}
	return strconv.Itoa(n)
}
