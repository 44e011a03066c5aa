package resolve

import (
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic/internal/formula"
	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file expands abbreviations and equations.
//
// An equation X max= f stands for nu X. f. Equations that use each other are written out
// inside one another, until each use is of a variable that is bound around it. By Bekić's
// lemma that is their common fixpoint, as long as all on a cycle are of one kind.

// A definition is a statement that gives a formula a name.
type definition struct {
	*syntax.Statement
	file      *syntax.File
	used      bool
	expanding bool
	binder    *formula.Formula // of an equation, while it is expanding
	shared    *formula.Formula // its one expansion, if that has no parameter and no free variable
}

func (d *definition) name() string { return d.Name.Name() }

func (r *resolver) define(st *syntax.Statement) {
	d := &definition{Statement: st, file: r.file}
	for _, other := range r.definitions[d.name()] {
		if other.file == d.file {
			r.fail(st.Name.Span.Errorf("%s is already defined on line %d", diag.Code(d.name()), other.Name.Span.Errorf("").Line))
			return
		}
	}
	seen := map[string]bool{}
	for _, parameter := range st.Names {
		if seen[parameter.Name()] {
			r.fail(parameter.Span.Errorf("%s has two parameters named %s", diag.Code(d.name()), diag.Code(parameter.Name())))
		}
		seen[parameter.Name()] = true
	}
	r.definitions[d.name()] = append(r.definitions[d.name()], d)
	r.defined = append(r.defined, d)
	r.spec.Defined = append(r.spec.Defined, d.name())
	if st.Kind.IsEquation() && r.spec.FirstEquation == "" {
		r.spec.FirstEquation = d.name()
	}
}

// lookup returns the current file's definition of a name, or else another's, or nil.
func (r *resolver) lookup(name token.Token) *definition {
	candidates := r.definitions[name.Name()]
	for _, d := range candidates {
		if d.file == r.file {
			return d
		}
	}
	if len(candidates) == 0 {
		return nil
	}
	if len(candidates) > 1 {
		r.fail(name.Span.Errorf("%s is defined both in %s and in %s", diag.Code(name.Name()),
			candidates[0].Name.Span.Source.Name, candidates[1].Name.Span.Source.Name))
	}
	return candidates[0]
}

// expand returns the body of d with args put in. The body sees its parameters and
// nothing of the caller's scope, so no variable is captured.
func (r *resolver) expand(d *definition, use token.Range, args []*formula.Formula) *formula.Formula {
	d.used = true
	switch {
	case d.Broken:
		return r.faulty()
	case len(args) != len(d.Names):
		r.fail(use.Span().Errorf("%s takes %s, not %d", diag.Code(d.name()), english.Count(len(d.Names), "argument"), len(args)))
		return r.faulty()
	case d.expanding:
		return r.recur(d, use)
	case d.shared != nil:
		return d.shared
	}
	var parameters *formula.Scope
	for i, parameter := range d.Names {
		parameters = &formula.Scope{Name: parameter.Name(), Argument: args[i], Outer: parameters}
	}
	f := r.body(d, parameters)
	if len(args) == 0 && f.IsClosed() {
		d.shared = f
	}
	return f
}

var fixpointOf = map[syntax.StatementKind]formula.Op{syntax.LeastEquation: formula.Mu, syntax.GreatestEquation: formula.Nu}

func (r *resolver) body(d *definition, in *formula.Scope) *formula.Formula {
	caller := r.file
	d.expanding, r.file, r.expanding = true, d.file, append(r.expanding, d)
	defer func() { d.expanding, r.file, r.expanding = false, caller, r.expanding[:len(r.expanding)-1] }()
	if !d.Kind.IsEquation() {
		return r.formula(d.Body, in)
	}
	f := r.node(fixpointOf[d.Kind], formula.Text{Tokens: d.NameTokens})
	f.Name, f.Tight, d.binder = d.name(), true, f
	f.Args = []*formula.Formula{r.formula(d.Body, in)}
	return r.finish(f)
}

// recur resolves a use of d inside its own expansion.
func (r *resolver) recur(d *definition, use token.Range) *formula.Formula {
	for _, other := range r.expanding[slices.Index(r.expanding, d):] {
		switch {
		case !other.Kind.IsEquation():
			r.fail(use.Span().Errorf("the abbreviation %s is defined in terms of itself", diag.Code(other.name())).
				WithHint("recursion is written with a fixpoint: `mu X. ...` or `nu X. ...`"))
			return r.faulty()
		case other.Kind != d.Kind:
			r.fail(use.Span().Errorf("%s and %s use each other, and one is a `max=` and the other a `min=`", diag.Code(d.name()), diag.Code(other.name())).
				WithHint("it matters which is outermost, so nest them: `nu X. mu Y. ...` or `mu Y. nu X. ...`"))
			return r.faulty()
		}
	}
	variable := r.node(formula.Var, formula.Text{Tokens: use})
	variable.Name, variable.Binder, variable.Tight = d.name(), d.binder, true
	return r.finish(variable)
}

// checkUnused looks for mistakes in the definitions that nothing uses.
func (r *resolver) checkUnused() {
	for _, d := range r.defined {
		if d.used {
			continue
		}
		args := make([]*formula.Formula, len(d.Names))
		for i := range args {
			args[i] = r.faulty()
		}
		r.checkMonotone(r.expand(d, d.NameTokens, args))
	}
}
