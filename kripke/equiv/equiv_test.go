package equiv_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/corpus"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/equiv"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
)

var relations = []equiv.Relation{equiv.Strong, equiv.Branching, equiv.Weak, equiv.Simulation, equiv.WeakSimulation, equiv.Trace, equiv.WeakTrace}

func holds(t *testing.T, m *kripke.Model, formula string) bool {
	t.Helper()
	spec, err := logic.Parse(formula)
	if err != nil {
		t.Fatalf("%s: %v", formula, err)
	}
	result, err := product.Check(t.Context(), m, spec, nil)
	if err != nil {
		t.Fatalf("%s: %v", formula, err)
	}
	return result.Holds()
}

// compare compares two models, and checks any formula on both.
func compare(t *testing.T, left, right string, opts equiv.Options) *equiv.Result {
	t.Helper()
	r, err := equiv.Compare(t.Context(), model(t, left), model(t, right), opts)
	if err != nil {
		t.Fatal(err)
	}
	if !r.Related && (holds(t, r.Left, r.Formula) != (r.HoldsIn == equiv.Left) || holds(t, r.Right, r.Formula) != (r.HoldsIn == equiv.Right)) {
		t.Errorf("%+v: %s does not hold on the %s alone, of\n%s\n%s", opts, r.Formula, r.HoldsIn, left, right)
	}
	return r
}

func TestEachRelationIsThatOfItsDefinition(t *testing.T) {
	corpus.Seeded(t, 1400, func(dice func(int) int) {
		opts := equiv.Options{Relation: relations[dice(len(relations))]}
		opts.Preorder = (isSimulation(opts.Relation) || isOfTraces(opts.Relation)) && dice(2) == 0
		original := randomLTS(dice, 7)
		texts := []string{original.text(0, dice(8)/7*dice(7)), original.varied(dice).text(0, dice(8)/7*dice(7))}
		if dice(2) == 0 {
			slices.Reverse(texts)
		}
		r := compare(t, texts[0], texts[1], opts)
		both := new(lts)
		left, right := both.add(r.Left), both.add(r.Right)
		want := both.leastDepth(opts, left, right)
		if opts.Relation == equiv.Branching && want != never {
			want = both.branchingDepth(left, right)
		}
		switch {
		case r.Related != (want == never), !r.Related && r.Depth != want:
			t.Errorf("%+v: got %+v, and the least depth is %d, for\n%s\n%s", opts, r, want, texts[0], texts[1])
		case r.Related && !both.isProvedBy(r, opts, left, right):
			t.Errorf("%+v: the groups %v prove nothing of\n%s\n%s", opts, r.Groups, texts[0], texts[1])
		case !r.Related && opts.Relation != equiv.Branching && modalDepth(r.Formula) != want:
			t.Errorf("%+v: %s is not of depth %d", opts, r.Formula, want)
		}
	})
}

// modalDepth reads it off a formula whose modalities each take one step, weak or not.
func modalDepth(formula string) (deepest int) {
	depths, depth := []int{0}, 0 // at each open bracket, and here
	for _, c := range strings.NewReplacer("<<", "<", "[[", "[").Replace(formula) {
		switch c {
		case '<', '[':
			depth++
		case '(':
			depths = append(depths, depth)
		case ')':
			depths = depths[:len(depths)-1]
		case '&', '|':
			depth = depths[len(depths)-1]
		}
		deepest = max(deepest, depth)
	}
	return deepest
}

// isProvedBy reports whether the groups of a result are what they claim to be.
func (l *lts) isProvedBy(r *equiv.Result, opts equiv.Options, left, right []int) bool {
	replies, shown := l.replies(opts.Relation), l.pairs(func(int, int) bool { return false })
	for _, g := range r.Groups {
		var lefts, rights []int
		for _, s := range g.Left {
			lefts = append(lefts, int(s))
		}
		for _, s := range g.Right {
			rights = append(rights, r.Left.NumStates()+int(s))
		}
		if isOfTraces(opts.Relation) && len(lefts) > 0 && len(rights) > 0 && l.leastDepth(opts, lefts, rights) != never {
			return false
		}
		switch g.Covers {
		case "":
			lefts = append(lefts, rights...)
			rights = lefts
		case equiv.Left:
			lefts, rights = rights, lefts
		}
		for _, s := range lefts {
			for _, t := range rights {
				shown[s][t] = true
			}
		}
	}
	condition := l.condition(opts.Relation, replies)
	faulty := l.pairs(func(s, t int) bool { return shown[s][t] && !condition(shown, s, t) })
	isSound := isOfTraces(opts.Relation) || !slices.Contains(slices.Concat(faulty...), true)
	return isSound && shown.covers(left, right) && (opts.Preorder || shown.covers(right, left))
}

func TestAFormulaIsPreservedByItsRelation(t *testing.T) {
	corpus.Seeded(t, 250, func(dice func(int) int) {
		opts := equiv.Options{Relation: relations[dice(len(relations))]}
		original := randomLTS(dice, 6)
		r := compare(t, original.text(0), original.varied(dice).varied(dice).text(0), opts)
		if r.Related {
			return
		}
		// In one model with many related states, the formula must not part any two of them.
		many := original.varied(dice).varied(dice)
		m := model(t, "props p, q; "+many.text(0))
		spec, _ := logic.Parse(r.Formula)
		result, err := product.Check(t.Context(), m, spec, &product.Options{States: true})
		if err != nil {
			t.Fatal(err)
		}
		satisfies := func(s int) bool { return slices.Contains(result.Verdicts[0].Satisfying, fmt.Sprint(s)) }
		isBelow := many.greatest(opts.Relation)
		if replies := many.replies(opts.Relation); isOfTraces(opts.Relation) {
			isBelow = many.pairs(func(s, t int) bool { return replies.shortestMissingTrace([]int{s}, []int{t}) == never })
		}
		if parted := many.pairs(func(s, t int) bool { return isBelow[s][t] && satisfies(s) && !satisfies(t) }); slices.Contains(slices.Concat(parted...), true) {
			t.Errorf("%s does not preserve %s, in\n%s", opts.Relation, r.Formula, many.text(0))
		}
	})
}

func TestCorpusRelations(t *testing.T) {
	t.Parallel()
	for _, row := range corpus.Table(t, "relations.tsv") {
		for _, relation := range relations {
			if want, isAsked := row[string(relation)]; isAsked && fmt.Sprint(compare(t, row["left"], row["right"], equiv.Options{Relation: relation}).Related) != want {
				t.Errorf("%s: %v", relation, row)
			}
		}
	}
}

func TestFormulasAreShortAndCanBeTyped(t *testing.T) {
	chain := func(steps int) string { return (&lts{make([]string, steps+1), chainEdges(steps)}).text(0) }
	for _, c := range []struct {
		left, right string
		opts        equiv.Options
		want        string
	}{
		{"0 -> 1 : a; 1 -> 2 : b; 1 -> 2 : c", "0 -> 1, 2 : a; 1 -> 3 : b; 2 -> 3 : c", equiv.Options{}, "<a>[c]false"},
		{"0 -> 1 : a; 1 -> 2 : b; 1 -> 2 : c", "0 -> 1, 2 : a; 1 -> 3 : b; 2 -> 3 : c", equiv.Options{Relation: equiv.Simulation}, "<a>(<c>true && <b>true)"},
		{"0 -> 1 : a; 0 -> 2 : i; 2 -> 1 : b", "0 -> 1 : a; 0 -> 1 : b", equiv.Options{Relation: equiv.Weak, Silent: "i"}, "<i*>[i*.a.i*]false"},
		{"0 -> 1 : a; 0 -> 2 : tau; 2 -> 1 : b; 0 -> 1 : b", "0 -> 1 : a; 0 -> 2 : tau; 2 -> 1 : b", equiv.Options{Relation: equiv.Branching}, "<tau*>(<tau*.a>true && <b>true)"},
		{"0 {p} -> 1 : tau; 1 {} -> 2 : tau; 2 {p} -> 2 : a", "0 {p} -> 1 : tau; 1 {} -> 0 : tau; 0 -> 0 : a", equiv.Options{Relation: equiv.Branching}, "mu X. p && (<a>true || <tau>X)"},
		{"0 -> 1; 1 {AG}", "0 -> 1; 1 {}", equiv.Options{}, `<true>"AG"`},
		{"0 -> 1; 0 -> 0 : a", "0 -> 0 : a", equiv.Options{}, `<!a>true`},
		{`0 {"true"} -> 0 : nil`, `0 {"true"}`, equiv.Options{Relation: equiv.Trace}, `<"nil">TRUE`},
		{"0 -> 1 : send(d1, 2); 1 -> 1 : b|a", `0 -> 1 : "send(d1,2)"; 1 -> 2 : a|b`, equiv.Options{}, `<send(d1, 2)><("b|a" || "a|b")><("b|a" || "a|b")>true`},
		{chain(14), chain(13), equiv.Options{}, "<" + strings.Repeat("a.", 13) + "a>true"},
	} {
		if got := compare(t, c.left, c.right, c.opts).Formula; got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

// The x steps bring all of a long difference near the start, where the search meets it before a shorter one.
// The c steps make so many positions that the game is solved at that moment.
func TestASimulationGoesOnLookingForAShallowerFormula(t *testing.T) {
	both := "init 0; 0 -> l1, l2, l3, l4, l5 : x; l1 -> l2 : a; l2 -> l3 : a; l3 -> l4 : a; l4 -> l5 : a; l5 -> end : z; 0 -> b1 : b; b1 -> b2 : b; b2 -> b3 : b; "
	for i := range 20 {
		both += fmt.Sprintf("b1 -> c%d : c; c%[1]d -> end : d%[1]d; ", i)
	}
	left := both + "0 -> l1 : a; b3 -> end : y"
	right := both + "0 -> r1 : a; 0 -> r1, r2, r3, r4, r5 : x; r1 -> r2 : a; r2 -> r3 : a; r3 -> r4 : a; r4 -> r5 : a"
	if r := compare(t, left, right, equiv.Options{Relation: equiv.Simulation, Preorder: true}); r.Formula != "<b><b><b><y>true" {
		t.Errorf("got %s", r.Formula)
	}
}

func TestAnyNameSurvivesInAFormula(t *testing.T) {
	t.Parallel()
	for i, name := range []string{
		"X", "U", "T", "mu", "nu", "and", "tt", "False", "nil", "_", "1", "007", "-", "x=1", "x = 1", "a.b", "a b", "'a", "a'", "'a'", "é", "μ", "τ", "a\\", `"`,
		"f(_)", "f(1,x)", "f(01)", "f()", "f(true)", "f({b,a})", "max(1,2)", "val(x)", "exists", "a|a", "a#b", "%", "xor", "until",
	} {
		quoted := lexeme.Quote(name)
		left := fmt.Sprintf("0 {%s} -> 1 : tau; 1 {} -> 1 : %[1]s; 0 -> 2 : %[1]s; 2 {%[1]s} -> 0 : %[1]s; 2 -> 1 : a", quoted)
		right := fmt.Sprintf("0 {%s} -> 1 : tau; 1 {} -> 1 : %[1]s; 0 -> 1 : %[1]s; 0 -> 2 : %[1]s; 2 {%[1]s} -> 1 : a", quoted)
		for _, relation := range []equiv.Relation{equiv.Branching, relations[i%len(relations)]} {
			if compare(t, left, right, equiv.Options{Relation: relation}).Related {
				t.Errorf("%s: they are related", name)
			}
		}
	}
}

func chainEdges(steps int) [][]edge {
	edges := make([][]edge, steps+1)
	for s := range steps {
		edges[s] = []edge{{"a", s + 1}}
	}
	return edges
}

func TestAFormulaThatIsTooDeepIsLeftOut(t *testing.T) {
	t.Parallel()
	m := model(t, (&lts{make([]string, 10_003), chainEdges(10_002)}).text(0))
	shorter, _ := m.From("1")
	for _, relation := range []equiv.Relation{equiv.Strong, equiv.Simulation, equiv.WeakTrace} {
		if r, err := equiv.Compare(t.Context(), m, shorter, equiv.Options{Relation: relation}); err != nil || r.Related || r.Formula != "" || r.Depth != 10_002 {
			t.Errorf("%s: got %+v and %v", relation, r, err)
		}
	}
}

func TestNamesThatMayBeSlipsAreWarnedOf(t *testing.T) {
	for want, r := range map[string]*equiv.Result{
		"only the right model has 1 proposition: `q`": compare(t, "0 {p}", "0 {p, q}", equiv.Options{}),
		"no step has the silent action `tau`":         compare(t, "0 -> 0 : i", "0 {}", equiv.Options{Relation: equiv.Weak}),
		"no step has the silent action `hiden`":       compare(t, "0 -> 0 : hidden", "0 {}", equiv.Options{Relation: equiv.Weak, Silent: "hiden"}),
	} {
		if len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0].Message, want) {
			t.Errorf("no %q in %v", want, r.Warnings)
		}
	}
}

func TestBadArgumentsAreRefused(t *testing.T) {
	m := model(t, "0 -> 0")
	for _, opts := range []equiv.Options{{Relation: "bisimilar"}, {Preorder: true}} {
		if _, err := equiv.Compare(t.Context(), m, m, opts); err == nil {
			t.Errorf("%+v passes", opts)
		}
	}
	if _, err := equiv.Compare(t.Context(), m, nil, equiv.Options{}); err == nil {
		t.Error("a nil model passes")
	}
	if _, err := equiv.Reduce(t.Context(), m, equiv.Options{Relation: equiv.Trace}); err == nil {
		t.Error("a model is reduced by its traces")
	}
}
