package smv

import (
	"context"
	"math/big"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/internal/symbolic"
	"github.com/mucheck/mucheck/kripke"
)

// A Symbolic is a model whose reachable states are held as a decision diagram, so that there may
// be far more than could be listed. It is checked by product.CheckSymbolic. It is safe for
// concurrent use, but works for one goroutine at a time.
type Symbolic struct {
	name     string
	diagrams diagrams

	states, initial *big.Int
}

// symbolic presents a machine that has explored m.
func (m *Model) symbolic(ctx context.Context, machine *symbolic.Machine) (*Symbolic, error) {
	sets := &sets{machine: machine, encoding: m.encoding, conditions: m.encoding.ConditionsOn(machine.BDD), truths: map[*atom]bdd.Node{}}
	s := &Symbolic{name: m.name, diagrams: diagrams{sets, machine.Initial()}}
	err := machine.Run(ctx, bdd.Unlimited, func() {
		s.states, s.initial = machine.Count(machine.Reachable()), machine.Count(machine.Initial())
		sets.meaning = newMeaning(m.flat, sets, machine.Deadlocks() != bdd.False)
	})
	if err != nil {
		return nil, m.inFile(bdd.Explain(ctx, err))
	}
	return s, nil
}

// Name returns the name of the file that s was read from.
func (s *Symbolic) Name() string { return s.name }

// Warnings returns what was doubtful in that file, or skipped.
func (s *Symbolic) Warnings() []kripke.Diagnostic { return s.diagrams.flat.Warnings }

// Props returns the boolean variables and defines.
func (s *Symbolic) Props() []string { return s.diagrams.props() }

// Labels returns the processes, or the empty label if main is the only one.
func (s *Symbolic) Labels() []string { return s.diagrams.labels() }

// Program returns the model's text as package logic needs it.
func (s *Symbolic) Program() program.Program { return s.diagrams.meaning }

// Machine returns the diagrams as package product needs them.
func (s *Symbolic) Machine() program.Machine {
	if s == nil || s.diagrams.sets == nil {
		return nil
	}
	return s.diagrams
}

// NumStates returns the number of reachable states.
func (s *Symbolic) NumStates() *big.Int { return new(big.Int).Set(s.states) }

// NumInitial returns the number of initial states.
func (s *Symbolic) NumInitial() *big.Int { return new(big.Int).Set(s.initial) }

// NumTransitions returns the number of steps from the reachable states, or nil if counting
// them takes more than a moment.
func (s *Symbolic) NumTransitions(ctx context.Context) (*big.Int, error) {
	const moment = 200_000
	machine := s.diagrams.machine
	return machine.CountTransitions(ctx, bdd.Limits{Steps: moment, Nodes: bdd.Unlimited.Nodes})
}

// Initial returns the names of the first initial states, at most so many.
func (s *Symbolic) Initial(ctx context.Context, most int) (names []string, err error) {
	d := s.diagrams
	err = d.machine.Run(ctx, bdd.Unlimited, func() {
		x := d.machine.NewExcerpt()
		states, space := x.PickAll(d.initial, most), d.Space(x)
		for _, state := range states {
			names = append(names, program.StateName(space, state))
		}
	})
	return names, err
}

// From returns the same model, which starts in the reachable states that meet any of some
// conditions. They are read as by [kripke.Model.From].
func (s *Symbolic) From(ctx context.Context, conditions ...string) (*Symbolic, error) {
	if len(conditions) == 0 {
		return nil, diag.Errorf("no state is named to start from")
	}
	moved, machine := *s, s.diagrams.machine
	moved.diagrams.initial = bdd.False
	for _, condition := range conditions {
		atom, err := program.Describing(s.Program(), s.name, condition)
		if err != nil {
			return nil, err
		}
		isMet := false
		err = machine.Run(ctx, bdd.Unlimited, func() {
			states := machine.And(machine.Reachable(), s.diagrams.Truth(atom.Name))
			isMet, moved.diagrams.initial = states != bdd.False, machine.Keep(machine.Or(moved.diagrams.initial, states))
			moved.initial = machine.Count(moved.diagrams.initial)
		})
		if err != nil {
			return nil, err
		}
		if !isMet {
			return nil, program.NeverMet(s.name, condition)
		}
	}
	return &moved, nil
}
