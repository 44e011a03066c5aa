package main

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/mucheck/mucheck/cmd/internal/gobuild"
)

// shared is the bench that builds the program for several tests.
var shared = new(bench)

func TestMain(m *testing.M) {
	gobuild.ShareWithTests()
	var err error
	if shared.work, err = os.MkdirTemp("", "mubench"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(shared.work) //nolint:errcheck // the system clears its temporary folder too
	m.Run()
}

var buildShared = sync.OnceValue(func() string { return shared.build("mucheck", "github.com/mucheck/mucheck/cmd/mucheck") })

// program returns the path of a mucheck that is linked once.
func program(t *testing.T) string {
	t.Helper()
	path := buildShared()
	if shared.err != nil {
		t.Fatal(shared.err)
	}
	return path
}

func TestPhilosophersHaveTheKnownSize(t *testing.T) {
	transitions := 0
	if states := philosophers(14).generate(func(int, string, int) { transitions++ }); states != 228_486 || transitions != 2_067_856 {
		t.Errorf("%d states and %d transitions", states, transitions)
	}
}

func TestEveryModeRunsAtASmallScale(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the program")
	}
	var out strings.Builder
	plot := filepath.Join(t.TempDir(), "plot.svg")
	if err := run([]string{"-scale", "0.002", "-runs", "1", "-plot", plot, "check", "games", "scale", "large", "startup", "paper", "sat", "families", "reduce", "ccs", "smv-families", "assumptions"}, &out); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"| ring-400 | 4 | true |", "| random-400 | .ks |", "| ring-20000 | true |", "An empty Go program", "| k priorities, 2^k nodes | 65 | 15 |", "| 100 | 30 | 70 | 0 |", "| step_fair | false | 2 |", "| mixed-chain-400 | branching | 201 |", "| 6 | 576 |", "| linked deadlines | 3 | true, ", "| 3 | G F val(x = 0) | false, "} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, out.String())
		}
	}
	svg, _ := os.ReadFile(plot)
	if err := xml.Unmarshal(svg, new(struct{})); err != nil {
		t.Errorf("the plot is not XML: %v", err)
	}
}

// fakePeers puts programs on PATH that print a line, whatever they are asked.
func fakePeers(t *testing.T, line string, names ...string) {
	t.Helper()
	dir := t.TempDir()
	for _, name := range names {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\necho '"+line+"'\n"), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
}

func TestAPeerThatDisagreesEndsTheRun(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the program")
	}
	fakePeers(t, "true", "lts2pbes", "pbessolve")
	if err := run([]string{"-mucheck", program(t), "-scale", "0.002", "-runs", "1", "check"}, new(strings.Builder)); err == nil || !strings.Contains(err.Error(), "mCRL2 and mucheck disagree") {
		t.Errorf("got %v", err)
	}
}
