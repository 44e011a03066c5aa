package flatten

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

func mustRead(t *testing.T, text string) *flat.Model {
	t.Helper()
	model, err := Read(&diag.Source{Text: text})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return model
}

func whole(text string) diag.Span { return diag.Span{Source: &diag.Source{Text: text}, End: len(text)} }

// listing returns a line for each variable, assignment and constraint.
func listing(m *flat.Model) (lines []string) {
	roles := []string{flat.State: "VAR", flat.Frozen: "FROZENVAR", flat.Input: "IVAR"}
	for _, v := range m.Variables {
		lines = append(lines, fmt.Sprintf("%s %s : %s", roles[v.Role], v.Name, v.Domain))
	}
	for _, a := range m.Assignments {
		lines = append(lines, fmt.Sprintf("%s: %s := %s", a.Process.Name, leftSide(a), a.Value))
	}
	for _, e := range append(m.Trans, m.Justice...) {
		lines = append(lines, e.String())
	}
	return lines
}

func TestModulesAndArraysAreWrittenOut(t *testing.T) {
	for text, want := range map[string][]string{
		`MODULE cell(limit, left) VAR n : 0..limit; ASSIGN next(n) := left.n;
		 MODULE main DEFINE N := 1 + 1; VAR a : cell(N, b); b : cell(N * 2, a);`: {
			"VAR a.n : 0..2", "VAR b.n : 0..4", "main: next(a.n) := b.n", "main: next(b.n) := a.n",
		},
		`MODULE writer(v, k) ASSIGN next(v) := k;
		 MODULE user(v) VAR w : writer(v, 1); FAIRNESS running
		 MODULE main VAR x : {1, off}; p : process user(x); q : process writer(x, off); TRANS _process_selector_ != main`: {
			"VAR x : {1, off}", "p: next(x) := 1", "q: next(x) := off", "!running", "p.running",
		},
		`MODULE base VAR f : signed word[3];
		 MODULE part(owner, e) DEFINE owner.given := e; TRANS next(e)
		 MODULE main ISA base IVAR i[0] : boolean; VAR p : part(self, f < 0sd3_1); TRANS given = i[0]`: {
			"VAR f : signed word[3]", "IVAR i[0] : boolean", "next(p.e)", "given = i[0]",
		},
		`MODULE main VAR g : array 1..2 of array -1..0 of boolean; k : 1..2; one : 7..7;
		 ASSIGN init(g[one - 6]) := CONSTARRAY(typeof(g[1]), TRUE); g[2][0] := k = 1; TRANS next(g[1]) = g[k] TRANS g[k][k - 2]`: {
			"VAR g[1][-1] : boolean", "VAR g[1][0] : boolean", "VAR g[2][-1] : boolean", "VAR g[2][0] : boolean", "VAR k : 1..2",
			"main: init(g[1][-1]) := TRUE", "main: init(g[1][0]) := TRUE", "main: g[2][0] := k = 1",
			"next(g[1][-1]) = g[k][-1] & next(g[1][0]) = g[k][0]", "g[k][k - 2]",
		},
	} {
		if diff := cmp.Diff(want, listing(mustRead(t, text))); diff != "" {
			t.Errorf("%s:\n%s", text, diff)
		}
	}
}

func TestPropertiesStandWhereTheirInstancesAreDeclared(t *testing.T) {
	model := mustRead(t, `MODULE m VAR x : boolean; LTLSPEC NAME live := F x
		MODULE main SPEC EBF 1..3 a.x VAR a : m; b : m; INVARSPEC x IN b`)
	var got []string
	for _, p := range model.Properties {
		got = append(got, fmt.Sprintf("%s|%s|%s", p.Name, p.Instance, p.Text))
	}
	if diff := cmp.Diff([]string{"||EBF 1..3 a.x", "a.live|a|F x", "b.live|b|F x", "|b|x"}, got); diff != "" {
		t.Error(diff)
	}
	if f := model.Properties[0].Formula; f.Op != flat.EF || !f.Bounded || f.Low != 1 || f.High != 3 {
		t.Errorf("EBF 1..3 is %+v", f)
	}
	if got := model.Properties[3].Formula.Expr.String(); got != "b.x" {
		t.Errorf("x IN b is %s", got)
	}
}

func TestBoundedUntilIsUnrolled(t *testing.T) {
	spellings := map[flat.Connective]string{flat.Conjunction: "&", flat.Disjunction: "|", flat.X: "X", flat.Y: "Y"}
	var polish func(f *flat.Formula) string
	polish = func(f *flat.Formula) string {
		if f.Op == flat.Atom {
			return f.Expr.String()
		}
		text := spellings[f.Op]
		for _, arg := range f.Args {
			text += polish(arg)
		}
		return text
	}
	model := mustRead(t, "MODULE main VAR a : boolean; b : boolean; LTLSPEC a U [1,2] b LTLSPEC a S [0,1] b")
	if until, since := polish(model.Properties[0].Formula), polish(model.Properties[1].Formula); until != "&aX|b&aXb" || since != "|b&aYb" {
		t.Errorf("got %s and %s", until, since)
	}
}

func TestNextOfWhatCannotChangeIsNotAboutSteps(t *testing.T) {
	model := mustRead(t, "MODULE main FROZENVAR f : boolean; VAR b : boolean; INVARSPEC b & next(f | FALSE) INVARSPEC next(f & b)")
	if frozen, moving := model.Properties[0].Formula.Expr, model.Properties[1].Formula.Expr; frozen.Reads != 0 || moving.Reads != flat.ReadsNext {
		t.Errorf("%s reads %d, and %s reads %d", frozen, frozen.Reads, moving, moving.Reads)
	}
}

func TestOdditiesThatNuSMVAccepts(t *testing.T) {
	for _, text := range []string{
		"VAR i : m(nosuch); MODULE m(unused)",
		"MODULE unused ASSIGN next(x) := nonsense;",
		"VAR a : m; s : {a, b}; SPEC a.z | s = a MODULE m VAR z : boolean;",
		"VAR i : m; s : {a, b}; SPEC s = a MODULE m VAR a : boolean;",
		"VAR b : boolean; c : boolean; ASSIGN next(b) := next(c); c := b;",
		"VAR b : boolean; c : boolean; p : process m(b, c); q : process m(c, b); MODULE m(x, y) ASSIGN next(x) := next(y);",
		"VAR x : 0..3; SPEC x = {2}",
		"CONSTANTS on, off; VAR x : boolean; SPEC (x ? on : off) = on",
		"VAR integer : boolean; running : boolean; W : boolean;\n# 12 \"marker\"\n",
	} {
		mustRead(t, "MODULE main "+text)
	}
}

// In each text, ^ marks where the one error points.
func TestMistakesAreExplained(t *testing.T) {
	const prelude = "MODULE main IVAR i : boolean; VAR b : boolean; x : 0..3; s : {on, off}; a : array 0..1 of boolean; w : word[2];\n"
	for _, c := range []struct{ text, mentions string }{
		{"SPEC ^x-1 = 0", "`x - 1`"},
		{"SPEC ^b->b", "a blank before `->`"},
		{"SPEC s = ^ofg", "did you mean `off`?"},
		{"SPEC ^true", "write `TRUE`"},
		{"SPEC s = ^idle MODULE m VAR t : {idle, busy};", "the module `m`, which has no instance"},
		{"VAR p : m; MODULE m INIT ^b", "pass it `b` as a parameter"},
		{"VAR p : m; SPEC ^z MODULE m VAR z : boolean;", "did you mean `p.z`?"},
		{"VAR p : m; SPEC ^p MODULE m VAR z : boolean;", "as in `p.z`"},
		{"VAR p : m; SPEC s = ^p.on MODULE m", "write `on` alone"},
		{"SPEC ^b.z", "`b` is a boolean, so it has no `z`"},
		{"FAIRNESS ^running", "only in a model with processes"},
		{"VAR p : process m; ^running : boolean; MODULE m", "which process runs"},
		{"VAR ^on : boolean;", "both a variable (line 2) and a constant"},
		{"DEFINE ^on := TRUE; SPEC on", "both a define"},
		{"VAR p : m(1); MODULE m(on) INIT ^on = 1", "both a parameter"},
		{"VAR ^b : 0..1;", "already declared, at line 1"},
		{"VAR p : m(1); MODULE m(y) VAR ^y : boolean;", "already a parameter"},
		{"VAR p : ^m(1); MODULE m(y, z)", "takes 2 arguments, not 1"},
		{"VAR p : m; MODULE m VAR q : k; MODULE k VAR r : ^m;", "`m` has `k`, which has `m`"},
		{"MODULE m MODULE ^m", "already a module"},
		{"VAR y : ^integer;", "a type of nuXmv"},
		{"VAR y : array 0..1 of ^m; MODULE m", "cannot hold instances"},
		{"IVAR y : ^m; MODULE m", "cannot be declared in `IVAR`"},
		{"VAR y : 0..^x;", "must be constant"},
		{"VAR y : ^3..1;", "is empty"},
		{"VAR y : 0..^1 / 0;", "divides by zero"},
		{"VAR y : 0..^1152921504606846976;", "too large"},
		{"VAR y : {p, ^p};", "already in this enumeration"},
		{"VAR y : {^0..3};", "without braces"},
		{"VAR y : word[^65];", "from 1 to 64 bits"},
		{"DEFINE d := e; e := ^d;", "`d` needs `e`, which needs `d`"},
		{"DEFINE unused := ^b + 1;", "`+` needs numbers, but `b` is a boolean"},
		{"DEFINE d := [1, ^TRUE];", "must have one type"},
		{"VAR p : m(^p.y); MODULE m(y) INIT y", "in terms of itself"},
		{"ASSIGN init(b) := ^0;", "0 and 1 are not booleans"},
		{"ASSIGN init(a) := ^TRUE;", "an array 0..1 of boolean"},
		{"ASSIGN init(x) := case b : 1; TRUE : ^b; esac;", "the branches must have one type"},
		{"ASSIGN init(x) := 0; ^init(x) := 1;", "already assigned"},
		{"ASSIGN next(x) := 0; ^x := 1;", "fixes x in every state"},
		{"VAR p : m(x); q : m(x); MODULE m(y) ASSIGN ^next(y) := 0;", "declared with `process`"},
		{"VAR p : process m(x); q : process m(x); MODULE m(y) ASSIGN ^init(y) := 0;", "two instances"},
		{"VAR p : process m(x); ASSIGN ^x := 1; MODULE m(y) ASSIGN next(y) := 0;", "fixes x in every state"},
		{"VAR p : m(!b); MODULE m(y) ASSIGN init(^y) := TRUE;", "it stands for `!b`"},
		{"ASSIGN next(^i) := b;", "is an input"},
		{"ASSIGN next(^a[x]) := b;", "an index must be constant"},
		{"FROZENVAR f : boolean; ASSIGN next(^f) := b;", "is frozen"},
		{"VAR y : {only}; ASSIGN init(^y) := only;", "only one value"},
		{"ASSIGN x := ^x + 1;", "assign `next(x)`"},
		{"ASSIGN init(b) := a[0]; a[0] := ^b;", "`init(b)` needs `a[0]`"},
		{"ASSIGN next(b) := next(d); DEFINE d := !^b;", "`next(b)` is assigned in terms of itself"},
		{"ASSIGN b := ^i;", "cannot use the input `i`"},
		{"DEFINE d := b & i; SPEC EF ^d", "the input `i`, which `d` reads"},
		{"INVAR b & ^next(b)", "`INVAR` cannot use `next`"},
		{"ASSIGN init(s) := ^next(on);", "cannot use `next`"},
		{"TRANS ^next(i)", "has no next value"},
		{"TRANS ^next(next(b))", "inside another `next`"},
		{"FAIRNESS ^AF b", "infinitely often"},
		{"INIT ^AG b", "cannot stand here"},
		{"SPEC ^x", "as in `x = 0`"},
		{"SPEC ^!x = 1", "write `!(x = 1)`"},
		{"SPEC ^0 < x < 3", "do not chain"},
		{"SPEC ^s = 1", "`s` is a symbolic constant and `1` is an integer"},
		{"SPEC ^x = {1, 2}", "x in {1, 2}"},
		{"SPEC ^x in {on, off}", "`in` needs values of one type"},
		{"SPEC x in 0..^x", "plain numbers"},
		{"SPEC a[^2]", "its indices are 0..1"},
		{"SPEC ^w + 1 = w", "a word constant"},
		{"SPEC w = ^0ud2_4", "fits the type unsigned word[2]"},
		{"SPEC ^w[2:0] = w", "has the bits [1:0]"},
		{"SPEC w << ^3 = w", "cannot be shifted by 3"},
		{"SPEC ^toint(extend(w, 30)) = 0", "cannot hold an unsigned word[32]"},
		{"SPEC ^AGEF(b)", "`AG EF`"},
		{"SPEC AG ^F b", "`AF` or `EF`"},
		{"LTLSPEC G ^EF b", "an operator of CTL"},
		{"INVARSPEC ^AG b", "always holds"},
		{"SPEC ^(EX b) = b", "write `<->`"},
		{"SPEC EBF ^2..1 b", "is empty"},
		{"SPEC NAME p := b SPEC NAME ^p := b", "already a property"},
		{"SPEC b IN ^x", "needs an instance"},
	} {
		before, after, _ := strings.Cut(prelude+c.text, "^")
		source := &diag.Source{Text: before + after}
		want := diag.Span{Source: source, Start: len(before), End: len(before)}.Errorf("")
		_, err := Read(source)
		errors := diag.From(err)
		if len(errors) != 1 {
			t.Errorf("%s: got %d errors, want 1: %v", c.text, len(errors), errors)
			continue
		}
		if got := errors[0]; got.Line != want.Line || got.Column != want.Column || !strings.Contains(got.Render(false), c.mentions) {
			t.Errorf("%s: want an error at the mark that mentions %q, got\n%s", c.text, c.mentions, got.Render(false))
		}
	}
}

func TestAllErrorsComeInOneRunWithoutEchoes(t *testing.T) {
	_, err := Read(&diag.Source{Text: `MODULE m VAR y : boolean; INIT y = 1
		MODULE k(a, b) VAR t : {up, down};
		MODULE main VAR lost : 0..; p : m; q : m; x : boolean;
		r : k(x x);
		SPEC AG (lost = up & r.t = down)
		SPEC nosuch`})
	var lines []int
	for _, d := range diag.From(err) {
		lines = append(lines, d.Line)
	}
	if diff := cmp.Diff([]int{1, 3, 4, 6}, lines); diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
}

func TestRunawaysAreRefused(t *testing.T) {
	repeat := func(count int, format string) string {
		var text strings.Builder
		for i := range count {
			fmt.Fprintf(&text, format, i, i+1)
		}
		return text.String()
	}
	for _, c := range []struct{ text, mentions string }{
		{"VAR a : array 0..2000000000 of array 0..2000000000 of array 0..2000000000 of boolean;", "too many variables"},
		{"VAR a : m0; " + repeat(60, "MODULE m%d VAR a : m%[2]d; b : m%[2]d; ") + "MODULE m60", "too many instances"},
		{"ISA m0 " + repeat(60, "MODULE m%d ISA m%[2]d ISA m%[2]d ") + "MODULE m60", "too large"},
		{"DEFINE " + repeat(MaxDepth, "d%d := !d%d; "), "nested too deeply"},
		{"DEFINE d0 := TRUE; " + repeat(MaxDepth, "d%[2]d := !d%[1]d; "), "nested too deeply"},
		{"LTLSPEC ((TRUE U [0,999] TRUE) U [0,999] TRUE) U [0,999] TRUE", "too large"},
	} {
		if _, err := Read(&diag.Source{Text: "MODULE main " + c.text}); len(diag.From(err)) != 1 || !strings.Contains(err.Error(), c.mentions) {
			t.Errorf("%s: got %v, want one error that mentions %q", diag.Clip(c.text, 80), err, c.mentions)
		}
	}
}

func TestConditionIsReadInMain(t *testing.T) {
	model := mustRead(t, "MODULE m(e) VAR pc : {idle, busy}; MODULE main VAR p : process m(nosuch);")
	e, err := model.Main.Condition(whole("p.pc = busy & p.running"))
	if err != nil || e.String() != "p.pc = busy & p.running" || e.Reads != flat.ReadsInput {
		t.Errorf("got %v, %v", e, err)
	}
	// Each is asked twice, since an error must not depend on what was asked before.
	for _, text := range []string{"", "p.pc", "p.pc = bsuy", "(p.pc", "AG p.pc = idle", "p.e"} {
		for range 2 {
			if _, err := model.Main.Condition(whole(text)); diag.From(err) == nil {
				t.Errorf("%q: got %v, want a diagnostic", text, err)
			}
		}
	}
}
