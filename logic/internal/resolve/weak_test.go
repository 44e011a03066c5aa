package resolve_test

import (
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestWeakModalitiesPassOverTau(t *testing.T) {
	for text, want := range map[string]string{
		"<<a>>p": "tau*.a.tau*", "⟦a, b⟧p": "tau*.(a, b).tau*", "<<tau>>p": "tau*",
		"<<->>p": "tau*.(true + nil).tau*", "[[-a]]p": "tau*.((-a) + nil).tau*", "[[-tau]]p": "tau*.(-tau).tau*",
	} {
		f := logictest.Parse(t, text).Properties[0].Formula
		if again := logictest.Parse(t, f.String()).Properties[0].Formula; f.Steps() != want || again.Steps() != want {
			t.Errorf("%s takes the steps %s, and printed as %s it takes %s", text, f.Steps(), f, again.Steps())
		}
	}
	logictest.WantFaults(t, map[string][]string{"<<a.a>>p": {"1:3 `a.a` describes a path"}, "<<a>>p && [[tau]]p": nil, "<<a>p": {"1:5 expected"}})
}

func TestAnotherSilentActionIsNoticed(t *testing.T) {
	warnings, err := logictest.Parse(t, "<<a>>true").Validate(nil, []string{"a", "i"})
	if got := logictest.Describe(warnings); err != nil || !strings.Contains(got, "`<i*.a.i*>f`") {
		t.Errorf("got %s, %v", got, err)
	}
}
