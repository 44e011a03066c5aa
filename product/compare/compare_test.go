package compare_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/corpus"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/product/compare"
	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
)

// compared returns the outcome, once any structure in it is seen to separate the two.
func compared(t *testing.T, a, b string, opts compare.Options) compare.Outcome {
	t.Helper()
	outcomes, _, err := compare.Specs(t.Context(), producttest.Spec(t, a), producttest.Spec(t, b), opts)
	if err != nil {
		t.Fatalf("%s against %s: %v", a, b, err)
	}
	o := outcomes[0]
	if o.Proved && (o.Differs() || o.Searched == "") {
		t.Fatalf("%s against %s: %+v", a, b, o)
	}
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
		{"<a.b.c.d.e.f.g.h.i.j.k.l.m.n>p", "false", false, 1, 14},
		{"<true*.a>true", "<!a*.a>true", false, 0, 0},
		{"AX p", "[]p", true, 0, 0},
	} {
		o := compared(t, c.a, c.b, compare.Options{Total: c.total})
		if m := o.Structure; m == nil && (c.states > 0 || !o.Proved) || m != nil && (m.NumStates() != c.states || m.NumTransitions() != c.transitions) {
			t.Errorf("%s against %s: %+v", c.a, c.b, o)
		}
	}
}

func TestEveryStructureThatCompareFindsSeparates(t *testing.T) {
	found := 0
	producttest.Seeded(t, 150, func(dice reference.Dice) {
		a := producttest.AnyFormula(dice)
		opts := compare.Options{Total: dice(2) == 0, Budget: []int{1, 300}[dice(2)] * 10}
		if dice(4) == 0 {
			opts.Models = append(opts.Models, producttest.Model(t, reference.RandomModel(dice, 5).String()))
		}
		if compared(t, a, producttest.AnyFormula(dice), opts).Structure != nil {
			found++
		}
		if !compared(t, a, a+" && true", compare.Options{}).Proved {
			t.Fatalf("%s is not proved to be itself", a)
		}
	})
	if found == 0 {
		t.Error("nothing was separated")
	}
}

func TestOutsideAnswersGetTheirKnownMarks(t *testing.T) {
	for _, row := range corpus.Table(t, "marking.tsv") {
		o := compared(t, row["reference"], row["answer"], compare.Options{Total: row["flags"] == "--total"})
		if isEquivalent := row["equivalent"] == "true"; o.Proved != isEquivalent || o.Differs() == isEquivalent {
			t.Errorf("%v: %+v", row, o)
		}
	}
}

func TestADifferenceHasItsDirection(t *testing.T) {
	for _, c := range []struct {
		reference, answer string
		direction         compare.Direction
		needsDeadlock     bool
	}{
		{"F G p", "AF AG p", compare.TooStrong, false},
		{"F G p", "G F p", compare.TooWeak, false},
		{"EX p", "AX p", compare.TooStrong, false},
		{"AG p", "EF q", compare.Neither, false},
		{"AF p", "mu Y. p || []Y", compare.TooWeak, true},
		{"EG p", "nu Y. p && <>Y", compare.TooStrong, true},
		{"AX p && !EX q", "[]p && <>true && []!q || []false && q", compare.Neither, true},
		{"fair q; G F p", "G F p", compare.TooStrong, false},
		{"fair q; G F p", "G F q -> G F p", "", false},
	} {
		if o := compared(t, c.reference, c.answer, compare.Options{}); o.Direction != c.direction || o.NeedsDeadlock != c.needsDeadlock {
			t.Errorf("%s against %s: %+v", c.reference, c.answer, o)
		}
	}
}

func TestPastTheLimitTheSearchDecidesAndNothingIsProved(t *testing.T) {
	tiny := compare.Options{Effort: 1e-9, Budget: 500}
	outcomes, warnings, err := compare.Specs(t.Context(), producttest.Spec(t, "AG p"), producttest.Spec(t, "[true*]p"), tiny)
	if err != nil || outcomes[0].Proved || outcomes[0].Differs() || !strings.Contains(outcomes[0].Searched, "with up to") {
		t.Errorf("got %+v, %v", outcomes, err)
	}
	if len(warnings) != 1 || !strings.Contains(warnings[0].Message, "not proved") {
		t.Errorf("the warnings are %v", warnings)
	}
	if o := compared(t, "AG p", "AF p", tiny); o.Structure == nil || o.Direction != "" {
		t.Errorf("got %+v", o)
	}
}

// Specs fails if a structure of the search or of a model refutes what was proved.
func TestTheProofsAgreeWithTheSearchAndItsStructuresAreNoSmaller(t *testing.T) {
	producttest.Seeded(t, 100, func(dice reference.Dice) {
		all := reference.Logic{Fixpoints: true, CTL: true}
		a, b, total := all.Random(dice, 2+dice(5)).String(), all.Random(dice, 2+dice(5)).String(), dice(2) == 0
		b = []string{b, a + " && " + b, a + " || " + b}[dice(3)]
		searched := compared(t, a, b, compare.Options{Total: total, Budget: 1000, Effort: 1e-9}).Structure
		proved := compared(t, a, b, compare.Options{Total: total, Budget: 1000}).Structure
		if searched != nil && (proved == nil || proved.NumStates()+proved.NumTransitions() > searched.NumStates()+searched.NumTransitions()) {
			t.Errorf("%s against %s: the search alone does better", a, b)
		}
	})
}

func TestAGivenModelMayShowASpellingThatTheProofLeavesOut(t *testing.T) {
	models := []*kripke.Model{producttest.Model(t, `s -> s : "s(01)"`)}
	if o := compared(t, "<exists x: Nat. val(x == 1) && s(x)>true", "<s(1)>true", compare.Options{Models: models}); o.Structure == nil || o.Direction != "" {
		t.Errorf("got %+v", o)
	}
}
