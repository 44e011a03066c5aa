package emptiness

import (
	"slices"

	"github.com/mucheck/mucheck/logic"
)

// This file is the short way for LTL.
//
// The automaton of A f is the dual of a Büchi automaton, which the tracker would have to
// make deterministic. But if all claims are about all paths, save one at most, then one
// path is a model if anything is. On one path A and E mean the same, and each temporal
// operator is its textbook fixpoint. That automaton is linear in the formula and has no
// alternation, so the game explores the Büchi automaton of the claims, as far as it needs.

// isAboutOnePath reports whether some claims have a model only if one path is a model.
func isAboutOnePath(claims []Claim) bool {
	witnesses := 0
	for _, claim := range claims {
		path, isExistential := claim.path()
		if !isLTL(path, true) {
			return false
		}
		if slices.ContainsFunc(claim.Property.Constraints(), func(c *logic.Property) bool { return !isLTL(c.Formula, false) }) {
			return false
		}
		if isExistential {
			witnesses++
		}
	}
	return witnesses <= 1
}

// path returns the formula of a claim without its A or E, and whether the claim asks for a path.
func (c Claim) path() (f *logic.Formula, isExistential bool) {
	f = c.Property.Formula
	if !f.Op.IsQuantifier() {
		return f, false
	}
	return f.Args[0], (f.Op == logic.SomePath) != c.Negated
}

// isLTL reports whether f is made of propositions and boolean operators, and, if those are
// allowed, of temporal operators of the future.
func isLTL(f *logic.Formula, allowTemporal bool) bool {
	seen := map[*logic.Formula]bool{}
	var isForeign func(*logic.Formula) bool
	isForeign = func(f *logic.Formula) bool {
		if seen[f] {
			return false
		}
		seen[f] = true
		isPlain := f.Op == logic.Prop || f.Op.IsConstant() || f.Op.IsBoolean()
		isFuture := allowTemporal && f.Op.IsTemporal() && !f.Op.IsPast()
		return !isPlain && !isFuture || slices.ContainsFunc(f.Args, isForeign)
	}
	return !isForeign(f)
}

// A pathTranslator adds the states of LTL formulas, as they read on a single path.
type pathTranslator struct {
	*graph
	made map[*logic.Formula]int32
	// finally has the operand of each state that claims F of something.
	finally map[int32]int32
}

// addPaths adds claims that are about one path.
func (g *graph) addPaths(claims []Claim) {
	t := pathTranslator{g, map[*logic.Formula]int32{}, map[int32]int32{}}
	for _, claim := range claims {
		path, _ := claim.path()
		q := t.state(path)
		var fair []int32
		for _, constraint := range claim.Property.Constraints() {
			fair = append(fair, t.always(t.eventually(t.state(constraint.Formula))))
		}
		switch claim.Property.Formula.Op {
		case logic.AllPaths:
			q = t.implication(append(fair, q)...)
		case logic.SomePath:
			q = t.all(append(fair, q)...)
		}
		g.addRoot(q, claim.Negated)
	}
}

func (t pathTranslator) state(f *logic.Formula) int32 {
	if _, done := t.made[f]; !done {
		t.made[f] = t.translate(f)
	}
	return t.made[f]
}

func (t pathTranslator) translate(f *logic.Formula) int32 {
	args := make([]int32, len(f.Args))
	for i, arg := range f.Args {
		args[i] = t.state(arg)
	}
	switch f.Op {
	case logic.Prop:
		return t.add(face{kind: literal, prop: t.prop(f.Name)})
	case logic.Not:
		return negation(args[0])
	case logic.And:
		return t.all(args...)
	case logic.Or:
		return t.any(args...)
	case logic.Implies:
		return t.implication(args...)
	case logic.Iff:
		return t.all(t.implication(args[0], args[1]), t.implication(args[1], args[0]))
	case logic.Next:
		return t.next(args[0])
	case logic.Finally:
		return t.eventually(args[0])
	case logic.Globally:
		return t.always(args[0])
	case logic.Until:
		return t.until(args[0], args[1], least)
	case logic.WeakUntil:
		return t.until(args[0], args[1], greatest)
	case logic.Release:
		return negation(t.until(negation(args[0]), negation(args[1]), least))
	}
	return t.add(face{kind: kindOf[f.Op]})
}

// The priorities of the two kinds of fixpoint. The other states have that of the greatest,
// and so never decide a cycle through a least one.
const (
	greatest = 0
	least    = 1
)

// next returns X of a state. On one path that is its own dual.
func (t pathTranslator) next(then int32) int32 {
	q := t.add(face{kind: box}, then)
	t.states[negation(q)].kind = box
	return q
}

func (t pathTranslator) until(meanwhile, end int32, priority int32) int32 {
	q := t.add(face{kind: binder, priority: priority})
	t.link(q, t.add(face{kind: disjunction}, end, t.add(face{kind: conjunction}, meanwhile, t.next(q))))
	return q
}

func (t pathTranslator) eventually(end int32) int32 {
	q := t.add(face{kind: binder, priority: least})
	t.link(q, t.add(face{kind: disjunction}, end, t.next(q)))
	t.finally[q] = end
	return q
}

func (t pathTranslator) always(q int32) int32 { return negation(t.eventually(negation(q))) }

// all returns a conjunction. It writes F G a && F G b as F G (a && b), since the game
// would otherwise try every order in which the two may begin to hold.
func (t pathTranslator) all(operands ...int32) int32 {
	var rest, lasting []int32
	for _, q := range operands {
		invariant, isLasting := t.lastingPart(q)
		if isLasting {
			lasting = append(lasting, invariant)
		} else {
			rest = append(rest, q)
		}
	}
	if len(lasting) > 1 {
		operands = slices.Concat(rest, []int32{t.eventually(t.always(t.all(lasting...)))})
	}
	if len(operands) == 1 {
		return operands[0]
	}
	return t.add(face{kind: conjunction}, operands...)
}

// lastingPart returns a, if q claims F G a.
func (t pathTranslator) lastingPart(q int32) (int32, bool) {
	always, isFinally := t.finally[q]
	violation, isAlways := t.finally[negation(always)]
	return negation(violation), isFinally && isAlways
}

func (t pathTranslator) any(operands ...int32) int32 {
	opposites := make([]int32, len(operands))
	for i, q := range operands {
		opposites[i] = negation(q)
	}
	return negation(t.all(opposites...))
}

// implication returns the state in which all operands but the last imply the last.
func (t pathTranslator) implication(operands ...int32) int32 {
	counterexample := slices.Clone(operands)
	counterexample[len(operands)-1] = negation(operands[len(operands)-1])
	return negation(t.all(counterexample...))
}
