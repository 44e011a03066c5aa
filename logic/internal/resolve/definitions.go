package resolve

import (
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic/internal/formula"
	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file expands abbreviations.

// A definition is a statement that gives a formula a name.
type definition struct {
	*syntax.Statement
	file      *syntax.File
	used      bool
	expanding bool
	shared    *formula.Formula // its one expansion, if it has no parameters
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
func (r *resolver) expand(d *definition, at diag.Span, args []*formula.Formula) *formula.Formula {
	d.used = true
	switch {
	case d.Broken:
		return r.faulty()
	case len(args) != len(d.Names):
		r.fail(at.Errorf("%s takes %s, not %d", diag.Code(d.name()), english.Count(len(d.Names), "argument"), len(args)))
		return r.faulty()
	case d.expanding:
		r.fail(at.Errorf("the abbreviation %s is defined in terms of itself", diag.Code(d.name())).
			WithHint("recursion is written with a fixpoint: `mu X. ...` or `nu X. ...`"))
		return r.faulty()
	case d.shared != nil:
		return d.shared
	}
	var parameters *formula.Scope
	for i, parameter := range d.Names {
		parameters = &formula.Scope{Name: parameter.Name(), Argument: args[i], Outer: parameters}
	}
	f := r.body(d, parameters)
	if len(args) == 0 {
		d.shared = f
	}
	return f
}

func (r *resolver) body(d *definition, in *formula.Scope) *formula.Formula {
	caller := r.file
	d.expanding, r.file = true, d.file
	f := r.formula(d.Body, in)
	d.expanding, r.file = false, caller
	return f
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
		r.checkMonotone(r.expand(d, d.Name.Span, args))
	}
}
