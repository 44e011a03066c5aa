package main

import "testing"

// The answers are those of ltsinfo 202607.0.
func TestLabelsThatMCRL2Refuses(t *testing.T) {
	for _, label := range []string{"", `a"b`, `"a"`, `a\"b`, "|", "a|", "a)", "f(x))(", "f(x)|"} {
		if mcrl2Objection(label) == "" {
			t.Errorf("%q passes", label)
		}
	}
	for _, label := range []string{" ", "a b", "a,b", "é", "a|b", "a||b", "|a", "a(", "a(|", `a\`, "1/2"} {
		if problem := mcrl2Objection(label); problem != "" {
			t.Errorf("%q %s", label, problem)
		}
	}
}
