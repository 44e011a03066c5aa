package action_test

import (
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestWhichLabelsMatch(t *testing.T) {
	labels := []string{"", "a", "b", "a | b", "s(d1, 2)", "s(f(d2),-1)", "s(d1,d1)", "c(true)", "l([1, 2])", "n(1)|n(2)"}
	for formula, want := range map[string]string{
		"!a && !s(_, _)":                            " b a|b c(true) l([1,2]) n(1)|n(2)",
		"a, b":                                      "a b",
		"-a, b, s(_,_), c(_), l(_), n(_)|n(_)":      " a|b",
		"b|a":                                       "a|b",
		`"a | b" || "s(d1,2)"`:                      "a|b",
		"s(d1,2) || s(f(_), -1)":                    "s(d1,2) s(f(d2),-1)",
		"l([1,_]) || n(_)|n(1)":                     "l([1,2]) n(1)|n(2)",
		"exists d: D. s(d, d)":                      "s(d1,d1)",
		"exists d: D. s(f(d), _) || a":              "a s(f(d2),-1)",
		"exists n: Nat. s(_, n)":                    "s(d1,2)",
		"exists n: Int. s(_, n) && val(n < 2)":      "s(f(d2),-1)",
		"exists v: Bool. c(v) || s(v, _)":           "c(true)",
		"exists i, j: Pos. n(i)|n(j) && val(i > j)": "n(1)|n(2)",
		"!forall d: D. !c(d)":                       "c(true)",
		"forall v: Bool. c(v) || val(!v)":           "c(true)",
		"exists v: Bool. c(true) && !c(v)":          "c(true)",
	} {
		var matched []string
		action := logictest.Automaton(t, "<"+formula+">true").States[0].Action
		for _, label := range labels {
			if action.Matches(label) {
				matched = append(matched, strings.ReplaceAll(label, " ", ""))
			}
		}
		if got := strings.Join(matched, " "); got != want {
			t.Errorf("%s matches %q, want %q", formula, got, want)
		}
	}
}

func TestTheElementsOfASetComeInAnyOrder(t *testing.T) {
	action := logictest.Automaton(t, "<r({2, f(1), 2}, [1, 2])>true").States[0].Action
	for label, want := range map[string]bool{
		"r({f(1), 2}, [1, 2])": true, "r({2, f(1)}, [2, 1])": false, "r({2}, [1, 2])": false, "r({f(1), 2, 3}, [1, 2])": false,
	} {
		if action.Matches(label) != want {
			t.Errorf("%s: want %v", label, want)
		}
	}
}
