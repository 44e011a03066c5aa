package encode

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/memory"
)

// each repeats a text, with # for each number below n.
func each(n int, text string) string {
	var all strings.Builder
	for i := range n {
		all.WriteString(strings.ReplaceAll(text, "#", fmt.Sprint(i)))
	}
	return all.String()
}

var slight = bdd.Limits{Steps: 100_000, Nodes: 1 << 20}

func TestTheOrderKeepsSmallWhatTheDeclarationsDoNot(t *testing.T) {
	for name, text := range map[string]string{
		"numbers that meet": "VAR x : 0..1000000; y : 0..1000000; ASSIGN next(x) := x > y ? x - y : x;",
		"an index":          "VAR a : array 0..29 of 0..3; i : 0..29; x : 0..3; ASSIGN next(x) := a[i];",
		"a counter":         "VAR a : array 0..29 of boolean; pc : 0..29; TRANS FALSE" + each(30, " | pc = # & a[#]"),
	} {
		l := layoutOf(flattened(t, "MODULE main "+text))
		if _, err := l.encode(t.Context(), attempt{l.asDeclared(), slight}); diag.From(err) == nil {
			t.Errorf("%s: the declarations' order gives %v", name, err)
		}
		if _, err := l.encode(t.Context(), attempt{l.asDeclared(), slight}, attempt{l.arranged(), slight}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

const wideProduct = "MODULE main VAR x : unsigned word[32]; y : unsigned word[32];\nASSIGN next(x) := x * y + x;"

func TestAWideProductIsRefusedAtItsPlaceAfterOneAttempt(t *testing.T) {
	l := layoutOf(flattened(t, wideProduct))
	// An attempt with no order would panic.
	_, err := l.encode(t.Context(), attempt{l.arranged(), slight}, attempt{})
	var d diag.Diagnostic
	if !errors.As(err, &d) || d.Line != 2 || d.Column != 19 || d.Width != len("x * y") || !strings.Contains(d.Hint, "narrower") {
		t.Errorf("got %#v", err)
	}
}

// endsSoon is a context that ends when it has been asked a few times.
type endsSoon struct {
	context.Context
	asked int
}

func (c *endsSoon) Err() error {
	c.asked++
	if c.asked > 3 {
		return context.Canceled
	}
	return nil
}

func TestEncodingStopsWithinAnOperationWhenTheContextEnds(t *testing.T) {
	if _, err := Model(&endsSoon{Context: t.Context()}, flattened(t, wideProduct)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestARefusalForWantOfMemorySaysSo(t *testing.T) {
	_, err := Model(memory.WithLimit(t.Context(), 1<<20), flattened(t, "MODULE main VAR x : 0..999; y : 0..999; ASSIGN next(x) := x * y mod 1000;"))
	var d diag.Diagnostic
	if !errors.As(err, &d) || !strings.Contains(d.Hint, "memory") {
		t.Errorf("got %#v", err)
	}
}
