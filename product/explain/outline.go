package explain

import (
	"context"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/logic"
)

// An Outline is what can be said of a property without a model. Its fields are as in a
// [Working] for a model without deadlocks, and its NormalForm is that of a [Paper].
type Outline struct {
	Name       string `json:"name"`
	Formula    string `json:"formula"`
	Bracketed  string `json:"bracketed"`
	MuCalculus string `json:"mu_calculus,omitempty"`
	NormalForm string `json:"negation_normal_form"`

	NestingDepth              int `json:"nesting_depth"`
	AlternationDepth          int `json:"alternation_depth"`
	DependentAlternationDepth int `json:"dependent_alternation_depth"`

	Tree        *Tree     `json:"parse_tree"`
	LTL         []LTLPart `json:"ltl"`
	Constraints []string  `json:"constraints"` // of fairness, if the property has a temporal operator

	brief    string
	hasSteps bool // its forms have a temporal step, which a deadlock would lengthen
}

// A Tree is a node of a parse tree.
type Tree struct {
	Symbol   string  `json:"symbol"` // the operator or the name, as in "mu X", "<a>" or "p"
	Kind     string  `json:"kind"`   // what that is, in words
	Operands []*Tree `json:"operands,omitempty"`
	Omitted  int     `json:"omitted_operands,omitempty"` // those past the limit

	op logic.Op
}

// Formula outlines p. Of the options, only the limit matters.
func Formula(ctx context.Context, p *logic.Property, opts Options) (*Outline, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	a, err := p.Automaton(ctx)
	if err != nil {
		return nil, err
	}
	if len(a.States) > maxAutomatonStates {
		return nil, diag.Errorf("this is too large to explain: the limit is %s in the formula's automaton", english.Count(maxAutomatonStates, "state"))
	}
	r, err := newReader(ctx, p, a, opts)
	if err != nil {
		return nil, err
	}
	room := r.limit
	o := &Outline{
		Name: p.Name, Formula: p.Text, Bracketed: r.bracketedApart(), MuCalculus: r.muCalculus(), NormalForm: r.normalForm(),
		Tree: parseTree(p.Formula, &room), LTL: r.automata(), Constraints: []string{},
		brief: p.Formula.Brief(maxFormula),
	}
	if root := p.Formula; root.Op == logic.AllPaths && root.Text() == root.Args[0].Text() {
		o.Tree.Kind += ", as an LTL property is read"
	}
	o.hasSteps = slices.ContainsFunc(a.States, func(s logic.State) bool { return s.Temporal && s.Role != logic.Buchi })
	o.NestingDepth, o.AlternationDepth, o.DependentAlternationDepth = r.depths()
	for _, c := range r.fairConstraints() {
		o.Constraints = append(o.Constraints, c.Formula.Brief(maxFormula))
	}
	return o, nil
}

var kinds = map[logic.Op]string{
	logic.True: "constant", logic.False: "constant", logic.Prop: "proposition", logic.Var: "variable",
	logic.Not: "not", logic.And: "and", logic.Or: "or", logic.Implies: "implies", logic.Iff: "if and only if",
	logic.Diamond: "diamond", logic.Box: "box", logic.Mu: "least fixpoint", logic.Nu: "greatest fixpoint",
	logic.AllPaths: "on all paths", logic.SomePath: "on some path",
	logic.Next: "next", logic.Finally: "eventually", logic.Globally: "always",
	logic.Until: "until", logic.Release: "release", logic.WeakUntil: "weak until",
	logic.Previous: "previously", logic.WeakPrevious: "previously, or at the start", logic.Once: "once",
	logic.Historically: "always so far", logic.Since: "since", logic.Trigger: "trigger",
}

// parseTree returns that of f, with no more nodes than there is room for.
func parseTree(f *logic.Formula, room *int) *Tree {
	*room--
	t := &Tree{Symbol: f.Op.String(), Kind: kinds[f.Op], op: f.Op}
	switch {
	case len(f.Args) == 0:
		t.Symbol = f.Brief(maxHeading)
	case f.Op.IsFixpoint():
		t.Symbol += " " + lexeme.Spell(f.Name)
	case f.Op.IsModality():
		// At its briefest, f is its operator before an ellipsis or a literal.
		t.Symbol = strings.TrimSuffix(strings.TrimSuffix(f.Brief(0), "…"), f.Args[0].Brief(0))
	case f.Op == logic.Implies && len(f.Args) > 2:
		t.Kind += ", bracketed to the right"
	}
	for _, arg := range f.Args {
		if *room > 0 {
			t.Operands = append(t.Operands, parseTree(arg, room))
		} else {
			t.Omitted++
		}
	}
	return t
}
