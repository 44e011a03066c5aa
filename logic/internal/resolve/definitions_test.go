package resolve_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestMistakesInAbbreviations(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"let u = <>X; mu X. u":    {"1:11 `X` is not"},
		"let u = v; let v = u; u": {"in terms of itself"},
		"let u(f) = f; u(p, q)":   {"takes 1 argument, not 2"},
		"let u = p; let u = q; u": {"already defined on line 1"},
		"let u(x) = <x>p; u(q)":   {"1:13 the parameter"},
		"let u = p &&\nq\nu":      nil,
	})
}

func TestEquations(t *testing.T) {
	logictest.WantReadings(t, "f.mu", map[string]string{
		"Live; Live max= <->tt and [-]Live;":     "nu Live. ((<>true) && ([]Live))",
		"X min= Y or <->X\nY max= <a>Y\nX":       "mu X. ((nu Y. (<a>Y)) || (<>X))",
		"X; X max= p and <a>Y; Y max= <a>X or Y": "nu X. (p && (<a>(nu Y. ((<a>X) || Y))))",
		"let box(f) = [a]f; X; X max= box(X)":    "nu X. ([a]X)",
		"X; X max= mu X. <a>Y && X; Y max= X":    "nu X. (mu X'. ((<a>(nu Y. X)) && X'))",
		"F; F min= <a>F":                         "mu F. (<a>F)",
	})
}

func TestMistakesInEquations(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"X; X max= <a>Y; Y min= <a>X":     {"1:27 `X` and `Y` use each other"},
		"p; X max= Y; Y max= Z; Z min= X": {"use each other"},
		"X; X max= u; let u = <a>X":       {"`u` is defined in terms of itself"},
		"u; X max= u; let u = <a>X":       {"`u` is defined in terms of itself"},
		"X; X max= !X":                    {"1:12 `X` is under an odd"},
		"X; X max= p; X min= q":           {"already defined"},
		"tt max= p; p":                    {"is a constant"},
	})
}
