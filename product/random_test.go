package product_test

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
	"github.com/mucheck/mucheck/solver"
)

// agree holds everything that a check says of f against the reference.
func agree(t testing.TB, model *reference.Model, f *reference.Formula, fair []*reference.Formula, prelude, algorithm string) *product.Verdict {
	return agreeWith(t, model, f, fair, prelude, &product.Options{States: true, Solver: algorithm})
}

// agreeWith is agree with options, which must ask for the states.
func agreeWith(t testing.TB, model *reference.Model, f *reference.Formula, fair []*reference.Formula, prelude string, opts *product.Options) *product.Verdict {
	m, text := producttest.Model(t, model.String()), prelude+f.String()
	fail := func(format string, args ...any) {
		t.Helper()
		t.Fatalf("%s\nfor %s\non\n%v", fmt.Sprintf(format, args...), text, model)
	}
	verdicts := producttest.Check(t, m, text+";\n!"+f.String(), opts).Verdicts
	v, want := verdicts[0], model.Satisfying(f, fair...)
	for s, holds := range want {
		name := "s" + strconv.Itoa(s)
		if slices.Contains(v.Satisfying, name) != holds || slices.Contains(verdicts[1].Satisfying, name) == holds {
			fail("want %v, got %v, and %v for the negation", want, v.Satisfying, verdicts[1].Satisfying)
		}
	}
	if v.Holds == slices.ContainsFunc(model.Initial, func(s int) bool { return !want[s] }) {
		fail("holds is %v", v.Holds)
	}

	var evidence bytes.Buffer
	if err := v.Evidence().WriteKS(&evidence); err != nil {
		fail("%v", err)
	}
	printed := v.Property.Formula.String()
	again := producttest.Check(t, producttest.Model(t, evidence.String()), prelude+printed, nil).Verdicts[0]
	if again.Holds != v.Holds || again.Property.Formula.String() != printed {
		fail("printed as %s, it is %v on its evidence\n%s", printed, again.Holds, evidence.String())
	}
	if reread := producttest.Check(t, m, prelude+printed, &product.Options{States: true}).Verdicts[0]; !slices.Equal(reread.Satisfying, v.Satisfying) {
		fail("printed as %s, it holds in %v", printed, reread.Satisfying)
	}
	for _, v := range verdicts {
		if words := v.Explanation(); garbled.MatchString(quoted.ReplaceAllString(words, "F")) || !sentence.MatchString(words) {
			fail("the explanation is\n%s", words)
		}
		if fault := faultInTree(v); fault != "" {
			fail("%s", fault)
		}
	}
	// Each case is drawn in one of the ways.
	views := []product.View{product.StrategyView, product.ModelView, product.PositionsView}
	if err := v.Draw(io.Discard, product.DrawOptions{View: views[len(text)%3], Full: len(text)%2 == 0}); err != nil {
		fail("%v", err)
	}
	return v
}

var (
	quoted   = regexp.MustCompile("`[^`]+`")
	garbled  = regexp.MustCompile(`%!|\x60|\s[,.:;]\s|[,;:]\.|, ,|[a-z]  [a-z]|\b(in|from|and|where|that) [.,:]`)
	sentence = regexp.MustCompile(`[.:]\n`)
)

func TestMuCalculusAgreesWithItsDefinition(t *testing.T) {
	producttest.Seeded(t, 1500, func(dice reference.Dice) {
		agree(t, reference.RandomModel(dice, 7), reference.Logic{Fixpoints: true}.Random(dice, 2+dice(14)), nil, "", "")
	})
}

func TestDeepAlternation(t *testing.T) {
	producttest.Seeded(t, 700, func(dice reference.Dice) {
		agree(t, reference.RandomModel(dice, 14), producttest.Alternating(dice), nil, "", "")
	})
}

func TestCTLStarAgreesWithItsDefinition(t *testing.T) {
	producttest.Seeded(t, 1200, func(dice reference.Dice) {
		fair, prelude := producttest.Constraints(dice)
		l := reference.Logic{Fixpoints: dice(3) == 0, CTL: true, Paths: dice(3) > 0}
		agree(t, reference.RandomModel(dice, 5), l.Random(dice, 2+dice(9)), fair, prelude, "")
	})
}

func TestEverySolverChecksModels(t *testing.T) {
	producttest.Seeded(t, 280, func(dice reference.Dice) {
		algorithm := []string{"apt", "apt-basic", "zielonka", "spm", "si", "dominion", "bigstep", "tangle"}[dice(8)]
		agree(t, reference.RandomModel(dice, 4), reference.Logic{Fixpoints: true, CTL: true}.Random(dice, 2+dice(8)), nil, "", algorithm)
	})
}

func TestLTLCounterexamplesReplay(t *testing.T) {
	lassos := 0
	producttest.Seeded(t, 1000, func(dice reference.Dice) {
		fair, prelude := producttest.Constraints(dice)
		model, f := reference.RandomModel(dice, 5), reference.Logic{}.RandomPath(dice, 2+dice(6))
		v := agree(t, model, reference.New("A", f), fair, prelude, "")
		if v.Holds {
			return
		}
		if trace := replay(t, v, model, f, fair); len(trace.Loop) > 0 {
			lassos++
		}
	})
	if lassos == 0 {
		t.Error("no counterexample had a loop")
	}
}

// replay holds the trace of a failing LTL formula against the reference, and returns it.
func replay(t testing.TB, v *product.Verdict, model *reference.Model, f *reference.Formula, fair []*reference.Formula) *product.Trace {
	trace := v.Trace()
	if trace == nil {
		t.Fatalf("no trace for %v under %v on\n%v", f, fair, model)
	}
	// The word is a model with a state for each place on the trace.
	number := func(name string) int { s, _ := strconv.Atoi(name[1:]); return s }
	word, places := new(reference.Model), []int{number(trace.Start)}
	for i, step := range slices.Concat(trace.Stem, trace.Loop) {
		if edge := (reference.Edge{From: number(step.From), To: number(step.To), Action: step.Action}); edge.From != places[i] || !slices.Contains(model.Edges, edge) {
			t.Fatalf("%v is no path of\n%v", trace, model)
		}
		places, word.Edges = append(places, number(step.To)), append(word.Edges, reference.Edge{From: i, To: i + 1})
	}
	for _, s := range places {
		word.Props = append(word.Props, model.Props[s])
	}
	last, stem := len(places)-1, len(trace.Stem)
	switch {
	case len(trace.Loop) > 0:
		word.Edges[last-1].To = stem
	case !trace.Deadlock: // a bad prefix: let it go on in every way
		for bits := range 8 {
			word.Props = append(word.Props, map[string]bool{"p": bits&1 > 0, "q": bits&2 > 0, "r": bits&4 > 0})
			for from := last; from <= last+8; from++ {
				word.Edges = append(word.Edges, reference.Edge{From: from, To: last + 1 + bits})
			}
		}
	}
	unfair := slices.ContainsFunc(fair, func(c *reference.Formula) bool {
		holds := model.Satisfying(c)
		return len(trace.Loop) == 0 && !trace.Deadlock || !slices.ContainsFunc(places[stem:], func(s int) bool { return holds[s] })
	})
	stuck := !slices.ContainsFunc(model.Edges, func(e reference.Edge) bool { return e.From == places[last] })
	if word.Satisfying(reference.New("E", f))[0] || unfair || places[stem] != places[last] || trace.Deadlock && !stuck {
		t.Fatalf("%+v is no fair counterexample to %v under %v on\n%v", trace, f, fair, model)
	}
	return trace
}

func TestSafetyCounterexamplesAreShortest(t *testing.T) {
	producttest.Seeded(t, 500, func(dice reference.Dice) {
		model := reference.RandomModel(dice, 25)
		model.Initial = model.Initial[:1]
		bad, distance := reference.New("&&", reference.New("p"), reference.New("&&", reference.New("q"), reference.New("r"))), 0
		for _, v := range producttest.Check(t, producttest.Model(t, model.String()), fmt.Sprintf("AG !%v; G !%[1]v; [true*]!%[1]v; nu X. []X && !%[1]v; !F(%[1]v && (p || X q))", bad), nil).Verdicts {
			for ; !v.Holds && !model.Satisfying(bad)[0]; distance++ {
				bad = reference.New("<>", bad)
			}
			if trace := v.Trace(); !v.Holds && (len(trace.Stem) != distance || len(trace.Loop) > 0) {
				t.Fatalf("%s: the fault is %d steps away, and the trace is %v", v.Property.Text, distance, trace)
			}
		}
	})
}

func TestExportedGameAgreesWithVerdict(t *testing.T) {
	producttest.Seeded(t, 1000, func(dice reference.Dice) {
		m := producttest.Model(t, reference.RandomModel(dice, 6).String())
		v := producttest.Check(t, m, reference.Logic{Fixpoints: true, CTL: true, Paths: true}.Random(dice, 2+dice(10)).String(), nil).Verdicts[0]
		g, err := product.Game(t.Context(), m, v.Property)
		if err != nil {
			t.Fatal(err)
		}
		solution, err := solver.Solve(t.Context(), g, solver.Options{Algorithm: "zielonka"})
		if err != nil || (solution.Winner[0] == solver.Even) != v.Holds {
			t.Fatalf("%s: holds is %v, but the game disagrees (%v)", v.Property.Text, v.Holds, err)
		}
	})
}

// FuzzCheck takes its dice from the fuzzer's bytes.
func FuzzCheck(f *testing.F) {
	for seed := range byte(8) {
		data := make([]byte, 120)
		_, _ = rand.NewChaCha8([32]byte{seed}).Read(data)
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		dice := func(n int) (roll int) {
			if len(data) > 0 {
				roll, data = int(data[0])%n, data[1:]
			}
			return roll
		}
		fair, prelude := producttest.Constraints(dice)
		formula := reference.Logic{Fixpoints: dice(2) == 0, CTL: dice(2) == 0, Paths: dice(2) == 0}.Random(dice, 2+dice(12))
		agree(t, reference.RandomModel(dice, 6), formula, fair, prelude, "")
	})
}
