package session

import (
	"encoding/json"
	"strings"
	"testing"
)

// ask sends a request, and returns the reply as JSON text.
func ask(t *testing.T, s *Session, request map[string]any) string {
	t.Helper()
	message, err := json.Marshal(request)
	if err != nil {
		t.Fatal(err)
	}
	return s.Handle(string(message))
}

const (
	chain  = "init s; s {p} -> t : a; t {p} -> u : a; u {} -> u : a"
	toggle = "MODULE main VAR p : boolean; ASSIGN next(p) := !p; SPEC AG p"
	wide   = "MODULE main VAR x : unsigned word[40];"
)

func TestACheckFollowsEachChangeOfItsSources(t *testing.T) {
	s := new(Session)
	for _, c := range []struct{ model, spec, notation, want string }{
		{chain, "[]p", "", `"holds":true`},
		{chain, "[]p", "ltl", `"holds":false`},
		{"init s; s {p} -> s", "[]p", "ltl", `"holds":true`},
		{chain, "<a>T", "", `"holds":true`},
		{"init s; s -> s : a; props T", "<a>T", "", `"holds":false`},
		{"P = a.0 | 'a.0;", "<tau>true", "", `"holds":true`},
		{"P = a.0; Q = 0;", "<a>true", "", "which process is meant"},
		{toggle, "", "", `"formula":"AG p","holds":false`},
		{toggle, "AG EF p", "", `"formula":"AG EF p","holds":true`},
		{wide, "AG EF x = 0ud40_5", "", `"size":"1,099,511,627,776 states"`},
		{chain, "AG q", "", `"file":"specification","line":1,"column":4`},
		{"init s; s {", "p &&", "", `"file":"model"`},
		{"init s; s {", "p &&", "", `"file":"specification"`},
	} {
		if got := ask(t, s, map[string]any{"op": "check", "model": c.model, "spec": c.spec, "notation": c.notation}); !strings.Contains(got, c.want) {
			t.Errorf("%+v: got %.400s", c, got)
		}
	}
}

func TestTheModelIsDrawnBesideAFaultySpecification(t *testing.T) {
	if got := ask(t, new(Session), map[string]any{"op": "check", "model": chain, "spec": "("}); !strings.Contains(got, `"names":["s","t","u"]`) {
		t.Errorf("got %.400s", got)
	}
}

func TestAnAnswerIsMarkedInItsOwnNotation(t *testing.T) {
	for notation, want := range map[string]string{"ltl": `"right":true`, "mu": `"right":false`} {
		got := ask(t, new(Session), map[string]any{"op": "compare", "model": chain, "spec": "[]p", "notation": notation, "reference": "AG p"})
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %.400s", notation, got)
		}
	}
}

func TestRequestsThatCannotBeAnsweredGetErrors(t *testing.T) {
	for want, request := range map[string]map[string]any{
		"no request named":       {"op": "nosuch", "model": chain, "spec": "p"},
		"no property 3":          {"op": "evidence", "model": chain, "spec": "p", "property": 2},
		"too many for this view": {"op": "play", "model": wide, "spec": "x = 0ud40_0"},
		"parity game":            {"op": "decode", "name": "g.pg", "data": []byte("parity 0;\n0 0 0 0;\n")},
		"CADP":                   {"op": "decode", "name": "p.mcl", "data": []byte("true")},
	} {
		if got := ask(t, new(Session), request); !strings.HasPrefix(got, `{"errors"`) || !strings.Contains(got, want) {
			t.Errorf("want %q, got %.400s", want, got)
		}
	}
}

func TestAVacuousVerdictHasEvidenceWithoutSteps(t *testing.T) {
	got := ask(t, new(Session), map[string]any{"op": "evidence", "model": toggle + " FAIRNESS FALSE"})
	if !strings.Contains(got, "vacuously") || !strings.Contains(got, `"steps":[]`) {
		t.Errorf("got %.400s", got)
	}
}
