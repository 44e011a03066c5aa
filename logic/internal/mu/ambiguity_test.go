package mu_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestTextThatTextbooksReadDifferently(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"E(p && q U p)": {"1:10", "brackets"},
		"A(p U q -> p)": {"1:5", "brackets"},
		"E p U q":       {"1:1", "E[p U q]"},
	})
}

func TestNarrowBinders(t *testing.T) {
	const text = "mu X. (p || <>X) && q"
	if w := logictest.Parse(t, text).Warnings(); len(w) != 1 || w[0].Column != 21 {
		t.Errorf("warnings: %v", w)
	}
	spec, err := logic.Options{NarrowBinders: true}.Parse(t.Context(), logic.Source{Text: text})
	if err != nil || logictest.Bracketed(spec) != "(mu X. (p || (<>X))) && q" || len(spec.Warnings()) > 0 {
		t.Errorf("got %s, %v", logictest.Bracketed(spec), err)
	}
	if w := logictest.Parse(t, "nu X. mu Y. (p && <>X) || <>Y").Warnings(); len(w) > 0 {
		t.Errorf("a false alarm: %v", w)
	}
}

// These have a proposition, so an .mcf file with one of them is read as mu.
func TestBindersThatMCRL2WouldEndSooner(t *testing.T) {
	for text, want := range map[string]int{
		"[true*] mu Y. [!a]Y && p": 1, "<a> exists m, n: Bool. [a]false && p": 1, "p && mu X. false || true": 1,
		"[true*](mu Y. [!a]Y && p)": 0, "[a] mu Y. p && [!a]Y": 0, "p => nu X. [a]X && <a>true": 0,
	} {
		spec, err := logic.Options{}.Parse(t.Context(), logic.Source{Name: "f.mcf", Text: text})
		if err != nil || len(spec.Warnings()) != want || len(logictest.Parse(t, text).Warnings()) != 0 {
			t.Errorf("%s: %v %v", text, spec.Warnings(), err)
		}
	}
}

func TestOperatorsThatOtherToolsGroupOtherwise(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"p -> q <-> p":              {"1:8 here `->` binds tighter", "`p -> (q <-> r)` as NuSMV"},
		"p <=> q => p":              {"1:3 here `->` binds tighter", "`(p <-> q) -> r` as NuSMV"},
		"p xor q | p":               {"1:3 here `||` binds tighter"},
		"ltl { [] p U q }":          {"1:12 SPIN groups", "`G (p U q)` as SPIN"},
		"ltl { !<>p until q }":      {"`(F p) U q` as it is read here"},
		"ltl { p U q U p }":         {"`(p U q) U r` as SPIN"},
		"ltl { p -> q -> p }":       {"`(p -> q) -> r` as SPIN"},
		"(p -> q) <-> p":            nil,
		"p | q xor p":               nil,
		"ltl { ([]p) U (q U <>p) }": nil,
		"F p U q U p -> q -> p":     nil,
	})
}
