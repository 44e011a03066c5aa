package flatten

import (
	"fmt"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
	"github.com/mucheck/mucheck/kripke/smv/internal/syntax"
)

// resolveAll is the second pass. Every define is resolved, though nothing may use it.
func (f *flattener) resolveAll() {
	for _, e := range f.defines {
		if _, isSymbol := f.symbols[lastName(e)]; isSymbol {
			f.clash(e.span, lastName(e), define, e.span)
		}
		f.listDefines(f.use(e, e.span))
	}
	for _, p := range f.pending {
		if f.gaveUp {
			return
		}
		switch d := p.statement.(type) {
		case *syntax.AssignDecl:
			before := len(f.model.Assignments)
			f.assignment(d, p.scope)
			if d.Moment != syntax.Next && len(f.model.Assignments) == before {
				f.model.LacksStateRule = true
			}
		case *syntax.ConstraintDecl:
			f.constraint(d, p.scope)
		case *syntax.PropertyDecl:
			f.property(d, p.scope)
		}
	}
}

func (f *flattener) listDefines(v value) {
	if v.expr != nil {
		f.model.Defines = append(f.model.Defines, v.expr)
	}
	for _, element := range v.elements {
		f.listDefines(element)
	}
}

// A place is a kind of statement, as far as it limits the expressions in it.
type place struct {
	name    string // for messages
	mayRead flat.Reads
}

// condition returns a boolean expression that stands in a place.
func (f *flattener) condition(e *syntax.Expr, scope *entry, in place) value {
	v := f.expect(e, scope, in.name+" needs a boolean", isBoolean)
	if !v.ok() || !f.allowed(v, in) {
		return value{}
	}
	return v
}

// allowed reports whether an expression reads only what it may in a place.
func (f *flattener) allowed(v value, in place) bool {
	what, hint := "`next`", "`next` may stand in `TRANS`, in `next(x) := …`, in `INVARSPEC` and in `LTLSPEC`"
	if v.idleNext != nil && in.mayRead&flat.ReadsNext == 0 {
		f.fail(*v.idleNext, hint, "%s cannot use %s", in.name, what)
		return false
	}
	forbidden := v.expr.Reads &^ in.mayRead
	if forbidden == 0 {
		return true
	}
	if forbidden != flat.ReadsNext {
		forbidden = flat.ReadsInput
	}
	cause, use := culprit(v.expr, forbidden)
	if forbidden == flat.ReadsInput {
		what = inputName(cause)
		hint = "it describes a step and not a state, so it may stand in `TRANS`, `next(x) := …`, `FAIRNESS`, `INVARSPEC` and `LTLSPEC`"
	}
	if use != cause {
		what += ", which " + code(use.Span) + " reads"
	}
	f.fail(use.Span, hint, "%s cannot use %s", in.name, what)
	return false
}

// culprit returns the first input or `next` in an expression that has one, and the
// place where the expression uses that: the define that it is in, or else itself.
func culprit(e *flat.Expr, reads flat.Reads) (cause, use *flat.Expr) {
	for len(e.Args) > 0 && (e.Op != flat.Next || reads != flat.ReadsNext) {
		if e.Op == flat.Define && use == nil {
			use = e
		}
		for _, arg := range e.Args {
			if arg.Reads&reads != 0 {
				e = arg
				break
			}
		}
	}
	if use == nil {
		use = e
	}
	return e, use
}

func inputName(e *flat.Expr) string {
	if e.Op == flat.Running {
		return diag.Code(e.String())
	}
	return "the input " + diag.Code(e.String())
}

func (f *flattener) constraint(d *syntax.ConstraintDecl, scope *entry) {
	in := place{name: "`" + d.Section.String() + "`", mayRead: flat.ReadsInput}
	list := &f.model.Justice
	switch d.Section {
	case syntax.Init:
		list, in.mayRead = &f.model.Init, 0
	case syntax.Invar:
		list, in.mayRead = &f.model.Invar, 0
	case syntax.Trans:
		list, in.mayRead = &f.model.Trans, flat.ReadsInput|flat.ReadsNext
	case syntax.Compassion:
		when, then := f.condition(d.Args[0], scope, in), f.condition(d.Args[1], scope, in)
		f.model.Compassion = append(f.model.Compassion, flat.Compassion{If: when.expr, Then: then.expr, Span: d.Args[0].Span.To(d.Args[1].Span)})
		return
	}
	if e := d.Args[0]; e.Temporal && list == &f.model.Justice {
		f.fail(e.Span, fmt.Sprintf("`%s p` means by itself that p holds infinitely often", d.Section), "%s cannot have a temporal operator", in.name)
		return
	}
	*list = append(*list, f.condition(d.Args[0], scope, in).expr)
}

func (f *flattener) assignment(d *syntax.AssignDecl, scope *entry) {
	a := flat.Assignment{Moment: flat.Always, Process: scope.process, Span: d.Left}
	in := place{name: code(d.Left)[:len(code(d.Left))-1] + " := …`"}
	switch d.Moment {
	case syntax.Initial:
		a.Moment = flat.Initially
	case syntax.Next:
		a.Moment, in.mayRead = flat.OnStep, flat.ReadsInput|flat.ReadsNext
	}
	target, source := f.expr(d.Target, scope), f.expr(d.Value, scope)
	if !target.ok() || !zip(target, target, func(v, _ value) bool { return f.assignable(v, a.Moment, d.Target) }) || !source.ok() {
		return
	}
	fits := zip(target, source, func(variable, v value) bool { return holds(variable.expr.Type, v.expr.Type) })
	if !fits {
		hint := hintOnTypes(target, source)
		if hint == aboutSets {
			hint = ""
		}
		f.fail(d.Value.Span, hint, "%s, but %s", describe(target, d.Target.Span), describe(source, d.Value.Span))
		return
	}
	zip(target, source, func(variable, v value) bool {
		a.Variable, a.Value = variable.expr.Variable, v.expr
		return f.grow(1, d.Left) && f.allowed(v, in) && f.assignOnce(a)
	})
}

// assignable reports whether a scalar on the left of an assignment is a variable that may be assigned at that moment.
func (f *flattener) assignable(v value, moment flat.Moment, text *syntax.Expr) bool {
	name := code(text.Span)
	switch {
	case v.single:
		f.fail(text.Span, "leave out the assignment, or give the variable a second value", "%s has only one value, so it cannot be assigned", name)
	case v.expr.Op == flat.Index:
		f.fail(text.Span, "assign each element, as in `next(a[0]) := i = 0 ? v : a[0];`", "on the left of `:=`, an index must be constant")
	case v.expr.Op != flat.Var, v.idleNext != nil:
		f.fail(text.Span, "only a variable of a `VAR` section can be assigned", "%s is not a variable%s", name, otherwise(v.expr, text))
	case v.expr.Variable.Role == flat.Input:
		f.fail(text.Span, "constrain it with `TRANS`, or declare it in `VAR`", "%s is an input, so it cannot be assigned", name)
	case v.expr.Variable.Role == flat.Frozen && moment != flat.Initially:
		f.fail(text.Span, "declare it in `VAR` if it is to change", "%s is frozen, so only its `init` can be assigned", name)
	default:
		return true
	}
	return false
}

// otherwise says what the left side of an assignment stands for, if its text does not show that.
func otherwise(e *flat.Expr, text *syntax.Expr) string {
	if e.Op == flat.Define {
		e = e.Args[0]
	}
	if e.String() == text.Span.Text() {
		return ""
	}
	return ": it stands for " + diag.Code(e.String())
}

// assignOnce adds an assignment to the model, unless its variable has one that it conflicts with.
func (f *flattener) assignOnce(a flat.Assignment) bool {
	for _, moment := range []flat.Moment{flat.Initially, flat.OnStep, flat.Always} {
		earlier, exists := f.assigned[slotOf(a.Variable, moment, a.Process)]
		if a.Moment == flat.Always && moment == flat.OnStep {
			earlier, exists = f.assigned[slot{a.Variable, moment, nil}]
		}
		if exists && (moment == a.Moment || moment == flat.Always || a.Moment == flat.Always) {
			f.conflict(earlier, a)
			return false
		}
	}
	f.assigned[slotOf(a.Variable, a.Moment, a.Process)] = a
	f.assigned[slot{a.Variable, a.Moment, nil}] = a
	f.model.Assignments = append(f.model.Assignments, a)
	return true
}

// A slot is the assignment of a variable at a moment, in one process or, if that is nil, in any.
type slot struct {
	variable *flat.Variable
	moment   flat.Moment
	process  *flat.Process
}

// slotOf returns the slot that an assignment fills. Only `next` may be assigned by each process.
func slotOf(v *flat.Variable, moment flat.Moment, process *flat.Process) slot {
	if moment != flat.OnStep {
		process = nil
	}
	return slot{v, moment, process}
}

func (f *flattener) conflict(earlier, a flat.Assignment) {
	left := diag.Code(leftSide(a))
	switch {
	case earlier.Moment != a.Moment:
		f.fail(a.Span, "a plain `x := …` fixes x in every state, so it leaves nothing for `init(x)` and `next(x)`",
			"%s is assigned here, and %s at line %d", left, diag.Code(leftSide(earlier)), line(earlier.Span))
	case earlier.Span != a.Span:
		f.fail(a.Span, "join the two in one `case`", "%s is already assigned, at line %d", left, line(earlier.Span))
	case a.Moment == flat.OnStep:
		f.fail(a.Span, "instances move together, unless they are declared with `process` and take turns", "%s is assigned by two instances of this module", left)
	default:
		f.fail(a.Span, "assign it once, in the module that declares it", "%s is assigned by two instances of this module", left)
	}
}

func leftSide(a flat.Assignment) string {
	switch a.Moment {
	case flat.Initially:
		return "init(" + a.Variable.Name + ")"
	case flat.OnStep:
		return "next(" + a.Variable.Name + ")"
	}
	return a.Variable.Name
}
