package report

import (
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/decide"
)

// The results of deciding a property.
const (
	Satisfiable   = "satisfiable"
	Unsatisfiable = "unsatisfiable"
	Valid         = "valid"
	NotValid      = "not valid"
	NoAnswer      = "no answer"
)

// Decisions is the whole result of the commands sat and valid.
type Decisions struct {
	Total      bool       `json:"total"`
	Properties []Decision `json:"properties"`
	Warnings   diag.List  `json:"warnings"`
}

// A Decision is the result for one property.
type Decision struct {
	Name    string `json:"name"`
	Formula string `json:"formula"`
	Result  string `json:"result"`
	Detail  string `json:"detail,omitempty"` // why there is no answer

	Structure     string           `json:"structure,omitempty"` // as a .ks file
	NeedsDeadlock bool             `json:"needs_deadlock,omitempty"`
	Unfair        bool             `json:"unfair,omitempty"`
	Trace         *product.Trace   `json:"trace,omitempty"`
	Explanation   string           `json:"explanation,omitempty"`
	Reasons       []product.Reason `json:"reasons,omitempty"`
}

// NewDecision returns the JSON form of a result, with its example if it has one.
func NewDecision(p *logic.Property, result string, example *decide.Example) Decision {
	d := Decision{Name: p.Name, Formula: p.Text, Result: result}
	if example != nil {
		v := example.Verdicts[0]
		d.Structure, d.NeedsDeadlock, d.Unfair = AsKS(example.Model), example.NeedsDeadlock, example.IsUnfair
		d.Trace, d.Explanation, d.Reasons = v.Trace(), v.Explanation(), v.Reasons()
	}
	return d
}

// AsKS returns a structure as the text of a .ks file, or says why no file can hold it.
func AsKS(m *kripke.Model) string {
	var text strings.Builder
	if err := m.WriteKS(&text); err != nil {
		return "# " + err.Error() + "\n"
	}
	return text.String()
}

// Size words that of a structure.
func Size(m *kripke.Model) string {
	return english.Count(m.NumStates(), "state") + " and " + english.Count(m.NumTransitions(), "transition")
}
