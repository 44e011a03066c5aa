package session

import "testing"

func TestTwoProcessesOrStatesAreCompared(t *testing.T) {
	const hidden = "init s; s -> t : i; t -> t : a"
	converse(t, "equiv", []exchange{
		{fields{"model": two, "left": "Fair", "right": "Fickle", "relation": "trace"}, `"related":true`},
		{fields{"model": two, "left": "Fair", "right": "Fickle"}, `"claims":[{"heading":"Why it fails in Fair","which":0},{"heading":"Why it holds in Fickle","which":1}]`},
		{fields{"op": "reasons", "subject": "equiv", "which": 1, "model": two, "left": "Fair", "right": "Fickle"}, `"name":"Fickle"`},
		{fields{"model": two, "left": "Fickle", "right": "Fair", "relation": "simulation", "preorder": true}, `"summary":"Fair simulates Fickle"`},
		{fields{"model": two, "left": "Fair", "right": "Nosuch"}, `"file":"start"`},
		{fields{"model": counter, "left": "Counter", "right": "up.0"}, `"related":false`},
		{fields{"model": hidden, "left": "s", "right": "t", "relation": "weak"}, "enter `i` as the silent action"},
		{fields{"model": hidden, "left": "s", "right": "t", "relation": "weak", "silent": "i"}, `"related":true`},
		{fields{"model": toggle, "left": "p", "right": "!p"}, `"related":false`},
		{fields{"model": wide, "left": "x = 0ud40_0", "right": "x = 0ud40_1"}, "this view needs a list of them"},
	})
}
