package kripke

import (
	"bytes"
	"io"
	"slices"
	"strconv"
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

// awkwardName draws names of the pieces that files treat specially.
var awkwardName = rapid.Map(rapid.SliceOfN(rapid.OneOf(
	rapid.SampledFrom([]string{"a", "é", "init", "state", "props", "actions", "des", "(", ")", ",", " ", "\t", `"`, `\`, "#", "/*", ";", "-", ">", "∅", "|", "\x1b"}),
	rapid.SampledFrom([]string{"\n", "\r", "\x00", "\x1a", "“", "’", "\u0301", "\u0338", "\xff", "\u00a0", "\ufeff", "\u2028", "–", "ﬁ"}),
	rapid.StringN(0, 1, -1),
), 0, 3), func(pieces []string) string { return strings.Join(pieces, "") })

func TestWhatIsWrittenReadsBackTheSame(t *testing.T) {
	written, refused := 0, 0
	for range 20 {
		rapid.Check(t, func(t *rapid.T) {
			names := []string{"s", "p", "a", "q", "b"}
			names[rapid.IntRange(0, len(names)-1).Draw(t, "which")] = awkwardName.Draw(t, "name")
			var b Builder
			s := b.State(names[0])
			b.Prop(s, names[1])
			b.Transition(s, s, names[2])
			b.DeclareProp(names[3])
			b.DeclareAction(names[4])
			m, _ := b.Model()
			var ks, aut bytes.Buffer
			if m.WriteKS(&ks) != nil {
				refused++
				if ks.Len() > 0 {
					t.Fatalf("a refused model left %q", ks.String())
				}
			} else if again, said := outcome(t, ks.String(), true); again == nil || describe(again) != describe(m) || !slices.Contains(again.Props(), names[3]) ||
				names[4] != "" && !slices.Contains(again.Labels(), names[4]) {
				t.Fatalf("%q reads as\n%s", ks.String(), said)
			}
			if m.WriteAUT(&aut) == nil {
				written++
				if again, said := outcome(t, aut.String(), true); again == nil || !slices.Equal(again.Labels(), names[2:3]) {
					t.Fatalf("%q reads as\n%s", aut.String(), said)
				}
			}
		})
	}
	if written == 0 || refused == 0 {
		t.Errorf("%d models were written and %d refused", written, refused)
	}
}

func TestModelsPastTheReadersLimitsAreNotWritten(t *testing.T) {
	var b Builder
	for i := range maxIsolated + 1 {
		b.State(strconv.Itoa(i))
	}
	for i := range maxStatement / 2 {
		b.Prop(0, `"`+strconv.Itoa(i))
	}
	m, _ := b.Model()
	if err := m.WriteAUT(io.Discard); err == nil || !strings.Contains(err.Error(), "no transition names") {
		t.Errorf("as .aut: %v", err)
	}
	if err := m.WriteKS(io.Discard); err == nil || !strings.Contains(err.Error(), "too many propositions") {
		t.Errorf("as .ks: %v", err)
	}
}
