package logic_test

import (
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestANamePicksItsNotationAndTheOptionAnyOther(t *testing.T) {
	const box, binder = "[]p", "<a> mu X. X || true"
	for _, c := range []struct {
		name          string
		notation      logic.Notation
		text, want    string
		wantedWarning string
	}{
		{"f.mu", "", box, "[]p", "one step"},
		{"f.mu", logic.NotationMu, box, "[]p", ""},
		{"f.mu", logic.NotationLTL, box, "AG p", ""},
		{"F.CTL.txt.gz", "", box, "AG p", ""},
		{"f.ltl", logic.NotationMu, box, "AG p", "has no effect"},
		{"f.txt", "", binder, "<a>(mu X. (X || true))", ""},
		{"f.txt", logic.NotationMCRL2, binder, "(<a>(mu X. X)) || true", ""},
		{"f.mcf.txt", "", binder, "(<a>(mu X. X)) || true", ""},
	} {
		spec, err := logic.Options{Notation: c.notation}.Parse(t.Context(), logic.Source{Name: c.name, Text: c.text})
		if err != nil {
			t.Fatal(err)
		}
		got, warnings := logictest.Bracketed(spec), logictest.Describe(spec.Warnings())
		if got != c.want || !strings.Contains(warnings, c.wantedWarning) || c.wantedWarning == "" && warnings != "" {
			t.Errorf("%+v: got %s %s", c, got, warnings)
		}
	}
	if _, err := (logic.Options{Notation: "smv"}).Parse(t.Context(), logic.Source{Text: box}); err == nil || !strings.Contains(err.Error(), "no notation") {
		t.Errorf("got %v", err)
	}
}

func TestFilesOfOneRunKeepTheirOwnNotations(t *testing.T) {
	spec, err := logic.Options{}.Parse(t.Context(),
		logic.Source{Name: "a.mcf", Text: "sort D = struct d; form !mu X. X || true;"},
		logic.Source{Name: "b.ltl", Text: "let safe = []p; safe"},
		logic.Source{Name: "c.mu", Text: "forall x: D. <a(x)>A safe"})
	if err != nil {
		t.Fatal(err)
	}
	if got := logictest.Bracketed(spec); got != "(!(mu X. X)) || true; AG p; <a(d)>(AG p)" {
		t.Errorf("got %s", got)
	}
}
