package explain_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/explain"
	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
)

func number(state string) int {
	n, _ := strconv.Atoi(state[1:])
	return n
}

// unrolled returns the model that is just the path of a lasso, once each of its steps is
// seen to be one of the model and of the automaton.
func unrolled(t *testing.T, m *reference.Model, automaton []logic.BuchiState, lasso *explain.Lasso) *reference.Model {
	t.Helper()
	path, at, loopStart := &reference.Model{}, lasso.Start, lasso.Start
	moves := slices.Concat(lasso.Stem, lasso.Loop)
	for i, move := range moves {
		from, to := number(at.State), number(move.State)
		isDeadlock := !slices.ContainsFunc(m.Edges, func(e reference.Edge) bool { return e.From == from })
		isStep := slices.Contains(m.Edges, reference.Edge{From: from, To: to, Action: move.Action}) || isDeadlock && from == to
		isEdge := slices.ContainsFunc(automaton[number(at.Buchi)].Edges, func(e logic.BuchiEdge) bool { return e.To == number(move.Buchi) })
		if !isStep || !isEdge {
			t.Fatalf("%v does not lead to %v", at, move)
		}
		if i == len(lasso.Stem) {
			loopStart = at
		}
		path.Props = append(path.Props, m.Props[from])
		path.Edges = append(path.Edges, reference.Edge{From: i, To: i + 1})
		at = move.Pair
	}
	path.Edges[len(moves)-1].To = len(lasso.Stem)
	if at != loopStart || !slices.ContainsFunc(lasso.Loop, func(m explain.Move) bool { return automaton[number(m.Buchi)].Accepting }) {
		t.Fatalf("%v is no accepting loop", lasso)
	}
	return path
}

func TestALassoIsAFairPathOfTheSoughtKindAndIsFoundIfThereIsOne(t *testing.T) {
	seen := map[explain.Obstacle]bool{}
	producttest.Seeded(t, 1500, func(dice reference.Dice) {
		m := reference.RandomModel(dice, 5)
		fair, prelude := producttest.Constraints(dice)
		sought := reference.Logic{Past: dice(3) == 0}.RandomPath(dice, 2+dice(6))
		quantified := reference.New([]string{"A", "E"}[dice(2)], sought)
		w := work(t, m.String(), prelude+quantified.String(), explain.Options{})
		if len(w.LTL) == 0 {
			return // it is CTL
		}
		if quantified.Op == "A" {
			sought = reference.New("!", sought)
		}
		product, hasPath := w.LTL[0].Product, m.Satisfying(reference.New("E", sought), fair...)
		var without []string
		for _, s := range m.Initial {
			if !hasPath[s] {
				without = append(without, "s"+strconv.Itoa(s))
			}
		}
		if n := product.NoLasso; (n == nil) != (without == nil) || n != nil && !slices.Equal(n.From, without) {
			t.Fatalf("%s%v: no lasso from %v, and we say %v", prelude, quantified, without, n)
		}
		if product.NoLasso != nil {
			seen[product.NoLasso.Obstacle] = true
		}
		if (product.Lasso == nil) != (len(without) == len(m.Initial)) {
			t.Fatalf("%s%v has the lasso %v", prelude, quantified, product.Lasso)
		}
		if product.Lasso == nil {
			return
		}
		if !unrolled(t, m, w.LTL[0].Automaton, product.Lasso).Satisfying(reference.New("E", sought))[0] {
			t.Fatalf("%v does not satisfy %v", product.Lasso, sought)
		}
		for _, c := range fair {
			holds := m.Satisfying(c)
			if !slices.ContainsFunc(product.Lasso.Loop, func(m explain.Move) bool { return holds[number(m.State)] }) {
				t.Fatalf("%v misses %v", product.Lasso, c)
			}
		}
	})
	if len(seen) != 4 {
		t.Errorf("only these obstacles were met: %v", seen)
	}
}

func TestEachObstacleToALassoIsNamed(t *testing.T) {
	const model = "init a; a -> b; b {p} -> b, c; c {q} -> c; props r"
	for spec, want := range map[string]string{
		"G p || F !p":   "the automaton accepts no path of any model",
		"G !r":          "no accepting pair can be reached",
		"F G (p || q)":  "no accepting pair that can be reached lies on a cycle",
		"fair q; F G q": "a cycle can stay within {(b, b1)*}, where `q` never holds",
	} {
		if text := written(t, "text", work(t, model, spec, explain.Options{})); !strings.Contains(text, want) {
			t.Errorf("no %q in\n%s", want, text)
		}
	}
}

func TestEachLTLPartOfCTLStarIsWorkedFromAllStatesInnerOnesFirst(t *testing.T) {
	w := work(t, "init a; a -> a; b {p} -> b", "AG E (F G A (G F p))", explain.Options{})
	if len(w.LTL) != 2 || w.LTL[0].Sought != "!(G F p)" || w.LTL[1].Sought != "F G A(G F p)" {
		t.Fatalf("%+v", w.LTL)
	}
	outer := w.LTL[1].Product
	if outer.Lasso.Start.State != "b" || !slices.Equal(outer.NoLasso.From, []string{"a"}) || !slices.Equal(outer.Satisfying, []string{"b"}) {
		t.Errorf("%+v", outer)
	}
	if want := "nu Z. (E(F G A(G F p)) && []Z)"; w.OnPaper.NormalForm != want || starts(w.OnPaper.Steps) != "Z" {
		t.Errorf("%+v", w.OnPaper)
	}
}
