// Package eval computes the expressions of a flat model directly, on one valuation at a time.
//
// It shares no code with the engines, so what they find can be checked against it. One
// evaluation takes time linear in the expression, counting shared parts once.
package eval

import (
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// A Valuation has a value for each variable of a model, at the variable's Index.
type Valuation []flat.Value

// A Step is what an expression may read. The inputs are those of From. To may be
// nil if the expression does not read the next state.
type Step struct {
	From, To Valuation
	Process  int // the Index of the process that runs
}

// Value returns the value of an expression that is not a set. If it is undefined,
// the error is a diag.Diagnostic that points at the cause.
func Value(e *flat.Expr, step Step) (flat.Value, error) {
	ev := evaluator{step: step}
	return ev.value(e, false)
}

// Holds returns the value of a boolean expression.
func Holds(e *flat.Expr, step Step) (bool, error) {
	v, err := Value(e, step)
	return v.N != 0, err
}

// An evaluator works on one step. Its methods take next, which says whether they are inside a Next.
type evaluator struct {
	step   Step
	visits int
	known  map[place]outcome
}

type place struct {
	expr *flat.Expr
	next bool
}

type outcome struct {
	value flat.Value
	err   error
}

// fewVisits is how many shared parts are evaluated before their values are
// remembered, so that a small expression allocates nothing.
const fewVisits = 64

func (ev *evaluator) value(e *flat.Expr, next bool) (flat.Value, error) {
	switch e.Op {
	case flat.Const:
		return e.Value, nil
	case flat.Var:
		if next {
			return ev.step.To[e.Variable.Index], nil
		}
		return ev.step.From[e.Variable.Index], nil
	case flat.Running:
		return flat.Bool(e.Process.Index == ev.step.Process), nil
	case flat.Next:
		return ev.value(e.Args[0], true)
	case flat.Define:
		return ev.shared(e.Args[0], next)
	case flat.Case, flat.Index:
		// An operator on whole arrays makes many of these with the same conditions.
		return ev.shared(e, next)
	case flat.In:
		return ev.in(e.Args[0], e.Args[1], next)
	case flat.Count:
		return ev.count(e.Args, next)
	case flat.And, flat.Or, flat.Implies:
		if e.Type.Kind == flat.Boolean {
			return ev.connective(e, next)
		}
	}
	result, err := ev.value(e.Args[0], next)
	if err != nil {
		return flat.Value{}, err
	}
	if len(e.Args) == 1 {
		return unary(e, result), nil
	}
	for _, arg := range e.Args[1:] {
		right, err := ev.value(arg, next)
		if err != nil {
			return flat.Value{}, err
		}
		if result, err = binary(e, result, right); err != nil {
			return flat.Value{}, err
		}
	}
	return result, nil
}

// shared returns the value of an expression that may be asked for again.
func (ev *evaluator) shared(e *flat.Expr, next bool) (flat.Value, error) {
	if known, ok := ev.known[place{e, next}]; ok {
		return known.value, known.err
	}
	var result outcome
	chosen := e
	if e.Op == flat.Case || e.Op == flat.Index {
		chosen, result.err = ev.choose(e, next)
	}
	if result.err == nil {
		result.value, result.err = ev.value(chosen, next)
	}
	ev.visits++
	if ev.visits > fewVisits {
		if ev.known == nil {
			ev.known = map[place]outcome{}
		}
		ev.known[place{e, next}] = result
	}
	return result.value, result.err
}

// choose returns the branch of a Case that applies, or the element of an Index.
func (ev *evaluator) choose(e *flat.Expr, next bool) (*flat.Expr, error) {
	if e.Op == flat.Index {
		index, err := ev.value(e.Args[0], next)
		switch {
		case err != nil:
			return nil, err
		case index.N < e.Low || index.N > e.High:
			return nil, e.Span.Errorf("the index is %d, and %s has the indices %d..%d", index.N, diag.Code(e.Name), e.Low, e.High)
		}
		return e.Args[1+index.N-e.Low], nil
	}
	for i := 0; i < len(e.Args); i += 2 {
		condition, err := ev.value(e.Args[i], next)
		switch {
		case err != nil:
			return nil, err
		case condition.N != 0:
			return e.Args[i+1], nil
		}
	}
	return nil, e.Span.Errorf("no condition of this `case` holds")
}

// connective evaluates a boolean And, Or or Implies, which any one argument can decide though others are undefined.
func (ev *evaluator) connective(e *flat.Expr, next bool) (flat.Value, error) {
	decided := e.Op != flat.And
	var undefined error
	for i, arg := range e.Args {
		v, err := ev.value(arg, next)
		holds := v.N != 0
		if e.Op == flat.Implies && i == 0 {
			holds = !holds
		}
		switch {
		case err == nil && holds == decided:
			return flat.Bool(decided), nil
		case undefined == nil:
			undefined = err
		}
	}
	if undefined != nil {
		return flat.Value{}, undefined
	}
	return flat.Bool(!decided), nil
}

func (ev *evaluator) count(args []*flat.Expr, next bool) (flat.Value, error) {
	var total int64
	for _, arg := range args {
		v, err := ev.value(arg, next)
		if err != nil {
			return flat.Value{}, err
		}
		total += v.N
	}
	return flat.Int(total), nil
}
