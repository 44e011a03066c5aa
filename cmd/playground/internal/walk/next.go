package walk

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/detail"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/kripke/ccs"
)

// This file finds the steps from a state. It remembers nothing, since the page may replace the
// checker between two steps: a key says all that is needed to find its state again.

// maxChoices is how many steps are offered at once.
const maxChoices = 50

var errNoState = errors.New("the model has no such state")

// A Model is what is walked through.
type Model struct {
	job.States
	// Processes returns the starts of a CCS process. It is used if States are only a part of it.
	Processes func(context.Context) ([]ccs.Process, error)
}

// Choices are the stops that can come next.
type Choices struct {
	Stops []Stop `json:"stops"`
	More  bool   `json:"more"` // there are others, which are not listed
}

func (c *Choices) add(stop Stop) {
	if c.More = len(c.Stops) == maxChoices; !c.More {
		c.Stops = append(c.Stops, stop)
	}
}

// Next returns the steps from the state with a key, or the initial states if that is empty. A text in
// where narrows them down. With variables it is a condition on the step or on the state that it leads
// to, and otherwise a part of the action or of that state's name.
func (m Model) Next(ctx context.Context, key, where string) (c Choices, err error) {
	c.Stops, where = []Stop{}, strings.TrimSpace(where)
	switch {
	case m.Symbolic != nil:
		err = m.inSets(ctx, &c, key, where)
	case m.Model.Detail().IsPartial():
		err = m.inProcess(ctx, &c, key, where)
	default:
		err = m.inList(&c, key, where)
	}
	return c, err
}

func mentions(stop Stop, text string) bool {
	return strings.Contains(stop.Action, text) || strings.Contains(stop.Name, text)
}

// condition returns the atom that is true of the initial states that a text asks for, or else of the steps.
func condition(p program.Program, text string, isStart bool) (program.Atom, error) {
	if onStep, err := p.Atom(text); err == nil && onStep.OnStep && !isStart {
		return onStep, nil
	}
	onState, err := program.Describing(p, "", text)
	if err != nil || isStart {
		return onState, err
	}
	return p.Atom("next(" + onState.Name + ")")
}

// inList takes the number of a state as its key.
func (m Model) inList(c *Choices, key, where string) error {
	model, edges := m.Model, m.Model.Forward()
	isWanted := func(_ program.Place, stop Stop) bool { return mentions(stop, where) }
	if model.Space() != nil && where != "" {
		atom, err := condition(model.Program(), where, key == "")
		if err != nil {
			return err
		}
		isWanted = func(at program.Place, _ Stop) bool { return model.Space().Holds(atom.Name, at) }
	}
	offer := func(at program.Place, state int32) {
		if stop := m.listed(state, at.Transition); isWanted(at, stop) {
			c.add(stop)
		}
	}
	if key == "" {
		for i := 0; i < len(model.Initial()) && !c.More; i++ {
			offer(program.In(model.Initial()[i]), model.Initial()[i])
		}
		return nil
	}
	source, err := strconv.Atoi(key)
	if err != nil || source < 0 || source >= model.NumStates() {
		return errNoState
	}
	for t := edges.Start[source]; t < edges.Start[source+1] && !c.More; t++ {
		offer(program.Place{State: int32(source), Transition: t}, edges.State[t])
	}
	return nil
}

func (m Model) listed(state, transition int32) Stop {
	model, space := m.Model, m.Model.Space()
	stop := Stop{Key: strconv.Itoa(int(state)), Name: model.StateName(state), Values: [][2]string{}, State: state, Transition: transition}
	if transition != program.NoTransition {
		stop.Action = model.Detail().Action(model.Labels()[model.Forward().Label[transition]], transition)
	}
	if space == nil {
		stop.Props = model.PropsOf(state)
		return stop
	}
	stop.Values = pairs(space.Values(state))
	if transition != program.NoTransition {
		stop.Action = program.Action(stop.Action, space.Inputs(transition))
	}
	return stop
}

// inProcess takes the choices that lead to a state as its key, such as "0 2 1".
func (m Model) inProcess(ctx context.Context, c *Choices, key, where string) error {
	starts, err := m.Processes(ctx)
	if err != nil {
		return err
	}
	var steps []ccs.Step
	for _, start := range starts {
		steps = append(steps, ccs.Step{To: start})
	}
	for word := range strings.FieldsSeq(key) {
		choice, err := strconv.Atoi(word)
		if err != nil || choice < 0 || choice >= len(steps) {
			return errNoState
		}
		if steps, err = steps[choice].To.Steps(); err != nil {
			return err
		}
	}
	for i := 0; i < len(steps) && !c.More; i++ {
		stop := Stop{
			Key: key + " " + strconv.Itoa(i), Action: detail.WithHandshake(steps[i].Action, steps[i].Handshake),
			Name: steps[i].To.String(), Values: [][2]string{}, State: undrawn, Transition: undrawn,
		}
		if mentions(stop, where) {
			c.add(stop)
		}
	}
	return nil
}
