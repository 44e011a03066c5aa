package smv

import (
	"slices"
	"sync"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// This file presents a model to package logic. The formulas are in formulas.go.

// A meaning is a model as a program.Program. What depends on its reachable states is left to an engine.
type meaning struct {
	engine
	flat  *flat.Model
	paths program.Paths
	own   func() ([]program.Property, error)

	mutex sync.Mutex // guards the rest
	atoms map[string]*atom
	order []*atom // as they were made
}

// An engine knows the reachable states.
type engine interface {
	// Alphabet is that of a program.Program.
	Alphabet(atoms []string) (program.Alphabet, bool)
	// fault returns an error if an atom has no value somewhere.
	fault(a *atom) error
}

// An atom is a boolean expression.
type atom struct {
	program.Atom
	expr *flat.Expr
}

func newMeaning(m *flat.Model, e engine, hasDeadlock bool) *meaning {
	x := &meaning{engine: e, flat: m, atoms: map[string]*atom{}, paths: program.Paths{MayEnd: hasDeadlock}}
	x.own = sync.OnceValues(x.properties)
	for _, e := range m.Justice {
		x.paths.Justice = append(x.paths.Justice, x.leaf(e, e.String()))
	}
	for _, c := range m.Compassion {
		x.paths.Compassion = append(x.paths.Compassion, [2]*program.Formula{x.leaf(c.If, c.If.String()), x.leaf(c.Then, c.Then.String())})
	}
	return x
}

// labels returns the actions of the steps, by process.
func (x *meaning) labels() (names []string) {
	if len(x.flat.Processes) == 1 {
		return []string{""}
	}
	for _, p := range x.flat.Processes {
		names = append(names, p.Name)
	}
	return names
}

// props returns the names of the booleans.
func (x *meaning) props() (names []string) {
	for _, e := range x.booleans() {
		names = append(names, e.String())
	}
	return names
}

// booleans returns the variables and the defines that are true or false in a state.
func (x *meaning) booleans() (all []*flat.Expr) {
	for _, v := range x.flat.Variables {
		if v.Role != flat.Input {
			all = append(all, &flat.Expr{Op: flat.Var, Type: v.Domain.Type, Variable: v})
		}
	}
	return slices.DeleteFunc(append(all, x.flat.Defines...), func(e *flat.Expr) bool {
		return e.Type != flat.Type{Kind: flat.Boolean} || e.Reads != 0
	})
}

func (x *meaning) Paths() program.Paths                    { return x.paths }
func (x *meaning) Properties() ([]program.Property, error) { return x.own() }

func (x *meaning) Atom(expression string) (program.Atom, error) {
	a, err := x.parse(expression)
	if err != nil {
		return program.Atom{}, err
	}
	return a.Atom, x.fault(a)
}

func (x *meaning) parse(expression string) (*atom, error) {
	if a := x.named(expression); a != nil {
		return a, nil
	}
	e, err := x.flat.Main.Condition(diag.Span{Source: &diag.Source{Text: expression}, End: len(expression)})
	if err != nil {
		return nil, err
	}
	return x.atomOf(e), nil
}

// find returns the atom of a name, or one that is always false if the name means none.
func (x *meaning) find(name string) *atom {
	if a, err := x.parse(name); err == nil {
		return a
	}
	return x.atomOf(&flat.Expr{Op: flat.Const, Value: flat.Bool(false)})
}

func (x *meaning) named(name string) *atom {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	return x.atoms[name]
}

// all returns the atoms that there are so far.
func (x *meaning) all() []*atom {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	return slices.Clip(x.order)
}

// atomOf returns the one atom for an expression and those that are like it.
func (x *meaning) atomOf(e *flat.Expr) *atom {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	// Long texts are cut, so two that read alike may differ.
	name := e.String()
	for x.atoms[name] != nil && !alike(x.atoms[name].expr, e, map[[2]*flat.Expr]bool{}) {
		name += " "
	}
	if x.atoms[name] == nil {
		x.atoms[name] = &atom{Atom: program.Atom{Name: name, OnStep: e.Reads != 0}, expr: e}
		x.order = append(x.order, x.atoms[name])
	}
	return x.atoms[name]
}

// alike reports whether two expressions have the same structure. It remembers the pairs that it has met.
func alike(a, b *flat.Expr, met map[[2]*flat.Expr]bool) bool {
	if a == b || met[[2]*flat.Expr{a, b}] {
		return true
	}
	met[[2]*flat.Expr{a, b}] = true
	sameOperator := a.Op == b.Op && a.Type == b.Type && a.Low == b.Low && a.High == b.High
	sameLeaf := a.Value == b.Value && a.Variable == b.Variable && a.Process == b.Process
	return sameOperator && sameLeaf && slices.EqualFunc(a.Args, b.Args, func(a, b *flat.Expr) bool { return alike(a, b, met) })
}
