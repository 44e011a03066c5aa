package english

import (
	"slices"
	"strings"
	"testing"
)

func TestWrapKeepsFormulasAndStepNumbersWhole(t *testing.T) {
	words := strings.Repeat("word ", 17)
	for line, want := range map[string][]string{
		words + "send(d1, d2) on":        {words[:84], "  send(d1, d2) on"},
		"short":                          {"short"},
		words + "`a long formula` ends":  {words[:84], "  `a long formula` ends"},
		"  - " + words + "(step 12) on":  {"  - " + words[:84], "    (step 12) on"},
		"- `" + words + words + "` ends": {"- `" + words + words + "`", "  ends"},
	} {
		if got := Wrap(line); !slices.Equal(got, want) {
			t.Errorf("want %q, got %q", want, got)
		}
	}
}
