// Package decide answers questions about formulas that have no model in them: whether a
// property can hold, whether it must, and whether it follows from another.
//
// Each answer is a proof, for all Kripke structures and for every logic that package
// logic reads. Where a structure settles the question, it is small, and [product.Check]
// has verified it. The method is described in docs/deciding.md.
package decide

import (
	"context"
	"errors"

	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
)

// ErrLimit is wrapped by the error of a question that is too large to decide.
var ErrLimit = errors.New("no answer within the limit")

// Options adjust a question. The zero value is the default.
type Options struct {
	// Total leaves out the structures that have a deadlock.
	Total bool
	// Assume leaves out the states in which this property fails. It may be nil.
	Assume *logic.Property
	// Effort multiplies the limit on the work, which is a count of steps and comes to
	// several seconds. The default is 1.
	Effort float64
	// Depth is how many levels of reasons the verdicts show, as in [product.Options].
	Depth int
}

// An Example is a structure that settles a question in its one initial state.
type Example struct {
	// Model declares all that the specifications of the properties mention.
	Model *kripke.Model
	// Verdicts are those of the question's properties on Model, in order.
	Verdicts []*product.Verdict
	// NeedsDeadlock says that, by a proof, every such structure has a deadlock. With
	// Options.Total the question has the other answer.
	NeedsDeadlock bool
	// IsUnfair says that no fair path starts in Model, so that every A holds there and no E.
	// It is set only for a model of a property that has no other kind.
	IsUnfair bool
}

// Satisfiable returns a model of p, or nil if p holds in no state of any structure.
//
// Bad input gives an error that wraps a [logic.Diagnostic]. Any other error means that
// there is no answer: it wraps [ErrLimit], or ctx has ended.
func Satisfiable(ctx context.Context, p *logic.Property, opts Options) (*Example, error) {
	q, err := ask(ctx, opts, holds(p))
	if err != nil {
		return nil, err
	}
	fairPath := (&logic.Spec{Properties: []*logic.Property{q.claims[0].Property}}).Fairness()
	example, err := q.answer()
	if example == nil || fairPath == nil {
		return example, err
	}
	return q.preferFair(example, fairPath)
}

// Valid returns a countermodel of p, or nil if p holds in every state of every structure.
// It fails as [Satisfiable] does.
func Valid(ctx context.Context, p *logic.Property, opts Options) (*Example, error) {
	q, err := ask(ctx, opts, fails(p))
	if err != nil {
		return nil, err
	}
	return q.answer()
}

// Implies returns a structure in which the premise holds and the conclusion fails, or nil
// if there is none. Each is read under its own fairness constraints. It fails as
// [Satisfiable] does.
func Implies(ctx context.Context, premise, conclusion *logic.Property, opts Options) (*Example, error) {
	q, err := ask(ctx, opts, holds(premise), fails(conclusion))
	if err != nil {
		return nil, err
	}
	return q.answer()
}
