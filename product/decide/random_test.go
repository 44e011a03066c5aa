package decide_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/product/decide"
	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
)

// Every model is verified before it is returned, so these tests look for the other fault:
// "no model", where there is one.

// anyFormula returns a state formula of one of the logics, or of all together.
func anyFormula(dice reference.Dice) *reference.Formula {
	switch dice(6) {
	case 0:
		return unguarded(dice, producttest.Alternating(dice))
	case 1:
		return reference.New([]string{"A", "E"}[dice(2)], reference.Logic{Past: dice(3) == 0}.RandomPath(dice, 2+dice(7)))
	case 2:
		return reference.Logic{CTL: true}.Random(dice, 2+dice(8))
	case 3:
		return reference.Logic{Fixpoints: true, CTL: true, Paths: true}.Random(dice, 2+dice(8))
	}
	return reference.Logic{Fixpoints: true}.Random(dice, 2+dice(10))
}

// rewritten returns a copy of f in which change has had its way with each part, inner ones first.
func rewritten(f *reference.Formula, change func(*reference.Formula) *reference.Formula) *reference.Formula {
	g := *f
	g.Args = slices.Clone(f.Args)
	for i, arg := range g.Args {
		g.Args[i] = rewritten(arg, change)
	}
	return change(&g)
}

// unguarded drops some of the modalities of f.
func unguarded(dice reference.Dice, f *reference.Formula) *reference.Formula {
	return rewritten(f, func(g *reference.Formula) *reference.Formula {
		if (g.Op == "<>" || g.Op == "[]") && dice(4) == 0 {
			return g.Args[0]
		}
		return g
	})
}

// disguised returns a formula that means f, and that the sharing of states does not see through.
func disguised(f *reference.Formula) *reference.Formula {
	return rewritten(f, func(g *reference.Formula) *reference.Formula {
		if g.Op == "p" || g.Op == "q" || g.Op == "r" {
			return reference.New("||", g, reference.New("&&", g, reference.New("other")))
		}
		return g
	})
}

// A tally counts the questions of a test that passed the limit, which has to be few.
type tally struct {
	*testing.T
	asked, unanswered int
}

func newTally(t *testing.T) *tally {
	counts := &tally{T: t}
	t.Cleanup(func() {
		if counts.unanswered*20 > counts.asked {
			t.Errorf("%d of %d questions passed the limit", counts.unanswered, counts.asked)
		}
	})
	return counts
}

func options(total bool) decide.Options { return decide.Options{Total: total, Effort: 0.01} }

// expect fails unless a question has an example exactly when it should.
func (t *tally) expect(question string, want bool, example *decide.Example, err error) {
	t.Helper()
	t.asked++
	if errors.Is(err, decide.ErrLimit) {
		t.unanswered++
	} else if err != nil || (example != nil) != want {
		t.Errorf("%s\nhas an example: %t, want %t; error %v", question, example != nil, want, err)
	}
}

func (t *tally) expectEquivalent(a, b string, total bool) {
	t.Helper()
	for _, pair := range [][2]string{{a, b}, {b, a}} {
		example, err := decide.Implies(t.Context(), producttest.Property(t, pair[0]), producttest.Property(t, pair[1]), options(total))
		t.expect(fmt.Sprintf("%s\nbut not %s\ntotal: %t", pair[0], pair[1], total), false, example, err)
	}
}

func isTotal(m *reference.Model) bool {
	return !slices.Contains(m.Satisfying(reference.New("<>", reference.New("true"))), false)
}

func TestWhatHoldsInASmallStructureHasAModel(t *testing.T) {
	counts := newTally(t)
	producttest.Seeded(t, 300, func(dice reference.Dice) {
		m := reference.RandomModel(dice, 5)
		fair, text := producttest.Constraints(dice)
		var truths []string
		for range 1 + dice(4) {
			f := anyFormula(dice)
			if !m.Satisfying(f, fair...)[0] {
				f = reference.New("!", f)
			}
			truths = append(truths, f.String())
		}
		text += strings.Join(truths, " && ")
		example, err := decide.Satisfiable(t.Context(), producttest.Property(t, text), options(isTotal(m)))
		counts.expect(text, true, example, err)
	})
}

func TestWhatTellsTwoFormulasApartIsNeverProvedAway(t *testing.T) {
	counts := newTally(t)
	producttest.Seeded(t, 200, func(dice reference.Dice) {
		m := reference.RandomModel(dice, 4)
		ltl := dice(2) == 0
		var texts [2]string
		var holds [2][]bool
		for i := range texts {
			fair, prelude := producttest.Constraints(dice)
			f := anyFormula(dice)
			if ltl {
				f = reference.New([]string{"A", "A", "E"}[dice(3)], reference.Logic{}.RandomPath(dice, 2+dice(8)))
			}
			texts[i], holds[i] = prelude+f.String(), m.Satisfying(f, fair...)
		}
		example, err := decide.Implies(t.Context(), producttest.Property(t, texts[0]), producttest.Property(t, texts[1]), options(isTotal(m)))
		isRefuted := example != nil
		for s := range holds[0] {
			isRefuted = isRefuted || holds[0][s] && !holds[1][s]
		}
		counts.expect(texts[0]+"\nbut not "+texts[1], isRefuted, example, err)
	})
}

func TestAFormulaExcludesItsNegationAndOneOfThemHolds(t *testing.T) {
	counts := newTally(t)
	producttest.Seeded(t, 150, func(dice reference.Dice) {
		_, prelude := producttest.Constraints(dice)
		f := anyFormula(dice)
		copied := []*reference.Formula{f, disguised(f), disguised(f)}[dice(3)]
		both, either := fmt.Sprintf("%s%v && !%v", prelude, f, copied), fmt.Sprintf("%s!%v || %v", prelude, copied, f)
		example, err := decide.Satisfiable(t.Context(), producttest.Property(t, both), options(dice(2) == 0))
		counts.expect(both, false, example, err)
		example, err = decide.Valid(t.Context(), producttest.Property(t, either), options(dice(2) == 0))
		counts.expect(either, false, example, err)
	})
}

// unfolded returns the body of a closed fixpoint, with the fixpoint in place of its variable.
func unfolded(body, fixpoint *reference.Formula) *reference.Formula {
	isBinder := body.Op == "mu" || body.Op == "nu"
	switch {
	case body.Op == fixpoint.Name && body.Args == nil:
		return fixpoint
	case isBinder && body.Name == fixpoint.Name:
		return body
	}
	g := *body
	g.Args = slices.Clone(body.Args)
	for i, arg := range g.Args {
		g.Args[i] = unfolded(arg, fixpoint)
	}
	return &g
}

func TestAFixpointIsEquivalentToItsUnfolding(t *testing.T) {
	counts := newTally(t)
	producttest.Seeded(t, 100, func(dice reference.Dice) {
		f := anyFormula(dice)
		for f.Op != "mu" && f.Op != "nu" {
			f = anyFormula(dice)
		}
		copied := []*reference.Formula{f, disguised(f)}[dice(2)]
		counts.expectEquivalent(f.String(), unfolded(f.Args[0], copied).String(), dice(2) == 0)
	})
}

func TestAFormulaIsEquivalentToItsPrintedMuCalculusForm(t *testing.T) {
	counts := newTally(t)
	producttest.Seeded(t, 150, func(dice reference.Dice) {
		text, total := reference.Logic{CTL: true, Fixpoints: dice(2) == 0}.Random(dice, 2+dice(9)).String(), dice(2) == 0
		p := producttest.Property(t, text)
		printed, isTranslated := p.MuCalculus(!total)
		if !isTranslated {
			printed = p.Formula.String()
		}
		counts.expectEquivalent(text, printed, total)
	})
}

// The short way for LTL and the game over the Büchi automaton have little in common.
func TestLTLHasTheSameAnswerInsideABranchingFormula(t *testing.T) {
	counts := newTally(t)
	producttest.Seeded(t, 150, func(dice reference.Dice) {
		_, prelude := producttest.Constraints(dice)
		premise, conclusion := reference.Logic{}.RandomPath(dice, 3+dice(9)), reference.Logic{}.RandomPath(dice, 1+dice(5))
		short, err := decide.Implies(t.Context(), producttest.Property(t, fmt.Sprintf("%sA(%v)", prelude, premise)), producttest.Property(t, fmt.Sprintf("%sA(%v)", prelude, conclusion)), options(true))
		if err != nil {
			t.Fatal(err)
		}
		branching := fmt.Sprintf("%sA(%v) && !A(%v)", prelude, premise, conclusion)
		long, err := decide.Satisfiable(t.Context(), producttest.Property(t, branching), options(true))
		counts.expect(branching, short != nil, long, err)
	})
}
