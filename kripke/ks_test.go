package kripke

import (
	"strings"
	"testing"
)

func TestKSStatements(t *testing.T) {
	checkReadings(t, map[string]string{
		"init a\na {p, q} -> b, a : go\nb {}":                     ">a a[p q]-go>b-go>a b[]",
		"Init a; state a {p q} → a; a -> a; a {q, p}":             ">a a[p q]->a",
		"a {p,\n q\n} -> a,\n b : s(1,\n  -2)|t\nb\ninitial b, a": ">b >a a[p q]-s(1, -2)|t>a-s(1, -2)|t>b b[]",
		"init init; init -> state // x\nstate {init} % y":         ">init init[]->state state[init]",
		`states 010, "a \"b\\"; init 010 /* x` + "\n; */ # y":     `>010 010[] a "b\[]`,
		"init é\ne\u0301 -> é : \"x y\"":                          ">é é[]-x y>é",
	})
}

func TestKSMistakes(t *testing.T) {
	checkMistakes(t, map[string][]string{
		"# nothing":                             {"m: error: the model has no state"},
		"a -> a":                                {"m:1:1: warning: there is no `init`"},
		"init idle\nidle -> idel":               {"m:2:9: warning", "nearest name is `idle`"},
		"init idel\nidle -> idle":               {"m:1:6: warning: the initial state"},
		"a {p}\n\na {q}":                        {"m:3:1: error", "line 1 and another on line 3"},
		"a {}\na {q}":                           {"line 1 and another on line 2"},
		"é -> \nb -> c -> d\nc {p\nd -> d":      {"m:1:5: error: the statement ends", "m:2:8:", "m:3:3: error: this `{` is never closed"},
		"a -x- b":                               {"m:1:3:", "s -> t : action"},
		"a -> b : x, y":                         {"one action"},
		"a -> \"b":                              {"m:1:6: error: this quoted name"},
		"a /* b":                                {"m:1:3: error: this comment"},
		"a -> a : " + strings.Repeat("f(", 300): {"200 brackets"},
	})
}

func FuzzKS(f *testing.F) {
	f.Add("props b\ninit i\ni {r, \"c i\"} -> p, i : f(t, [1, -2])|g # x\ni --a b--> p ∅\np -f(x)-> i, p\nstate p {\nq } /* y\n*/; actions a, b(c)")
	f.Fuzz(func(t *testing.T, content string) { checkText(t, content) })
}
