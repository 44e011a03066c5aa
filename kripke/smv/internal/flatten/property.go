package flatten

import (
	"fmt"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
	"github.com/mucheck/mucheck/kripke/smv/internal/syntax"
)

func (f *flattener) property(d *syntax.PropertyDecl, scope *entry) {
	p := flat.Property{Logic: flat.CTL, Text: d.Text, Span: d.Formula.Span}
	in := place{name: "a CTL property"}
	switch d.Section {
	case syntax.LTLSpec:
		p.Logic, in = flat.LTL, place{"an LTL property", flat.ReadsInput | flat.ReadsNext}
	case syntax.InvarSpec:
		p.Logic, in = flat.Invariant, place{"an invariant", flat.ReadsInput | flat.ReadsNext}
	}
	if d.Name != nil {
		p.Name = join(scope.name, d.Name.Span.Text())
		if earlier, taken := f.properties[p.Name]; taken {
			f.fail(d.Name.Span, "", "there is already a property %s, at line %d", code(d.Name.Span), line(earlier))
		}
		f.properties[p.Name] = d.Name.Span
	}
	if d.Context != nil {
		if scope = f.context(d.Context, scope); scope == nil {
			return
		}
	}
	p.Instance = scope.name
	b := formulaBuilder{flattener: f, logic: p.Logic, scope: scope, in: in}
	p.Formula = b.formula(d.Formula)
	f.model.Properties = append(f.model.Properties, p)
}

// context returns the instance after IN, or nil.
func (f *flattener) context(reference *syntax.Expr, scope *entry) *entry {
	if e := f.follow(f.lookup(reference, scope, false), false); e != nil && e.kind == instance {
		return e
	}
	if v := f.expr(reference, scope); v.ok() {
		f.fail(reference.Span, "", "`IN` needs an instance of a module, but %s", describe(v, reference.Span))
	}
	return nil
}

// connectives gives the connective for each kind that has one. The others have Atom.
var connectives = [...]flat.Connective{
	syntax.Not: flat.Negation, syntax.And: flat.Conjunction, syntax.Or: flat.Disjunction,
	syntax.Implies: flat.Implication, syntax.Iff: flat.Equivalence, syntax.Xnor: flat.Equivalence, syntax.Xor: flat.Exclusion,
	syntax.EX: flat.EX, syntax.AX: flat.AX, syntax.EF: flat.EF, syntax.AF: flat.AF, syntax.EG: flat.EG, syntax.AG: flat.AG,
	syntax.EBF: flat.EF, syntax.ABF: flat.AF, syntax.EBG: flat.EG, syntax.ABG: flat.AG, syntax.EU: flat.EU, syntax.AU: flat.AU,
	syntax.X: flat.X, syntax.F: flat.F, syntax.G: flat.G, syntax.U: flat.U, syntax.V: flat.V,
	syntax.Y: flat.Y, syntax.Z: flat.Z, syntax.O: flat.O, syntax.H: flat.H, syntax.S: flat.S, syntax.T: flat.T,
}

// A formulaBuilder works on one property. After an error, the formula that it returns has gaps.
type formulaBuilder struct {
	*flattener
	logic flat.Logic
	scope *entry
	in    place
}

func (b *formulaBuilder) formula(e *syntax.Expr) *flat.Formula {
	if !e.Temporal {
		return &flat.Formula{Op: flat.Atom, Expr: b.condition(e, b.scope, b.in).expr, Span: e.Span}
	}
	if !b.grow(len(e.Args), e.Span) || !b.belongs(e) {
		return nil
	}
	op := connectives[e.Op]
	sizeBefore := b.size
	args := make([]*flat.Formula, len(e.Args))
	for i, arg := range e.Args {
		args[i] = b.formula(arg)
	}
	if len(args) > 2 {
		return chain(op, args, e.Args)
	}
	result := &flat.Formula{Op: op, Args: args, Span: e.Span}
	if e.Bounds == nil {
		return result
	}
	low, high, ok := b.bounds(e.Bounds, e.Bounds[0].Span.To(e.Bounds[1].Span), b.scope)
	if ok && low < 0 {
		b.fail(e.Bounds[0].Span, "", "steps are counted from 0")
	}
	result.Bounded, result.Low, result.High = true, int(low), int(high)
	if op == flat.U || op == flat.S {
		return b.unroll(result, b.size-sizeBefore)
	}
	return result
}

// chain returns a conjunction or disjunction of several formulas as a balanced tree.
func chain(op flat.Connective, args []*flat.Formula, texts []*syntax.Expr) *flat.Formula {
	if len(args) == 1 {
		return args[0]
	}
	half := (len(args) + 1) / 2
	return &flat.Formula{
		Op:   op,
		Args: []*flat.Formula{chain(op, args[:half], texts[:half]), chain(op, args[half:], texts[half:])},
		Span: texts[0].Span.To(texts[len(texts)-1].Span),
	}
}

// maxUnrolled bounds the steps of `U [low,high]` and `S [low,high]`, each of which nests three operators.
const maxUnrolled = 1000

// unroll writes a bounded U with X, or a bounded S with Y. Its arguments have a size, and stand at each step.
func (b *formulaBuilder) unroll(bounded *flat.Formula, size int) *flat.Formula {
	at, step := bounded.Span, flat.X
	if bounded.Op == flat.S {
		step = flat.Y
	}
	if bounded.High > maxUnrolled {
		b.fail(at, "", "this bound is too large: the limit is %d steps", maxUnrolled)
		return nil
	}
	if !b.grow(max(bounded.High, 0)*(size+3), at) {
		return nil
	}
	build := func(op flat.Connective, args ...*flat.Formula) *flat.Formula {
		return &flat.Formula{Op: op, Args: args, Span: at}
	}
	keep, goal := bounded.Args[0], bounded.Args[1]
	result := goal
	for i := bounded.High; i > 0; i-- {
		result = build(flat.Conjunction, keep, build(step, result))
		if i > bounded.Low {
			result = build(flat.Disjunction, goal, result)
		}
	}
	return result
}

// belongs reports whether the operator of e, which has a temporal operator in it, may stand in this property.
func (b *formulaBuilder) belongs(e *syntax.Expr) bool {
	isTemporal := e.Op.IsCTL() || e.Op.IsLTL()
	switch {
	case isTemporal && b.logic == flat.Invariant:
		b.fail(e.Span, "`INVARSPEC p` means by itself that p always holds; for more, use `SPEC` or `LTLSPEC`", "an invariant cannot have the temporal operator `%s`", e.Op)
	case e.Op.IsLTL() && b.logic == flat.CTL:
		b.fail(e.Span, quantifiedHint(e.Op), "`%s` is an operator of LTL, and this property is in CTL", e.Op)
	case e.Op.IsCTL() && b.logic == flat.LTL:
		b.fail(e.Span, "write `SPEC` in place of `LTLSPEC`; a .mu file can mix the two logics", "`%s` is an operator of CTL, and this property is in LTL", e.Op)
	case int(e.Op) >= len(connectives) || connectives[e.Op] == flat.Atom:
		b.misplaced(e)
	default:
		return true
	}
	return false
}

func quantifiedHint(op syntax.Kind) string {
	const other = "write `LTLSPEC` in place of `SPEC`; a .mu file can mix the two logics"
	switch op {
	case syntax.X, syntax.F, syntax.G:
		return fmt.Sprintf("say on which paths, with `A%[1]s` or `E%[1]s`, or %s", op, other)
	case syntax.U:
		return "say on which paths, with `A [ p U q ]` or `E [ p U q ]`, or " + other
	}
	return other
}

// misplaced reports a temporal formula under an operator that is for values.
func (b *formulaBuilder) misplaced(e *syntax.Expr) {
	operator, hint := diag.Code(e.Op.String()), "temporal formulas are joined by `!`, `&`, `|`, `xor`, `->` and `<->`"
	switch e.Op {
	case syntax.Call:
		b.call(e)
		return
	case syntax.Equal:
		hint = "write `<->` between two formulas"
	case syntax.NotEqual:
		hint = "write `xor` between two formulas"
	case syntax.Case, syntax.Question:
		hint = "write it with implications, as in `(c -> p) & (!c -> q)`"
	case syntax.Greater:
		if left := e.Args[0].Span.Text(); left[len(left)-1] == '-' {
			hint = "a name may have `-` in it, so put a blank before `->`"
		}
	}
	if e.Op.String() == "" {
		operator = "a value"
	}
	b.fail(e.Span, hint, "a temporal formula cannot be part of %s", operator)
}
