package encode

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// This file words the errors. Each shows a valuation, cut down to the variables that matter.

const (
	shownValues   = 12
	shownOfDomain = 80 // characters

	unreachableToo = "every value of a variable counts, even in a state that is never reached"
)

// fail adds an error, unless its place has one. The instances of a module share their text.
func (c *compiler) fail(at diag.Span, d diag.Diagnostic) {
	if !c.reported[at] {
		c.reported[at] = true
		c.errors = append(c.errors, d)
	}
}

// An example is a valuation under which something goes wrong.
type example struct {
	values bitset.Set
	when   string // " when x = 1 and y = 2", or nothing if it always goes wrong
}

// exampleOf returns a solution of allowed, and words what settles the given functions in it.
func (c *compiler) exampleOf(allowed bdd.Node, shown ...bdd.Node) example {
	ex := example{values: c.NewValuation()}
	c.BDD.Satisfy(allowed, ex.values)
	var facts []string
	for _, r := range c.decisive(shown, ex.values) {
		facts = append(facts, c.fact(r, ex.values))
	}
	if facts != nil {
		ex.when = " when " + english.List(facts, shownValues)
	}
	return ex
}

// decisive returns readings whose values alone give the functions the values that they have,
// in the order of their declarations.
func (c *compiler) decisive(functions []bdd.Node, values bitset.Set) (needed []reading) {
	differs := bdd.False
	for _, f := range functions {
		differs = c.BDD.Or(differs, c.BDD.Xor(f, bdd.Constant(c.BDD.Holds(f, values))))
	}
	known := c.NewValuation()
	known.Fill(len(known) * wordBits)
	for _, r := range slices.Backward(c.readings(differs)) {
		without := slices.Clone(known)
		for _, bit := range c.bitsOf(r) {
			without.Remove(bit)
		}
		if c.possible(c.BDD.Restrict(differs, without, values)) == bdd.False {
			known = without
		} else {
			needed = append(needed, r)
		}
	}
	slices.SortFunc(needed, func(a, b reading) int { return cmp.Compare(c.bitsOf(a)[0], c.bitsOf(b)[0]) })
	return needed
}

func (c *compiler) bitsOf(r reading) []int32 {
	if r.variable == nil {
		return c.processBits()
	}
	return c.bits(r.variable, r.when)
}

func (c *compiler) fact(r reading, values bitset.Set) string {
	state, next, step := c.Records(values)
	switch {
	case r.variable == nil:
		return c.model.Processes[c.process.read(step)].Name + " runs"
	case r.variable.Role == flat.Input:
		return fmt.Sprintf("%s = %s", r.variable.Name, c.read(r.variable, step))
	case r.when == afterStep:
		return fmt.Sprintf("next(%s) = %s", r.variable.Name, c.read(r.variable, next))
	}
	return fmt.Sprintf("%s = %s", r.variable.Name, c.read(r.variable, state))
}

func (c *compiler) report(all faults) {
	for _, f := range all {
		c.reportFault(f, f.when)
	}
}

// reportFault reports a fault if it occurs under one of the allowed valuations.
func (c *compiler) reportFault(f fault, allowed bdd.Node) {
	e := f.expr
	if allowed = c.possible(allowed); allowed == bdd.False || c.reported[e.Span] {
		return
	}
	ex := c.exampleOf(allowed, append(slices.Clone(f.operand), f.when)...)
	operand := c.At(f.operand, ex.values)
	var d diag.Diagnostic
	switch e.Op {
	case flat.Case:
		d = e.Span.Errorf("no condition of this case holds%s", ex.when).
			WithHint("end it with a branch `TRUE : ...;` for all other values")
	case flat.Index:
		d = e.Span.Errorf("the index is %d%s, but %s has the indices %d..%d", operand, ex.when, diag.Code(e.Name), e.Low, e.High).
			WithHint("%s", remedy(e.Args[0], "keeps the index within them", "use an index within them"))
	case flat.Divide, flat.Mod:
		d = e.Span.Errorf("this divides by zero%s", ex.when).
			WithHint("%s", remedy(e.Args[1], "keeps the divisor from 0", "divide by another number"))
	default:
		d = e.Span.Errorf("this shifts by %d%s, but a word of %s can be shifted by 0 to %d", operand, ex.when, english.Count(e.Type.Width, "bit"), e.Type.Width).
			WithHint("%s", remedy(e.Args[1], "keeps the distance within that", "use a distance within that"))
	}
	if ex.when != "" {
		d.Hint += "; " + unreachableToo
	}
	c.fail(e.Span, d)
}

// remedy says what a guard on an operand should do, or what to do about a constant one.
func remedy(operand *flat.Expr, guardThat, ifConstant string) string {
	if operand.Op == flat.Const {
		return ifConstant
	}
	return "put it in a `case` whose condition " + guardThat
}

func (c *compiler) reportRange(a flat.Assignment, s stray) {
	ex := c.exampleOf(c.possible(s.when), append(slices.Clone(s.number), s.when)...)
	number := c.At(s.number, ex.values)
	text := fmt.Sprint(number)
	if number >= firstSymbol {
		text = c.model.Symbols[number-firstSymbol]
	}
	name, at := diag.Code(a.Variable.Name), c.source(a.Value, present, ex.values)
	d := at.Errorf("this gives %s the value %s%s, but its type is %s", name, text, ex.when, diag.Clip(a.Variable.Domain.String(), shownOfDomain))
	if ex.when == "" {
		c.fail(at, d.WithHint("assign a value of that type, or add this one to the declaration of %s", name))
		return
	}
	c.fail(at, d.WithHint("rule that out with a condition of a `case`, or widen the type of %s; %s", name, unreachableToo))
}

// source returns the place of the branch that gives an expression its value.
func (c *compiler) source(e *flat.Expr, when time, values bitset.Set) diag.Span {
	if e.Op == flat.Case {
		for pair := range slices.Chunk(e.Args, 2) {
			if c.BDD.Holds(c.compile(pair[0], when).truth(), values) {
				return c.source(pair[1], when, values)
			}
		}
	}
	return e.Span
}

// tooLarge reports the expression that was being compiled when the limits were passed.
func (c *compiler) tooLarge(cause error) {
	at, hint := c.statement, "use narrower ranges, or split it over several variables"
	if c.current.expr != nil {
		at = c.current.expr.Span
	}
	if isMultiplicative(c.current.expr) {
		hint = "the cost of `*`, `/` and `mod` grows exponentially with the bits of their operands, so use narrower ranges or words"
	}
	if errors.Is(cause, bdd.ErrMemory) {
		hint = "the memory ran out, so raise its limit, or else use narrower ranges"
	}
	c.errors = append(c.errors, at.Errorf("this is too complex to work out for all values of its variables").WithHint("%s", hint))
}
