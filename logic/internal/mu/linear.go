package mu

import "github.com/mucheck/mucheck/logic/internal/token"

// This file has what the notation ltl reads differently, and what makes one statement of
// another file be read that way.

// linearStep classifies a bare box as "always", and a bare diamond as "eventually".
func (c *classifier) linearStep() {
	step := c.bareStep(0)
	if !c.peek(0).Kind.IsModality() {
		c.merge()
	}
	c.takeUnmistakable(temporalReading(step))
}

// quantifierSign classifies `∀` or `∃`, which is over paths unless a variable follows.
func (c *classifier) quantifierSign() {
	kind := c.peek(0).Kind
	lacksOnlySort := c.peek(1).Kind.IsName() && c.peek(2).Kind == token.Dot
	switch {
	case c.declaresVariables() || lacksOnlySort:
		c.quantifier(kind)
	case kind == token.Forall:
		c.looksLinear = true
		c.temporal(token.AllPaths)
	default:
		c.looksLinear = true
		c.temporal(token.SomePath)
	}
}

// The words that SPIN has for its operators.
var (
	spinPrefixes = map[string]token.Kind{"always": token.Globally, "eventually": token.Finally, "next": token.Next}
	spinInfixes  = map[string]token.Kind{
		"until": token.Until, "stronguntil": token.Until, "weakuntil": token.WeakUntil, "release": token.Release,
		"implies": token.Implies, "equivalent": token.Iff,
	}
)

// startsBlock reports whether token n begins SPIN's ltl NAME { f }, whose name is optional.
func (s *scanner) startsBlock(n int) bool {
	if word(s.peek(n)) != "ltl" {
		return false
	}
	if s.peek(n + 1).Kind.IsName() {
		n++
	}
	return s.peek(n+1).Kind == token.LBrace
}

func (c *classifier) block() {
	c.linear, c.inBlock = true, true
	c.takeUnmistakable(token.Block)
	if c.peek(0).Kind.IsName() {
		c.take(token.Label)
	}
	c.push(token.LBrace, frame{})
}
