package solver_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/solver"
)

func FuzzSolution(f *testing.F) {
	f.Add("paritysol 7;\n0 0 2;\n1 0;\n2 0;\n3 0 6;\n4 0 6;\n5 0 2;\n6 0;")
	g := read(f, paperFigure).MinParity()
	f.Fuzz(func(t *testing.T, text string) {
		s, err := g.ReadSolution(t.Context(), "s", strings.NewReader(text))
		if err != nil && diag.From(err) == nil {
			t.Fatalf("no diagnostic: %v", err)
		}
		if err == nil && solver.Verify(t.Context(), g, s) == nil && slices.Contains(s.Winner, solver.Odd) {
			t.Fatalf("%q was accepted, but player 0 wins everywhere", text)
		}
	})
}
