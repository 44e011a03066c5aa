package resolve_test

import (
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestOnlyALongChainSharesItsRepeatedOperands(t *testing.T) {
	for operands, wantStates := range map[int]int{3: 8, 3000: 4} {
		a := logictest.Automaton(t, strings.Repeat("<a>p && ", operands)+"q")
		if len(a.States) != wantStates || len(a.States[0].Next) != operands+1 {
			t.Errorf("%d operands make %d states", operands, len(a.States))
		}
	}
}
