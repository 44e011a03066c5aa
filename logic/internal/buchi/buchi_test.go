package buchi_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestPatternsGiveSmallAutomata(t *testing.T) {
	for _, text := range []string{
		"G (p -> F s)", "!p W s", "F r -> (!p U (s || r))", "G ((q && !r && F r) -> (!r U (p && !r)))",
		"G ((q && !r && F r) -> ((p -> (!r U (s && !r))) U r))", "G ((q && !r) -> ((p -> (!r U (s && !r))) W r))",
		"(G F a1 && G F a2 && G F a3 && G F a4 && G F a5 && G F a6) -> G F b", "G F a1 || G F a2 || G F a3 || G F a4 || G F a5 || G F a6",
	} {
		if n := len(logictest.Automaton(t, text).States); n > 70 {
			t.Errorf("%s has %d states", text, n)
		}
	}
}
