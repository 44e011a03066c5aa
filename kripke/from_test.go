package kripke

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

const (
	namedStates    = "idle {} -> café\ncafé {} -> \"a b\"\n\"a b\" {} -> \"\\\"idle\\\"\", lost\n\"\\\"idle\\\"\" {}\n"
	numberedStates = "des (0,2,3)\n(0,a,1)\n(1,b,2)\n"
)

func TestFromStartsAtTheNamedStates(t *testing.T) {
	for _, c := range []struct {
		model string
		names []string
		want  []int32
	}{
		{namedStates, []string{"café", "idle", "café"}, []int32{1, 0}},
		{namedStates, []string{"cafe\u0301"}, []int32{1}},
		{namedStates, []string{"a b", `"a b"`, "“a\u00a0b”"}, []int32{2}},
		{namedStates, []string{`"idle"`, `"\"idle\""`}, []int32{3}},
		{numberedStates, []string{"2", `"1"`, "02"}, []int32{2, 1}},
	} {
		m := modelOf(t, "m", c.model)
		moved, err := m.From(c.names...)
		if err != nil {
			t.Fatalf("%q: %v", c.names, err)
		}
		if !slices.Equal(moved.Initial(), c.want) || !slices.Equal(m.Initial(), []int32{0}) {
			t.Errorf("%q: starts at %v, want %v; the original starts at %v", c.names, moved.Initial(), c.want, m.Initial())
		}
		if &moved.Forward().State[0] != &m.Forward().State[0] {
			t.Errorf("%q: the transitions were copied", c.names)
		}
	}
}

func TestFromDropsOnlyTheWarningOfNoInit(t *testing.T) {
	m := modelOf(t, "m.ks", namedStates)
	for range 2 {
		var err error
		m, err = m.From("idle")
		if err != nil {
			t.Fatal(err)
		}
		if w := m.Warnings(); len(w) != 1 || !strings.Contains(w[0].Message, "`lost` is only ever a target") {
			t.Errorf("the warnings are %v", w)
		}
	}
}

func TestFromRefusesUnknownNames(t *testing.T) {
	for _, c := range []struct {
		model string
		names []string
		want  string
	}{
		{namedStates, []string{"idle", "a c"}, "the nearest name is `\"a b\"`"},
		{namedStates, []string{"1"}, "no state `1`"},
		{namedStates, nil, "no state is named"},
		{numberedStates, []string{"s2"}, "the nearest name is `2`"},
		{numberedStates, []string{"3"}, "from 0 to 2"},
		{numberedStates, []string{"-1"}, "from 0 to 2"},
	} {
		_, err := modelOf(t, "m", c.model).From(c.names...)
		d, ok := errors.AsType[Diagnostic](err)
		if !ok || !strings.Contains(d.Render(false), c.want) {
			t.Errorf("%q: got %q, want %q", c.names, d.Render(false), c.want)
		}
	}
}
