package mu_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestSquareBracketsAfterATemporalOperator(t *testing.T) {
	logictest.WantReadings(t, "f.mu", map[string]string{
		"AG[p]":                   "AG p",
		"AG[p -> AF[q]] && EX[p]": "(AG (p => (AF q))) && (EX p)",
		"AG[p]\nEF[q]":            "AG p; EF q",
		"AG[p] <-> EF[q]":         "(AG p) <=> (EF q)",
		"AG[p -> AF q]\nEF q":     "AG (p => (AF q)); EF q",
		"AG[[a]p]":                "AG ([a]p)",
		"AG[a]p":                  "AG ([a]p)",
		"AG[a]\np":                "AG ([a]p)",
		"AG[[a]]p":                "AG ([[a]]p)",
		"AG[a]p; EF[q]":           "AG ([a]p); EF q",
	})
}
