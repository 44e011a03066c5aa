// Package explain shows the working behind a verdict, as one would do it on
// paper: normal forms, depths, the states of each subformula, and the
// approximants of each fixpoint.
package explain

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/admit"
	"github.com/mucheck/mucheck/product/internal/game"
)

// The working is for reading, and its methods take time polynomial in the model
// and exponential in the formula. An exercise is a hundredth of these.
const (
	maxModelStates     = 20_000
	maxAutomatonStates = 5_000
)

// defaultLimit is the steps of working that are kept: some ten pages.
const defaultLimit = 500

// A Method is a way to compute fixpoints.
type Method string

// The methods.
const (
	Naive      Method = "naive"       // every fixpoint starts afresh each time
	EmersonLei Method = "emerson-lei" // only a change of kind starts a fixpoint afresh
	APT        Method = "apt"         // the APT recursion on the product game
)

// Options adjust the working. The zero value is the default.
type Options struct {
	Method Method // Naive by default
	Limit  int    // how many steps and subformulas to keep; 500 by default
}

// A Working is the explanation of one property.
type Working struct {
	Name       string   `json:"name"`
	Formula    string   `json:"formula"`
	Bracketed  string   `json:"bracketed"`
	MuCalculus string   `json:"mu_calculus,omitempty"` // of a CTL formula
	NormalForm string   `json:"negation_normal_form"`
	Equations  []string `json:"equations,omitempty"` // for the LTL parts of NormalForm

	NestingDepth              int `json:"nesting_depth"`
	AlternationDepth          int `json:"alternation_depth"`
	DependentAlternationDepth int `json:"dependent_alternation_depth"`

	Subformulas        []Subformula `json:"subformulas"` // the closed ones, inner first
	OmittedSubformulas int          `json:"omitted_subformulas"`

	Method     Method `json:"method"`
	Steps      []Step `json:"steps"`
	Omitted    int    `json:"omitted_steps"`
	Iterations int    `json:"iterations"` // evaluations of a fixpoint's body; for APT, of force

	Satisfying     []string `json:"satisfying"` // as the method finds them
	Holds          bool     `json:"holds"`
	FailingInitial []string `json:"failing_initial"`
}

// A Subformula is a closed part of a property, and the states in which it holds.
type Subformula struct {
	Text        string           `json:"formula"`
	Satisfying  []string         `json:"satisfying"`
	Occurrences []*logic.Formula `json:"-"`
}

// A Step is one line of working: a heading, or a set with a name.
type Step struct {
	Depth    int      `json:"depth"`
	Heading  string   `json:"heading,omitempty"`  // a formula
	Variable string   `json:"variable,omitempty"` // of an approximant
	Index    int      `json:"index"`              // of an approximant, from 0
	Name     string   `json:"name,omitempty"`     // of the set, as in "X1"
	Set      []string `json:"set,omitzero"`       // states, or for APT nodes of the game
	Stable   bool     `json:"stable,omitempty"`   // it equals the approximant before
}

// Property works p out on m. The result agrees with the verified answer of the
// checker, or there is an error. It fails if p is not valid on m.
func Property(ctx context.Context, m *kripke.Model, p *logic.Property, opts Options) (*Working, error) {
	if err := admit.Property(ctx, m, p); err != nil {
		return nil, err
	}
	w := &Working{Name: p.Name, Formula: p.Text, Method: cmp.Or(opts.Method, Naive), Steps: []Step{}, Subformulas: []Subformula{}}
	if w.Method != Naive && w.Method != EmersonLei && w.Method != APT {
		return nil, diag.Errorf("there is no method named %s", diag.Code(string(w.Method))).WithHint("the methods are naive, emerson-lei and apt")
	}
	a, err := p.Automaton(ctx)
	if err != nil {
		return nil, err
	}
	if m.NumStates() > maxModelStates || len(a.States) > maxAutomatonStates {
		return nil, diag.Errorf("this is too large to work out step by step: the limits are %s in the model and %s in the formula's automaton",
			english.Count(maxModelStates, "state"), english.Number(maxAutomatonStates)).WithHint("`mucheck MODEL SPEC --evidence FILE.ks` writes the part of the model that matters")
	}
	g, err := game.Solved(ctx, m, a)
	if err == nil {
		err = g.VerifyAll(ctx)
	}
	if err != nil {
		return nil, err
	}
	e := &explainer{Working: w, ctx: ctx, game: g, shape: newShape(a), limit: cmp.Or(max(opts.Limit, 0), defaultLimit)}
	for s := range m.NumStates() {
		e.deadlocks = e.deadlocks || m.Forward().Start[s] == m.Forward().Start[s+1]
	}
	w.Bracketed = diag.Clip(p.Formula.String(), maxFormula)
	mu, _ := p.MuCalculus(e.deadlocks)
	w.MuCalculus = diag.Clip(mu, maxFormula)
	w.NormalForm, w.Equations = e.normalForm()
	w.NestingDepth, w.AlternationDepth, w.DependentAlternationDepth = e.depths()
	e.subformula(p.Formula, map[*logic.Formula]bitset.Set{})

	work := e.iterate
	if w.Method == APT {
		work = e.apt
	}
	satisfying, err := work()
	if err != nil {
		return nil, err
	}
	if !slices.Equal(satisfying, g.Satisfying(0)) {
		return nil, fmt.Errorf("%w (the %s method disagrees with it)", game.ErrUnverified, w.Method)
	}
	w.Satisfying, w.FailingInitial = e.names(satisfying), []string{}
	for _, s := range g.Failing() {
		w.FailingInitial = append(w.FailingInitial, m.StateName(s))
	}
	w.Holds = len(w.FailingInitial) == 0
	return w, nil
}

type explainer struct {
	*Working
	*shape
	ctx       context.Context
	game      *game.Game
	limit     int
	deadlocks bool
}

func (e *explainer) names(states bitset.Set) []string {
	names := []string{}
	for s := range states.All() {
		names = append(names, e.game.Model.StateName(s))
	}
	return names
}

// record keeps the step that build returns, if there is still room.
func (e *explainer) record(build func() Step) {
	if len(e.Steps) < e.limit {
		e.Steps = append(e.Steps, build())
	} else {
		e.Omitted++
	}
}

// subformula lists the closed parts of f, and returns the states of f if it is
// a closed state formula and they are known.
func (e *explainer) subformula(f *logic.Formula, known map[*logic.Formula]bitset.Set) bitset.Set {
	if states, seen := known[f]; seen {
		return states
	}
	args := make([]bitset.Set, len(f.Args))
	for i, arg := range f.Args {
		args[i] = e.subformula(arg, known)
	}
	if known[f] = nil; !f.IsClosed() || f.IsPath() {
		return nil
	}
	if known[f] = e.states(f, args); known[f] == nil || f.Op <= logic.False {
		return known[f]
	}
	if len(e.Subformulas) == e.limit {
		e.OmittedSubformulas++
		return known[f]
	}
	text := f.Text()
	i := slices.IndexFunc(e.Subformulas, func(s Subformula) bool { return s.Text == text && slices.Equal(known[s.Occurrences[0]], known[f]) })
	if i < 0 {
		i, e.Subformulas = len(e.Subformulas), append(e.Subformulas, Subformula{Text: text, Satisfying: e.names(known[f])})
	}
	e.Subformulas[i].Occurrences = append(e.Subformulas[i].Occurrences, f)
	return known[f]
}

// states takes a formula's states from the solved game. Negations and the
// boolean parts of LTL formulas have no node there, and follow from their operands.
func (e *explainer) states(f *logic.Formula, args []bitset.Set) bitset.Set {
	n := e.game.Model.NumStates()
	states := bitset.New(n)
	if q, translated := e.whole[f]; translated {
		if copy(states, e.game.Satisfying(q)); e.States[q].Negated {
			states.Complement(n)
		}
		return states
	}
	if slices.ContainsFunc(args, func(s bitset.Set) bool { return s == nil }) {
		return nil
	}
	for s := range int32(n) {
		in := func(set bitset.Set) bool { return set.Has(s) }
		out := func(set bitset.Set) bool { return !set.Has(s) }
		switch f.Op {
		case logic.Prop:
			_, holds := slices.BinarySearch(e.game.Model.StatesWith(f.Name), s)
			states.Put(s, holds)
		case logic.Not:
			states.Put(s, out(args[0]))
		case logic.True, logic.And:
			states.Put(s, !slices.ContainsFunc(args, out))
		case logic.False, logic.Or:
			states.Put(s, slices.ContainsFunc(args, in))
		case logic.Implies:
			states.Put(s, in(args[len(args)-1]) || slices.ContainsFunc(args[:len(args)-1], out))
		case logic.Iff:
			states.Put(s, in(args[0]) == in(args[1]))
		default:
			return nil
		}
	}
	return states
}
