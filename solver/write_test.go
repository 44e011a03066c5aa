package solver_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/solver"
)

func TestAWrittenGameReadsBackAsItWasWritten(t *testing.T) {
	piece := rapid.OneOf(rapid.StringN(0, 1, -1),
		rapid.SampledFrom([]string{"e", `"`, ";", `\`, " ", "\n", "\r", "\x00", "“", "\u0301", "\xff", "\u200b", "\u2028", "–", ">"}))
	for range 10 {
		rapid.Check(t, func(t *rapid.T) {
			var b solver.Builder
			b.Add(1, solver.Odd, strings.Join(rapid.SliceOfN(piece, 0, 4).Draw(t, "name"), ""), 1, 0)
			b.Add(2, solver.Even, "é → x", 0)
			g, _ := b.Game()
			again, err := solver.Read(t.Context(), "g", strings.NewReader(written(g)))
			if err != nil || written(again) != written(g) || !slices.Equal(again.Successors(0), []int32{1, 0}) || again.Name(1) != "é → x" {
				t.Fatalf("%q: %v", written(g), err)
			}
		})
	}
}

func TestALineTooLongToReadIsNotWritten(t *testing.T) {
	var b solver.Builder
	b.Add(0, solver.Even, "", make([]int32, text.MaxLine/2)...)
	g, _ := b.Game()
	if err := g.WritePG(io.Discard); err == nil || !strings.Contains(err.Error(), "64 MB") {
		t.Errorf("got %v", err)
	}
}
