package mu_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestSetsOfActions(t *testing.T) {
	logictest.WantReadings(t, "f.mu", map[string]string{
		"[{a, x|y}]p": "[{a, x|y}]p",
		"<-{a}>p":     "<-{a}>p",
		"<{a}*.{}>p":  "<(({a})*) . ({})>p",
		"<a + ->p":    "<a + ->p",
	})
}
