package explain_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/product/explain"
	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
)

const chain = "init a; a -> b; b -> c; c {p} -> c; props q"

func work(t *testing.T, model, spec string, opts explain.Options) *explain.Working {
	t.Helper()
	w, err := explain.Property(t.Context(), producttest.Model(t, model), producttest.Property(t, spec), opts)
	if err != nil {
		t.Fatalf("%v\nin %s\non %s", err, spec, model)
	}
	return w
}

func written(t *testing.T, format string, w *explain.Working) string {
	t.Helper()
	var b strings.Builder
	if err := explain.Write(&b, format, w); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// starts returns the variable of each fixpoint that is started, in order.
func starts(steps []explain.Step) (variables string) {
	for _, s := range steps {
		if s.Variable != "" && s.Index == 0 {
			variables += s.Variable
		}
	}
	return variables
}

func TestAClosedFixpointIsWorkedOnceAndFirst(t *testing.T) {
	for spec, want := range map[string]struct {
		paper, full string
		iterations  int
	}{
		"mu X. <>X || nu Y. p && []Y":                   {"YX", "XYYYY", 6},
		"mu X. mu Y. p || <>X || Y && q":                {"XYYYY", "XYYYY", 12},
		"(mu X. p || <>X) && !q && (mu X. p || <>X)":    {"X", "XX'", 4},
		"nu X. mu Y. <>X && (mu V. p || <>V) || <>Y":    {"VXY", "XYVV", 7},
		"G (q -> F (mu X. p || <>X)) && F G (p || !!q)": {"X", "", 4},
	} {
		w := work(t, chain, spec, explain.Options{})
		if got := starts(w.OnPaper.Steps); got != want.paper || w.OnPaper.Iterations != want.iterations {
			t.Errorf("%s starts %s on paper, in %d iterations", spec, got, w.OnPaper.Iterations)
		}
		if got := starts(w.Steps); want.full != "" && got != want.full {
			t.Errorf("%s starts %s in the full record", spec, got)
		}
	}
}

func TestTheLimitChangesNoCount(t *testing.T) {
	producttest.Seeded(t, 300, func(dice reference.Dice) {
		model, spec := reference.RandomModel(dice, 4).String(), producttest.AnyFormula(dice)
		whole, cut := work(t, model, spec, explain.Options{Limit: 50_000}), work(t, model, spec, explain.Options{Limit: 1 + dice(9)})
		if cut.Iterations != whole.Iterations || len(cut.Steps)+cut.Omitted != len(whole.Steps)+whole.Omitted {
			t.Fatalf("%s has %d iterations, and %d under a limit", spec, whole.Iterations, cut.Iterations)
		}
	})
}

func ring(states int) string {
	model := "init s0; s0 {p}\n"
	for s := states - 1; s >= 0; s-- {
		model += fmt.Sprintf("s%d -> s%d\n", s, (s+1)%states)
	}
	return model
}

func TestDeeplyNestedClosedFixpointsAreNotTooMuch(t *testing.T) {
	// By the letter, the naive method would take 31 to the eighth iterations.
	w := work(t, ring(30), strings.Repeat("EF (p && ", 8)+"p"+strings.Repeat(")", 8), explain.Options{})
	if w.OnPaper.Iterations != 8*31 || w.Iterations < 1e9 {
		t.Errorf("%d iterations on paper, and %d by the letter", w.OnPaper.Iterations, w.Iterations)
	}
}

func TestSetsPrintInNaturalOrderAndDataKeepsTheModels(t *testing.T) {
	w := work(t, ring(12), "EF p", explain.Options{})
	if text := written(t, "text", w); !strings.Contains(text, "Satisfying states: {s0, s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11}") {
		t.Error(text)
	}
	if !slices.Equal(w.Satisfying[:3], []string{"s0", "s11", "s10"}) {
		t.Error(w.Satisfying)
	}
}

func TestAWorkingWithoutPaperIsWrittenFromItsFullRecord(t *testing.T) {
	w := work(t, chain, "F G p", explain.Options{})
	w.OnPaper, w.LTL = nil, nil
	if text := written(t, "text", w); !strings.Contains(text, "where "+w.Equations[0]) || !strings.Contains(text, w.Steps[1].Name+" = ") {
		t.Error(text)
	}
}

func TestPaperOnlyPrintsTheSameWithoutTheFullRecord(t *testing.T) {
	const spec = "AG (EF p && E G F p)"
	for _, method := range []explain.Method{explain.Naive, explain.EmersonLei, explain.APT} {
		both, paper := work(t, chain, spec, explain.Options{Method: method}), work(t, chain, spec, explain.Options{Method: method, PaperOnly: true})
		if len(both.Steps) == 0 || len(paper.Steps) > 0 || written(t, "text", both) != written(t, "text", paper) {
			t.Errorf("by %s: %+v", method, paper)
		}
	}
}
