package mu_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func wantReadings(t *testing.T, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		for _, text := range []string{text, want} {
			if got := logictest.Bracketed(logictest.Parse(t, text)); got != want {
				t.Errorf("%q reads as %s, want %s", text, got, want)
			}
		}
	}
}

func TestPastOperators(t *testing.T) {
	wantReadings(t, map[string]string{
		"G (r -> Y q)":               "AG (r => (Y q))",
		"Z O H !p":                   "A(Z (O (H (!p))))",
		"p S q T r && p":             "A((p S (q T r)) && p)",
		"E[p && q S r]":              "E[(p && q) S r]",
		"p V q":                      "A[p R q]",
		"p\nS q":                     "A[p S q]",
		"Y S Z":                      "A[Y S Z]",
		"(mu Y. <>Y) && G Y(p || q)": "A((mu Y. (<>Y)) && (G (Y (p || q))))",
	})
}

func TestLettersThatCanBeNamesStayNames(t *testing.T) {
	wantReadings(t, map[string]string{
		"Y <-> p":                     "Y <=> p",
		"F T U q":                     "A[(F T) U q]",
		"Y U\nq":                      "A[Y U q]",
		"p\nS\nq":                     "p; S; q",
		"p\nV U q":                    "p; A[V U q]",
		"let max(f) = !f; max(μX. p)": "!(mu X. p)",
		"min\n(μX. p)":                "min; mu X. p",
		"H and O or Z":                "(H && O) || Z",
		"let H(f) = <>f; H(p)":        "<>p",
		"let S(f) = <>f; F S(p)":      "AF (<>p)",
		"mu T. nu Z. <a>T || <b>Z ":   "mu T. (nu Z. ((<a>T) || (<b>Z)))",
	})
	logictest.WantFaults(t, map[string][]string{"mu Y. <a>Y <a>Y": {"1:12 expected an operator"}})
}

func TestTheWorkbenchsFixpointsAndXor(t *testing.T) {
	logictest.WantReadings(t, "f.mu", map[string]string{
		"max(X. <->T & [-]X) | p": "(nu X. ((<>true) && ([]X))) || p",
		"MIN(Z.p|<a>Z)":           "mu Z. (p || (<a>Z))",
		"p xor q && p -> q":       "(p <=> (!(q && p))) => q",
		"p ⊕ q xor p":             "(p <=> (!q)) <=> (!p)",
	})
}
