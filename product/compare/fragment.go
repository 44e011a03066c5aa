package compare

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic"
)

// This file holds an answer to the way in which it was asked to be written. Without that,
// the formula of "translate this formula" would be its own answer.

// A Logic is a part of what package logic reads.
type Logic string

// The logics. Each has propositions and the boolean operators.
const (
	HML Logic = "hml" // modalities, without repetition
	Mu  Logic = "mu"  // modalities, regular formulas and fixpoints
	CTL Logic = "ctl" // temporal operators of the future, each right under its own A or E
	LTL Logic = "ltl" // temporal operators, without A and E
)

var fullNames = map[Logic]string{HML: "Hennessy–Milner logic", Mu: "the µ-calculus", CTL: "CTL", LTL: "LTL"}

// Validate returns an error if o asks for what cannot be.
func (o Options) Validate() error {
	switch {
	case o.Logic != "" && fullNames[o.Logic] == "":
		return diag.Errorf("there is no logic named %s", diag.Code(string(o.Logic))).WithHint("the logics are mu, ctl, ltl and hml")
	case o.MaxAlternation != nil && *o.MaxAlternation < 0:
		return diag.Errorf("an alternation depth cannot be %d", *o.MaxAlternation).
			WithHint("a formula without recursion has depth 0, and one without alternation depth 1")
	case o.Effort < 0 || math.IsNaN(o.Effort):
		return diag.Errorf("the effort cannot be %v", o.Effort)
	}
	return nil
}

// Breach says why an answer that has no reference is not written as o asks, or returns "".
func (o Options) Breach(ctx context.Context, answer *logic.Property) (string, error) {
	automaton, err := answer.Automaton(ctx)
	if err != nil {
		return "", err
	}
	return o.breach(answer, automaton, false), nil
}

func (o Options) breach(answer *logic.Property, automaton *logic.Automaton, referenceHasFairness bool) string {
	reason := o.Logic.breach(answer, automaton)
	// With `fair !p`, `AG false` says F G p, which CTL cannot.
	addsFairness := len(answer.Constraints()) > 0 && !referenceHasFairness
	if reason == "" && o.Logic == CTL && addsFairness {
		reason = "it has a fairness constraint, and the reference has none"
	}
	if reason != "" {
		return fmt.Sprintf("the answer has to be in %s, but %s", fullNames[o.Logic], reason)
	}
	if depth := automaton.AlternationDepth(); o.MaxAlternation != nil && depth > *o.MaxAlternation {
		return fmt.Sprintf("the answer has alternation depth %d, but may have %d at most", depth, *o.MaxAlternation)
	}
	return ""
}

func (l Logic) breach(answer *logic.Property, automaton *logic.Automaton) string {
	if l == "" {
		return ""
	}
	for _, p := range append([]*logic.Property{answer}, answer.Constraints()...) {
		if f := outermost(p.Formula, l.excludes); f != nil {
			return quote(f) + " " + whatItIs(f)
		}
	}
	if beyond := answer.LTLParts(); l == CTL && len(beyond) > 0 {
		return quote(beyond[0]) + " has a temporal operator that is not right under an `A` or an `E` of its own"
	}
	repeating := slices.IndexFunc(automaton.States, func(s logic.State) bool { return s.Op.IsFixpoint() })
	if l == HML && repeating >= 0 {
		return quote(automaton.States[repeating].Source) + " speaks of paths of any length"
	}
	return ""
}

// excludes reports whether l lacks the operator at the top of f.
func (l Logic) excludes(f *logic.Formula) bool {
	isModal := l == HML || l == Mu
	switch {
	case f.Op.IsFixpoint():
		return l != Mu
	case f.Op.IsModality():
		return !isModal
	case f.Op.IsQuantifier():
		return l != CTL && !isImplied(f)
	case f.Op.IsPast():
		return l != LTL
	}
	return f.Op.IsTemporal() && isModal
}

// isImplied reports whether f is the A that a path formula is read under, which nobody typed.
func isImplied(f *logic.Formula) bool {
	_, start, end := f.Place()
	_, pathStart, pathEnd := f.Args[0].Place()
	return start == pathStart && end == pathEnd
}

func whatItIs(f *logic.Formula) string {
	switch {
	case f.Op.IsFixpoint():
		return "is a fixpoint"
	case f.Op.IsModality():
		return "starts with a modality"
	case f.Op.IsQuantifier():
		return "has the path quantifier " + diag.Code(f.Op.String())
	case f.Op.IsPast():
		return "has the past operator " + diag.Code(f.Op.String())
	}
	return "has the temporal operator " + diag.Code(f.Op.String())
}

func quote(f *logic.Formula) string { return diag.Code(f.Text()) }

// outermost returns the first part of f that matches, or nil.
func outermost(f *logic.Formula, matches func(*logic.Formula) bool) *logic.Formula {
	seen := map[*logic.Formula]bool{}
	for queue := []*logic.Formula{f}; len(queue) > 0; queue = queue[1:] {
		if part := queue[0]; !seen[part] {
			if matches(part) {
				return part
			}
			seen[part] = true
			queue = append(queue, part.Args...)
		}
	}
	return nil
}
