package resolve_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestMistakesInAbbreviations(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"let u = <>X; mu X. u":    {"1:11 `X` is not"},
		"let u = v; let v = u; u": {"in terms of itself"},
		"let u(f) = f; u(p, q)":   {"takes 1 argument, not 2"},
		"let u = p; let u = q; u": {"already defined on line 1"},
		"let u(x) = <x>p; u(q)":   {"1:13 the parameter"},
		"let u = p &&\nq\nu":      nil,
	})
}
