package kripke

import (
	"math"
	"strings"
	"testing"
)

func TestStatesOutOfRangeAreRefused(t *testing.T) {
	for use, call := range map[string]func(*Builder, int32){
		"Init":   (*Builder).Init,
		"Prop":   func(b *Builder, s int32) { b.Prop(s, "p") },
		"source": func(b *Builder, s int32) { b.Transition(s, 0, "a") },
		"target": func(b *Builder, s int32) { b.Transition(0, s, "a") },
	} {
		for _, state := range []int32{-1, 1, math.MaxInt32, math.MinInt32} {
			var b Builder
			b.State("s")
			call(&b, state)
			if _, err := b.Model(); err == nil || !strings.Contains(err.Error(), "out of range") {
				t.Errorf("%s with %d: %v", use, state, err)
			}
			b.State("t")
			if m, err := b.Model(); err != nil || describe(m) != ">t t[]" {
				t.Errorf("%s with %d: the builder was not emptied: %v", use, state, err)
			}
		}
	}
}
