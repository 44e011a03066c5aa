package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/fault"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/equiv"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
)

// A Pair names two models to compare. If both jobs have the same input, it is read once.
type Pair struct {
	Left, Right Job
	Options     equiv.Options
}

// Compared is the outcome for a Pair.
type Compared struct {
	*equiv.Result
	Options equiv.Options
	Sides   [2]Side   // left and right
	All     diag.List // the warnings of the models and of the comparison
}

// A Side is one of the models that were compared.
type Side struct {
	Name    string
	Model   *kripke.Model
	Verdict *product.Verdict // on the formula, if there is one
}

// Compare compares the models. A formula that tells them apart is checked on both, with the options.
func (p Pair) Compare(ctx context.Context, checking *product.Options) (*Compared, error) {
	if err := p.Options.Validate(); err != nil {
		return nil, err
	}
	left, right, err := p.read(ctx)
	if errors.As(err, new(diag.NoAnswer)) {
		return p.compareBeginnings(ctx, checking, err)
	} else if err != nil {
		return nil, err
	}
	return p.compare(ctx, left, right, checking)
}

// compareBeginnings looks for a difference among the first states of processes that are too large. A formula
// from there counts if its verdicts on both sides need no other state. Failing that, it returns limit.
func (p Pair) compareBeginnings(ctx context.Context, checking *product.Options, limit error) (*Compared, error) {
	const beginning = 2_000 // states, few enough for any relation
	for _, j := range []*Job{&p.Left, &p.Right} {
		j.InRounds, j.MaxStates = true, min(cmp.Or(j.MaxStates, beginning), beginning)
	}
	left, right, err := p.read(ctx)
	if err != nil {
		return nil, limit
	}
	if c, err := p.compare(ctx, left, right, checking); err == nil && c.Formula != "" {
		return c, nil
	}
	return nil, limit
}

func (p Pair) compare(ctx context.Context, left, right *kripke.Model, checking *product.Options) (*Compared, error) {
	result, err := equiv.Compare(ctx, left, right, p.Options)
	if err != nil {
		return nil, err
	}
	names := p.names(left, right)
	c := &Compared{Result: result, Options: p.Options, Sides: [2]Side{{Name: names[0], Model: result.Left}, {Name: names[1], Model: result.Right}}}
	for _, w := range slices.Concat(left.Warnings(), right.Warnings(), result.Warnings) {
		if !slices.Contains(c.All, w) {
			c.All = append(c.All, w)
		}
	}
	if result.Formula == "" {
		return c, nil
	}
	return c, c.verify(ctx, checking)
}

// read reads both models side by side, and keeps their files.
func (p *Pair) read(ctx context.Context) (left, right *kripke.Model, err error) {
	if p.Left.Model == p.Right.Model {
		if p.Left, err = p.Left.Open(ctx); err != nil {
			return nil, nil, err
		}
		p.Right.file = p.Left.file
	}
	read := func(j *Job) (m *kripke.Model, err error) {
		if *j, err = j.Open(ctx); err != nil {
			return nil, err
		}
		return j.ReadModel(ctx)
	}
	done := fault.Go(func() (err error) {
		right, err = read(&p.Right)
		return err
	})
	left, err = read(&p.Left)
	errs := []error{err, <-done}
	// A mistake is worth more to the user than a limit, and one mention of it is enough.
	if diag.From(errs[0]) != nil || diag.From(errs[1]) != nil {
		errs = slices.DeleteFunc(errs, func(err error) bool { return diag.From(err) == nil })
	}
	return left, right, together(slices.CompactFunc(errs, func(a, b error) bool { return fmt.Sprint(a) == fmt.Sprint(b) })...)
}

// names returns what to call the two sides: by where they start if that tells them apart, and else by their files.
func (p Pair) names(left, right *kripke.Model) (names [2]string) {
	var starts [2]string
	areStatesOfOne := p.Left.Model == p.Right.Model && len(p.Left.From)+len(p.Right.From) > 0
	models := [2]*kripke.Model{left, right}
	for i, j := range [2]Job{p.Left, p.Right} {
		starts[i] = strings.Join(j.From, ", ")
		if starts[i] == "" && (models[i].Detail().HasTerms() || areStatesOfOne && len(models[i].Initial()) == 1) {
			starts[i] = models[i].StateName(models[i].Initial()[0])
		}
	}
	for i, m := range models {
		names[i] = cmp.Or(starts[i], m.Name())
		if starts[i] != "" && strings.Trim(starts[i], "0123456789") == "" && !m.Detail().HasTerms() {
			names[i] = "state " + names[i]
		}
		if starts[i] != "" && p.Left.Model != p.Right.Model && (starts[0] == starts[1] || !m.Detail().HasTerms()) {
			names[i] += " in " + m.Name()
		}
		names[i] = diag.Clip(names[i], 80)
	}
	return names
}

// verify checks the formula on both sides, by the way that any other is checked.
func (c *Compared) verify(ctx context.Context, checking *product.Options) error {
	const failure = "internal fault: the formula %s failed its check, so no verdict is given: %v"
	spec, err := logic.Options{Notation: logic.NotationMu}.Parse(ctx, logic.Source{Name: "<formula>", Text: c.Formula})
	if err != nil {
		return fmt.Errorf(failure, diag.Code(c.Formula), err.Error())
	}
	for i, side := range []equiv.Side{equiv.Left, equiv.Right} {
		result, err := product.Check(ctx, c.Sides[i].Model, spec, checking)
		if err != nil {
			return err
		}
		if result.Holds() != (side == c.HoldsIn) {
			return fmt.Errorf(failure, diag.Code(c.Formula), fmt.Sprintf("it is %t on the %s", result.Holds(), side))
		}
		c.Sides[i].Verdict = result.Verdicts[0]
	}
	return nil
}

// Claim returns the sentence that two models are related, or that they are not.
func Claim(options equiv.Options, left, right string, related bool) string {
	choose := func(yes, no string) string {
		if related {
			return yes
		}
		return no
	}
	both, weakly, traces := left+" and "+right, "", "traces"
	relation := cmp.Or(options.Relation, equiv.Strong)
	if relation == equiv.WeakSimulation || relation == equiv.WeakTrace {
		weakly, traces = "weakly ", "weak traces"
	}
	isSimulation := relation == equiv.Simulation || relation == equiv.WeakSimulation
	switch {
	case relation == equiv.Strong || relation == equiv.Weak:
		return both + choose(" are ", " are not ") + string(relation) + "ly bisimilar"
	case relation == equiv.Branching:
		return both + choose(" are ", " are not ") + "branching bisimilar"
	case isSimulation && options.Preorder:
		return right + choose(" "+weakly+"simulates ", " does not "+weakly+"simulate ") + left
	case isSimulation:
		return both + choose(" ", " do not ") + weakly + "simulate each other"
	case options.Preorder:
		return right + choose(" has all the ", " lacks some of the ") + traces + " of " + left
	}
	return both + choose(" have ", " do not have ") + "the same " + traces
}

// Summary returns the outcome as a sentence.
func (c *Compared) Summary() string {
	return Claim(c.Options, c.Sides[0].Name, c.Sides[1].Name, c.Related)
}

// HoldingFirst returns the side on which the formula holds, and then the other.
func (c *Compared) HoldingFirst() [2]Side {
	if c.HoldsIn == equiv.Right {
		return [2]Side{c.Sides[1], c.Sides[0]}
	}
	return c.Sides
}
