// Package report is the JSON form of a check's result, which the command line
// and the playground share. Scripts depend on its keys.
package report

import (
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
	States      int      `json:"states"`
	Transitions int      `json:"transitions"`
	Initial     []string `json:"initial"`
	Partial     bool     `json:"partial,omitempty"` // there are more states, which no verdict needed
}

// A Property is one verdict.
type Property struct {
	Name           string           `json:"name"`
	Kind           string           `json:"kind"`
	Formula        string           `json:"formula"`
	Holds          bool             `json:"holds"`
	Verified       bool             `json:"verified"`
	FailingInitial []string         `json:"failing_initial"`
	Satisfying     []string         `json:"satisfying,omitzero"`
	Trace          *product.Trace   `json:"trace,omitempty"`
	Explanation    string           `json:"explanation"`
	Reasons        []product.Reason `json:"reasons"`
}

// New returns the report of a check on m.
func New(m *kripke.Model, r *product.Result) *Check {
	c := &Check{Model: modelOf(m), Properties: []Property{}, Warnings: append(diag.List{}, r.Warnings...)}
	for _, v := range r.Verdicts {
		c.Properties = append(c.Properties, propertyOf(v))
	}
	return c
}

func modelOf(m *kripke.Model) Model {
	return Model{States: m.NumStates(), Transitions: m.NumTransitions(), Initial: stateNames(m, m.Initial()), Partial: m.Detail().IsPartial()}
}

func propertyOf(v *product.Verdict) Property {
	return Property{
		Name: v.Property.Name, Kind: v.Property.Kind(), Formula: v.Property.Text, Holds: v.Holds,
		Verified:       true, // product.Check returns no other kind
		FailingInitial: v.FailingInitial, Satisfying: v.Satisfying, Trace: v.Trace(), Explanation: v.Explanation(), Reasons: v.Reasons(),
	}
}
