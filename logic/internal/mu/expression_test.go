package mu_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestAnExpressionIsOneProposition(t *testing.T) {
	for text, want := range map[string][]string{
		"AG (pc = critical -> p1.flag)":      {"pc=critical", "p1.flag"},
		"E[a[2] U x + 1 < y]":                {"a[2]", "x+1<y"},
		"AG[b[i + 1].c == -1]":               {"b[i+1].c=-1"},
		"!(x + 1) * 2 ≥ y mod 3 && (q)":      {"(x+1)*2>=y mod 3", "q"},
		"<a>x - 1 != ack-out":                {"x - 1=ack-out"},
		"-1 < max(x, y) || TRUE = b":         {"-1<max(x,y)", "TRUE=b"},
		"s in {a, b} => val(x = 1 ?\n p: q)": {"s in{a,b}", "val(x=1?p:q)"},
		"forall b: Bool. x = b":              {"x=false", "x=true"},
		"p\n<a>q\n[b]r":                      {"p", "q", "r"},
		"F <a>p && not [b]q":                 {"p", "q"},
		"val(1 < 2) && val(b)":               nil,
	} {
		spec := logictest.Parse(t, text)
		if got, _ := spec.Vocabulary(); !slices.Equal(got, want) {
			t.Errorf("%q has the propositions %q, want %q", text, got, want)
		}
		printed := logictest.Bracketed(spec)
		if again := logictest.Bracketed(logictest.Parse(t, printed)); again != printed {
			t.Errorf("%q is printed as %q, which reads as %q", text, printed, again)
		}
	}
}

func TestASlipIsNotTakenForAComparison(t *testing.T) {
	for text, want := range map[string]string{
		"p <a>q":      "expected an operator",
		"inv = AG p":  "cannot join formulas",
		"p = q":       "formulas are compared by `<=>`",
		"nu Q. Q = 1": "is a fixpoint variable",
	} {
		if _, faults := logictest.Read("f.mu", text); !strings.Contains(faults, want) {
			t.Errorf("%q: got %q, want %q", text, faults, want)
		}
	}
}
