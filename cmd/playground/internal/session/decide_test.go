package session

import "testing"

func TestFormulasAreDecidedWithNoModel(t *testing.T) {
	const (
		three    = "law: AG p -> p; maybe: EF p; never: AG p && EF !p"
		settling = "ltl: F G p; ctl: AF AG p; twin: F G !!p; other: q"
		unfolded = "AF p <=> mu Y. p || []Y"
	)
	converse(t, "decide", []exchange{
		{fields{"op": "check", "spec": three}, `"result":"valid"},{"name":"maybe","formula":"EF p","result":"not valid"},`},
		{fields{"op": "check", "spec": three}, `"result":"unsatisfiable"`},
		{fields{"spec": three, "model": "a faulty { model"}, `"formula":"law","other":"","yes":true,"headline":"Valid"`},
		{fields{"spec": three, "formula": "maybe"}, `"title":"A model"`},
		{fields{"spec": unfolded}, "Every such structure has a deadlock."},
		{fields{"spec": unfolded, "total": true}, "in every state of every structure without deadlocks"},
		{fields{"spec": settling, "formula": "ltl", "other": "ctl"}, "The first is weaker"},
		{fields{"op": "reasons", "subject": "decide", "which": 1, "spec": settling, "formula": "ltl", "other": "ctl"}, "`AG p` is never true"},
		{fields{"spec": settling, "formula": "ctl", "other": "ltl"}, "The first is stronger"},
		{fields{"spec": settling, "formula": "ltl", "other": "twin"}, `"yes":true,"headline":"Equivalent"`},
		{fields{"spec": settling, "formula": "ltl", "other": "other"}, "Neither implies the other."},
		{fields{"spec": "a: nu X(n: Nat = 0). [up(n)]X(n + 1); b: p"}, `"names":["a","b"],"formula":"a","other":"","yes":false,"headline":"No answer"`},
		{fields{"spec": "p &&"}, `{"errors"`},
	})
}
