package report

import (
	"fmt"

	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/product/compare"
)

// The results of comparing a property.
const (
	Differs      = "differs"
	Missing      = "missing"
	NoDifference = "no difference found"
)

// An Outcome is the comparison of one property.
type Outcome struct {
	Name           string            `json:"name"`
	Result         string            `json:"result"`
	Outside        string            `json:"outside,omitempty"`
	Structure      string            `json:"structure,omitempty"` // as a .ks file
	ReferenceHolds *bool             `json:"reference_holds,omitempty"`
	Direction      compare.Direction `json:"direction,omitempty"`
	NeedsDeadlock  bool              `json:"needs_deadlock,omitempty"`
	Searched       string            `json:"searched,omitempty"`
	Proved         bool              `json:"proved"`
}

// NewOutcome returns the JSON form of o.
func NewOutcome(o compare.Outcome) Outcome {
	r := Outcome{
		Name: o.Name, Result: NoDifference, Outside: o.Outside, Direction: o.Direction, NeedsDeadlock: o.NeedsDeadlock,
		Searched: o.Searched, Proved: o.Proved,
	}
	switch {
	case o.Missing:
		r.Result = Missing
	case o.Differs():
		r.Result = Differs
	}
	if o.Structure != nil {
		r.Structure, r.ReferenceHolds = AsKS(o.Structure), &o.ReferenceHolds
	}
	return r
}

// Summary words o in one line.
func Summary(o compare.Outcome) string {
	m := o.Structure
	switch {
	case o.Missing:
		return "missing: the answer has no property of this name"
	case o.Outside != "":
		return o.Outside
	case o.Proved:
		return NoDifference + ": proved equivalent"
	case m == nil:
		return NoDifference + ", but not proved"
	}
	where := o.Source
	if where == "" {
		where = "a structure with " + Size(m)
	}
	return "they differ: " + Verdicts(o) + " of " + where
}

// Verdicts words those of the two sides on the structure that o has.
func Verdicts(o compare.Outcome) string {
	verdicts := "fails and the answer holds"
	if o.ReferenceHolds {
		verdicts = "holds and the answer fails"
	}
	return fmt.Sprintf("the reference %s in state %s", verdicts, lexeme.Spell(o.Structure.StateName(o.Structure.Initial()[0])))
}

var directions = map[compare.Direction]string{
	compare.TooWeak:   "The answer is too weak: it holds wherever the reference does, and in other states too.",
	compare.TooStrong: "The answer is too strong: the reference holds wherever it does, and in other states too.",
	compare.Neither:   "The answer is neither weaker nor stronger: each holds somewhere that the other fails.",
}

// Remarks returns what is proved about a difference, in sentences.
func Remarks(o compare.Outcome) (remarks []string) {
	if o.Direction != "" {
		remarks = append(remarks, directions[o.Direction])
	}
	if o.NeedsDeadlock {
		remarks = append(remarks, "It is right but for deadlocks: no structure without them tells the two apart.")
	}
	return remarks
}
