package smv

import (
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
	"github.com/mucheck/mucheck/kripke/smv/internal/syntax"
)

// This file turns a model's own properties into formulas, each part in the user's words.

// longestText is where the text of a part is cut, in characters.
const longestText = 1000

// deepestAtom bounds how far the boolean operators of an expression are taken apart. That only
// serves the reasons, which can then name the comparison that decides.
const deepestAtom = 50

var kinds = map[flat.Logic]program.Kind{flat.CTL: program.CTL, flat.LTL: program.LTL, flat.Invariant: program.Invariant}

func (x *meaning) properties() (all []program.Property, err error) {
	var errs diag.List
	for _, p := range x.flat.Properties {
		t := &translator{meaning: x, property: p, done: map[*flat.Expr]*program.Formula{}}
		own := program.Property{Kind: kinds[p.Logic], Name: p.Name, Text: p.Text, Formula: t.formula(p.Formula)}
		if p.Instance != "" {
			own.Text += " IN " + p.Instance
		}
		all, errs = append(all, own), append(errs, t.errs...)
	}
	return all, errs.Err()
}

// leaf returns an expression as one proposition.
func (x *meaning) leaf(e *flat.Expr, text string) *program.Formula {
	isName := e.Op == flat.Var || e.Op == flat.Define || e.Op == flat.Running || e.Op == flat.Index
	return &program.Formula{Op: program.Leaf, Atom: x.atomOf(e).Atom, Text: text, Tight: isName, Span: e.Span}
}

// A translator does one property.
type translator struct {
	*meaning
	property flat.Property
	done     map[*flat.Expr]*program.Formula
	errs     diag.List
}

var (
	connectives = map[flat.Connective]program.Op{
		flat.Negation: program.Not, flat.Conjunction: program.And, flat.Disjunction: program.Or, flat.Implication: program.Implies,
		flat.Equivalence: program.Iff, flat.Exclusion: program.Iff,
		flat.EX: program.Next, flat.EF: program.Finally, flat.EG: program.Globally, flat.EU: program.Until,
		flat.AX: program.Next, flat.AF: program.Finally, flat.AG: program.Globally, flat.AU: program.Until,
		flat.X: program.Next, flat.F: program.Finally, flat.G: program.Globally, flat.U: program.Until, flat.V: program.Release,
		flat.Y: program.Previous, flat.Z: program.WeakPrevious, flat.O: program.Once, flat.H: program.Historically,
		flat.S: program.Since, flat.T: program.Trigger,
	}
	quantifiers = map[flat.Connective]program.Op{
		flat.EX: program.SomePath, flat.EF: program.SomePath, flat.EG: program.SomePath, flat.EU: program.SomePath,
		flat.AX: program.AllPaths, flat.AF: program.AllPaths, flat.AG: program.AllPaths, flat.AU: program.AllPaths,
	}
	booleanOperators = map[flat.Op]program.Op{
		flat.Not: program.Not, flat.And: program.And, flat.Or: program.Or, flat.Implies: program.Implies,
		flat.Iff: program.Iff, flat.Xnor: program.Iff, flat.Xor: program.Iff,
	}
	letters = map[program.Op]string{
		program.AllPaths: "A", program.SomePath: "E", program.Next: "X", program.Finally: "F", program.Globally: "G",
		program.Previous: "Y", program.WeakPrevious: "Z", program.Once: "O", program.Historically: "H",
	}
)

func (t *translator) formula(f *flat.Formula) *program.Formula {
	if f.Op == flat.Atom {
		return t.expression(f.Expr, 0)
	}
	var args []*program.Formula
	for _, arg := range f.Args {
		args = append(args, t.formula(arg))
	}
	if f.Bounded {
		return t.bounded(f, args)
	}
	made := node(connectives[f.Op], typed(f.Span), f.Span, args...)
	if quantifier, isCTL := quantifiers[f.Op]; isCTL {
		return quantified(quantifier, made)
	}
	if f.Op == flat.Exclusion {
		made.Args[1] = negation(made.Args[1])
	}
	return made
}

// node returns an operator with its operands. It makes one of a chain of & or of |.
func node(op program.Op, text string, span diag.Span, args ...*program.Formula) *program.Formula {
	f := &program.Formula{Op: op, Text: diag.Clip(text, longestText), Tight: len(args) <= 1, Span: span}
	if isChain := op == program.And || op == program.Or; isChain && args[0].Op == op {
		f.Args, args = append(f.Args, args[0].Args...), args[1:]
	}
	f.Args = append(f.Args, args...)
	return f
}

// quantified puts an A or an E before a temporal operator that has the text of both.
func quantified(quantifier program.Op, path *program.Formula) *program.Formula {
	f := node(quantifier, path.Text, path.Span, path)
	if path.Op == program.Until {
		path.Text = operand(path.Args[0]) + " U " + operand(path.Args[1])
	} else {
		path.Text = letters[path.Op] + " " + operand(path.Args[0])
	}
	return f
}

func negation(f *program.Formula) *program.Formula {
	return node(program.Not, "!"+operand(f), f.Span, f)
}

func operand(f *program.Formula) string {
	if f.Tight {
		return f.Text
	}
	return "(" + f.Text + ")"
}

func (t *translator) expression(e *flat.Expr, depth int) *program.Formula {
	if t.done[e] != nil {
		return t.done[e]
	}
	op, isBoolean := booleanOperators[e.Op]
	isWholeStep := t.property.Logic == flat.Invariant && e.Reads != 0
	switch text := t.words(e); {
	case e.Op == flat.Const && e.Value == flat.Bool(true):
		t.done[e] = node(program.True, text, e.Span)
	case e.Op == flat.Const:
		t.done[e] = node(program.False, text, e.Span)
	case !isBoolean || isWholeStep || depth == deepestAtom:
		t.done[e] = t.leaf(e, text)
	default:
		var args []*program.Formula
		for _, arg := range e.Args {
			args = append(args, t.expression(arg, depth+1))
		}
		if e.Op == flat.Xor {
			args[1] = negation(args[1])
		}
		t.done[e] = node(op, text, e.Span, args...)
	}
	return t.done[e]
}

// words returns an expression as it is typed in the property. In an instance it has full
// names instead, which are those that a state shows.
func (t *translator) words(e *flat.Expr) string {
	around := t.property.Span
	if t.property.Instance == "" && around.Start <= e.Span.Start && e.Span.End <= around.End {
		return diag.Clip(typed(e.Span), longestText)
	}
	return diag.Clip(e.String(), longestText)
}

// typed returns the text of a span on one line, without comments and without brackets around it all.
func typed(span diag.Span) string {
	text := syntax.OneLine(span, longestText)
	for isBracketed(text) {
		text = strings.TrimSpace(text[1 : len(text)-1])
	}
	return text
}

func isBracketed(text string) bool {
	depth := 0
	for i, c := range text {
		switch c {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth == 0 {
			return i > 0 && i == len(text)-1
		}
	}
	return false
}
