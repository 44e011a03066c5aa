//go:build linux

package main

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/mucheck/mucheck/internal/memory"
)

// largeFiles has a ring, whose evidence is as long as the model and makes every search
// as deep, and a random model with names and in no order, which makes them wide.
var largeFiles = sync.OnceValue(func() map[string]string {
	const states = 150_000
	rng := rand.New(rand.NewPCG(1, 1))
	var ring, random, chain strings.Builder
	fmt.Fprintf(&ring, "des (0,%d,%[1]d)\n", states)
	random.WriteString("init state_0\n")
	for s := range states {
		fmt.Fprintf(&ring, "(%d,\"b\",%d)\n", s, (s+1)%states)
		fmt.Fprintf(&random, "state_%d {p%d} -> state_%d : b\nstate_%d -> state_%[1]d : a\n", s, rng.IntN(2), rng.IntN(states), rng.IntN(states))
		fmt.Fprintf(&chain, "%d %d %d %d \"node %[1]d\";\n", states-1-s, s%3, s%2, (states-s)%states)
	}
	return map[string]string{"ring.aut": ring.String(), "random.ks": random.String(), "chain.pg": chain.String()}
})

var largeJobs = []string{
	"ring.aut -e '[true*] mu Y. [!a]Y && <true>true'",
	"ring.aut -e 'nu X. mu Y. [a]X && [b]Y' --json --evidence e.ks",
	"ring.aut -e 'nu X. mu Y. [a]X && [b]Y' --solver zielonka",
	"random.ks -e 'AG (p0 -> AF p1)' -e 'nu X. mu Y. [a]X && [b]Y' --states",
	"solve chain.pg --scc",
}

// runLarge runs a command line on the large files, and returns the sizes that follow some words.
func runLarge(t *testing.T, line string) (code int, output string, sizeAfter func(words string) int64) {
	t.Helper()
	if testing.Short() {
		t.Skip("the race detector takes memory of its own")
	}
	code, output, _ = shell(t, largeFiles(), line)
	return code, output, func(words string) int64 {
		t.Helper()
		_, rest, _ := strings.Cut(output, words)
		size, err := memory.Parse(regexp.MustCompile(`^ [\d.]+ \w+`).FindString(rest))
		if err != nil {
			t.Fatalf("%s: no size after %q in\n%s", line, words, output)
		}
		return size
	}
}

func TestEstimatesBoundRealPeaks(t *testing.T) {
	t.Parallel()
	const loosest = 8 // on these jobs, which are near the worst of their size
	for _, job := range largeJobs {
		_, _, sizeAfter := runLarge(t, "peak mucheck --stats "+job)
		estimate, peak := sizeAfter("estimated at"), sizeAfter("peak:")
		t.Logf("%.2f: %s", float64(estimate)/float64(peak), job)
		if peak > estimate || estimate > loosest*peak {
			t.Errorf("%s: the estimate is %s and the peak %s", job, memory.Format(estimate), memory.Format(peak))
		}
	}
}

func TestTheEstimateInARefusalIsEnough(t *testing.T) {
	t.Parallel()
	for _, job := range []string{"generate random --nodes 3000 --priorities 2", "random.ks -e true"} {
		_, _, sizeAfter := runLarge(t, "mucheck --max-memory 1M "+job)
		limit := sizeAfter("needs about")
		code, output, sizeAfter := runLarge(t, fmt.Sprintf("peak mucheck --max-memory %d %s", limit, job))
		// A .ks file does not say how many states it has, so its estimate grows as it is read.
		refusedLater := strings.HasPrefix(job, "random.ks") && code == exitBadInput && sizeAfter("needs about") > limit
		if code != exitOK && !refusedLater || sizeAfter("peak:") > limit {
			t.Errorf("%s: with %d bytes, exit %d and\n%s", job, limit, code, output)
		}
	}
}

func TestAJobThatFitsRunsWhateverItsEstimate(t *testing.T) {
	t.Parallel()
	const limit = 60e6
	code, output, sizeAfter := runLarge(t, "peak mucheck ring.aut -e '[true*]<true>true' --stats --max-memory 60M")
	if code != exitOK || sizeAfter("estimated at") < limit || sizeAfter("peak:") > limit {
		t.Errorf("exit %d:\n%s", code, output)
	}
}

func TestAJobThatOutgrowsItsLimitIsStopped(t *testing.T) {
	t.Parallel()
	const limit = 50e6
	code, output, sizeAfter := runLarge(t, "peak mucheck --max-memory 50M "+largeJobs[0])
	if code != exitBadInput || sizeAfter("checking property `1` needs about") < limit || sizeAfter("peak:") > limit {
		t.Errorf("exit %d:\n%s", code, output)
	}
}

func TestDiagramsThatOutgrowTheLimitAreStopped(t *testing.T) {
	t.Parallel()
	const limit = 60e6
	const scrambler = "MODULE main IVAR i : unsigned word[8]; VAR x : unsigned word[40]; INIT x = 0ud40_1 ASSIGN next(x) := x * 0ud40_37 + extend(i, 32) * 0ud40_5;"
	code, output, sizeAfter := runLarge(t, "echo '"+scrambler+"' >m.smv; peak mucheck m.smv -e 'AG x != 0ud40_0' --engine symbolic --max-memory 60M")
	if code != exitBadInput || !strings.Contains(output, "diagrams needs more memory than the limit of 60 MB") || sizeAfter("peak:") > limit {
		t.Errorf("exit %d:\n%s", code, output)
	}
}

func TestUlimitGivesAVerdictOrARefusal(t *testing.T) {
	t.Parallel()
	refusals := 0
	for _, job := range largeJobs {
		// No flag lifts the limit.
		code, output, _ := runLarge(t, "ulimit -d 200000; mucheck --max-memory 10G "+job+" >/dev/null")
		refused := code == exitBadInput && strings.Contains(output, "hint: that is what `ulimit -d` leaves")
		if refused {
			refusals++
		}
		if !refused && code != exitOK && code != exitFails || strings.Contains(output, "goroutine") {
			t.Errorf("%s: exit %d and\n%.500s", job, code, output)
		}
	}
	if refusals == 0 {
		t.Error("no job met the limit")
	}
}
