package smv_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/mucheck/mucheck/internal/corpus"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/smv"
)

func TestOutsideModelsThatNuSMVRefusesAreRefusedAtTheirPlace(t *testing.T) {
	for _, row := range corpus.Table(t, "smv.tsv") {
		if row["class"] != "refused" {
			continue
		}
		_, err := smv.ReadFile(filepath.Join(corpus.Dir(t), row["model"]))
		faults := diag.From(err)
		isUnplaced := func(d kripke.Diagnostic) bool { return d.Line == 0 || d.Column == 0 || d.Source == "" }
		if len(faults) == 0 || slices.ContainsFunc(faults, isUnplaced) {
			t.Errorf("%s: got %v, want errors with their places", row["model"], err)
		}
		// NuSMV often objects where it notices, a line or two past a missing semicolon.
		const slack = 2
		line, _ := strconv.Atoi(row["line"])
		isNear := func(d kripke.Diagnostic) bool { return line-slack <= d.Line && d.Line <= line+slack }
		if line > 0 && !slices.ContainsFunc(faults, isNear) {
			t.Errorf("NuSMV objects at line %d, and we say %v", line, err)
		}
	}
}

func read(t *testing.T, text string) *smv.Model {
	t.Helper()
	m, err := smv.Read(t.Context(), "m.smv", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestARefusalForSizeNamesTheFile(t *testing.T) {
	_, err := read(t, "MODULE main VAR x : unsigned word[40];").Explore(t.Context())
	var d kripke.Diagnostic
	if !errors.As(err, &d) || d.File != "m.smv" || !strings.Contains(d.Message, "1,099,511,627,776") {
		t.Errorf("got %v", err)
	}
}

func TestAModelCanBeExploredFromSeveralGoroutines(t *testing.T) {
	m := read(t, "MODULE main VAR x : 0..99; INIT x = 0 TRANS next(x) = x + 3 | next(x) = x - 6")
	var exploring sync.WaitGroup
	for range 4 {
		exploring.Go(func() {
			if model, err := m.Explore(t.Context()); err != nil || model.NumStates() != 34 {
				t.Errorf("got %d states and %v, want 34", model.NumStates(), err)
			}
		})
	}
	exploring.Wait()
}

func TestSkippedPropertiesAreWarnedOf(t *testing.T) {
	warnings := read(t, "MODULE main VAR p : boolean;\nCOMPUTE MIN [p, !p]").Warnings()
	if len(warnings) != 1 || warnings[0].Line != 2 {
		t.Errorf("got %v", warnings)
	}
}

func TestMisuseIsAnError(t *testing.T) {
	if _, err := smv.ReadFile(filepath.Join(t.TempDir(), "absent.smv")); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
	if _, err := smv.Read(t.Context(), "m.smv", nil); err == nil {
		t.Error("a nil reader is read")
	}
	for _, m := range []*smv.Model{nil, new(smv.Model)} {
		if _, err := m.Explore(t.Context()); err == nil || m.Warnings() != nil {
			t.Errorf("%v is explored", m)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := read(t, "MODULE main").Explore(ended); !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context gives %v", err)
	}
}

func TestOneRunReportsErrorsOfEveryKind(t *testing.T) {
	const start = "MODULE main VAR n : 0..2; b : boolean;\n"
	for text, want := range map[string][]int{
		"ASSIGN next(n) := n + 1;\nINIT n = \nSPEC AG nosuch\nTRANS case b : TRUE; esac\nFAIRNESS n": {2, 3, 4, 5, 6},
		"SPEC AG (b & EF n)\nASSIGN init(b) := case n = 0 : TRUE; esac;":                             {2, 3},
		// Once it is mended, the first statement may guard the second.
		"INIT n = zero\nASSIGN init(b) := case n = 0 : TRUE; esac;": {2},
	} {
		_, err := smv.Read(t.Context(), "m.smv", strings.NewReader(start+text))
		var lines []int
		for _, d := range diag.From(err) {
			lines = append(lines, d.Line)
		}
		if !slices.Equal(lines, want) {
			t.Errorf("%s\ngot %v", text, err)
		}
	}
}

func TestThePartsOfAPropertyKeepTheirWordsAndLoseTheirComments(t *testing.T) {
	m := read(t, `MODULE main VAR "a --b" : boolean; c--d : boolean;
		SPEC ("a --b" -- one
		  & /-- two --/ c--d) | EX "a --b"`)
	model, err := m.Explore(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	properties, err := model.Program().Properties()
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, part := range properties[0].Formula.Args {
		got = append(got, part.Text)
	}
	if want := []string{`"a --b" & c--d`, `EX "a --b"`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
