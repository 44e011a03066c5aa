package resolve

import (
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic/internal/formula"
	"github.com/mucheck/mucheck/logic/internal/syntax"
)

// This file refuses formulas that are well formed and yet have no meaning.

// finish completes f, and checks that path formulas stand only where they may.
func (r *resolver) finish(f *formula.Formula) *formula.Formula {
	if f.Finish().Height() > syntax.MaxDepth && !r.gaveUp {
		r.giveUp(syntax.TooDeep(f.Span()))
	}
	needsState := f.Op.IsFixpoint() || f.Op.IsModality()
	switch {
	case r.gaveUp:
		return r.faulty()
	case needsState && f.Args[0].IsPath():
		r.fail(r.orElseLinear(f, lacksQuantifier(f.Args[0])))
	case f.NeedsBuchi() && !f.IsClosed():
		r.fail(f.Span().Errorf("a fixpoint variable inside an LTL or CTL* path formula is not supported").
			WithHint("under a fixpoint use the CTL operators, in which `A` or `E` governs exactly one of X, F, G, U, R and W"))
	}
	return f
}

// lacksQuantifier returns the error for a path formula where a state formula must stand.
func lacksQuantifier(path *formula.Formula) diag.Diagnostic {
	for !path.Op.IsTemporal() && path.Op != formula.StepProp {
		path = path.Args[slices.IndexFunc(path.Args, (*formula.Formula).IsPath)]
	}
	if path.Op == formula.StepProp {
		return path.Span().Errorf("%s speaks of a step, and here a formula must speak of a state", diag.Code(path.Text.String())).
			WithHint("put it inside the modality, as in `<val(%s)>true`; the steps of a process p are `<p>` and `[p]`", diag.Clip(path.Name, 40))
	}
	if path.HasPast() {
		return nestedPast(path)
	}
	d := path.Span().Errorf("%s speaks of a path, so inside a modality or a fixpoint it needs its own `A` or `E`", diag.Code(path.Text.String()))
	if path.Op.IsTemporalInfix() {
		return d.WithHint("write `A[p %s q]` or `E[p %[1]s q]`", path.Op)
	}
	return d.WithHint("write `A%s p` or `E%[1]s p`", path.Op)
}

// checkPast refuses a past operator on a path that starts after the initial state. Some
// logics let it see the way there and others do not, so its meaning would be a guess.
func (r *resolver) checkPast(root *formula.Formula) {
	root.Walk(func(outer *formula.Formula) bool {
		if !outer.HasPast() || outer.Op.IsBoolean() {
			return outer.HasPast()
		}
		isNested := func(f *formula.Formula) bool { return f != outer && f.Op.IsQuantifier() && f.HasPast() }
		if nested := outer.Find(isNested); nested != nil {
			r.fail(nestedPast(nested))
		}
		return false
	})
}

func nestedPast(around *formula.Formula) diag.Diagnostic {
	past := around.Find(func(f *formula.Formula) bool { return f.Op.IsPast() })
	return past.Span().Errorf("%s looks back, and under a modality, a fixpoint or a second `A` or `E` it is unclear how far", diag.Code(past.Text.String())).
		WithHint("past operators belong in a path formula that starts in the initial state, such as `G (ack -> O req)`")
}

// checkMonotone finds the variables under an odd number of negations, counted from their
// binders. It runs after expansion, since an abbreviation may negate its argument.
func (r *resolver) checkMonotone(root *formula.Formula) {
	negatedAt := map[*formula.Formula]bool{} // for each enclosing binder
	var visit func(f formula.Signed)
	visit = func(f formula.Signed) {
		if f.Op == formula.Var && negatedAt[f.Binder] != f.Negated {
			r.fail(f.Span().Errorf("%s is under an odd number of negations, so `%v %s` has no meaning", diag.Code(f.Name), f.Binder.Op, f.Name).
				WithHint("counted from its binder, a variable must be negated an even number of times; the left of `=>` counts as one, and inside `<=>` it cannot stand at all"))
		}
		if len(f.Args) == 0 || r.monotone[f] {
			return
		}
		r.monotone[f] = true
		if f.Op.IsFixpoint() {
			negatedAt[f.Formula] = f.Negated
		}
		for i := range f.Args {
			visit(f.Operand(i))
			if f.Op == formula.Iff {
				visit(f.Operand(i).Not())
			}
		}
	}
	visit(formula.Signed{Formula: root})
}
