package mu_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestUntilAsAFunction(t *testing.T) {
	logictest.WantReadings(t, "f.mu", map[string]string{
		"AU(p, q)":                   "A[p U q]",
		"!EU(p || q, EW(p, q))":      "!(E[(p || q) U (E[p W q])])",
		"let AU(f, g) = g; AU(p, q)": "q",
	})
}

func TestUntilTakesTwoOperands(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"AU(p)": {"1:5 expected"},
	})
}
