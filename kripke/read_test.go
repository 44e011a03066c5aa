package kripke

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/mucheck/mucheck/internal/diag"
)

func TestOtherFilesAreNamed(t *testing.T) {
	checkMistakes(t, map[string][]string{
		"[true*]<true>true":      {"looks like a specification"},
		"parity 0;\n0 0 0 0;":    {"looks like a parity game"},
		"digraph k { s0 -> s0 }": {"DOT, which cannot be read as a model", "write it as a .ks file"},
		"3\n1\np\nEND\n2\nEND\n": {"a table of numbers"},
		"alpha\nbeta":            {"no arrow, brace or keyword"},
		"(0,a,1)":                {"starts with `des"},
	})
}

// large returns one model in both formats, with its lines in or out of order.
func large(states int, shuffled bool) (aut, ks string) {
	rng := rand.New(rand.NewPCG(1, 1))
	var a, k strings.Builder
	fmt.Fprintf(&a, "des (0,%d,%d)\n", 3*states, states)
	for s := range states {
		fmt.Fprintf(&k, "%d {} /*\n*/\n", s)
	}
	for i := range 3 * states {
		from, label, to := i/3, rng.IntN(500), rng.IntN(states)
		if shuffled {
			from = rng.IntN(states)
		}
		fmt.Fprintf(&a, "(%d,\"step(%d)\",%d)\n", from, label, to)
		fmt.Fprintf(&k, "%d -> %d : step(%d)\n", from, to, label)
	}
	return a.String(), k.String() + "init 0\n"
}

func TestFilesOfManyChunks(t *testing.T) {
	for _, shuffled := range []bool{false, true} {
		aut, ks := large(20_000, shuffled)
		m, fromAUT := outcome(t, aut, true)
		if _, fromKS := outcome(t, ks, true); fromAUT != fromKS {
			t.Fatalf("the two formats differ: %.200s\n%.200s", fromAUT, fromKS)
		}
		twice := &Model{initial: m.initial, labels: m.labels, forward: m.Backward().reverse(m.NumStates())}
		for s := range int32(m.NumStates()) {
			if !slices.Equal(twice.forward.of(s), slices.Sorted(slices.Values(m.forward.of(s)))) {
				t.Fatalf("Backward is wrong at state %d", s)
			}
		}
		if _, said := outcome(t, aut+"(0,a", true); !strings.HasPrefix(said, "m:60002:") {
			t.Errorf("an error on the last line: %s", said)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	aut, ks := large(300_000, false)
	for format, content := range map[string]string{"aut": aut, "ks": strings.ReplaceAll(ks, " /*\n*/", "")} {
		b.Run(format, func(b *testing.B) {
			b.SetBytes(int64(len(content)))
			for b.Loop() {
				if _, err := Read(b.Context(), "m", strings.NewReader(content)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestAListOfWordsIsAModelOnlyInAKSFile(t *testing.T) {
	for _, c := range []struct {
		name, content string
		isModel       bool
	}{
		{"m.txt", "a\nb", false},
		{"<stdin>", "3\n1\np\nEND\n2\nEND\n", false},
		{"m.KS.txt", "a\nb", true},
		{"m", "state a", true},
		{"m", `state "a"`, true},
		{"m", "a; props p", true},
		{"m", "a ∅", true},
		{"m.dot", "0\n1\n0 -> 1", true},
		{"m.mcl", "a {}", true},
	} {
		if _, err := Read(t.Context(), c.name, strings.NewReader(c.content)); (err == nil) != c.isModel {
			t.Errorf("%s holding %q: %v", c.name, c.content, err)
		}
	}
}

func TestReadErrorsWrapTheirCause(t *testing.T) {
	wraps := func(err, cause error) {
		t.Helper()
		if !errors.Is(err, cause) {
			t.Errorf("%v does not wrap %v", err, cause)
		}
	}
	_, err := ReadFile(filepath.Join(t.TempDir(), "absent.ks"))
	wraps(err, os.ErrNotExist)

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = Read(cancelled, "m", strings.NewReader("a ) b"))
	wraps(err, context.Canceled)

	aut, ks := large(10_000, false)
	for _, content := range []string{"", aut, ks, "a ) b\n" + ks} {
		lost := fmt.Errorf("the connection is lost: %w", io.EOF)
		_, err = Read(t.Context(), "m", io.MultiReader(strings.NewReader(content), iotest.ErrReader(lost)))
		wraps(err, lost)
		if diag.From(err) == nil {
			t.Errorf("no diagnostic: %v", err)
		}
	}
}
