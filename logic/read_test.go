package logic_test

import (
	"io"
	"testing"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestTextThatIsNoSpecification(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"":                           {"no property"},
		"des (0,1,1)\n(0,\"a\",0)\n": {"looks like an .aut model"},
	})
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"let a(f) = nu X. f && []X\n\"n m\": a([p(t)] mu Y. s || (<>true && []Y))\nAG EF r", "fair p; G (p -> F q) && E[p U q W r]",
		"sort D = struct x | y; form forall d, e: D. [true*.a(d)|b(_, [1, -2]) + !exists n: Nat. c(n) && val(n >= 2)+]val(d != e);",
		"μX.⟨-a, b⟩X ∨ □¬p ↔ q /* c */", "p\n<-> q", "E(p && q U r)",
	} {
		f.Add(seed, false)
	}
	f.Fuzz(func(t *testing.T, text string, narrow bool) {
		spec, err := logic.Options{NarrowBinders: narrow}.Parse(t.Context(), logic.Source{Name: "f", Text: text})
		if spec != nil {
			_, _ = spec.Validate([]string{"p", "F"}, []string{"a", "b(1, [2])|c"})
		}
		if err != nil {
			if diag.From(err) == nil {
				t.Fatalf("no diagnostic: %v", err)
			}
			return
		}
		spec.Vocabulary()
		for _, p := range spec.Properties {
			a, err := p.Automaton(t.Context())
			if err != nil && diag.From(err) == nil || err == nil && len(a.States) < 1000 && a.WriteText(io.Discard) != nil {
				t.Fatal(err)
			} else if err == nil {
				a.Premises()
			}
		}
	})
}
