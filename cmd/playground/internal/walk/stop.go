// Package walk lists the steps of a model for the page, in one form for all languages and engines:
// those of a trace, and those that a user can take from a state.
package walk

import (
	"slices"

	"github.com/mucheck/mucheck/internal/detail"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/product"
)

// undrawn is the index of a state or a transition that no drawing has.
const undrawn = -1

// A Stop is a state, with the step that leads there unless it is where a path starts.
type Stop struct {
	Key    string `json:"key"` // stands for the state in [Model.Next]
	Action string `json:"action"`

	// A state has values, or else a name and propositions.
	Values [][2]string `json:"values"`
	Name   string      `json:"name"`
	Props  []string    `json:"props"`

	// The indices by which drawings know the two.
	State      int32 `json:"state"`
	Transition int32 `json:"transition"`
}

// A Trail is a path, of which a very long one has only its beginning.
type Trail struct {
	Stops    []Stop `json:"stops"`
	Loop     int    `json:"loop"` // the index of the first stop that repeats forever, or 0 if none does
	Deadlock bool   `json:"deadlock"`
	Omitted  int    `json:"omitted"`
}

// Nobody reads more of a table than this, and a page would be slow to build it.
const maxStops, maxCells = 1000, 50_000

// TrailOf returns a trace as a trail. The model gives the propositions, and is nil for a symbolic one.
func TrailOf(trace *product.Trace, m *kripke.Model) Trail {
	if trace == nil {
		return Trail{Stops: []Stop{}}
	}
	stop := func(name string, values product.Values, state, transition int32, action string) Stop {
		s := Stop{Action: action, Name: name, Values: pairs(valuation(values)), State: state, Transition: transition}
		if m != nil && m.Space() == nil {
			s.Props = m.PropsOf(state)
		}
		return s
	}
	trail := Trail{Stops: []Stop{stop(trace.Start, trace.Values, trace.State, undrawn, "")}, Deadlock: trace.Deadlock}
	steps := slices.Concat(trace.Stem, trace.Loop)
	shown := min(len(steps), maxStops, maxCells/(1+len(trail.Stops[0].Values)))
	for _, step := range steps[:shown] {
		action := program.Action(detail.WithHandshake(step.Action, step.Handshake), valuation(step.Inputs))
		trail.Stops = append(trail.Stops, stop(step.To, step.Values, step.State, step.Transition, action))
	}
	if trail.Omitted = len(steps) - shown; shown > len(trace.Stem) {
		trail.Loop = len(trace.Stem) + 1
	}
	return trail
}

func valuation(values product.Values) (all program.Valuation) {
	for name, value := range values.All() {
		all = append(all, program.Binding{Name: name, Value: value})
	}
	return all
}

func pairs(values program.Valuation) [][2]string {
	all := make([][2]string, len(values))
	for i, b := range values {
		all[i] = [2]string{b.Name, b.Value}
	}
	return all
}
