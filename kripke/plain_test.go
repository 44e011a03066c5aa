package kripke

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestPlainLinesReadAsTheGrammarReadsThem(t *testing.T) {
	pieces := strings.Fields(`a b s1 é init state props actions "a" "x\"y" "" { } , -> → -- --> – ∅ : ( ) | ; # // /* */ - [ ] " a_long_name_indeed`)
	pieces = append(pieces, " ", " ", "\t", "\n")
	lines := []string{"a -> b", "state a {p, q}", "b {p q,} -> a, \"c d\" : f(x, y) # z", "init b;", "s1 -> é : \"l m\"", "a -> a : f( x )", "", "c {",
		"a -x-> b", "a {p} --f(x, y)--> b, c", `a --"l m"--> b {q}`, "a --> b : x"}
	texts, sound := uint64(8_000), uint64(0)
	if testing.Short() {
		texts /= 10
	}
	for seed := range texts {
		rng := rand.New(rand.NewPCG(seed, 0))
		content := ""
		for range 1 + rng.IntN(4) {
			line := lines[rng.IntN(len(lines))]
			for range rng.IntN(3) {
				at := len(string([]rune(line)[:rng.IntN(len([]rune(line))+1)]))
				line = line[:at] + pieces[rng.IntN(len(pieces))] + line[at:]
			}
			content += line + "\n"
		}
		if checkText(t, content) {
			sound++
		}
	}
	if sound < texts/10 {
		t.Errorf("only %d of the texts were models", sound)
	}
}
