package kripke

import (
	"testing"
)

func TestRestrict(t *testing.T) {
	m, _ := outcome(t, "init a; a {p} -> b : x; b {q} -> c : y; b -> a : z; c {r}", true)
	if part := m.Restrict([]int32{1}, []int32{2}); describe(part) != ">b a[p] b[q]-z>a" || len(part.Props()) != 3 || len(part.Labels()) != 3 {
		t.Errorf("got %s", describe(part))
	}
}
