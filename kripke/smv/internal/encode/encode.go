// Package encode turns a flat model into boolean functions over bits, and finds the
// errors that depend on values.
//
// Each assignment and constraint is compiled once, for all valuations. An error such as
// a gap in a case is then a function that is not False, and any solution of it is an
// example to show.
package encode

import (
	"context"
	"errors"
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitvec"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/progress"
	"github.com/mucheck/mucheck/internal/symbolic"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// An Encoding is a model as a system over bits, with the way back from bits to values.
type Encoding struct {
	// System has a move for each process. Its Manager serves one goroutine at a time.
	System *symbolic.System
	*layout
	groups arrangement
}

// The limits stop arithmetic that no order of the variables makes small, such as the product
// of two wide numbers, within some seconds and half a gigabyte.
var (
	brief    = bdd.Limits{Steps: 4_000_000, Nodes: 1 << 24}
	thorough = bdd.Limits{Steps: 24_000_000, Nodes: 1 << 24}
)

// Model encodes a model. If an expression of it can be undefined, or an assignment can leave its
// variable's domain, the error is a diag.List of all such places.
func Model(ctx context.Context, model *flat.Model) (*Encoding, error) {
	progress.Begin(ctx, "encoding the model", 0, "")
	l := layoutOf(model)
	arranged := l.arranged()
	return l.encode(ctx, attempt{arranged, brief}, attempt{l.asDeclared(), brief}, attempt{arranged, thorough})
}

// Errors returns those that [Model] finds in a brief attempt, for a model that has others already.
func Errors(ctx context.Context, model *flat.Model) diag.List {
	l := layoutOf(model)
	c := newCompiler(l, l.arranged())
	_ = c.BDD.Run(ctx, brief, func() { c.system() }) // if it is stopped, those found so far will do
	return c.errors
}

type attempt struct {
	arrangement arrangement
	limits      bdd.Limits
}

// encode makes one attempt after another, until one stays within its limits.
func (l *layout) encode(ctx context.Context, attempts ...attempt) (*Encoding, error) {
	var c *compiler
	for _, a := range attempts {
		c = newCompiler(l, a.arrangement)
		var system *symbolic.System
		err := c.BDD.Run(ctx, a.limits, func() { system = c.system() })
		switch {
		case errors.Is(err, bdd.ErrBudget):
			c.tooLarge(err)
			if c.isHopeless(a.limits) {
				return nil, c.errors.Screenful()
			}
		case err != nil:
			return nil, err
		case len(c.errors) > 0:
			return nil, c.errors.Screenful()
		default:
			return &Encoding{system, l, c.groups}, nil
		}
	}
	return nil, c.errors.Screenful()
}

// isHopeless reports whether most of an attempt went into one product or quotient of so many bits
// that no other attempt can finish it.
func (c *compiler) isHopeless(limits bdd.Limits) bool {
	const tooWide = 30
	if !isMultiplicative(c.current.expr) || c.BDD.Steps()-c.since < limits.Steps/2 {
		return false
	}
	var operands []bdd.Node
	for _, arg := range c.current.expr.Args {
		operands = append(operands, c.values[site{arg, c.current.time}].number...)
	}
	return len(c.BDD.Support(operands...)) >= tooWide
}

func isMultiplicative(e *flat.Expr) bool {
	return e != nil && (e.Op == flat.Multiply || e.Op == flat.Divide || e.Op == flat.Mod)
}

// A compiler holds what is needed while one model is encoded.
type compiler struct {
	*layout
	bitvec.Arithmetic
	groups      arrangement
	owners      map[int32]reading // what each of the diagrams' variables is a bit of
	interleaves map[*flat.Variable]bool

	values   map[site]value
	decoded  map[reading]bitvec.Vector
	failing  map[*flat.Expr]bool
	outlooks map[*flat.Formula]outlook

	statement diag.Span // what is being compiled
	current   site      // the innermost expression of it, if any
	since     int64     // the step at which the last expression was finished

	errors   diag.List
	reported map[diag.Span]bool
}

func newCompiler(l *layout, groups arrangement) *compiler {
	c := &compiler{
		layout:      l,
		Arithmetic:  bitvec.Arithmetic{BDD: bdd.New(slices.Concat(l.blocks(groups)...))},
		groups:      groups,
		owners:      map[int32]reading{},
		interleaves: map[*flat.Variable]bool{},
		values:      map[site]value{},
		decoded:     map[reading]bitvec.Vector{},
		failing:     map[*flat.Expr]bool{},
		outlooks:    map[*flat.Formula]outlook{},
		reported:    map[diag.Span]bool{},
	}
	for _, group := range groups {
		for _, v := range group {
			c.interleaves[v] = len(group) > 1
		}
	}
	for _, v := range l.model.Variables {
		for _, when := range []time{afterStep, present} {
			for _, bit := range l.bits(v, when) {
				c.owners[bit] = reading{v, when}
			}
		}
	}
	return c
}
