package product_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/smv"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
)

func symbolic(t testing.TB, source string) *smv.Symbolic {
	t.Helper()
	m, err := smv.Read(t.Context(), "m.smv", strings.NewReader(source))
	if err != nil {
		t.Fatalf("%v\nin\n%s", err, source)
	}
	states, err := m.ExploreSymbolically(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return states
}

// randomProgram returns a model with the processes a and b and the propositions p, q and r, as
// random formulas have them. It may have an input, deadlocks, fairness and compassion.
func randomProgram(dice reference.Dice) string {
	pick := func(choices ...string) string { return choices[dice(len(choices))] }
	condition := func(atoms ...string) string {
		atoms = append(atoms, "p", "q", "r", "x = 0", "x = y", "y < 2")
		return pick("", "!") + "((" + pick(atoms...) + ") " + pick("&", "|", "xor") + " (" + pick(atoms...) + "))"
	}
	var text strings.Builder
	for _, name := range []string{"first", "second"} {
		fmt.Fprintf(&text, "MODULE %s(x, y, p, q, r, i) ASSIGN\n", name)
		for _, v := range [][]string{{"x"}, {"y"}, {"x", "y"}}[dice(3)] {
			value := func() string { return pick("0", "x", "y", "("+v+" + 1) mod 3", "("+v+" + 1) mod 3", "{x, 2}") }
			fmt.Fprintf(&text, "next(%s) := %s ? %s : %s;\n", v, condition("i"), value(), value())
		}
	}
	fmt.Fprintf(&text, "MODULE main %s VAR x : 0..2; y : 0..2; r : boolean;\n", pick("IVAR i : boolean;", "DEFINE i := TRUE;"))
	text.WriteString("a : process first(x, y, p, q, r, i); b : process second(x, y, p, q, r, i);\n")
	fmt.Fprintf(&text, "DEFINE p := %s; q := %s;\n", pick("x = 1", "x < y"), pick("y = 2", "x + y = 2"))
	fmt.Fprintf(&text, "ASSIGN init(x) := %s; init(y) := 0; %s\n", pick("0", "0", "{0, 2}"), pick("", "r := x = 2;", "init(r) := FALSE; next(r) := p;"))
	text.WriteString(pick("", "TRANS !running\n", "TRANS !running\n", "TRANS "+condition("next(x) = x", "a.running")+"\n"))
	for range dice(2) * (1 + dice(2)) {
		text.WriteString("FAIRNESS " + pick("a.running", "b.running", condition(), condition("i")) + "\n")
	}
	if dice(8) == 0 {
		fmt.Fprintf(&text, "COMPASSION (%s, %s)\n", condition(), condition("a.running"))
	}
	return text.String()
}

var nameR = regexp.MustCompile(`\br\b`)

// randomSpec returns one in any of the logics. A path formula may have past operators, and speak of steps.
func randomSpec(dice reference.Dice) string {
	if dice(4) == 0 {
		path := reference.Logic{Past: true}.RandomPath(dice, 2+dice(7)).String()
		return nameR.ReplaceAllString(path, []string{"r", "a.running", "val(next(x) = y)"}[dice(3)])
	}
	return producttest.AnyFormula(dice)
}

// An outcome is what the engines must agree on.
type outcome struct {
	Holds               []bool
	Failing, Satisfying [][]string
	Warnings            []string
}

func outcomeOf(r *product.Result) (o outcome) {
	for _, v := range r.Verdicts {
		o.Holds = append(o.Holds, v.Holds)
		o.Failing = append(o.Failing, slices.Sorted(slices.Values(v.FailingInitial)))
		o.Satisfying = append(o.Satisfying, slices.Sorted(slices.Values(v.Satisfying)))
	}
	for _, w := range r.Warnings {
		o.Warnings = append(o.Warnings, w.Message)
	}
	return o
}

// A duel is one question to both engines.
type duel struct {
	*testing.T
	source, text string
	listed       *kripke.Model
	sets         *smv.Symbolic
}

func newDuel(t *testing.T, source, text string) duel {
	return duel{t, source, text, explored(t, source), symbolic(t, source)}
}

// verdicts returns those of the explicit and the symbolic engine, once it has seen them agree.
func (d duel) verdicts(opts *product.Options) (want, got *product.Verdict) {
	d.Helper()
	explicit := producttest.Check(d, d.listed, d.text, opts)
	result, err := product.CheckSymbolic(d.Context(), d.sets, producttest.Spec(d, d.text), opts)
	if err != nil {
		d.Fatalf("%v\nin\n%s\non\n%s", err, d.text, d.source)
	}
	if diff := cmp.Diff(outcomeOf(explicit), outcomeOf(result)); diff != "" {
		d.Fatalf("%s\non\n%s\n-explicit +symbolic\n%s", d.text, d.source, diff)
	}
	return explicit.Verdicts[0], result.Verdicts[0]
}

// show words and draws a verdict in every way, and checks the claims of its first reasons.
func (d duel) show(v *product.Verdict, prelude string) {
	d.Helper()
	if strings.Contains(v.Explanation(), "Not verified") == v.Verified {
		d.Fatalf("%s on\n%s\nis verified: %t, but\n%s", d.text, d.source, v.Verified, v.Explanation())
	}
	for _, view := range []product.View{product.StrategyView, product.ModelView, product.PositionsView} {
		if err := v.Draw(io.Discard, product.DrawOptions{View: view}); err != nil {
			d.Fatal(err)
		}
	}
	reasons := v.Reasons()
	for _, r := range reasons[min(1, len(reasons)):min(4, len(reasons))] {
		if !r.Closed || strings.Contains(d.source, "COMPASSION") {
			continue
		}
		states := producttest.Check(d, d.listed, prelude+r.Formula, &product.Options{States: true}).Verdicts[0].Satisfying
		if slices.Contains(states, r.State) != r.Holds {
			d.Fatalf("%s on\n%s\nhas the false reason %+v", d.text, d.source, r)
		}
	}
}

func preludeOf(text string) string { return text[:strings.LastIndex(text, "\n")+1] }

func TestTheEnginesAgreeOnRandomModelsAndFormulas(t *testing.T) {
	producttest.Seeded(t, 70, func(dice reference.Dice) {
		d := newDuel(t, randomProgram(dice), "")
		if got, want := d.sets.NumStates().Int64(), int64(d.listed.NumStates()); got != want {
			t.Fatalf("%d states, want %d, in\n%s", got, want, d.source)
		}
		d.sets.Machine().Sets().Restless = dice(4) == 0
		for range 3 {
			d.text = randomSpec(dice)
			if _, v := d.verdicts(&product.Options{States: true}); !v.Verified {
				t.Fatalf("%s on\n%s\nis not verified", d.text, d.source)
			}
			_, v := d.verdicts(product.Cramped(product.Options{}, dice(12), dice(6)))
			d.show(v, preludeOf(d.text))
		}
	})
}

// sparseProgram returns a model with few steps from each state, so that its paths are long and a
// fixpoint takes many rounds. It has the same names as a randomProgram.
func sparseProgram(dice reference.Dice) string {
	const states = 24
	some := func() string {
		members := []string{"-1"}
		for s := range states {
			if dice(3) > 0 {
				members = append(members, strconv.Itoa(s))
			}
		}
		return "s in {" + strings.Join(members, ", ") + "}"
	}
	var text strings.Builder
	for _, name := range []string{"first", "second"} {
		fmt.Fprintf(&text, "MODULE %s(s) ASSIGN next(s) := case\n", name)
		for s := range states {
			fmt.Fprintf(&text, "s = %d : %d; ", s, []int{(s + 1) % states, (s + 1) % states, s, dice(states)}[dice(4)])
		}
		text.WriteString("esac;\n")
	}
	fmt.Fprintf(&text, "MODULE main VAR s : 0..%d; a : process first(s); b : process second(s); TRANS !running\n", states-1)
	fmt.Fprintf(&text, "DEFINE p := %s; q := !(%s) & !(%s); r := %s;\n", some(), some(), some(), some())
	for range dice(3) {
		text.WriteString("FAIRNESS " + []string{"a.running", "b.running & !p", "!r", "q"}[dice(4)] + "\n")
	}
	return text.String()
}

// The properties of one specification share what has been found of fair paths.
func TestTheEnginesAgreeOnManyPropertiesOfSparseModels(t *testing.T) {
	producttest.Seeded(t, 60, func(dice reference.Dice) {
		text := []string{"", "fair !p\n", "fair <a>q\n"}[dice(3)] + "E[p U q]; A[p W q]; EG r; mu X. q || p && <a>X; AG (p -> AF q)"
		for range 4 {
			if formula := producttest.AnyFormula(dice); preludeOf(formula) == "" {
				text += "; " + formula
			}
		}
		newDuel(t, sparseProgram(dice), text).verdicts(&product.Options{States: true})
	})
}

func TestASymbolicPathToAFaultIsAShortestOne(t *testing.T) {
	producttest.Seeded(t, 40, func(dice reference.Dice) {
		safety := []string{"[true*]!(p && r)", "[true*](x != 2 || y != 1)", "[true*.a.true*.b.b]!q", "[(a.b + b)*]!q", "[true*]<a>true"}
		want, got := newDuel(t, randomProgram(dice), safety[dice(len(safety))]).verdicts(nil)
		if !want.Holds && len(got.Trace().Stem) > len(want.Trace().Stem) {
			t.Fatalf("got\n%swant\n%s", got.Explanation(), want.Explanation())
		}
	})
}

const wideCounter = "MODULE main VAR n : unsigned word[40]; free : unsigned word[30]; ASSIGN init(n) := 0ud40_0; next(n) := n + 0ud40_1;"

func TestEvidenceThatIsTooLargeIsNotCalledVerified(t *testing.T) {
	m := symbolic(t, wideCounter)
	for text, want := range map[string]string{
		"AG EF val(n = 0ud40_7)":         "in all 1.18 × 10^21 reachable states, such as {n=0ud40_1099511627775",
		"EX val(n = 0ud40_1)":            "this shows one initial state",
		"AG val(n != 0ud40_99999999999)": "the steps that show it are too many to list",
	} {
		result, err := product.CheckSymbolic(t.Context(), m, producttest.Spec(t, text), product.Cramped(product.Options{}, 100, 100))
		if err != nil {
			t.Fatal(err)
		}
		if v := result.Verdicts[0]; v.Verified || v.Evidence() != nil || v.Trace() != nil || !strings.Contains(v.Explanation(), want) {
			t.Errorf("%s is verified: %t\n%s", text, v.Verified, v.Explanation())
		}
	}
}

func TestTheSampleOfAnUnverifiedVerdictHasAnInfinitePath(t *testing.T) {
	m := symbolic(t, `MODULE main VAR n : 0..3; w : unsigned word[40]; INIT n = 0
		TRANS n = 0 & next(n) in {0, 3} SPEC AG n = 0`)
	result, err := product.CheckSymbolic(t.Context(), m, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	if v := result.Verdicts[0]; !v.Holds || !strings.Contains(v.Explanation(), "such as {n=0,") {
		t.Errorf("holds: %t\n%s", v.Holds, v.Explanation())
	}
}

func TestALassoInAHugeModelIsShortAndVerified(t *testing.T) {
	// A path that took the first successor each time would count to 2^40.
	m := symbolic(t, `MODULE main VAR n : unsigned word[40]; reset : boolean;
		ASSIGN init(n) := 0ud40_0; init(reset) := FALSE; next(n) := reset ? 0ud40_3 : n + 0ud40_1; next(reset) := !reset & n > 0ud40_4 ? {FALSE, TRUE} : FALSE;
		LTLSPEC F n = 0ud40_999999999`)
	result, err := product.CheckSymbolic(t.Context(), m, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	if v := result.Verdicts[0]; v.Holds || !v.Verified || len(v.Trace().Stem)+len(v.Trace().Loop) > 14 {
		t.Errorf("verified: %t\n%s", v.Verified, v.Explanation())
	}
}

func TestASymbolicCheckRefusesWhatItCannotDo(t *testing.T) {
	m, spec := symbolic(t, wideCounter), producttest.Spec(t, "true")
	for want, opts := range map[string]*product.Options{"no solver but `apt`": {Solver: "zielonka"}, "the limit for listing them": {States: true}} {
		if _, err := product.CheckSymbolic(t.Context(), m, spec, opts); diag.From(err) == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for _, absent := range []product.SymbolicModel{nil, (*smv.Symbolic)(nil), new(smv.Symbolic)} {
		if _, err := product.CheckSymbolic(t.Context(), absent, spec, nil); diag.From(err) == nil {
			t.Errorf("%#v gives %v", absent, err)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := product.CheckSymbolic(ended, m, (*logic.Spec)(nil), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context gives %v", err)
	}
}
