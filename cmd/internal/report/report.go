// Package report is the JSON form of a check's result, which the command line
// and the playground share. Scripts depend on its keys.
package report

import (
	"context"
	"math/big"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/product"
)

// A Check is the whole result.
type Check struct {
	Model      Model      `json:"model"`
	Properties []Property `json:"properties"`
	Warnings   diag.List  `json:"warnings"`
}

// A Model is the size of what was checked.
type Model struct {
	States       *big.Int   `json:"states"`
	Transitions  *big.Int   `json:"transitions"` // nil if they were not counted
	Initial      []string   `json:"initial"`     // the first hundred, for the symbolic engine
	InitialCount *big.Int   `json:"initial_count"`
	Engine       job.Engine `json:"engine"`
	Partial      bool       `json:"partial,omitempty"` // there are more states, which no verdict needed
}

// A Property is one verdict.
type Property struct {
	Name           string           `json:"name"`
	Kind           string           `json:"kind"`
	Formula        string           `json:"formula"`
	Holds          bool             `json:"holds"`
	Verified       bool             `json:"verified"`
	FailingInitial []string         `json:"failing_initial"`
	FailingCount   *big.Int         `json:"failing_count"`
	Satisfying     []string         `json:"satisfying,omitzero"`
	Trace          *product.Trace   `json:"trace,omitempty"`
	Explanation    string           `json:"explanation"`
	Reasons        []product.Reason `json:"reasons"`
}

// New returns the report of a check on m.
func New(m *kripke.Model, r *product.Result) *Check { return checkOf(modelOf(m), r) }

// Of is New for the states of either engine.
func Of(ctx context.Context, states job.States, r *product.Result) (*Check, error) {
	s := states.Symbolic
	if s == nil {
		return New(states.Model, r), nil
	}
	transitions, err := s.NumTransitions(ctx)
	if err != nil {
		return nil, err
	}
	const most = 100
	initial, err := s.Initial(ctx, most)
	m := Model{States: s.NumStates(), Transitions: transitions, Initial: append([]string{}, initial...), InitialCount: s.NumInitial(), Engine: job.Symbolic}
	return checkOf(m, r), err
}

func checkOf(m Model, r *product.Result) *Check {
	c := &Check{Model: m, Properties: []Property{}, Warnings: append(diag.List{}, r.Warnings...)}
	for _, v := range r.Verdicts {
		c.Properties = append(c.Properties, propertyOf(v))
	}
	return c
}

func modelOf(m *kripke.Model) Model {
	number := func(n int) *big.Int { return big.NewInt(int64(n)) }
	return Model{
		States: number(m.NumStates()), Transitions: number(m.NumTransitions()), Initial: stateNames(m, m.Initial()),
		InitialCount: number(len(m.Initial())), Engine: job.Explicit, Partial: m.Detail().IsPartial(),
	}
}

func propertyOf(v *product.Verdict) Property {
	return Property{
		Name: v.Property.Name, Kind: v.Property.Kind(), Formula: v.Property.Text, Holds: v.Holds,
		Verified: v.Verified, FailingCount: v.Failing,
		FailingInitial: v.FailingInitial, Satisfying: v.Satisfying, Trace: v.Trace(), Explanation: v.Explanation(), Reasons: v.Reasons(),
	}
}
