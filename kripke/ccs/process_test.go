package ccs_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/kripke/ccs"
)

func TestAProcessHasTheStepsThatExploringFinds(t *testing.T) {
	f := read(t, `Cell = in.'out.Cell + tau.0; Buffer = (Cell[pass/out] | Cell[pass/in]) \ {pass};`)
	m, err := f.Explore(t.Context(), ccs.Options{})
	if err != nil {
		t.Fatal(err)
	}
	processes, err := f.Start(t.Context(), ccs.Options{})
	if err != nil {
		t.Fatal(err)
	}
	edges := m.Forward()
	for s := 0; s < len(processes); s++ {
		steps, err := processes[s].Steps()
		if err != nil || len(steps) != int(edges.Start[s+1]-edges.Start[s]) {
			t.Fatalf("%v has the steps %v: %v", processes[s], steps, err)
		}
		for i, step := range steps {
			e := edges.Start[s] + int32(i)
			if step.Action != m.Labels()[edges.Label[e]] || step.Handshake != m.Detail().HandshakeOf(e) || step.To.String() != m.StateName(edges.State[e]) {
				t.Errorf("step %d of %v is %v", i, processes[s], step)
			}
			if !slices.Contains(processes, step.To) {
				processes = append(processes, step.To)
			}
		}
	}
	if len(processes) != m.NumStates() || !slices.Equal(f.Names(), []string{"Cell", "Buffer"}) {
		t.Errorf("got %v of %v", processes, f.Names())
	}
}

func TestAProcessGoesDeeperThanExploringCould(t *testing.T) {
	starts, err := read(t, "P = a.(P | b.0) + c.(P | d.0) + e.(P | f.0);").Start(t.Context(), ccs.Options{From: []string{"P"}, MaxStates: 100})
	if err != nil {
		t.Fatal(err)
	}
	p := starts[0]
	for range 500 {
		steps, err := p.Steps()
		if err != nil {
			t.Fatal(err)
		}
		p = steps[slices.IndexFunc(steps, func(s ccs.Step) bool { return s.Action == "a" })].To
	}
	if !strings.Contains(p.String(), "500 × b.0") {
		t.Errorf("got %v", p)
	}
}
