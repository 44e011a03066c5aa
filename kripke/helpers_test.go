package kripke

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
)

// describe lists a model's content, whatever numbers its labels and propositions have.
func describe(m *Model) string {
	var b strings.Builder
	for _, s := range m.Initial() {
		fmt.Fprintf(&b, ">%s ", m.StateName(s))
	}
	for s := range int32(m.NumStates()) {
		fmt.Fprintf(&b, "%s%v", m.StateName(s), slices.Sorted(slices.Values(m.PropsOf(s))))
		for e := m.forward.Start[s]; e < m.forward.Start[s+1]; e++ {
			fmt.Fprintf(&b, "-%s>%s", m.labels[m.forward.Label[e]], m.StateName(m.forward.State[e]))
		}
		b.WriteString(" ")
	}
	return strings.TrimSpace(b.String())
}

// outcome is everything that reading a text says.
func outcome(t rapid.TB, content string, fast bool) (*Model, string) {
	in, err := text.NewInput("m", strings.NewReader(content))
	var m *Model
	if err == nil {
		m, err = read(context.Background(), in, fast)
	}
	said, list := "", diag.From(err)
	if err == nil {
		said, list = fmt.Sprintf("%s\n%q %q\n", describe(m), m.Props(), m.Labels()), m.Warnings()
	} else if list == nil {
		t.Fatalf("no diagnostic: %v", err)
	}
	for _, d := range list {
		said += d.Render(false)
	}
	return m, said
}

// checkReadings checks that each text reads, without a warning, as the model described.
func checkReadings(t *testing.T, readings map[string]string) {
	t.Helper()
	for content, want := range readings {
		if m, said := outcome(t, content, true); m == nil || describe(m) != want || len(m.Warnings()) > 0 {
			t.Errorf("%q: want %s, got %s", content, want, said)
		}
	}
}

// checkMistakes checks that reading each text says all of the given parts.
func checkMistakes(t *testing.T, mistakes map[string][]string) {
	t.Helper()
	for content, want := range mistakes {
		_, said := outcome(t, content, true)
		for _, part := range want {
			if !strings.Contains(said, part) {
				t.Errorf("%.60q: no %q in\n%s", content, part, said)
			}
		}
	}
}

// checkText holds the fast path to the grammar, and the writers to the readers.
func checkText(t rapid.TB, content string) (sound bool) {
	m, fast := outcome(t, content, true)
	if _, slow := outcome(t, content, false); fast != slow {
		t.Fatalf("%q reads in two ways:\n%s", content, cmp.Diff(slow, fast))
	}
	if m == nil || m.NumStates() > 10_000 {
		return false
	}
	var ks, aut bytes.Buffer
	if err := m.WriteKS(&ks); err != nil {
		t.Fatal(err)
	}
	again, said := outcome(t, ks.String(), true)
	if again == nil || describe(again) != describe(m) || len(again.Warnings()) > 0 || len(again.Props()) != len(m.Props()) {
		t.Fatalf("%q is written as\n%swhich reads as\n%s", content, ks.String(), said)
	}
	if m.WriteAUT(&aut) == nil {
		again, said = outcome(t, aut.String(), true)
		if again == nil || !slices.Equal(again.forward.State, m.forward.State) || m.names == nil && describe(again) != describe(m) {
			t.Fatalf("%q is written as\n%swhich reads as\n%s", content, aut.String(), said)
		}
	}
	return m.WriteDOT(io.Discard, nil) == nil
}

func modelOf(t *testing.T, name, content string) *Model {
	t.Helper()
	m, err := Read(t.Context(), name, strings.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	return m
}
