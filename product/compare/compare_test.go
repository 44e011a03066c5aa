package compare_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/compare"
	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
)

// compared returns the outcome, once any structure in it is seen to separate the two.
func compared(t *testing.T, a, b string, opts compare.Options) compare.Outcome {
	t.Helper()
	reference, _ := logic.Parse(a)
	answer, _ := logic.Parse(b)
	outcomes, _, err := compare.Specs(t.Context(), reference, answer, opts)
	if err != nil {
		t.Fatalf("%s against %s: %v", a, b, err)
	}
	o := outcomes[0]
	if o.Structure == nil {
		return o
	}
	var file bytes.Buffer
	_ = o.Structure.WriteKS(&file)
	m := producttest.Model(t, file.String())
	if producttest.Check(t, m, a, nil).Holds() != o.ReferenceHolds || producttest.Check(t, m, b, nil).Holds() == o.ReferenceHolds || opts.Total && !producttest.Check(t, m, "[true*]<>true", nil).Holds() {
		t.Fatalf("%s and %s are not separated by\n%s", a, b, file.String())
	}
	return o
}

func TestCompareFindsTheSmallestStructure(t *testing.T) {
	for _, c := range []struct {
		a, b                string
		total               bool
		states, transitions int
	}{
		{"<a>(p && q)", "<a>p && <a>q", false, 2, 2},
		{"F G p", "AF AG p", false, 3, 3},
		{"F G p", "AF AG p", true, 3, 4},
		{"nu X. mu Y. (p && <>X) || <>Y", "mu Y. nu X. (p && <>X) || <>Y", false, 2, 2},
		{"<true>true", "<a>true", false, 1, 1},
		{"<exists d: D. r(d)>true", "<r(d1)>true", false, 1, 1},
		{"<a.a.a.a.a.a.a>true && [a.a.a.a.a.a.a.a]false && (p || q || true)", "false", false, 8, 7},
		{"<true*.a>true", "<!a*.a>true", false, 0, 0},
		{"AX p", "[]p", true, 0, 0},
	} {
		o := compared(t, c.a, c.b, compare.Options{Total: c.total})
		if m := o.Structure; m == nil && (c.states > 0 || !strings.Contains(o.Searched, "with up to")) || m != nil && (m.NumStates() != c.states || m.NumTransitions() != c.transitions) {
			t.Errorf("%s against %s: %+v", c.a, c.b, o)
		}
	}
}

func TestEveryStructureThatCompareFindsSeparates(t *testing.T) {
	found := 0
	producttest.Seeded(t, 400, func(dice reference.Dice) {
		a := producttest.AnyFormula(dice)
		opts := compare.Options{Total: dice(2) == 0, Budget: []int{1, 300}[dice(2)] * 10}
		if dice(4) == 0 {
			opts.Models = append(opts.Models, producttest.Model(t, reference.RandomModel(dice, 5).String()))
		}
		if compared(t, a, producttest.AnyFormula(dice), opts).Structure != nil {
			found++
		}
		if compared(t, a, a+" && true", compare.Options{Budget: 50}).Structure != nil {
			t.Fatalf("%s differs from itself", a)
		}
	})
	if found == 0 {
		t.Error("nothing was separated")
	}
}
