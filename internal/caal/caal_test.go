package caal_test

import (
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/caal"
	"github.com/mucheck/mucheck/internal/diag"
)

func TestWhatIsNoProjectIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		`{"ccs": "P = 0;", "inputMode": "TCCS"}`: "timed CCS",
		`{"title": "none"}`:                      "lacks the key `ccs`",
		"{\n\"ccs\": 3}":                         "p.caal:2:8: error: this project is damaged",
		`{"ccs": "P = 0;`:                        "p.caal:1:15: error: this project is damaged",
	} {
		if _, err := caal.Parse("p.caal", []byte(text)); diag.From(err) == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestCurlyQuotesAreMendedOnlyWhereJSONNeedsIt(t *testing.T) {
	for text, want := range map[string]string{`{"ccs": "* “a”"}`: "* “a”", "{“ccs”:\u00a0“* a”}\x1a": "* a"} {
		if project, err := caal.Parse("p.caal", []byte(text)); err != nil || project.CCS != want {
			t.Errorf("%s: got %v and %v", text, project, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(`{"ccs": "P = a.P;", "properties": [{"className": "HML", "options": {"topFormula": "X-1; * note", "definitions": "X-1 max= [['a]]X-1;"}}]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		project, err := caal.Parse("p.caal", data)
		if err != nil && diag.From(err) == nil {
			t.Fatal(err)
		} else if err != nil {
			return
		}
		for _, p := range project.Properties {
			if lines := p.Specification() + p.Statement(); strings.Contains(lines, "\n") {
				t.Fatalf("%q is not one line", lines)
			}
		}
	})
}
