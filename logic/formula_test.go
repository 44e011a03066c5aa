package logic_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic"
)

func TestTextIsAsTypedAndStandaloneReadsByItself(t *testing.T) {
	for _, c := range []struct{ name, source, text, standalone string }{
		{"f.mu", "let u(f) = <a>f; u(p||q)", "<a>(p||q)", "<a>(p||q)"},
		{"f.mcf", "[a] mu Y. Y && true", "[a] (mu Y. Y) && true", "[a] (mu Y. Y) && true"},
		{"f.ltl", "[]<>p", "[]<>p", "AG (F p)"},
		{"f.mu", "X; X max= <a>X", "X", "nu X. (<a>X)"},
	} {
		spec, err := logic.Options{}.Parse(t.Context(), logic.Source{Name: c.name, Text: c.source})
		if err != nil {
			t.Fatal(err)
		}
		if f := spec.Properties[0].Formula; f.Text() != c.text || f.Standalone() != c.standalone {
			t.Errorf("%s: got %s and %s", c.source, f.Text(), f.Standalone())
		}
	}
}
