package report

import (
	"cmp"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/equiv"
)

// An Equivalence is the result of comparing two models.
type Equivalence struct {
	Related  bool           `json:"related"`
	Relation equiv.Relation `json:"relation"`
	Preorder bool           `json:"preorder"`
	Formula  string         `json:"formula,omitempty"`
	HoldsIn  equiv.Side     `json:"holds_in,omitempty"`
	Depth    *int           `json:"depth,omitempty"`
	Left     Side           `json:"left"`
	Right    Side           `json:"right"`
	Groups   []Group        `json:"groups,omitempty"`
	Warnings diag.List      `json:"warnings"`
}

// A Side is one of those models.
type Side struct {
	Name string `json:"name"`
	Model
	Verdict *Property `json:"verdict,omitempty"` // on the formula
}

// A Group is a part of the relation.
type Group struct {
	Left   []string   `json:"left"`
	Right  []string   `json:"right"`
	Covers equiv.Side `json:"covers,omitempty"`
}

// NewEquivalence returns the report of a comparison.
func NewEquivalence(c *job.Compared) *Equivalence {
	e := &Equivalence{
		Related: c.Related, Relation: cmp.Or(c.Options.Relation, equiv.Strong), Preorder: c.Options.Preorder, Formula: c.Formula, HoldsIn: c.HoldsIn,
		Left: sideOf(c.Sides[0]), Right: sideOf(c.Sides[1]), Warnings: append(diag.List{}, c.All...),
	}
	if c.Formula != "" || c.Depth > 0 {
		e.Depth = &c.Depth
	}
	for _, g := range c.Groups {
		e.Groups = append(e.Groups, Group{stateNames(c.Left, g.Left), stateNames(c.Right, g.Right), g.Covers})
	}
	return e
}

func sideOf(s job.Side) Side {
	side := Side{Name: s.Name, Model: modelOf(s.Model)}
	if s.Verdict != nil {
		side.Verdict = new(propertyOf(s.Verdict))
	}
	return side
}

func stateNames(m *kripke.Model, states []int32) []string {
	names := make([]string, len(states))
	for i, s := range states {
		names[i] = m.StateName(s)
	}
	return names
}

// A Project is the result for the properties that a project of CAAL's has saved.
type Project struct {
	Properties []Saved   `json:"properties"`
	Warnings   diag.List `json:"warnings"`
}

// A Saved is one of those. It has the keys of a Property if it is a formula.
type Saved struct {
	Name    string `json:"name"`
	Kind    string `json:"kind"` // "mu", or the relation
	Claim   string `json:"claim"`
	Comment string `json:"comment,omitempty"`
	Holds   bool   `json:"holds"`
	Model   *Model `json:"model,omitempty"`
	*Property
	Equivalence *Equivalence `json:"equivalence,omitempty"`
}
