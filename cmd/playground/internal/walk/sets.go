package walk

import (
	"context"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/internal/symbolic"
)

// This file finds the steps of a symbolic model.

// inSets takes the name of a state as its key, since that is a condition which it alone meets.
func (m Model) inSets(ctx context.Context, c *Choices, key, where string) (err error) {
	model, isStart := m.Symbolic, key == ""
	var atom program.Atom
	if where != "" {
		if atom, err = condition(model.Program(), where, isStart); err != nil {
			return err
		}
	}
	if !isStart {
		if model, err = model.From(ctx, key); err != nil {
			return err
		}
	}
	machine := model.Machine()
	sets := machine.Sets()
	return sets.Run(ctx, bdd.Unlimited, func() {
		wanted, x := bdd.True, sets.NewExcerpt()
		if where != "" {
			wanted = machine.Truth(atom.Name)
		}
		if isStart {
			states := x.PickAll(sets.And(machine.Initial(), wanted), maxChoices+1)
			space := machine.Space(x)
			for _, state := range states {
				c.add(valued(space, state, ""))
			}
			return
		}
		// The source is the excerpt's first state, so its steps are the first transitions.
		source := x.Pick(machine.Initial())
		isWhole := listSteps(sets, x, source, sets.Steps(wanted))
		space := machine.Space(x)
		for t, step := range x.States[source].Steps {
			c.add(valued(space, step.To, program.Action(model.Labels()[step.Move], space.Inputs(int32(t)))))
		}
		c.More = !isWhole
	})
}

// listSteps lists those from a state, and reports whether they are all. If they are too many, it
// lists one to each of some successors.
func listSteps(sets *symbolic.Machine, x *symbolic.Excerpt, source int32, r *symbolic.Relation) bool {
	if _, fits := x.Expand(source, r, maxChoices); fits {
		return true
	}
	rest := x.Successors(source, r)
	for rest != bdd.False && len(x.States[source].Steps) < maxChoices {
		step := x.Follow(source, r, rest)
		rest = sets.And(rest, x.Only(x.States[source].Steps[step].To).Not())
	}
	return false
}

func valued(space program.Space, state int32, action string) Stop {
	name := program.StateName(space, state)
	return Stop{Key: name, Name: name, Action: action, Values: pairs(space.Values(state)), State: undrawn, Transition: undrawn}
}
