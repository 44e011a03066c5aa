package kripke

import (
	"slices"
	"testing"
)

func TestRepeatsAreDroppedAllOverALargeModel(t *testing.T) {
	const states = 2<<16 + 1
	var l edgeList
	for s := range int32(states) {
		l.add(s, s/2, 0)
		l.add(s, s/2, 1)
		l.add(s, s/2, 0)
	}
	e := l.finish(states)
	for s := range int32(states) {
		if !slices.Equal(e.of(s), []int32{s / 2, s / 2}) || !slices.Equal(e.Label[2*s:2*s+2], []int32{0, 1}) {
			t.Fatalf("state %d has the targets %v", s, e.of(s))
		}
	}
}
