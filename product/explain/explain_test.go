package explain_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/explain"
	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
)

func TestEveryMethodEndsInTheCheckersAnswer(t *testing.T) {
	producttest.Seeded(t, 500, func(dice reference.Dice) {
		m, text := producttest.Model(t, reference.RandomModel(dice, 4).String()), producttest.AnyFormula(dice)
		satisfying := func(text string) []string {
			return producttest.Check(t, m, text, &product.Options{States: true}).Verdicts[0].Satisfying
		}
		p, want := producttest.Check(t, m, text, nil).Verdicts[0].Property, satisfying(text)
		for _, method := range []explain.Method{explain.Naive, explain.EmersonLei, explain.APT} {
			w, err := explain.Property(t.Context(), m, p, explain.Options{Method: method, Limit: 20_000})
			if err != nil || !slices.Equal(w.Satisfying, want) {
				t.Fatalf("%s by %s: %v", text, method, err)
			}
			endsInResult := method != explain.APT && w.Omitted == 0 && p.Formula.Op.IsFixpoint()
			if endsInResult && !slices.Equal(w.Steps[len(w.Steps)-1].Set, want) {
				t.Fatalf("%s by %s ends in %+v, not %v", text, method, w.Steps[len(w.Steps)-1], want)
			}
			if method != explain.Naive {
				continue
			}
			for _, form := range []string{w.MuCalculus, w.NormalForm} {
				if form != "" && w.Equations == nil && !strings.HasSuffix(form, "…") && !slices.Equal(satisfying(form), want) {
					t.Fatalf("%s means something else as %s", text, form)
				}
			}
			fair := text[:strings.LastIndex(text, "\n")+1]
			for _, form := range []string{w.OnPaper.NormalForm, p.Formula.Brief(2000)} {
				if !strings.Contains(form, "…") && !slices.Equal(satisfying(fair+form), want) {
					t.Fatalf("%s means something else as %s", text, form)
				}
			}
			for _, f := range w.Subformulas {
				for _, occurrence := range f.Occurrences {
					if !slices.Equal(satisfying(fair+occurrence.String()), f.Satisfying) {
						t.Fatalf("in %s, %s does not hold in %v", text, f.Text, f.Satisfying)
					}
				}
			}
		}
	})
}

func TestDepthsAndIterations(t *testing.T) {
	m := producttest.Model(t, "init a; a -> b; b -> c; c {p} -> c; props q")
	for text, want := range map[string][5]int{ // the three depths, and the iterations of the two methods
		"p":                                  {0, 0, 0, 0, 0},
		"mu X. p || <>X":                     {1, 1, 1, 4, 4},
		"mu X. mu Y. p || <>X || Y && q":     {2, 1, 1, 12, 11},
		"nu X. q || ([]X && mu Y. p || <>Y)": {2, 2, 1, 5, 5},
		"nu X. mu Y. (p && <>X) || <>Y":      {2, 2, 2, 5, 5},
		"mu X. <>X || nu Y. p && []Y":        {2, 2, 1, 12, 9},
	} {
		p := producttest.Check(t, m, text, nil).Verdicts[0].Property
		naive, _ := explain.Property(t.Context(), m, p, explain.Options{})
		better, _ := explain.Property(t.Context(), m, p, explain.Options{Method: explain.EmersonLei})
		if got := [5]int{naive.NestingDepth, naive.AlternationDepth, naive.DependentAlternationDepth, naive.Iterations, better.Iterations}; got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}
