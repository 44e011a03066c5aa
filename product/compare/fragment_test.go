package compare_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/compare"
	"github.com/mucheck/mucheck/product/internal/producttest"
)

func TestAnAnswerHasToBeInItsLogic(t *testing.T) {
	for answer, logics := range map[string]string{
		"p && !q":                  "hml mu ctl ltl",
		"<a>[b.c + d]p":            "hml mu",
		"<a*>p":                    "mu",
		"<<a>>p":                   "mu",
		"mu X. p":                  "mu",
		"AG (p -> E[p U q])":       "ctl",
		"fair q; AF p":             "ctl",
		"fair <a>true; AF p":       "",
		"G p":                      "ltl",
		"(G (p -> O q))":           "ltl",
		"let f(x) = A x; f(G p)":   "ctl",
		"let f = G p; f":           "ltl",
		"A F G p":                  "",
		"AG p && G q":              "",
		"nu X. p && AX X":          "",
		"[a]false && true || EF p": "",
	} {
		for _, l := range []compare.Logic{compare.HML, compare.Mu, compare.CTL, compare.LTL} {
			o := compared(t, answer, answer, compare.Options{Logic: l})
			if isInside := strings.Contains(logics, string(l)); o.Proved != isInside || o.Differs() == isInside {
				t.Errorf("%s in %s: %+v", answer, l, o)
			}
		}
	}
}

func TestAnAnswerHasToKeepToItsAlternationDepth(t *testing.T) {
	for depth, answer := range []string{"<a>p", "nu X. []X && mu Y. p || <>Y", "nu X. mu Y. p && <>X || <>Y"} {
		for most := range 3 {
			if o := compared(t, answer, answer, compare.Options{MaxAlternation: &most}); o.Differs() != (depth > most) {
				t.Errorf("%s with at most %d: %+v", answer, most, o)
			}
		}
	}
}

func TestOptionsThatCannotBeAreRefused(t *testing.T) {
	spec := producttest.Spec(t, "p")
	for _, opts := range []compare.Options{{Logic: "ctl*"}, {MaxAlternation: new(-1)}, {Effort: -1}} {
		_, _, err := compare.Specs(t.Context(), spec, spec, opts)
		if _, isBadInput := errors.AsType[logic.Diagnostic](err); !isBadInput {
			t.Errorf("%+v: got %v", opts, err)
		}
	}
}

func TestFairnessIsNoWayRoundCTL(t *testing.T) {
	if o := compared(t, "F G p", "fair !p; AG false", compare.Options{Logic: compare.CTL}); !strings.Contains(o.Outside, "fairness") {
		t.Errorf("got %+v", o)
	}
}

func TestAnAnswerWithNoReferenceIsHeldToItsLogic(t *testing.T) {
	for answer, isCTL := range map[string]bool{"AG EF p": true, "F G p": false, "fair q; AF p": false} {
		spec, err := logic.Parse(answer)
		if err != nil {
			t.Fatal(err)
		}
		if reason, err := (compare.Options{Logic: compare.CTL}).Breach(t.Context(), spec.Properties[0]); err != nil || (reason == "") != isCTL {
			t.Errorf("%s: %q, %v", answer, reason, err)
		}
	}
}
