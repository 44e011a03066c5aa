package product_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/detail"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
)

// firstStates returns m with the transitions of only so many states, and the others as its frontier.
func firstStates(m *kripke.Model, expanded int) *kripke.Model {
	edges := m.Forward()
	known := edges.Start[expanded]
	part := kripke.Edges{Start: slices.Clone(edges.Start), State: edges.State[:known], Label: edges.Label[:known]}
	for s := range part.Start {
		part.Start[s] = min(part.Start[s], known)
	}
	g := kripke.Graph{Initial: m.Initial(), Forward: part, Labels: m.Labels(), Props: m.Props()}
	return g.With(&detail.Of{Name: m.StateName, Props: m.PropsOf, Frontier: m.NumStates() - expanded})
}

var errNoMore = errors.New("no more rounds")

func checkPart(t *testing.T, part *kripke.Model, text string, opts *product.Options) (*product.Result, error) {
	rounds := func(yield func(*kripke.Model, error) bool) { _ = yield(part, nil) && yield(nil, errNoMore) }
	result, _, err := product.CheckRounds(t.Context(), rounds, producttest.Spec(t, text), opts)
	return result, err
}

func TestAVerdictOnAPartHoldsForTheWholeWithAllItsReasons(t *testing.T) {
	producttest.Seeded(t, 700, func(dice reference.Dice) {
		whole := reference.RandomModel(dice, 7)
		m := producttest.Model(t, whole.String())
		expanded := m.NumStates() - 1 - dice(1+m.NumStates()/3)
		fair, constraints := producttest.Constraints(dice)
		f := reference.Logic{Fixpoints: true, CTL: true, Paths: true}.Random(dice, 2+dice(7))
		result, err := checkPart(t, firstStates(m, expanded), constraints+f.String(), &product.Options{Solver: []string{"apt", "apt", "zielonka"}[dice(3)]})
		if errors.Is(err, errNoMore) {
			return
		} else if err != nil {
			t.Fatalf("%v\n%s%v on %d states of\n%v", err, constraints, f, expanded, whole)
		}
		v, truth := result.Verdicts[0], whole.Satisfying(f, fair...)
		if v.Holds == slices.ContainsFunc(whole.Initial, func(s int) bool { return !truth[s] }) {
			t.Fatalf("%s%v is %t on %d states of\n%v", constraints, f, v.Holds, expanded, whole)
		}
		hasDeadlock := len(slices.Compact(slices.Clone(m.Forward().Start[:expanded+1]))) <= expanded
		if text := v.Explanation(); !hasDeadlock && strings.Contains(text, "deadlock") {
			t.Fatalf("%s%v on %d states of\n%v\ngives\n%s", constraints, f, expanded, whole, text)
		}
		for _, r := range v.Reasons() {
			if r.Closed && slices.Contains(producttest.Check(t, m, constraints+r.Formula, &product.Options{States: true}).Verdicts[0].Satisfying, r.State) != r.Holds {
				t.Fatalf("%s%v on %d states of\n%v\nhas the wrong reason %+v", constraints, f, expanded, whole, r)
			}
		}
	})
}

func TestAPartDecidesWhatItCan(t *testing.T) {
	part := firstStates(producttest.Model(t, "s0 {p}; s1 {}; s2 {}; s3 {}; s0 -> s1, s2 : a; s1 -> s0 : b; s2 -> s3 : b"), 2)
	for text, want := range map[string]string{
		"nu X. mu Y. <b>X || <a>Y": "holds",
		"[a][b]<b>true":            "fails",
		"G p":                      "fails",
		"E G F p":                  "holds",
		"[true*]<true>true":        "open",
		"[a]<b>true":               "open",
		"AG EF p":                  "open",
	} {
		got := "open"
		if result, err := checkPart(t, part, text, nil); err == nil && result.Holds() {
			got = "holds"
		} else if err == nil {
			got = "fails"
		}
		if got != want {
			t.Errorf("%s: %s", text, got)
		}
	}
}

// The reasons for a path look at every operand. One whose value is still open must not hold the verdict up.
func TestAReasonDoesWithoutAnOpenValue(t *testing.T) {
	part := firstStates(producttest.Model(t, "s0 {p}; s1 {}; s0 -> s0, s1 : a; s1 -> s1 : b"), 1)
	result, err := checkPart(t, part, "E G F ([a]<b>true || <a><b>false || <a>[b]false || p)", nil)
	if err != nil || !result.Holds() {
		t.Errorf("got %v and %v", result, err)
	}
}
