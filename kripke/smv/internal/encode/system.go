package encode

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitvec"
	"github.com/mucheck/mucheck/internal/symbolic"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// A rule is a compiled assignment or constraint.
type rule struct {
	symbolic.Part
	variable *flat.Variable // that it assigns, if any
}

// system compiles and checks the whole model.
func (c *compiler) system() *symbolic.System {
	invariants := c.stateRules(flat.Always, c.model.Invar)
	initial := c.stateRules(flat.Initially, c.model.Init)
	var constraints []rule
	for _, e := range c.model.Trans {
		constraints = append(constraints, c.stepConstraints(e)...)
	}
	assignments := c.stepAssignments()
	c.checkProperties()
	if len(c.errors) > 0 {
		return nil
	}

	s := &symbolic.System{Layout: c.Layout, BDD: c.BDD, Blocks: c.blocks(c.groups), Selector: c.processBits()}
	var state, changing []*flat.Variable
	for _, v := range c.model.Variables {
		if v.Role != flat.Input {
			state = append(state, v)
		}
		if v.Role != flat.Frozen {
			changing = append(changing, v)
		}
	}
	s.Start = symbolic.Move{Parts: c.parts(slices.Concat(initial, invariants), state)}
	owned := assignedBy(slices.Concat(assignments...))
	unowned := slices.DeleteFunc(changing, func(v *flat.Variable) bool { return owned[v] })
	for _, p := range c.model.Processes {
		s.Moves = append(s.Moves, c.move(p, c.parts(slices.Concat(assignments[p.Index], constraints, invariants), unowned)))
	}
	for _, move := range append([]symbolic.Move{s.Start}, s.Moves...) {
		for _, part := range move.Parts {
			c.BDD.Keep(part.Functions()...)
		}
	}
	return s
}

func assignedBy(rules []rule) map[*flat.Variable]bool {
	assigned := map[*flat.Variable]bool{}
	for _, r := range rules {
		assigned[r.variable] = true
	}
	return assigned
}

// parts returns those of some rules, and a free choice for each of the given variables that
// they do not assign.
func (c *compiler) parts(rules []rule, variables []*flat.Variable) (parts []symbolic.Part) {
	for _, r := range rules {
		parts = append(parts, r.Part)
	}
	assigned := assignedBy(rules)
	for _, v := range variables {
		if !assigned[v] {
			parts = append(parts, symbolic.Part{Sets: c.bits(v, afterStep), Holds: c.inDomain(v, afterStep)})
		}
	}
	return slices.DeleteFunc(parts, isIdle)
}

func isIdle(p symbolic.Part) bool { return p.IsConstraint() && p.Holds == bdd.True }

// move specialises parts to the steps of one process. There `running` is known, and a
// variable that no part sets is the same after the step.
func (c *compiler) move(p *flat.Process, parts []symbolic.Part) (move symbolic.Move) {
	known, marks, set := c.NewValuation(), c.NewValuation(), c.NewValuation()
	for i, bit := range c.processBits() {
		known.Add(bit)
		marks.Put(bit, p.Index>>i&1 != 0)
	}
	for _, part := range parts {
		for _, bit := range part.Sets {
			set.Add(bit)
		}
	}
	resting := func(bit int32) int32 {
		if set.Has(bit) {
			return bit
		}
		return c.Present(bit)
	}
	for _, part := range parts {
		part = part.Map(func(f bdd.Node) bdd.Node { return c.BDD.Rename(c.BDD.Restrict(f, known, marks), resting) })
		if !isIdle(part) {
			move.Parts = append(move.Parts, part)
		}
	}
	move.Marks = slices.Collect(marks.All())
	return move
}

// stepAssignments returns the rules of `next(x) := e`, by process.
func (c *compiler) stepAssignments() [][]rule {
	rules := make([][]rule, len(c.model.Processes))
	for _, a := range c.model.Assignments {
		if a.Moment == flat.OnStep {
			c.statement = a.Span
			v, running := c.compile(a.Value, present), c.running(a.Process)
			c.report(c.guard(v.faults, running))
			c.checkRange(a, v, running)
			rules[a.Process.Index] = append(rules[a.Process.Index], c.assignment(a.Variable, v))
		}
	}
	return rules
}

// assignment returns the rule that gives a variable a value in the next state.
func (c *compiler) assignment(variable *flat.Variable, v value) rule {
	part := symbolic.Part{Sets: c.bits(variable, afterStep), Holds: c.inDomain(variable, afterStep)}
	if v.members == nil {
		part.Values = c.codeOf(variable, v.number)
	} else {
		part.Holds = c.BDD.And(part.Holds, c.contains(v.members, c.decode(variable, afterStep)))
	}
	return rule{part, variable}
}

// stepConstraints compiles a TRANS. As in NuSMV, each conjunct at its top must have a value
// by itself, and is no guard for another.
func (c *compiler) stepConstraints(e *flat.Expr) (rules []rule) {
	if e.Op == flat.And {
		for _, arg := range e.Args {
			rules = append(rules, c.stepConstraints(arg)...)
		}
		return rules
	}
	c.check(e)
	for _, v := range c.conjuncts(e, present) {
		rules = append(rules, c.constraint(v))
	}
	return rules
}

// conjuncts compiles a constraint in as many pieces as it has, which keeps each small.
func (c *compiler) conjuncts(e *flat.Expr, when time) (pieces []value) {
	c.statement = e.Span
	seen := map[site]bool{}
	var split func(at site)
	split = func(at site) {
		if seen[at] {
			return
		}
		seen[at] = true
		switch at.expr.Op {
		case flat.And, flat.Define:
			for _, arg := range at.expr.Args {
				split(site{arg, at.time})
			}
		case flat.Next:
			split(site{at.expr.Args[0], afterStep})
		default:
			pieces = append(pieces, c.compile(at.expr, at.time))
		}
	}
	split(site{e, when})
	return pieces
}

func (c *compiler) constraint(v value) rule {
	return rule{Part: symbolic.Part{Holds: c.BDD.And(v.truth(), c.defined(v.faults))}}
}

// stateRules compiles the assignments of one moment and the constraints that go with them, as
// rules on the state that a move leads to. As in NuSMV they are one conjunction, so each is a
// guard for the others: `init(x) := 1` excuses `init(y) := 6 / x`.
func (c *compiler) stateRules(moment flat.Moment, constraints []*flat.Expr) (rules []rule) {
	var conditions []value
	for _, e := range constraints {
		conditions = append(conditions, c.conjuncts(e, present)...)
	}
	var total []flat.Assignment
	for _, a := range c.model.Assignments {
		if a.Moment != moment {
			continue
		}
		c.statement = a.Span
		v := c.compile(a.Value, present)
		c.checkRange(a, v, bdd.True)
		// An assignment that may have no value sets nothing, and only narrows its variable.
		if len(v.faults) > 0 {
			conditions = append(conditions, c.isAssigned(a))
		} else {
			total = append(total, a)
		}
	}
	c.checkTogether(conditions, total)
	for _, v := range conditions {
		rules = append(rules, rule{Part: c.constraint(v).Map(c.advance)})
	}
	for _, a := range total {
		c.statement = a.Span
		rules = append(rules, c.assignment(a.Variable, c.advanceValue(c.compile(a.Value, present))))
	}
	return rules
}

// isAssigned returns an assignment to the present state as a condition.
func (c *compiler) isAssigned(a flat.Assignment) value {
	v := c.compile(a.Value, present)
	return value{number: boolean(c.contains(v.asSet(), c.variable(a.Variable, present))), faults: v.faults}
}

// advance turns a function of the state into that of the next state.
func (c *compiler) advance(f bdd.Node) bdd.Node { return c.BDD.Rename(f, c.Next) }

func (c *compiler) advanceValue(v value) value {
	vector := func(number bitvec.Vector) (advanced bitvec.Vector) {
		for _, bit := range number {
			advanced = append(advanced, c.advance(bit))
		}
		return advanced
	}
	advanced := value{number: vector(v.number)}
	for _, m := range v.members {
		advanced.members = append(advanced.members, member{c.advance(m.when), vector(m.low), vector(m.high)})
	}
	return advanced
}
