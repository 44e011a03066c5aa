package automaton_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestFewestPriorities(t *testing.T) {
	for text, want := range map[string][2]int{ // priorities, alternation depth
		"<a>p":                                  {1, 0},
		"mu X. <>X":                             {1, 1},
		"nu X. mu Y. <>X":                       {1, 1},
		"nu X. []X && mu Y. <>Y":                {2, 1},
		"AG AF EG EF p":                         {2, 1},
		"nu X. mu Y. <a>X || <b>Y":              {2, 2},
		"nu X. <a*.b>X":                         {2, 2},
		"[true*] nu X. mu Y. <a>X || <b>Y":      {2, 2},
		"nu X. mu Y. nu Z. <a>X || <b>Y || <>Z": {3, 3},
		"nu X. mu Y. nu Z. <a>X || <>Z":         {1, 1},
		"(nu X. mu Y. <>X || <>Y) && mu X. nu Y. <>X || <>Y": {3, 2},
	} {
		if a := logictest.Automaton(t, text); a.Priorities() != want[0] || a.AlternationDepth() != want[1] {
			t.Errorf("%s: %d priorities and depth %d, want %v", text, a.Priorities(), a.AlternationDepth(), want)
		}
	}
}
