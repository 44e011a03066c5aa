package mu_test

import (
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestGluedOperators(t *testing.T) {
	logictest.WantReadings(t, "f.ltl", map[string]string{
		"XXp":            "AX (X p)",
		"pUq":            "A[p U q]",
		"(p)Uq":          "A[p U q]",
		"pU(q)":          "A[p U q]",
		"AF(qUXready)":   "AF (q U (X ready))",
		"EFtrue":         "EF true",
		"F(qSOp)":        "AF (q S (O p))",
		"Fready && Up":   "Fready && Up",
		"let Fq = p; Fq": "p",
		`"Up" U Fq`:      "A[Up U (F q)]",
	})
}

func TestWordsThatAreNotSplit(t *testing.T) {
	logictest.WantFaultsIn(t, "f.ltl", map[string][]string{
		"XFready": {"both as `XF ready` and `X Fready`"},
		"Fredy":   {"`Fredy` is not a proposition"},
		`"Fp"`:    {"`Fp` is not a proposition"},
	})
}

func TestLettersAsConstants(t *testing.T) {
	logictest.WantReadings(t, "f.mu", map[string]string{
		"<a>T & [a]F":         "(<a>true) && ([a]false)",
		"[a]F\np":             "[a]false; p",
		"nu T. <a>T":          "nu T. (<a>T)",
		"let u(T) = !T; u(p)": "!p",
	})
}

func TestAnFThatMayLackItsFormula(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"p -> F\nq": {"1:6 `F` is not a proposition", "on the same line"},
		"AG F":      {"1:4 no formula follows this `F`"},
	})
}

func TestWithoutAModelOnlyPlainCasesAreSplit(t *testing.T) {
	spec, err := logic.Options{Notation: logic.NotationLTL}.Parse(t.Context(), logic.Source{Text: "GFp1; G(req -> Fack); Error U T"})
	if err != nil {
		t.Fatal(err)
	}
	if got := logictest.Bracketed(spec); got != "AG (F p1); AG (req => Fack); A[Error U T]" {
		t.Errorf("got %s", got)
	}
	if w := spec.Warnings(); len(w) != 2 || !strings.Contains(w[0].Hint, "`F ack`") || !strings.Contains(w[1].Hint, "`true`") {
		t.Errorf("got %s", logictest.Describe(w))
	}
	// A model that has the whole word must not be checked with the split one.
	if _, err := spec.Validate([]string{"GFp1", "p1", "req", "Fack", "Error", "T"}, nil); err == nil || !strings.Contains(err.Error(), "`GFp1` is read as") {
		t.Errorf("got %v", err)
	}
}
