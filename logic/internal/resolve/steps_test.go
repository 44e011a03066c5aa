package resolve_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestBareStepsThatMayBeMeantAsLTL(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"[]p":                        {"1:1 `[]` is read as one step", "`G p`", "`[true]p`"},
		"p && ◇□q":                   {"1:6 `◇` is read", "eventually"},
		"<>(up || down)":             {"`F (up || down)`", "`<true>(up || down)`"},
		"AG [ ]p":                    {"1:4 `[ ]` is read"},
		"let u = <>p; AG u":          {"1:9 `<>` is read"},
		"fair <>p; AF q":             {"1:6 `<>` is read"},
		"AG <>true && []false":       nil,
		"nu X. p && []X":             nil,
		"<a>[]p":                     nil,
		"[-]p && <->q":               nil,
		"let u(f) = []f; nu X. u(X)": nil,
	})
}
