package resolve_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestMistakesInConditions(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"val(if(true, true, true))":    {"data expressions such as"},
		"forall b: Bool. val(b == d9)": {"`d9`, which is no variable"},
		"forall b: Bool. val(b == 1)":  {"compares the sorts"},
	})
}
