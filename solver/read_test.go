package solver_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/solver"
)

func TestReadingWithGapsAndNames(t *testing.T) {
	g := read(t, "parity 70;\r\nstart 9;\r\n70 1 1 70 \"a; b\";  9 2 0 70 ,\r\n 3;\r\n\r\n3\t4 1 9,3,003 \"é\" ;")
	var solution bytes.Buffer
	if err := g.WriteSolution(&solution, solve(t, g, solver.Options{})); err != nil {
		t.Fatal(err)
	}
	if want := "paritysol 70;\n3 0;\n9 0 3;\n70 1 70;\n"; solution.String() != want {
		t.Errorf("the solution is\n%s", solution.String())
	}
	if want := "parity 2;\nstart 1;\n0 4 1 1,0,0 \"é\";\n1 2 0 2,0;\n2 1 1 2 \"a; b\";\n"; written(g) != want {
		t.Errorf("the game is\n%s", written(g))
	}
	if s, err := g.ReadSolution(t.Context(), "s", &solution); err != nil || solver.Verify(t.Context(), g, s) != nil {
		t.Errorf("the solution does not read back: %v", err)
	}
}

func TestMalformedGames(t *testing.T) {
	for text, want := range map[string]string{
		"":                              "g: error: the game has no node",
		"0 0 0 0;\n1 0 0 2;":            "g:2: error: node 1 has the successor 2, which is not defined",
		"0 0 0 0;\n0 1 0 0;":            "g:2: error: node 0 is already defined on line 1",
		"0 0 2 0;\n1 -1 0 0;":           "g:1:5: error: expected the owner, which is 0 or 1\ng:2:3: error: expected a priority",
		"0 0 0;":                        "g:1:6: error: expected a successor",
		"0 0 0 0\n1 0 0 0;":             "g:1:8: error: expected `;`",
		"0 0 0 0;\n1 0 0 0":             "g:2:8: error: the file ends inside this statement",
		"0 0 0 0 \"a;":                  "g:1:9: error: this name has no closing",
		"0 0 0 4294967296,0;":           "g:1:7: error: this number passes the limit",
		"parity 1999999999;\n0 0 0 0;":  "g:1: error: the header says 1999999999",
		"parity 5;\n0 0 0 1;\n1 0 0 2;": "cut short",
		"digraph g { 0 -> 1 }":          "DOT, which cannot be read as a parity game",
		"0 1 0 1\n1 0 1 0\n":            "a table of numbers",
		"start 4;\n0 0 0 0;":            "g:1: error: the start node 4",
		"paritysol 1;\n0 0 0;":          "looks like a parity game's solution",
		"des (0,1,1)\n(0,\"a\",0)":      "looks like an .aut model",
		"parity 0;parity 0;0 0 0 0;":    "this is the second",
	} {
		if _, err := solver.Read(t.Context(), "g", strings.NewReader(text)); diag.From(err) == nil || !strings.Contains(err.Error()+diag.From(err)[0].Hint, want) {
			t.Errorf("%q: want %q, got %v", text, want, err)
		}
	}
}

func FuzzGame(f *testing.F) {
	f.Add("parity 6;\nstart 1;\n" + paperFigure)
	f.Add("7 0 1 7 ,\n2 \"a\";2 9 0 2,7;")
	f.Fuzz(func(t *testing.T, text string) {
		g, err := solver.Read(t.Context(), "g", strings.NewReader(text))
		if err != nil {
			if diag.From(err) == nil {
				t.Fatalf("no diagnostic: %v", err)
			}
			return
		}
		s := solve(t, g, solver.Options{})
		if again := solve(t, read(t, written(g)), solver.Options{Algorithm: "zielonka"}); !slices.Equal(again.Winner, s.Winner) || g.WriteDOT(io.Discard, s) != nil {
			t.Fatalf("%q changes its winners when written", text)
		}
	})
}

func TestAGameLongerThanItsHeaderIsNotCutShort(t *testing.T) {
	const nodes = "0 0 0 1;\n1 1 1 2;\n2 2 0 0;\n"
	_, err := solver.Read(t.Context(), "g", strings.NewReader("parity 1;\n"+nodes))
	if said := diag.From(err)[0].Render(false); strings.Contains(said, "cut short") || !strings.Contains(said, "the header is `parity 2;`") {
		t.Errorf("got %s", said)
	}
	read(t, "parity 2;\n"+nodes)
}

func TestReadErrorsWrapTheirCause(t *testing.T) {
	g := read(t, paperFigure)
	wrap := func(cause error, errs ...error) {
		t.Helper()
		for i, err := range errs {
			if !errors.Is(err, cause) {
				t.Errorf("call %d: %v does not wrap %v", i, err, cause)
			}
		}
	}
	absent := filepath.Join(t.TempDir(), "absent")
	wrap(os.ErrNotExist, errorOf(solver.ReadFile(t.Context(), absent)), errorOf(g.ReadSolutionFile(t.Context(), absent)))

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	wrap(context.Canceled, errorOf(solver.Read(cancelled, "g", strings.NewReader("x"))), errorOf(g.ReadSolution(cancelled, "s", strings.NewReader("x"))))

	for _, start := range []string{"", strings.Repeat("\n", 1<<20), "x\n" + strings.Repeat("\n", 1<<20)} {
		failing := func() io.Reader { return io.MultiReader(strings.NewReader(start), iotest.ErrReader(os.ErrPermission)) }
		wrap(os.ErrPermission, errorOf(solver.Read(t.Context(), "g", failing())), errorOf(g.ReadSolution(t.Context(), "s", failing())))
	}
}
