package product

import (
	"context"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/game"
)

// starts parts the initial states of a symbolic model into those that count for a property, since
// a fair path starts there, and those that it ignores.
type starts struct {
	counting, ignored bdd.Node
	fair              bdd.Node          // the states that would count
	automaton         *logic.Automaton  // of the claim that a state counts; nil if all do
	verified          map[bdd.Node]bool // for some sets, whether their side of that was verified
}

func (c *symbolicChecker) startsOf(ctx context.Context, p *logic.Property) (s *starts, err error) {
	if s = c.starts[startConditionOf(p)]; s != nil {
		return s, nil
	}
	s = &starts{counting: c.model.Machine().Initial(), fair: bdd.True, verified: map[bdd.Node]bool{}}
	c.starts[startConditionOf(p)] = s
	if p.Starts() == nil {
		return s, nil
	}
	if s.automaton, err = p.Starts().Automaton(ctx); err != nil {
		return nil, err
	}
	return s, c.run(ctx, func() error {
		c.Announce(ctx, "finding the fair paths")
		s.fair = c.Keep(c.Solve(s.automaton).Satisfying())
		s.counting, s.ignored = c.Keep(c.And(s.counting, s.fair)), c.Keep(c.And(s.counting, s.fair.Not()))
		return nil
	})
}

// verifyStarts checks that some initial states count, for the prover, or that they do not. It reports
// false if the evidence for that is too large.
func (c *symbolicChecker) verifyStarts(ctx context.Context, s *starts, winner game.Player, states bdd.Node) (bool, error) {
	if s.automaton == nil || states == bdd.False {
		return true, nil
	}
	if _, known := s.verified[states]; !known {
		e, err := c.Solve(s.automaton).FromAll(ctx, winner, states, c.setting(winner))
		if err != nil {
			return false, err
		}
		if _, s.verified[c.Keep(states)], err = e.Verify(ctx); err != nil {
			return false, err
		}
	}
	return s.verified[states], nil
}
