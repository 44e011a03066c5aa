package mu_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestBoxesAndDiamondsOfLTL(t *testing.T) {
	logictest.WantReadings(t, "f.ltl", map[string]string{
		"[]<>p":            "AG (F p)",
		"◇□ p":             "AF (G p)",
		"[ ](p -> < >q)":   "AG (p => (F q))",
		"A[] p; E<> q":     "AG p; EF q",
		"[a]p; <->p; [-]p": "[a]p; <>p; []p",
		"p U 1 || 0":       "A((p U true) || false)",
		"AG[p]\nEF q":      "AG p; EF q",
	})
}

func TestSignsThatMakeOneStatementLinear(t *testing.T) {
	logictest.WantReadings(t, "f.mu", map[string]string{
		"□(p → ○q); <a>□p": "AG (p => (X q)); <a>([]p)",
		"∀□∃◇p":            "AG (EF p)",
		"∃[p U q]":         "E[p U q]",
		"∃ X p":            "EX p",
		"∀ Xp":             "AX p",
		"∀b: Bool. □p":     "([]p) && ([]p)",
		"ltl safe { [] p } ltl { <>\nq; }\n<a>[]p":                "AG p; AF q; <a>([]p)",
		"ltl x { always (p implies eventually (q weakuntil p)) }": "AG (p => (F (q W p)))",
	})
}

func TestMistakesInBlocks(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"ltl x { p":                {"1:7 this `{` is never closed"},
		"ltl x { p }\nltl x { q }": {"2:5 a second property is named `x`"},
	})
}

func FuzzLTL(f *testing.F) {
	for _, seed := range []string{"[](p -> <>q)", "GFp U XXq & pUq", "ltl a { always p until 1; }", "∀□∃◇(○p V GFready)", "AG[Fp]\nE<>Op"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		logictest.Survive(t, logic.Options{Notation: logic.NotationLTL}, text)
	})
}
