package product_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
)

// The microwave oven of Clarke, Grumberg and Peled.
const oven = `init 1
1 {} -> 2, 3;  2 {Start, Error} -> 5;  3 {Close} -> 1, 6;  4 {Close, Heat} -> 1, 3, 4
5 {Start, Close, Error} -> 2, 3;  6 {Start, Close} -> 7;  7 {Start, Close, Heat} -> 4`

func TestNestedFormulasAreExplainedLevelByLevel(t *testing.T) {
	for _, c := range []struct{ model, formula, want string }{
		{oven, "AF AG !Heat", `
0  state 1
then this loop, forever:
1  --> state 3 {Close}
2  --> state 1
On this path 'AG !Heat' is never true.
- There is a path from each of states 1 and 3 to a state where 'Heat' is true:
      in 2 steps: 3 --> 6 --> 7
      in 3 steps: 1 --> 3 --> 6 --> 7`},
		{oven, "AG EF Heat", `
'EF Heat' is true in all 7 states that can be reached from state 1.
- There is a path from each of these 7 states to a state where 'Heat' is true:
      at once: 4 and 7
      in 1 step: 6 --> 7
      in 2 steps: 3 --> 6 --> 7
      in 3 steps: 1 --> 3 --> 6 --> 7;  5 --> 3 --> 6 --> 7
      in 4 steps: 2 --> 5 --> 3 --> 6 --> 7`},
		{oven, "AF Close", `
Every path from state 1 comes to a state where 'Close' is true, in at most 2 steps:
    at once: 3 and 5
    within 1 step: 2
    within 2 steps: 1`},
		{"init a; a {} -> b; b {tick} -> a, c; c {} -> c; d {tick} -> c", "mu Y. nu X. ((tick && <>X) || <>Y)", `
'tick' is false in a and c, so every loop that the unfolding can take from a passes through '<>Y'.
'mu Y' is the outermost fixpoint on such a loop, so it decides: a least fixpoint has to come to an end.
For example:
    a --> b --> a, and so on forever (unfolding 'mu Y' and 'nu X')
    a --> b --> c, then forever c --> c (unfolding 'mu Y')`},
		{"init a; a {tick} -> b; b {} -> a", "mu Y. nu X. ((tick && <>X) || <>Y)", `
'tick' is false in b, so every loop that the unfolding can take from a passes through '<>Y'.
'mu Y' is the outermost fixpoint on such a loop, so it decides: a least fixpoint has to come to an end.
For example:
    a --> b --> a, and so on forever (unfolding 'mu Y' and 'nu X')`},
		{"init s; s -> t, u : a; t -> u : b; u -> u : b; t -> v : a; v -> s : a", "[a]<a>tt || <a>[b]ff", `
Both sides are false in s.
- '[a]<a>tt' is false because there is the step s --a--> u, and after it '<a>tt' is false.
  - There is no 'a' step from u.
- '<a>[b]ff' is false because the 'a' steps from s lead to t and u, and '[b]ff' is false in both.
  - There is a step from each of t and u that matches 'b':
        t --b--> u;  u --b--> u`},
		{"init calm; calm {stable} -> calm, glitch; glitch {} -> rest; rest {stable} -> rest", "F G stable", `
Every path from calm ends up among calm and rest and stays there, and 'stable' is true in both.`},
		{"init idle; idle {} -> idle, asked; asked {request} -> asked, served; served {grant} -> idle", "fair !request; G (request -> F grant)", `
Of the states that can be reached from idle, 'request' is true in asked.
Every fair path from there comes to a state where 'grant' is true, since each way of avoiding that forever is unfair:
    staying in asked never meets '!request'`},
	} {
		want := strings.ReplaceAll(c.want[1:], "'", "`") + "\n"
		if diff := cmp.Diff(want, producttest.Check(t, producttest.Model(t, c.model), c.formula, nil).Verdicts[0].Explanation()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.formula, diff)
		}
	}
}

func TestTheDeepestReasonsAreDroppedFirst(t *testing.T) {
	m, formula := producttest.Model(t, oven), strings.Repeat("AX EX ", 20)+"(Close || !Close)"
	usual := producttest.Check(t, m, formula, nil).Verdicts[0].Explanation()
	if lines := strings.Count(usual, "\n"); lines < 10 || lines > 25 || !strings.Contains(usual, "--depth") {
		t.Errorf("by default:\n%s", usual)
	}
	shallow := producttest.Check(t, m, formula, &product.Options{Depth: 2}).Verdicts[0].Explanation()
	if !strings.Contains(shallow, "\n- ") || strings.Contains(shallow, "\n  - ") || !strings.Contains(shallow, "`--depth 3`") {
		t.Errorf("with two levels:\n%s", shallow)
	}
	if all := producttest.Check(t, m, formula, &product.Options{Depth: 50}).Verdicts[0].Explanation(); !strings.Contains(all, "`Close` is") || strings.Contains(all, "--depth") {
		t.Errorf("with all levels:\n%s", all)
	}
}

func TestReasonsOfALargeModelAreCut(t *testing.T) {
	reasons := producttest.Check(t, shaped(t, "random", 50_000), "AG (p || EF p || AG !p)", nil).Verdicts[0].Reasons()
	if root := reasons[0]; root.Ground != "region" || !root.Cut || len(root.Because) != 1 || len(reasons) > 10 {
		t.Errorf("there are %d reasons, and the first is %+v", len(reasons), root)
	}
}

// Package reason tests that the reasons are right. This tests what a script gets of them.
func TestListedReasonsCanBeCheckedAgain(t *testing.T) {
	producttest.Seeded(t, 300, func(dice reference.Dice) {
		m := producttest.Model(t, reference.RandomModel(dice, 5).String())
		text := reference.Logic{Fixpoints: true, CTL: true, Paths: true}.Random(dice, 2+dice(8)).String()
		v := producttest.Check(t, m, text, nil).Verdicts[0]
		reasons := v.Reasons()
		if first := reasons[0]; first.Holds != v.Holds || !v.Holds && first.State != v.FailingInitial[0] {
			t.Fatalf("%s: the first reason is %+v", text, first)
		}
		for i, r := range reasons {
			hasPath := slices.Contains([]string{"step", "path", "loop"}, r.Ground)
			isOutside := func(j int) bool { return j == i || j >= len(reasons) }
			if hasPath != (r.Trace != nil) || hasPath && r.Trace.Start != r.State || slices.ContainsFunc(r.Because, isOutside) {
				t.Fatalf("%s: reason %d is %+v", text, i, r)
			}
			if r.Closed && slices.Contains(producttest.Check(t, m, r.Formula, &product.Options{States: true}).Verdicts[0].Satisfying, r.State) != r.Holds {
				t.Fatalf("%s: checked by itself, reason %+v is wrong", text, r)
			}
		}
	})
}
