package resolve_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestFormulasWithoutAMeaning(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"<a> F p":                   {"1:5", "own `A` or `E`"},
		"[](p -> F q)":              {"if `[]` means \"always\", write `G` in its place"},
		"<>(p U q)":                 {"write `F` in its place or pass `--notation ltl`; if it is one step, write `A[p U q]`"},
		"mu X. p U X":               {"own `A` or `E`"},
		"nu Z. A(F Z && X p)":       {"1:7 a fixpoint variable inside"},
		"fair AG p; p":              {"1:6 a fairness constraint"},
		"mu X. !X":                  {"1:8 `X` is under an odd"},
		"nu X. p <=> X":             {"1:13 `X` is under an odd"},
		"let n(f) = !f; mu X. n(X)": {"1:24 `X` is under an odd"},
		"[!(a.a)]p":                 {"1:4 `a.a` describes a path"},
		"AGE":                       {`"AGE"`},
		"n: p\nn: q":                {"2:1 a second property"},
		"forall b: Bool. b":         {"val(...)"},
	})
}

func TestThePastOfANestedPathIsNotGuessed(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"EF (p && EF O q)":                {"1:13 `O q` looks back"},
		"<a> Y p":                         {"1:5 `Y p` looks back"},
		"nu X. []X && A(H p)":             {"1:16 `H p` looks back"},
		"fair O p; p":                     {"a fairness constraint"},
		"EF (p && O EF q) && !AF (p S q)": nil,
	})
}
