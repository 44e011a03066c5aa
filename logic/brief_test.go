package logic_test

import (
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestBriefDropsWholeSubformulas(t *testing.T) {
	const nested = "AG (request -> AF (granted && EX (released || [retry*]idle)))"
	for _, c := range []struct {
		text  string
		width int
		want  string
	}{
		{nested, 100, "AG (request => AF (granted && EX (released || [retry*]idle)))"},
		{nested, 55, "AG (request => AF (granted && EX (released || …)))"},
		{nested, 20, "AG (request => AF …)"},
		{nested, 0, "AG …"},
		{"alpha && beta && gamma && delta && epsilon", 30, "alpha && beta && gamma && …"},
		{"a_very_long_name", 5, "a_very_long_name"},
		{"<<a>>[[b || c]]p", 100, "<<a>>[[b || c]]p"},
		{"G ((A q) R (EF p))", 100, "G ((A(q)) R (EF p))"},
		{"G F p", 100, "G F p"},
		{"EF (A (G F p))", 100, "EF A(G F p)"},
		{`G ("F" U q)`, 100, `G ("F" U q)`},
		{"let loop(f) = nu X. f && <>X; mu X. loop(<>X)", 100, "mu X. nu X'. <>X && <>X'"},
	} {
		if got := logictest.Parse(t, c.text).Properties[0].Formula.Brief(c.width); got != c.want {
			t.Errorf("%s in %d: got %s, want %s", c.text, c.width, got, c.want)
		}
	}
}

func TestALongLabelKeepsItsBracketsAndItsNamesWhole(t *testing.T) {
	text := "proposition"
	for range 4 {
		for _, operator := range []string{"AG", "<step*>", "!", "E G F"} {
			text = "(proposition && " + operator + " " + text + ")"
		}
	}
	a := logictest.Automaton(t, "fair proposition;"+text)
	shortened := 0
	for q := range a.States {
		label := a.Label(int32(q))
		shortened += strings.Count(label, "…")
		isBalanced := strings.Count(label, "(") == strings.Count(label, ")")
		if !isBalanced || strings.Count(label, "pr") != strings.Count(label, "proposition") || len([]rune(label)) > 160 {
			t.Fatal(label)
		}
	}
	if shortened == 0 {
		t.Error("nothing was shortened")
	}
}
