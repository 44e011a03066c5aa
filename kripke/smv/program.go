package smv

import (
	"slices"
	"sync"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/smv/internal/explore"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// This file presents an explored model to packages kripke and logic. The formulas are in
// formulas.go, and the values of states and steps in space.go.

// An explored is a model with its reachable states. It is a program.Program and a program.Space.
type explored struct {
	flat  *flat.Model
	graph *explore.Graph
	paths program.Paths
	own   func() ([]program.Property, error)

	mutex   sync.Mutex // guards the rest, and the truth of each atom
	atoms   map[string]*atom
	pending []*atom // those about states whose truth is not known yet
}

// An atom is a boolean expression, with its truth once that has been asked for.
type atom struct {
	program.Atom
	expr *flat.Expr

	known  bool
	states []int32
	steps  bitset.Set
	fault  error // why it has no value somewhere, where it then counts as false
}

// structure returns the Kripke structure of an explored model.
func structure(name string, m *flat.Model, g *explore.Graph) *kripke.Model {
	x := &explored{flat: m, graph: g, atoms: map[string]*atom{}}
	x.own, x.paths = sync.OnceValues(x.properties), x.findPaths()
	k := kripke.Graph{Name: name, Initial: g.Initial, Warnings: m.Warnings, Labels: []string{""}}
	if len(m.Processes) > 1 {
		k.Labels = nil
		for _, p := range m.Processes {
			k.Labels = append(k.Labels, p.Name)
		}
	}
	k.Forward = kripke.Edges{Start: g.Start, State: g.Target, Label: x.processes()}
	for _, e := range x.booleans() {
		k.Props = append(k.Props, e.String())
	}
	return k.In(x)
}

// booleans returns the variables and the defines that are true or false in a state.
func (x *explored) booleans() (all []*flat.Expr) {
	for _, v := range x.flat.Variables {
		if v.Role != flat.Input {
			all = append(all, &flat.Expr{Op: flat.Var, Type: v.Domain.Type, Variable: v})
		}
	}
	return slices.DeleteFunc(append(all, x.flat.Defines...), func(e *flat.Expr) bool {
		return e.Type != flat.Type{Kind: flat.Boolean} || e.Reads != 0
	})
}

func (x *explored) findPaths() (paths program.Paths) {
	for s := range x.graph.NumStates() {
		paths.MayEnd = paths.MayEnd || x.graph.Start[s] == x.graph.Start[s+1]
	}
	for _, e := range x.flat.Justice {
		paths.Justice = append(paths.Justice, x.leaf(e, e.String()))
	}
	for _, c := range x.flat.Compassion {
		paths.Compassion = append(paths.Compassion, [2]*program.Formula{x.leaf(c.If, c.If.String()), x.leaf(c.Then, c.Then.String())})
	}
	return paths
}

func (x *explored) Program() program.Program                { return x }
func (x *explored) Paths() program.Paths                    { return x.paths }
func (x *explored) Properties() ([]program.Property, error) { return x.own() }

func (x *explored) Atom(expression string) (program.Atom, error) {
	a, err := x.parse(expression)
	if err != nil {
		return program.Atom{}, err
	}
	return a.Atom, x.evaluate(a).fault
}

func (x *explored) parse(expression string) (*atom, error) {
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
func (x *explored) find(name string) *atom {
	if a, err := x.parse(name); err == nil {
		return a
	}
	return x.atomOf(&flat.Expr{Op: flat.Const, Value: flat.Bool(false)})
}

func (x *explored) named(name string) *atom {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	return x.atoms[name]
}

// atomOf returns the one atom for an expression and those that are like it.
func (x *explored) atomOf(e *flat.Expr) *atom {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	// Long texts are cut, so two that read alike may differ.
	name := e.String()
	for x.atoms[name] != nil && !alike(x.atoms[name].expr, e, map[[2]*flat.Expr]bool{}) {
		name += " "
	}
	if x.atoms[name] == nil {
		x.atoms[name] = &atom{Atom: program.Atom{Name: name, OnStep: e.Reads != 0}, expr: e}
		if e.Reads == 0 {
			x.pending = append(x.pending, x.atoms[name])
		}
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
