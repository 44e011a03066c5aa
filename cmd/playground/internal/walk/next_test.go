package walk_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/cmd/playground/internal/walk"
)

func model(t *testing.T, text string, engine job.Engine) walk.Model {
	t.Helper()
	j, err := job.Job{Model: job.Text("m", text), Engine: engine, InRounds: true}.Open(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	states, err := j.ReadStates(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return walk.Model{States: states, Processes: j.StartProcesses}
}

func next(t *testing.T, m walk.Model, key, where string) walk.Choices {
	t.Helper()
	choices, err := m.Next(t.Context(), key, where)
	if err != nil {
		t.Fatalf("from %q where %q: %v", key, where, err)
	}
	return choices
}

// transitions walks everywhere, and returns the steps that a condition lets it see.
func transitions(t *testing.T, m walk.Model, where string) (all []string) {
	queue, seen := []walk.Stop{{}}, map[string]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for _, to := range next(t, m, from.Key, "").Stops {
			if !seen[to.Name] {
				seen[to.Name], queue = true, append(queue, to)
			}
		}
		if from.Key == "" {
			continue
		}
		for _, to := range next(t, m, from.Key, where).Stops {
			all = append(all, fmt.Sprint(from.Name, " -", to.Action, "-> ", to.Values))
		}
	}
	slices.Sort(all)
	return all
}

func TestBothEnginesOfferTheSameSteps(t *testing.T) {
	const text = `MODULE bump(n, by) ASSIGN next(n) := (n + by) mod 3;
		MODULE main IVAR go : boolean; VAR n : -1..2; w : array 0..1 of signed word[2]; c : {red, blue};
		  one : process bump(n, go ? 1 : 0); two : process bump(n, 2);
		ASSIGN init(n) := {-1, 1}; next(c) := go ? red : blue; init(w[0]) := 0sb2_10; next(w[0]) := w[0]; w[1] := !w[0];`
	listed, symbolic := model(t, text, job.Explicit), model(t, text, job.Symbolic)
	all := transitions(t, listed, "")
	if len(all) != listed.Model.NumTransitions() {
		t.Errorf("%d of %d transitions are offered", len(all), listed.Model.NumTransitions())
	}
	for _, where := range []string{"", "go", "n = 2, c = red", "next(n) > n", "one.running"} {
		want, got := transitions(t, listed, where), transitions(t, symbolic, where)
		if !slices.Equal(want, got) || len(want) == 0 || where != "" && len(want) == len(all) {
			t.Errorf("where %q:\nlisted   %q\nsymbolic %q", where, want, got)
		}
	}
}

func TestAConditionFindsAStepAmongBillions(t *testing.T) {
	m := model(t, "MODULE main IVAR i : unsigned word[32]; VAR x : unsigned word[32]; ASSIGN next(x) := i;", job.Symbolic)
	if some := next(t, m, "", ""); !some.More || len(some.Stops) != 50 {
		t.Errorf("got %d initial states, and more: %t", len(some.Stops), some.More)
	}
	start := next(t, m, "", "x = 0ud32_7").Stops[0]
	if some := next(t, m, start.Key, ""); !some.More || len(some.Stops) != 50 {
		t.Errorf("got %d steps, and more: %t", len(some.Stops), some.More)
	}
	if one := next(t, m, start.Key, "x = 0ud32_123456"); one.More || len(one.Stops) != 1 || one.Stops[0].Action != "i=0ud32_123456" {
		t.Errorf("got %+v", one)
	}
	if _, err := m.Next(t.Context(), start.Key, "y = 1"); err == nil || !strings.Contains(err.Error(), "`y`") {
		t.Errorf("got %v", err)
	}
}

func TestAWalkGoesBeyondWhatWasExplored(t *testing.T) {
	m := model(t, "P = a.(P | x.0) + b.(P | y.0) + c.(P | z.0);", job.Auto)
	at := next(t, m, "", "").Stops[0]
	for range 200 {
		stops := next(t, m, at.Key, "").Stops
		at = stops[slices.IndexFunc(stops, func(s walk.Stop) bool { return s.Action == "a" })]
	}
	if !strings.Contains(at.Name, "200 × x.0") || len(next(t, m, at.Key, "y.0").Stops) != 1 {
		t.Errorf("got %+v", at)
	}
}
