// Package equiv compares models by their behaviour, and reduces them. If two are not related, it
// finds a formula that tells them apart. docs/equivalence.md defines the relations.
//
// Only the states that can be reached count, and related states have the same propositions.
package equiv

import (
	"cmp"
	"context"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/progress"
	"github.com/mucheck/mucheck/kripke"
)

// A Relation is a sense in which two models can behave alike.
type Relation string

// The relations. Branching and the weak ones are blind to silent steps, and to silent cycles.
const (
	Strong         Relation = "strong" // bisimilarity
	Branching      Relation = "branching"
	Weak           Relation = "weak"
	Simulation     Relation = "simulation"
	WeakSimulation Relation = "weak-simulation"
	Trace          Relation = "trace"
	WeakTrace      Relation = "weak-trace"
)

func (r Relation) isBisimilarity() bool { return r == Strong || r == Branching || r == Weak }

func (r Relation) isWeak() bool { return r == Weak || r == WeakSimulation || r == WeakTrace }

func (r Relation) hasSilentSteps() bool { return r == Branching || r.isWeak() }

// Options say how models are compared. The zero value asks for strong bisimilarity.
type Options struct {
	Relation Relation
	// Silent is the label of a silent step. The default is "tau". It makes no difference to a relation that sees every step.
	Silent string
	// Preorder asks only whether the right model covers the left: whether it simulates
	// it, or has all its traces.
	Preorder bool
}

const tau = "tau"

func (o Options) relation() Relation { return cmp.Or(o.Relation, Strong) }

// Validate returns an error if the options make no sense.
func (o Options) Validate() error {
	known := []string{string(Strong), string(Branching), string(Weak), string(Simulation), string(WeakSimulation), string(Trace), string(WeakTrace)}
	switch r := o.relation(); {
	case !slices.Contains(known, string(r)):
		return diag.Errorf("there is no relation named %s", diag.Code(string(r))).WithHint("the relations are %s", english.List(known, len(known)))
	case o.Preorder && r.isBisimilarity():
		return diag.Errorf("%s bisimilarity always goes both ways, so it has no preorder", r).
			WithHint("the preorders are those of simulation, weak-simulation, trace and weak-trace")
	}
	return nil
}

// A Side is one of the two models.
type Side string

// The sides.
const (
	Left  Side = "left"
	Right Side = "right"
)

func (s Side) other() Side {
	if s == Left {
		return Right
	}
	return Left
}

// A Result is the outcome of [Compare].
type Result struct {
	Related bool

	// Left and Right are the models as they were compared. They have the states that they had, but no
	// variables, and each declares the other's propositions, so that Formula can be checked on both.
	Left, Right *kripke.Model

	// Groups are a relation that proves the models related.
	Groups []Group

	// Formula holds in the model HoldsIn and fails in the other, if they are not related. It is in the
	// notation of package logic, and has the least Depth of all that the relation preserves. It is
	// empty if it would be too large to check.
	Formula string
	HoldsIn Side
	Depth   int

	Warnings []kripke.Diagnostic // those of the comparison, and not the models' own
}

// A Group is some states of each model.
type Group struct {
	Left, Right []int32
	// Covers is empty for a class of bisimilar states. For a simulation it is the side whose states
	// each simulate all those of the other. For traces, the states of that side together have all the
	// traces that those of the other have; if both sides do, it is empty again.
	Covers Side
}

// Compare decides whether two models are related: whether each initial state of one is related to an
// initial state of the other. For traces, all the initial states of a model count together.
//
// Bad input gives an error that wraps a [kripke.Diagnostic]. Any other means that there is no answer.
func Compare(ctx context.Context, left, right *kripke.Model, opts Options) (*Result, error) {
	u, err := unite(ctx, opts, left, right)
	if err != nil {
		return nil, err
	}
	progress.Begin(ctx, "comparing", 0, "")
	c := &comparison{ctx: ctx, union: u, opts: opts, result: &Result{Left: u.declaring(0), Right: u.declaring(1), Warnings: u.warnings(opts)}}
	if err := c.decide(); err != nil {
		return nil, err
	}
	return c.result, nil
}
