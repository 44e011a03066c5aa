// Package logictest lets the tests of each stage speak in text, through package logic.
// Only tests import it.
package logictest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic"
)

// Parse reads a specification that must be sound.
func Parse(t testing.TB, text string) *logic.Spec {
	t.Helper()
	spec, err := logic.Parse(text)
	if err != nil {
		t.Fatalf("%.200s: %v", text, err)
	}
	return spec
}

// Automaton translates the first property of a specification that must be sound.
func Automaton(t testing.TB, text string) *logic.Automaton {
	t.Helper()
	a, err := Parse(t, text).Properties[0].Automaton(t.Context())
	if err != nil {
		t.Fatalf("%.200s: %v", text, err)
	}
	return a
}

// Bracketed returns all the properties of spec, fully bracketed.
func Bracketed(spec *logic.Spec) string {
	var all []string
	for _, p := range spec.Properties {
		all = append(all, p.Formula.String())
	}
	return strings.Join(all, "; ")
}

// The names of the model that Faults has in mind.
var (
	propositions = []string{"p", "q", "ready", "AGE", "True", "G"}
	labels       = []string{"a", "x|y", "send(d1, 2)", "send(d2, 2)", "NIL"}
)

// Faults returns the errors and warnings of a text on a small model, with their hints.
func Faults(text string) string {
	spec, err := logic.Parse(text)
	var warnings []logic.Diagnostic
	if spec != nil {
		warnings, err = spec.Validate(propositions, labels)
	}
	return Describe(append(diag.From(err), warnings...))
}

// Describe returns a line "LINE:COLUMN MESSAGE (HINT)" for each diagnostic.
func Describe(diagnostics []logic.Diagnostic) string {
	var b strings.Builder
	for _, d := range diagnostics {
		fmt.Fprintf(&b, "%d:%d %s (%s)\n", d.Line, d.Column, d.Message, d.Hint)
	}
	return b.String()
}

// WantFaults checks that the Faults of each text have all the given parts. With no part
// given, there must be no fault.
func WantFaults(t *testing.T, cases map[string][]string) {
	t.Helper()
	for text, want := range cases {
		got := Faults(text)
		if len(want) == 0 && got != "" {
			t.Errorf("%q: %s", text, got)
		}
		for _, part := range want {
			if !strings.Contains(got, part) {
				t.Errorf("%q: no %q in\n%s", text, part, got)
			}
		}
	}
}
