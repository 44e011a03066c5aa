package syntax

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/mucheck/mucheck/internal/diag"
)

// This file turns the grammar's tree for a statement into a Declaration.

// kind returns the kind of the first token of the terminal at a position.
func (r *row) kind(at lexer.Position) Kind { return r.tokens[r.index[at.Offset]].kind }

// first returns the text of the first token of the terminal at a position.
func (r *row) first(at lexer.Position) diag.Span { return r.span(r.index[at.Offset]) }

// last returns the text of the last token before a position.
func (r *row) last(end lexer.Position) diag.Span { return r.span(r.index[end.Offset] - 1) }

func (r *row) between(start, end lexer.Position) diag.Span { return r.first(start).To(r.last(end)) }

// declaration returns nil for the header of a module, which it fills in.
func (r *row) declaration(rule *statementRule) Declaration {
	switch {
	case rule.Module != nil:
		module := r.file.Modules[len(r.file.Modules)-1]
		module.Name, module.Parameters = r.leaf(rule.Module.Name.Pos), r.names(rule.Module.Parameters)
		return nil
	case rule.Variable != nil:
		return &VarDecl{Section: r.section, Name: r.reference(rule.Variable.Name), Type: r.typ(rule.Variable.Type)}
	case rule.Define != nil:
		return &DefineDecl{Name: r.reference(rule.Define.Name), Body: r.body(rule.Define.Body)}
	case rule.Assignment != nil:
		return r.assignment(rule.Assignment)
	case rule.Constraint != nil:
		return &ConstraintDecl{Section: r.section, Args: r.exprs(rule.Constraint)}
	case rule.Property != nil:
		return r.property(rule.Property)
	case rule.Isa != nil:
		return &IsaDecl{Module: r.leaf(rule.Isa.Pos)}
	}
	return &ConstantsDecl{Names: r.names(rule.Constants)}
}

func (r *row) names(rules []*nameRule) []*Expr {
	names := make([]*Expr, len(rules))
	for i, rule := range rules {
		names[i] = r.leaf(rule.Pos)
	}
	return names
}

func (r *row) reference(rule *referenceRule) *Expr {
	if rule == nil {
		return nil
	}
	return r.suffixed(r.leaf(rule.Pos), rule.Suffixes)
}

func (r *row) body(rule *bodyRule) *Expr {
	if rule.Expr != nil {
		return r.expr(rule.Expr)
	}
	elements := make([]*Expr, len(rule.List))
	for i, element := range rule.List {
		elements[i] = r.body(element)
	}
	return r.node(List, r.between(rule.Pos, rule.EndPos), elements...)
}

func (r *row) assignment(rule *assignmentRule) *AssignDecl {
	moment := r.kind(rule.Left.Pos)
	if moment != Initial && moment != Next {
		moment = Becomes
	}
	return &AssignDecl{
		Moment: moment,
		Left:   r.between(rule.Left.Pos, rule.Left.EndPos),
		Target: r.reference(rule.Left.Target),
		Value:  r.expr(rule.Value),
	}
}

func (r *row) property(rule *propertyRule) *PropertyDecl {
	return &PropertyDecl{
		Section: r.section,
		Name:    r.reference(rule.Name),
		Formula: r.expr(rule.Formula),
		Text:    r.oneLine(r.index[rule.Formula.Pos.Offset], r.index[rule.Formula.EndPos.Offset]),
		Context: r.reference(rule.Context),
	}
}

func (r *row) typ(rule *typeRule) *Type {
	t := &Type{Span: r.between(rule.Pos, rule.EndPos)}
	switch {
	case rule.Boolean:
		t.Kind = Boolean
	case rule.Width != nil:
		t.Kind, t.Args = Unsigned, []*Expr{r.expr(rule.Width)}
		if r.kind(rule.Pos) == Signed {
			t.Kind = Signed
		}
	case rule.Element != nil:
		r.arrayType(t, rule)
	default:
		r.otherType(t, r.expr(rule.Other), r.kind(rule.Pos) == Process)
	}
	return t
}

func (r *row) arrayType(t *Type, rule *typeRule) {
	t.Kind, t.Element = Array, r.typ(rule.Element)
	if rule.Index == nil {
		r.fail(t.Span.Errorf("an array without bounds has no finite set of states").WithHint(arraysHint))
		return
	}
	t.Index = r.typ(rule.Index)
	if t.Index.Kind != Range && t.Index.Kind != Unsigned {
		r.fail(t.Index.Span.Errorf("expected the range of the array's indices").WithHint(arraysHint))
	}
}

// otherType fills in a type that has the form of an expression.
func (r *row) otherType(t *Type, e *Expr, isProcess bool) {
	instance := Module
	if isProcess {
		instance = Process
	}
	switch {
	case e.Op == Name && !e.Bracketed:
		t.Kind, t.Name = instance, e
	case e.Op == Call && !e.Bracketed:
		t.Kind, t.Name, t.Args = instance, e.Args[0], e.Args[1:]
	case isProcess:
		r.fail(e.Span.Errorf("expected the name of a module after `process`"))
	case (e.Op == Range || e.Op == Set || e.Op == TypeOf) && !e.Bracketed:
		t.Kind, t.Args = e.Op, e.Args
	default:
		r.fail(e.Span.Errorf("%s is not a type", diag.Code(e.Span.Text())).WithHint(typesHint))
	}
}

const arraysHint = "give its first and last index, as in `array 0..3 of boolean`"

const typesHint = "a type is `boolean`, a range such as `0..7`, a set such as `{idle, busy}`, an array, a word or a module"
