package vocabulary_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestSortsThatAreNotGiven(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"forall d: D. [send(d, 2)]p":   {"1:8", "--sort D=d1,d2`"},
		"<exists d: D. !send(d, 2)>p":  {"1:9", "not given"},
		"forall n: Nat. [send(_, n)]p": {"--sort Nat=2`"},
	})
}
