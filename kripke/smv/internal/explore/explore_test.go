package explore

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/memory"
)

func TestStepsAreSolvedForAndNotTried(t *testing.T) {
	for text, want := range map[string][2]int{
		// There are 2^128 candidates for each step.
		"VAR x : unsigned word[64]; y : unsigned word[64]; INIT x = 0ud64_0 & y = x TRANS next(y) = x & next(x) + y = 0ud64_7": {4, 4},
		// The choices are many, and a constraint that has nothing to do with them rules out all.
		"VAR x : unsigned word[40]; p : boolean; INIT !p & x = 0ud40_0 TRANS next(x) != x TRANS next(p) & p": {1, 0},
		// Assignments in a circle have two solutions, or none.
		"VAR b : boolean; c : boolean; ASSIGN next(b) := next(c); c := b;":     {2, 4},
		"VAR b : boolean; c : boolean; ASSIGN next(b) := next(c); c := !b;":    {2, 0},
		"VAR x : {a, b, c}; y : {a, b, c}; ASSIGN next(x) := next(y); y := x;": {3, 9},
		// A guard in another assignment excuses the division.
		"VAR x : 0..2; y : 0..6; ASSIGN x := {1, 2}; y := 6 / x;": {2, 4},
		"INIT FALSE": {0, 0},
		"":           {1, 1},
	} {
		_, encoding := encoded(t, "MODULE main "+text)
		g, err := Reachable(t.Context(), encoding)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if got := [2]int{g.NumStates(), len(g.Target)}; got != want {
			t.Errorf("%s: got %v states and steps, want %v", text, got, want)
		}
	}
}

// counter has 2,000 states, and 100 steps from each through a free variable.
const counter = "MODULE main VAR n : 0..19; free : 0..99; ASSIGN init(n) := 0; next(n) := (n + free) mod 20;"

var ample = bounds{states: 1 << 30, transitions: 1 << 30, work: 1 << 40}

func TestASearchThatIsTakenUpAgainFindsTheSameGraph(t *testing.T) {
	_, encoding := encoded(t, counter)
	want, err := Reachable(t.Context(), encoding)
	if err != nil || want.NumStates() != 2000 || len(want.Target) != 200_000 {
		t.Fatalf("got %v", err)
	}
	for _, short := range []bounds{{1, ample.transitions, ample.work}, {ample.states, 10_000, ample.work}, {ample.states, ample.transitions, 1}} {
		x := newExplorer(t.Context(), encoding.System)
		if err := x.exploreWithin(short, ample); err != nil || x.bounds != ample {
			t.Fatalf("%v: got %v within %v", short, err, x.bounds)
		}
		if got := x.graph; !slices.Equal(got.Initial, want.Initial) || !slices.Equal(got.Start, want.Start) || !slices.Equal(got.Target, want.Target) {
			t.Errorf("%v: the graph differs", short)
		}
	}
}

func TestALargeModelIsRefusedWithItsSize(t *testing.T) {
	short, small := bounds{3000, 5000, 1 << 20}, bounds{20_000, 100_000, 1 << 20}
	for text, want := range map[string]string{
		"MODULE main VAR x : 1..1000; y : 1..1000;": "has 1,000,000 reachable states, and the limit is 20,000",
		"MODULE main VAR a : array 1..60 of 1..10;": "has 1.00 × 10^60 reachable states, and the limit is 20,000",
		counter: "has 2,000 reachable states and 200,000 transitions, and the limit is 100,000 transitions",
		"MODULE main IVAR i : unsigned word[32];":                                                    "has 1 reachable state and 4,294,967,296 transitions",
		"MODULE main VAR n : 0..2000000000; ASSIGN init(n) := 0; next(n) := min(n + 1, 2000000000);": "has 2,000,000,001 reachable states",
	} {
		_, encoding := encoded(t, text)
		if err := newExplorer(t.Context(), encoding.System).exploreWithin(short, small); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestAModelIsRefusedEarlyIfItsPaceIsTooSlow(t *testing.T) {
	_, encoding := encoded(t, "MODULE main FROZENVAR f : 1..1000; VAR n : 0..99; INIT n = 0 TRANS next(n) = (n + f) mod 100 | next(n) = 1")
	x := newExplorer(t.Context(), encoding.System)
	err := x.exploreWithin(bounds{ample.states, 4000, ample.work}, bounds{ample.states, ample.transitions, 100_000})
	if !strings.Contains(fmt.Sprint(err), "would take too long") || x.work() > x.bounds.work {
		t.Errorf("got %v after %d steps", err, x.work())
	}
}

func TestAModelThatDoesNotFitInMemoryIsRefused(t *testing.T) {
	_, encoding := encoded(t, "MODULE main VAR x : 1..10000;")
	_, err := Reachable(memory.WithLimit(t.Context(), 50<<20), encoding)
	if !strings.Contains(fmt.Sprint(err), "of memory") {
		t.Errorf("got %v", err)
	}
}

func TestTheSearchStopsWithinOneStateWhenTheContextEnds(t *testing.T) {
	_, encoding := encoded(t, "MODULE main VAR a : array 1..50 of boolean;")
	ctx, cancel := context.WithCancel(t.Context())
	x := newExplorer(ctx, encoding.System)
	x.bounds = ample
	cancel()
	x.follow(x.start)
	if !errors.Is(x.halted, context.Canceled) || x.states.count > stepsPerLook {
		t.Errorf("got %v after %d states", x.halted, x.states.count)
	}
}

func BenchmarkReachable(b *testing.B) {
	for name, text := range map[string]string{
		"assignments": "MODULE main VAR a : process m; b : process m; c : process m; MODULE m VAR n : 0..49; ASSIGN init(n) := 0; next(n) := (n + 1) mod 50;",
		"constraints": "MODULE main VAR x : 0..299; y : 0..299; INIT x = 0 & y = 0 TRANS next(x) = x + 1 & next(y) = y | next(y) = y + 1 & next(x) = x",
		"free":        counter,
	} {
		b.Run(name, func(b *testing.B) {
			_, encoding := encoded(b, text)
			for b.Loop() {
				if _, err := Reachable(b.Context(), encoding); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
