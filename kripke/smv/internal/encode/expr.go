package encode

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitvec"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// compile returns the value of an expression. It remembers every result, since
// expressions share their parts.
func (c *compiler) compile(e *flat.Expr, when time) value {
	at := site{e, when}
	v, known := c.values[at]
	if !known {
		outer := c.current
		c.current = at
		v = c.evaluate(at)
		c.values[at], c.current, c.since = v, outer, c.BDD.Steps()
	}
	return v
}

// evaluate handles the operators that may not need all their arguments.
func (c *compiler) evaluate(at site) value {
	e := at.expr
	switch e.Op {
	case flat.Const:
		return value{number: constant(e.Value)}
	case flat.Var:
		return value{number: c.variable(e.Variable, at.time)}
	case flat.Running:
		return value{number: boolean(c.running(e.Process))}
	case flat.Range:
		return value{members: interval(e.Low, e.High)}
	case flat.Define:
		return c.compile(e.Args[0], at.time)
	case flat.Next:
		return c.compile(e.Args[0], afterStep)
	case flat.Case:
		return c.cases(at)
	case flat.Index:
		return c.index(at)
	case flat.And, flat.Or, flat.Implies:
		if e.Type.Kind == flat.Boolean {
			return c.connective(at)
		}
	}
	return c.strict(at)
}

func (c *compiler) variable(v *flat.Variable, when time) bitvec.Vector {
	if v.Role == flat.Frozen {
		when = present
	}
	number, known := c.decoded[reading{v, when}]
	if !known {
		number = c.decode(v, when)
		c.decoded[reading{v, when}] = number
	}
	return number
}

// connective compiles a boolean And, Or or Implies, each as a conjunction with some
// negations.
func (c *compiler) connective(at site) value {
	e := at.expr
	conjuncts := make([]value, 0, len(e.Args))
	for i, arg := range e.Args {
		v := c.compile(arg, at.time)
		if e.Op == flat.Or || e.Op == flat.Implies && i == 1 {
			v = negation(v)
		}
		conjuncts = append(conjuncts, v)
	}
	if e.Op == flat.And {
		return c.conjunction(conjuncts)
	}
	return negation(c.conjunction(conjuncts))
}

func negation(v value) value { return value{number: boolean(v.truth().Not()), faults: v.faults} }

// conjunction has a value wherever one conjunct is false, whatever the others are.
func (c *compiler) conjunction(conjuncts []value) value {
	var all faults
	undecided := make([]bdd.Node, len(conjuncts))
	for i, v := range conjuncts {
		all, undecided[i] = c.merge(all, v.faults), c.notFalse(v)
	}
	truth := c.BDD.All(undecided)
	return value{number: boolean(truth), faults: c.guard(all, truth)}
}

func (c *compiler) cases(at site) value {
	type branch struct{ condition, result value }
	var branches []branch
	for pair := range slices.Chunk(at.expr.Args, 2) {
		condition := c.compile(pair[0], at.time)
		branches = append(branches, branch{condition, c.compile(pair[1], at.time)})
		if condition.truth() == bdd.True {
			break
		}
	}
	// The last result stands in the gap too, where it means nothing and costs nothing.
	last := branches[len(branches)-1].result
	result := value{number: last.number, members: last.members}
	gap := bdd.Constant(isPartial(at.expr))
	for _, b := range slices.Backward(branches) {
		result = c.choose(b.condition.truth(), b.result, result)
		result.faults = c.merge(b.condition.faults, c.guard(result.faults, c.defined(b.condition.faults)))
		if gap != bdd.False {
			gap = c.BDD.And(gap, c.notFalse(b.condition).Not())
		}
	}
	result.faults = c.merge(result.faults, c.faultAt(at, gap, nil))
	return result
}

func (c *compiler) index(at site) value {
	e := at.expr
	index := c.compile(e.Args[0], at.time)
	inside := c.contains(interval(e.Low, e.High), index.number)
	position := c.Subtract(index.number, bitvec.Constant(e.Low))
	element := c.element(e.Args[1:], position, at.time)
	defined := c.defined(index.faults)
	outside := c.faultAt(at, c.BDD.And(defined, inside.Not()), index.number)
	element.faults = c.merge(c.merge(index.faults, outside), c.guard(element.faults, c.BDD.And(defined, inside)))
	return element
}

// element picks from an array by halving it.
func (c *compiler) element(elements []*flat.Expr, position bitvec.Vector, when time) value {
	if len(elements) == 1 {
		return c.compile(elements[0], when)
	}
	top := bits.Len(uint(len(elements)-1)) - 1
	return c.choose(position.Bit(top), c.element(elements[1<<top:], position, when), c.element(elements[:1<<top], position, when))
}

// strict compiles an operator that needs all its arguments.
func (c *compiler) strict(at site) (result value) {
	e := at.expr
	args := make([]value, len(e.Args))
	for i, arg := range e.Args {
		args[i] = c.compile(arg, at.time)
		result.faults = c.merge(result.faults, args[i].faults)
	}
	switch {
	case e.Op == flat.Union:
		for _, arg := range args {
			result.members = append(result.members, arg.asSet()...)
		}
	case e.Op == flat.In:
		result.number = boolean(c.isSubset(args[0].asSet(), args[1].asSet()))
	case e.Op == flat.Count:
		for _, arg := range args {
			result.number = c.Add(result.number, arg.number)
		}
	case len(args) == 1:
		result.number = wrap(c.unary(e, args[0].number), e.Type)
	default:
		result.number = args[0].number
		for _, arg := range args[1:] {
			result.number = wrap(c.binary(e, result.number, arg.number), e.Type)
		}
		if isPartial(e) {
			undefined := c.BDD.And(c.defined(result.faults), c.forbidden(e, args[1].number))
			result.faults = c.merge(result.faults, c.faultAt(at, undefined, args[1].number))
		}
	}
	return result
}

// forbidden returns where a divisor is zero, or a shift goes too far.
func (c *compiler) forbidden(e *flat.Expr, operand bitvec.Vector) bdd.Node {
	if e.Op == flat.Divide || e.Op == flat.Mod {
		return c.Equal(operand, nil)
	}
	return c.contains(interval(0, int64(e.Type.Width)), operand).Not()
}

// unary returns a result that is yet to be wrapped into its type.
func (c *compiler) unary(e *flat.Expr, a bitvec.Vector) bitvec.Vector {
	switch e.Op {
	case flat.Not:
		return a.Not()
	case flat.Negate:
		return c.Subtract(nil, a)
	case flat.Abs:
		return c.Abs(a)
	case flat.Bits:
		return a.Bits(int(e.Low), e.Type.Width)
	case flat.Resize:
		if e.Type.Kind == flat.Signed {
			return append(a.Bits(0, e.Type.Width-1), a.Sign())
		}
		return a
	case flat.Convert:
		if e.Type.Kind == flat.Boolean {
			return boolean(c.Equal(a, nil).Not())
		}
		return a
	}
	panic(fmt.Sprintf("the operator %d does not take one argument", e.Op))
}

// binary returns a result that is yet to be wrapped into its type.
func (c *compiler) binary(e *flat.Expr, a, b bitvec.Vector) bitvec.Vector {
	switch e.Op {
	case flat.And:
		return bitvec.Bitwise(a, b, c.BDD.And)
	case flat.Or:
		return bitvec.Bitwise(a, b, c.BDD.Or)
	case flat.Implies:
		return bitvec.Bitwise(a.Not(), b, c.BDD.Or)
	case flat.Xor:
		return bitvec.Bitwise(a, b, c.BDD.Xor)
	case flat.Xnor, flat.Iff:
		return bitvec.Bitwise(a, b, c.BDD.Iff)
	case flat.Add:
		return c.Add(a, b)
	case flat.Subtract:
		return c.Subtract(a, b)
	case flat.Multiply:
		return c.Multiply(a, b, widthOf(e.Type))
	case flat.Divide:
		quotient, _ := c.Divide(a, b)
		return quotient
	case flat.Mod:
		_, remainder := c.Divide(a, b)
		return remainder
	case flat.Min:
		return c.If(c.Less(a, b), a, b)
	case flat.Max:
		return c.If(c.Less(a, b), b, a)
	case flat.ShiftLeft:
		return c.ShiftLeft(a, b, e.Type.Width)
	case flat.ShiftRight:
		return c.ShiftRight(a, b)
	case flat.Concat:
		return append(b.Bits(0, e.Args[1].Type.Width), a.Bits(0, e.Args[0].Type.Width)...)
	}
	return boolean(c.compare(e.Op, a, b))
}

func (c *compiler) compare(op flat.Op, a, b bitvec.Vector) bdd.Node {
	switch op {
	case flat.Equal:
		return c.Equal(a, b)
	case flat.NotEqual:
		return c.Equal(a, b).Not()
	case flat.Less:
		return c.Less(a, b)
	case flat.LessEqual:
		return c.Less(b, a).Not()
	case flat.Greater:
		return c.Less(b, a)
	case flat.GreaterEqual:
		return c.Less(a, b).Not()
	}
	panic(fmt.Sprintf("the operator %d does not take two arguments", op))
}
