package explain_test

import (
	"strings"
	"testing"

	"github.com/mucheck/mucheck/product/explain"
	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
)

func TestAnOutlineAgreesWithTheWorkingOnAModelWithoutDeadlocks(t *testing.T) {
	producttest.Seeded(t, 300, func(dice reference.Dice) {
		spec := producttest.AnyFormula(dice)
		w := work(t, "init s; s {p, q, r} -> s : a; actions b", spec, explain.Options{})
		o, err := explain.Formula(t.Context(), producttest.Property(t, spec), explain.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got, want := [3]int{o.NestingDepth, o.AlternationDepth, o.DependentAlternationDepth}, [3]int{w.NestingDepth, w.AlternationDepth, w.DependentAlternationDepth}
		if got != want || o.NormalForm != w.OnPaper.NormalForm || len(o.LTL) != len(w.LTL) {
			t.Fatalf("%s is outlined as %+v", spec, o)
		}
		for _, format := range []string{"text", "markdown", "latex"} {
			var b strings.Builder
			if err := explain.WriteOutlines(&b, format, o); err != nil || strings.Contains(b.String()+written(t, format, w), "%!") {
				t.Fatalf("%s as %s: %v", spec, format, err)
			}
		}
	})
}

func TestAParseTreeIsCutAtTheLimitWithAMarker(t *testing.T) {
	o, err := explain.Formula(t.Context(), producttest.Property(t, "(a || b || c) && d"), explain.Options{Limit: 3})
	var b strings.Builder
	if err != nil || explain.WriteOutlines(&b, "text", o) != nil {
		t.Fatal(err)
	}
	const want = `
  &&  (and)
  ├─ ||  (or)
  │  ├─ a  (proposition)
  │  └─ [CUT: 2 operands left out; raise the limit to see more]
  └─ [CUT: 1 operand left out; raise the limit to see more]
`
	if !strings.HasSuffix(b.String(), want) {
		t.Error(b.String())
	}
}
