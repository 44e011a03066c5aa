package ccs_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/ccs"
)

func read(t *testing.T, text string) *ccs.File {
	t.Helper()
	f, err := ccs.Read(t.Context(), "m.ccs", strings.NewReader(text))
	if err != nil {
		t.Fatalf("%v\nin\n%s", err, text)
	}
	return f
}

// transitions lists those of the process that no other uses, sorted.
func transitions(t *testing.T, text string) string {
	t.Helper()
	m, err := read(t, text).Explore(t.Context(), ccs.Options{})
	if err != nil {
		t.Fatalf("%v\nin\n%s", err, text)
	}
	var all []string
	edges := m.Forward()
	for s := range int32(m.NumStates()) {
		for e := edges.Start[s]; e < edges.Start[s+1]; e++ {
			all = append(all, fmt.Sprintf("%s -%s-> %s", m.StateName(s), m.Detail().Action(m.Labels()[edges.Label[e]], e), m.StateName(edges.State[e])))
		}
	}
	slices.Sort(all)
	return strings.Join(all, "; ")
}

func TestProcessesHaveTheirStepsAndNames(t *testing.T) {
	for text, want := range map[string]string{
		// How operators group.
		`P = a.0 + b.0 | 'b.0`:     `'b.0 -'b-> 0; P -'b-> b.0; P -a-> 0; P -b-> 'b.0; P -tau (b)-> 0; b.0 -b-> 0`,
		`P = a.A \ {a}; A = a.0`:   `P -a-> A \ {a}`,
		`P = (a.b.0)[b/a, a/b]`:    `(b.0)[b/a, a/b] -a-> 0; P -b-> (b.0)[b/a, a/b]`,
		`P = ('a.0)[tau/a]`:        `P -tau-> 0`,
		`P = (a.0 | 'b.0)[a/b] \a`: ``,
		// What CAAL refuses, and has one meaning.
		"agent P = a.Q\nQ = nil.nil \\ L\nset L = {}":          `P -a-> Q; Q -nil-> 0`,
		"proc P = τ.set.agent.0;; // the end":                  `P -tau-> set.agent.0; agent.0 -agent-> 0; set.agent.0 -set-> agent.0`,
		"A-1' = x?!.'y#^_.A-1' * a comment; B = b.0\n + ç.0 ;": `'y#^_.A-1' -'y#^_-> A-1'; A-1' -x?!-> 'y#^_.A-1'; A-1' -ç-> 0`,
		// The normal form keeps these finite.
		`P = 'ping.P[pong/ping]`:  `P -'ping-> P[pong/ping]; P[pong/ping] -'pong-> P[pong/ping]`,
		`P = a.(0 | P + 0) \ {b}`: `P -a-> P \ {b}; P \ {b} -a-> P \ {b}`,
	} {
		if got := transitions(t, text); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestATermNamesItsSetsAndCountsItsCopies(t *testing.T) {
	m := firstRound(t, read(t, `P = (up.(down.0 | down.0 | down.0 | C)) \ {down}; C = up.(C | down.0); set L = {down, down}`), ccs.Options{MaxStates: 4})
	if got := m.StateName(2) + "; " + m.StateName(3); got != `(down.0 | down.0 | down.0 | down.0 | C) \ L; (5 × down.0 | C) \ L` {
		t.Error(got)
	}
}

func TestFaultsAreNamedInTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"":                            "m.ccs: error: this file defines no process",
		"P = a.Qq;\nQq' = 0":          "1:7: error: the process `Qq` is not defined; did you mean `Qq'`?",
		"P = a.Nil":                   "a process that does nothing is `0`",
		"P = 0 \\ L":                  "1:9: error: the set `L` is not defined",
		"P = 0\nP = 0":                "2:1: error: `P` is defined twice; the first definition is in line 1",
		"P = a.0 + Q; Q = b.0 | P\\a": "1:1: error: the recursion is unguarded: `P` calls itself, through `Q`, before",
		"P = a.b;":                    "1:8: error: expected `.` after the action `b`, but found `;`",
		"P = a.\nQ = 0":               "1:7: error: expected a process, but found nothing more",
		"P = (a.0 + b.0;":             "1:15: error: expected `+`, `|` or `)`",
		"P = a.0 Q = b.0":             "1:9: error: expected `+`, `|` or `;`, but found `Q`",
		"P = (a.0 + b.0).c.0":         "cannot run one process after another",
		"P = A.0":                     "an action starts with a small letter",
		"P = a.0 || b.0":              "with one bar",
		"p = a.0":                     "1:1: error: expected the name of a process or a set",
		"L = {a}":                     "a set is `set Name = {a, b};`",
		"P = 0 \\ {'a}":               "so it has no quote here",
		"P = 0[a]":                    "1:8: error: expected `/`",
		"P = 0 \\ {tau}":              "`tau` cannot be restricted",
		"P = 0[a/tau]":                "`tau` cannot be renamed",
		"P = 0[b/a, c/a]":             "1:14: error: `a` is renamed twice",
		"P = 'tau.0":                  "it has no output",
		"P = a.5.P":                   "1:7: error: this is a delay, and timed CCS is not supported",
		"P = in(x).P":                 "1:5: error: value-passing CCS is not supported",
		"agent P(x) = 0":              "1:7: error: value-passing CCS is not supported",
		"P = 0; /* open":              "1:8: error: this comment is never closed",
		"P = 0; frobnicate P;":        "1:8: error: expected the name of a process or a set",

		"P = " + strings.Repeat("(", 2001): "1:2005: error: brackets are nested over 2,000 deep",
	} {
		_, err := ccs.Read(t.Context(), "m.ccs", strings.NewReader(text))
		if problems := diag.From(err); len(problems) != 1 || !strings.Contains(problems[0].Error()+"; "+problems[0].Hint, want) {
			t.Errorf("%.40q: got %v", text, problems)
		}
	}
}

func TestTheWorkbenchsCommandsAreSkippedWithAWarning(t *testing.T) {
	f, err := ccs.Read(t.Context(), "m.cwb", strings.NewReader("echo \"a; agent Q = 0\";\nprop X = <a>T & ~F\nagent P = a.P;\nagent P;\nfindinit(P, Q);"))
	if err != nil {
		t.Fatal(err)
	}
	m, err := f.Explore(t.Context(), ccs.Options{})
	if err != nil || len(m.Warnings()) != 1 || !strings.Contains(m.Warnings()[0].Error(), "1:1: warning: this skips 4 commands") {
		t.Errorf("got %v and %v", m.Warnings(), err)
	}
}

func TestOtherEncodingsAndLineEndsReadTheSame(t *testing.T) {
	const text = "* café\nP = é.'b.Q * and so on\nQ = tau.P\nR = P\n"
	utf16 := func(order unicode.Endianness) string {
		encoded, _ := unicode.UTF16(order, unicode.UseBOM).NewEncoder().String(text)
		return encoded
	}
	want := transitions(t, text)
	for _, other := range []string{
		"\ufeff" + text, strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r"), utf16(unicode.LittleEndian), utf16(unicode.BigEndian),
		strings.ReplaceAll(text, "é", "\xe9"), strings.NewReplacer("é", "e\u0301", "'", "’", " ", "\u00a0").Replace(text),
	} {
		if got := transitions(t, other); got != want || !strings.Contains(got, "-é->") {
			t.Errorf("%q: got %s", other, got)
		}
	}
}

func TestTheProcessMustBeClear(t *testing.T) {
	for text, want := range map[string]string{
		"P = a.P; Q = b.R; R = 0": "no other definition uses `P` and `Q`",
		"P = a.Q; Q = b.P":        "each of `P` and `Q` is used by another",
	} {
		if _, err := read(t, text).Explore(t.Context(), ccs.Options{}); !errors.As(err, new(kripke.Diagnostic)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestALimitIsNoAnswerAndNamesTheCause(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		text      string
		maxStates int
		want      string
	}{
		{"S = Once | C\nOnce = a.(b.0 | 'b.Once) \\ b\nC = up.(C | down.0)", 500, "3:1: error: the process keeps growing, as `C` calls itself from inside a `|`: it has over 500 states"},
		{"C = up.(C | down.0)", 500, "from 1 to 501, with 500 copies of `down.0`"},
		{"C = up.(C | 'x.0 | x.b.0) \\ x", 0, "its terms take over"},
		{"C = a.(C | C)[b/a]; S = C", 0, "allow it more memory"},
		{"S = a.b.0 | c.d.0 | e.f.0", 20, "it is finite"},
	} {
		_, err := read(t, c.text).Explore(memory.WithLimit(t.Context(), 45_000_000), ccs.Options{MaxStates: c.maxStates})
		if limit, isLimit := errors.AsType[diag.NoAnswer](err); !isLimit || diag.From(err) != nil || !strings.Contains(err.Error()+limit.Why.Hint, c.want) {
			t.Errorf("%s: got %v; %s", c.text, err, limit.Why.Hint)
		}
	}
	if m, err := read(t, "S = a.b.0 | c.d.0 | e.f.0").Explore(t.Context(), ccs.Options{MaxStates: 27}); err != nil || m.NumStates() != 27 {
		t.Errorf("at the limit: %v", err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("* a buffer\nset L = {c};\nagent Cell = a.'b.Cell + tau.nil\nB = (Cell[c/b] | Cell[c/a, tau/b]) \\ L \\ a;")
	f.Add("C = up.(C | down.0) \\ {x}; eq(C, C); P = in(x).3.P")
	f.Fuzz(func(t *testing.T, text string) {
		file, err := ccs.Read(t.Context(), "m.cwb", strings.NewReader(text))
		var m *kripke.Model
		if err == nil {
			m, err = file.Explore(t.Context(), ccs.Options{MaxStates: 50})
		}
		switch {
		case err == nil:
			if err := m.WriteDOT(new(strings.Builder), nil); err != nil {
				t.Fatal(err)
			}
		case diag.From(err) == nil && !errors.As(err, new(diag.NoAnswer)):
			t.Fatal(err)
		}
	})
}
