package kripke

import (
	"bytes"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/mucheck/mucheck/internal/text"
)

func TestAnyNameSurvivesWriting(t *testing.T) {
	name := rapid.Map(rapid.String(), func(s string) string {
		return strings.NewReplacer("\n", "", "\x00", "").Replace(text.Normalize(strings.NewReplacer("\r", "", "\x00", "").Replace(s)))
	}).Filter(func(s string) bool {
		return text.Normalize(s) == s && text.Normalize(`"`+s+`"`) == `"`+s+`"` && text.Normalize(" "+s) == " "+s
	})
	rapid.Check(t, func(t *rapid.T) {
		var b Builder
		for range 4 {
			s := b.State(name.Draw(t, "state"))
			b.Prop(s, name.Draw(t, "prop"))
			b.Transition(s, b.State(name.Draw(t, "target")), name.Draw(t, "label"))
		}
		m, _ := b.Model()
		var ks bytes.Buffer
		_ = m.WriteKS(&ks)
		if again, said := outcome(t, ks.String(), true); again == nil || describe(again) != describe(m) {
			t.Fatalf("%s reads as\n%s", ks.String(), said)
		}
	})
}
