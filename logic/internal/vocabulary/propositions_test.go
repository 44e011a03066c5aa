package vocabulary_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestUnknownPropositions(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"é && redy":          {"1:1 `é` is not", "1:6 `redy`", "did you mean `ready`?"},
		"nu X. []Y":          {"1:9 `Y`", "props Y"},
		"a":                  {"it is an action"},
		"AGp":                {"`AG p`"},
		"delay":              {"time (`delay`)"},
		"let u = nowhere; p": {"1:9 `nowhere`"},
	})
}

func TestKeywordsThatTheModelHasAsNames(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"AGE p":                   {"1:1 `AGE` is read as a keyword", "quotes"},
		"True":                    {"1:1 `True` is read", "`TRUE`"},
		"G p":                     {"1:1 `G` is read"},
		"[NIL]p":                  {"1:2 `NIL` is read"},
		`"G" && G p`:              nil,
		`"AGE" || "True" || true`: nil,
		"G && p":                  nil,
	})
}
