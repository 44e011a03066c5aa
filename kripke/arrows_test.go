package kripke

import (
	"slices"
	"strings"
	"testing"
)

func TestArrowsThatHoldTheirAction(t *testing.T) {
	for arrow, label := range map[string]string{
		" --> ": "", "-->": "", " ---> ": "", " —> ": "", " –→ ": "",
		" -a-> ": "a", " --a--> ": "a", "--a-->": "a", " --a-> ": "a", " -a--> ": "a", " ---a---> ": "a",
		" - a -> ": "a", " -- a --> ": "a", " —a—> ": "a", " -a→ ": "a",
		` -"a, b"-> `: "a, b", ` --"a\"-->"--> `: `a"-->`, ` --""--> `: "", ` --"-1"--> `: "-1",
		" -f(x,  -2)|g-> ": "f(x, -2)|g", " -- f([1, 2]) --> ": "f([1, 2])",
	} {
		checkReadings(t, map[string]string{"init s; t ∅\ns" + arrow + "t": ">s s[]-" + label + ">t t[]"})
	}
}

func TestStepsReadAsTracesPrintThem(t *testing.T) {
	for _, label := range []string{
		"coin in", "send(d1, 2)", "a|b", `SEND !"x" !2`, "'tea", "x := x + 1; y", "a#b", "50%", "a//b", "a /* b",
		"set(f[1 -> 2])", "get({1, 2})", `x"y`, "a(", "a)", "up-down", "x > 0", "∅",
	} {
		m, said := outcome(t, "init s\ns {p} --"+label+"--> t {q, \"r s\"} # a remark", true)
		if m == nil || !slices.Equal(m.Labels(), []string{label}) || describe(m) != ">s s[p]-"+label+">t t[q r s]" || m.Warnings() != nil {
			t.Errorf("%s: got %s", label, said)
		}
	}
}

// Each mistake's hint offers the mended statement, in its words or by its example.
func TestUnclearStatementsAreRefusedWithAWayOut(t *testing.T) {
	for _, c := range []struct{ mistake, hint, mended, meaning string }{
		{"my-state -> t", "a name with a dash needs double quotes", `"my-state" -> t`, "my-state[]->t"},
		{"my--state --> t", "a name with a dash needs double quotes", `"my--state" --> t`, "my--state[]->t"},
		{"my-state {p}", "needs double quotes", `"my-state" {p}`, "my-state[p]"},
		{"s-a->t", "`s -a-> t`", "s -a-> t", "s[]-a>t"},
		{"state -1 -> t", "a name with a dash", `state "-1" -> t`, "-1[]->t"},
		{"s ---1--> t", "`s --\"-1\"--> t`", `s --"-1"--> t`, "s[]--1>t"},
		{"s --a,b--> t", "a statement for each", "s --a--> t; s --b--> t", "s[]-a>t-b>t"},
		{"s -a, b-> t", "a label with a comma in double quotes", `s -"a, b"-> t`, "s[]-a, b>t"},
		{"s -a b-> t", "needs double quotes", `s -"a b"-> t`, "s[]-a b>t"},
		{"s -a-> t : b", "a statement for each", "s -a-> t; s -> t : b", "s[]-a>t-b>t"},
		{"s --a--> t --b--> u", "`s -> t; t -> u`", "s --a--> t; t --b--> u", "s[]-a>t t[]-b>u"},
		{"--a--> t", "needs the state that it leaves", "s --a--> t", "s[]-a>t"},
		{"s -> t {p}", "`NAME {p, q}`", "s -> t; t {p}", "s[]->t t[p]"},
		{"s --> t, u {p}", "`NAME {p, q}`", "s --> t, u; u {p}", "t[] u[p]"},
		{"s a t", "`s -> t : action`", "s -> t : a", "s[]-a>t"},
		{"s -> t a", "an action goes after `:`", "s -> t : a", "s[]-a>t"},
		{"s -> t : coin in", "an action with a blank in it needs double quotes", `s -> t : "coin in"`, "s[]-coin in>t"},
	} {
		if m, said := outcome(t, c.mistake, true); m != nil || !strings.Contains(said, c.hint) {
			t.Errorf("%s: want the hint %q, got\n%s", c.mistake, c.hint, said)
		}
		if m, said := outcome(t, c.mended, true); m == nil || !strings.Contains(describe(m), c.meaning) {
			t.Errorf("%s: want %s, got\n%s", c.mended, c.meaning, said)
		}
	}
}
