package syntax_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func repeated(item, separator string, times int) string {
	return strings.Join(strings.Split(strings.Repeat(item+"\x00", times), "\x00")[:times], separator)
}

// A part must be grouped together with what stands outside it.
func TestALongStatementReadsAsAShortOneDoes(t *testing.T) {
	const n = 1500
	balanced, balancedRead := "p", "p"
	for range 11 {
		balanced, balancedRead = fmt.Sprintf("(%s || !%[1]s)", balanced), fmt.Sprintf("(%s || (!%[1]s))", balancedRead)
	}
	for text, want := range map[string]string{
		repeated("p && !q", " || ", n):                              repeated("(p && (!q))", " || ", n),
		"q && mu X. " + repeated("p", " || ", n) + " || <>X":        "q && (mu X. (" + repeated("p", " || ", n) + " || (<>X)))",
		"E[" + repeated("p", " && ", n) + " U q]":                   "E[(" + repeated("p", " && ", n) + ") U q]",
		"[" + repeated("a.b*", " + ", n) + "]p":                     "[" + repeated("(a . (b*))", " + ", n) + "]p",
		"<" + repeated("exists c, d: D. a(d)", ".", n) + ">p":       "<" + repeated("(exists c, d: D. a(d))", " . ", n) + ">p",
		"let u(f, g) = g; u(" + repeated("p", " && ", n) + ", p|q)": "p || q",
		"!" + balanced: "!" + balancedRead,
	} {
		if got := logictest.Bracketed(logictest.Parse(t, text)); got != want {
			t.Errorf("%.60s… reads as %.60s…", text, got)
		}
	}
}

func TestALongStatementGetsItsFirstError(t *testing.T) {
	chain := repeated("p", " && ", 2000)
	logictest.WantFaults(t, map[string][]string{
		chain + " && && " + chain + " q":      {fmt.Sprintf("1:%d expected a formula, but found `&&`", len(chain)+5)},
		"p q && " + chain + " && || " + chain: {"1:3 expected an operator"},
		"(" + chain:                           {"1:1 this `(` is never closed"},
	})
}
