package solver_test

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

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

func TestSolutionsVerifyWithEitherHeader(t *testing.T) {
	g := read(t, "3 0 0 9;\n9 0 1 3;")
	for _, header := range []string{"paritysol 9;", "paritysol 2;", ""} {
		s, err := g.ReadSolution(t.Context(), "s", strings.NewReader(header+"3 0 9;\n9 0;"))
		if err != nil || solver.Verify(t.Context(), g, s) != nil {
			t.Errorf("%q: %v", header, err)
		}
	}
}

func TestAWrittenSolutionReadsBackTheSame(t *testing.T) {
	g := read(t, "3 0 0 9;\n9 0 1 3,12;\n12 1 1 12;")
	writable := 0
	for range 10 {
		rapid.Check(t, func(t *rapid.T) {
			length := rapid.SampledFrom([]int{3, 3, 3, 3, 0, 2, 4})
			winners, moves := length.Draw(t, "winners"), length.Draw(t, "moves")
			s := &solver.Solution{
				Winner:   rapid.SliceOfN(rapid.SampledFrom([]solver.Player{solver.Even, solver.Odd, solver.Unsolved, 3}), winners, winners).Draw(t, "Winner"),
				Strategy: rapid.SliceOfN(rapid.Int32Range(-2, 3), moves, moves).Draw(t, "Strategy"),
			}
			_ = g.WriteDOT(io.Discard, s) // it may refuse, but not panic
			var file bytes.Buffer
			if err := g.WriteSolution(&file, s); err != nil {
				if file.Len() > 0 || diag.From(err) == nil {
					t.Fatalf("%v, after writing %q", err, file.String())
				}
				return
			}
			writable++
			again, err := g.ReadSolution(t.Context(), "s", &file)
			if err != nil || !slices.Equal(again.Winner, s.Winner) {
				t.Fatalf("it reads back as %+v, %v", again, err)
			}
			for v := range int32(3) {
				if s.Winner[v] == g.Owner(v) && again.Strategy[v] != s.Strategy[v] {
					t.Fatalf("the moves read back as %v", again.Strategy)
				}
			}
		})
	}
	if writable == 0 {
		t.Error("no solution was written")
	}
}
