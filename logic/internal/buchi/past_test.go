package buchi_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestPastPatternsGiveSmallAutomata(t *testing.T) {
	for _, text := range []string{
		"G (ack -> O req)", "G (grant -> Y (!grant S req))", "G F (p && Y Y q)",
		"G (a1 -> O b1) && G (a2 -> O b2) && G (a3 -> O b3) && G (a4 -> O b4) && G (a5 -> O b5) && G (a6 -> O b6)",
	} {
		if n := len(logictest.Automaton(t, text).States); n > 130 {
			t.Errorf("%s has %d states", text, n)
		}
	}
}
