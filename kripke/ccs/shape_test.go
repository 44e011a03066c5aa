package ccs_test

import (
	"slices"
	"testing"

	"github.com/mucheck/mucheck/kripke/ccs"
)

func TestDefinitionsAreEqualUpToLayoutAndOrder(t *testing.T) {
	body := func(process string) string {
		return read(t, "P = "+process+"; Q = 0; set L = {b, a};").Definitions()["P"]
	}
	// The processes of one row are alike, and no others are.
	rows := [][]string{
		{"a.b.Q", "a.(b.Q)", "( a . b . Q )"}, {"a.'b.Q"}, {"a.b.0", "a.b.nil"},
		{"a.Q + b.Q", "b.Q + a.Q"}, {"a.Q | b.Q", "b.Q | a.Q"}, {"a.(Q + b.Q)"},
		{`Q \ {a, b}`, `Q \ L`}, {`Q \ {a}`}, {`a.Q \ {a}`}, {`(a.Q) \ {a}`},
		{"Q[a/b, c/d]", "Q[c/d, a/b]"}, {"Q[b/a, c/d]"},
	}
	rowOf := map[string]int{}
	for i, row := range rows {
		if other, isTaken := rowOf[body(row[0])]; isTaken {
			t.Errorf("%s and %s have one form", row[0], rows[other][0])
		}
		rowOf[body(row[0])] = i
		for _, process := range row[1:] {
			if body(process) != body(row[0]) {
				t.Errorf("%s is %s, but %s is %s", process, body(process), row[0], body(row[0]))
			}
		}
	}
}

func TestPartsLookThroughNamesAndStaticOperators(t *testing.T) {
	f := read(t, `Cell = in.Full; Full = 'out.Cell; Left = Cell[m/out]; Pair = (Left | Cell[m/in] | 0) \ {m}; Mixed = Pair | a.0;`)
	for name, want := range map[string][]string{"Cell": {"Cell"}, "Pair": {"Cell"}, "Mixed": {"Cell", "Mixed"}, "Absent": nil} {
		if got := f.Parts(name); !slices.Equal(got, want) {
			t.Errorf("the parts of %s are %v, and not %v", name, got, want)
		}
	}
}

func TestAFileThatWasNotReadHasNoProcess(t *testing.T) {
	for _, f := range []*ccs.File{nil, {}} {
		if _, err := f.Start(t.Context(), ccs.Options{}); err == nil || len(f.Definitions()) > 0 || f.Parts("P") != nil {
			t.Errorf("%v has a process", f)
		}
	}
}
