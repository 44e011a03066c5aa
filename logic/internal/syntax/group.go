package syntax

import (
	"slices"

	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file groups a Run by the precedence of its operators. The grammars leave that
// open, since it is where notations differ most, and since a rule for each level of
// precedence would cost a node for each level and operand.

// A Level is operators that bind equally tightly.
type Level struct {
	fixity    fixity
	operators []token.Kind
}

type fixity uint8

const (
	prefix fixity = iota
	enclosed
	postfix
	chain
	toTheLeft
	toTheRight
)

// Prefix returns a level of operators that stand before their operand. Such an
// operator reaches over all that binds more tightly.
func Prefix(operators ...token.Kind) Level { return Level{prefix, operators} }

// Enclosed is Prefix for binders as mCRL2 has them. Such a binder reaches no further than
// the operator before it does, so [a] mu Y. f && g is ([a] mu Y. f) && g.
func Enclosed(operators ...token.Kind) Level { return Level{enclosed, operators} }

// Postfix returns a level of operators that stand after their operand.
func Postfix(operators ...token.Kind) Level { return Level{postfix, operators} }

// Chain returns the level of an operator that takes all the operands in a row.
func Chain(operator token.Kind) Level { return Level{chain, []token.Kind{operator}} }

// Left returns a level of operators that group to the left.
func Left(operators ...token.Kind) Level { return Level{toTheLeft, operators} }

// Right returns a level of operators that group to the right.
func Right(operators ...token.Kind) Level { return Level{toTheRight, operators} }

// A Table is the levels of a language, loosest first.
type Table []Level

// Loosest returns t with one of its levels moved before all others.
func (t Table) Loosest(level Level) Table { return append(Table{level}, t.without(level)...) }

// Tightest returns t with one of its levels moved after all others.
func (t Table) Tightest(level Level) Table { return append(t.without(level), level) }

func (t Table) without(level Level) Table {
	return slices.DeleteFunc(slices.Clone(t), func(l Level) bool { return slices.Equal(l.operators, level.operators) })
}

// find returns the index of the level of an operator, or -1.
func (t Table) find(op token.Kind, isPrefix bool) int {
	for i, level := range t {
		for _, operator := range level.operators {
			if operator == op && (level.fixity == prefix || level.fixity == enclosed) == isPrefix {
				return i
			}
		}
	}
	return -1
}

// Group returns the tree of a run that a grammar has accepted.
func (b *Builder) Group(run Run, table Table) *Expr {
	g := grouper{Builder: b, table: table, rest: run}
	return g.expression(0, 0)
}

type grouper struct {
	*Builder
	table Table
	rest  Run
}

// expression groups as much of the run as binds at least as tightly as a level. The
// operator before it is of the level around.
func (g *grouper) expression(loosest, around int) *Expr {
	e := g.operand(around)
	for {
		op := e.Follower().Kind
		level := g.table.find(op, false)
		switch {
		case level < loosest:
			return e
		case g.table[level].fixity == postfix:
			e = g.Node(op, e.Outer().First(), e.Outer().Last()+1, e)
		default:
			e = g.row(e, level)
		}
	}
}

func (g *grouper) operand(around int) *Expr {
	e := g.rest[0]
	g.rest = g.rest[1:]
	if !e.waiting {
		return e
	}
	own := g.table.find(e.Op, true)
	reach := own
	if g.table[own].fixity == enclosed {
		reach = max(own, around)
	}
	g.Apply(e, g.expression(reach, reach))
	if g.table.find(e.Follower().Kind, false) >= own {
		g.endedSooner(e)
	}
	return e
}

// endedSooner records a binder that ends before an operator which it would otherwise
// cover. It is quoted with brackets, so that a reader sees where it ends.
func (g *grouper) endedSooner(binder *Expr) {
	g.Enclosed = append(g.Enclosed, binder)
	isFirstVariable := binder.Variable.Name == g.Tokens.At(binder.Tokens.First()+1)
	if isFirstVariable {
		binder.Tokens.Imply()
	}
}

// row joins first and the operands that follow it by operators of one level.
func (g *grouper) row(first *Expr, level int) *Expr {
	operands := []*Expr{first}
	for last := first; g.table.find(last.Follower().Kind, false) == level; {
		last = g.expression(level+1, level)
		operands = append(operands, last)
	}
	switch g.table[level].fixity {
	case toTheLeft:
		e := first
		for _, right := range operands[1:] {
			e = g.Join(e.Follower().Kind, e, right)
		}
		return e
	case toTheRight:
		e := operands[len(operands)-1]
		for i := len(operands) - 2; i >= 0; i-- {
			e = g.Join(operands[i].Follower().Kind, operands[i], e)
		}
		return e
	}
	return g.Join(first.Follower().Kind, operands...)
}
