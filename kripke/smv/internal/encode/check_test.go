package encode

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mucheck/mucheck/internal/diag"
)

// The define g has a value only where s is 0.
const prelude = `MODULE main
VAR s : 0..2; n : 0..3; b : boolean; c : boolean; e : {on, off}; w : unsigned word[2]; a : array 0..1 of boolean;
IVAR i : 0..2;
DEFINE g := case s = 0 : b; esac; guarded := s = 0 & g; CONSTANTS idle;
`

// errorsOf returns each error as the text that it underlines and its message.
func errorsOf(t *testing.T, text string) (all []string) {
	t.Helper()
	_, err := Model(t.Context(), flattened(t, prelude+text))
	for _, d := range diag.From(err) {
		if d.Hint == "" {
			t.Errorf("%v has no hint", d)
		}
		all = append(all, fmt.Sprintf("%s: %s", d.Source[d.Column-1:][:d.Width], d.Message))
	}
	return all
}

// NuSMV 2.7.0 accepts each of these.
func TestGuardsExcuseUndefinedValues(t *testing.T) {
	for _, text := range []string{
		"",
		"ASSIGN next(c) := case s = 0 : b; s = 1 : c; s = 2 : TRUE; esac;",
		"ASSIGN next(c) := g & s = 0;",
		"ASSIGN next(n) := case n < 3 : n + 1; s > 5 : 9; TRUE : 0; esac;",
		"ASSIGN next(n) := case s = 0 : 1; 2 / s = 1 : 2; TRUE : 0; esac;",
		"ASSIGN init(s) := 0; init(c) := g;",
		"ASSIGN c := g; INVAR s = 0",
		"INIT g INIT s = 0",
		"TRANS s != 0 | g",
		"TRANS guarded",
		"TRANS i < 2 -> a[i]",
		"TRANS next(n) = n + 1",
		"TRANS (w << s) = w",
		"SPEC AG (s = 0 -> g)",
		"LTLSPEC G (s = 0 -> (g & X b))",
		"VAR p : process m(c); MODULE m(v) ASSIGN next(v) := case running : !v; esac;",
	} {
		if got := errorsOf(t, text); got != nil {
			t.Errorf("%s: %q", text, got)
		}
	}
}

// NuSMV 2.7.0 refuses each of these.
func TestErrorsShowTheirPlaceAndAValuation(t *testing.T) {
	gap := []string{"case s = 0 : b; esac: no condition of this case holds when s = 1"}
	for text, want := range map[string][]string{
		"ASSIGN next(c) := g; INVAR s = 0":       gap,
		"INVAR s = 0 INIT g":                     gap,
		"TRANS s = 0 & g":                        gap,
		"FAIRNESS g":                             gap,
		"COMPASSION (b, g)":                      gap,
		"SPEC s = 0 -> (g & AG b)":               gap,
		"LTLSPEC G (s = 0 -> X g)":               gap,
		"TRANS g TRANS !g":                       gap,
		"TRANS next(g)":                          {"case s = 0 : b; esac: no condition of this case holds when next(s) = 1"},
		"TRANS b -> a[i]":                        {"a[i]: the index is 2 when b = TRUE and i = 2, but `a` has the indices 0..1"},
		"INVARSPEC n mod (s - 1) = 0":            {"n mod (s - 1): this divides by zero when s = 1"},
		"TRANS (w >> n) = w":                     {"(w >> n): this shifts by 3 when n = 3, but a word of 2 bits can be shifted by 0 to 2"},
		"ASSIGN next(s) := 1..5;":                {"1..5: this gives `s` the value 3, but its type is 0..2"},
		"ASSIGN init(s) := 0; init(n) := s + 2;": {"s + 2: this gives `n` the value 4 when s = 2, but its type is 0..3"},
		"ASSIGN next(e) := case b : on; TRUE : {off, idle}; esac;":   {"{off, idle}: this gives `e` the value idle when b = FALSE, but its type is {on, off}"},
		"VAR p : process m(n); MODULE m(v) ASSIGN next(v) := v - 1;": {"v - 1: this gives `n` the value -1 when n = 0 and p runs, but its type is 0..3"},
		"TRANS 1 / n = 0 ASSIGN init(s) := 7; SPEC g": {
			gap[0], "1 / n: this divides by zero when n = 0", "7: this gives `s` the value 7, but its type is 0..2",
		},
	} {
		if diff := cmp.Diff(want, errorsOf(t, text)); diff != "" {
			t.Errorf("%s: %s", text, diff)
		}
	}
}
