package exercise

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/ccs"
	"github.com/mucheck/mucheck/kripke/smv"
	"github.com/mucheck/mucheck/logic"
)

// A modelling is an exercise whose answer is a model, which has to meet each of some demands.
type modelling struct {
	language language
	process  string // the one that is marked, in CCS
	demands  []demand
}

// A demand is one thing that a model has to meet. If it does, the mark's message may say so.
type demand func(ctx context.Context, answer candidate) (Mark, error)

// met is the mark for a demand that is met and needs no mention.
var met = Mark{Right: true}

// A candidate is a model that has been read.
type candidate struct {
	name string // of its input
	job.States
	definitions *ccs.File // if it is in CCS
}

func (c candidate) model() logic.Model {
	if c.Symbolic != nil {
		return c.Symbolic
	}
	return c.Model
}

func newModelling(ctx context.Context, l language, f folder, r rules) (marker, error) {
	if err := r.only(l.model(), modellingRules[l]...); err != nil {
		return nil, err
	}
	if l == inCCS && !r.has(ruleFrom) {
		return nil, f.lacks("rule `from NAME`").WithHint("add it to %s, to say which process of the answer is marked", rulesFile)
	}
	if r.has(ruleReference) && !r.has(ruleRelation) {
		return nil, r.get(ruleReference).errorf("`reference` has no effect without the rule `relation`")
	}
	m := &modelling{language: l, process: r.value(ruleFrom)}
	source := f.source("model" + string(l))
	starter, err := m.read(ctx, source)
	if limit, isLimit := errors.AsType[diag.NoAnswer](err); isLimit {
		return nil, limit.Why
	} else if err != nil {
		return nil, err
	}

	// The order is that in which a student hears of them: how a model is written comes first, and its size last.
	var errs []error
	add := func(d demand, err error) { m.demands, errs = append(m.demands, d), append(errs, err) }
	if r.has(ruleEdit) || r.has(ruleBuiltFrom) {
		add(keepsDefinitions(starter.definitions, r))
	}
	if r.has(ruleBuiltFrom) {
		add(isBuiltFrom(starter.definitions, r))
	}
	if l == inSMV {
		add(addsNoFairness(starter))
	}
	if f.has(propertiesFile) {
		add(hasProperties(ctx, l, f.source(propertiesFile)))
	}
	if r.has(ruleRelation) {
		add(isRelated(ctx, source, r))
	}
	if r.has(ruleMaxStates) {
		add(isSmall(r.get(ruleMaxStates)))
	}
	return m, cmp.Or(errs...)
}

// read reads a model in the exercise's language, whatever its name suggests.
func (m *modelling) read(ctx context.Context, source logic.Source) (c candidate, err error) {
	c.name = source.Name
	if err := m.language.refuseOthers(source); err != nil {
		return c, err
	}
	content := strings.NewReader(source.Text)
	switch m.language {
	case inKS:
		c.Model, err = kripke.Read(ctx, source.Name, content)
	case inSMV:
		var program *smv.Model
		if program, err = smv.Read(ctx, source.Name, content); err == nil {
			c.Model, c.Symbolic, err = program.ExploreEitherWay(ctx)
		}
	case inCCS:
		if c.definitions, err = ccs.Read(ctx, source.Name, content); err != nil {
			return c, err
		}
		if c.definitions.Definitions()[m.process] == "" {
			return c, errorIn(source.Name, "the process %s is not defined", diag.Code(m.process)).WithHint("it is the one that is marked")
		}
		c.Model, err = c.definitions.Explore(ctx, ccs.Options{From: []string{m.process}, MaxStates: maxProcessStates})
	}
	return c, err
}

func (m *modelling) mark(ctx context.Context, source logic.Source, _ logic.Options) (Mark, error) {
	answer, err := m.read(ctx, source)
	if limit, isLimit := errors.AsType[diag.NoAnswer](err); isLimit && m.language == inCCS {
		return Mark{Message: "your process is too large to be marked", Remarks: sentence(limit.Why.Message)}, nil
	} else if err != nil {
		return Mark{}, err
	}
	var successes []string
	for _, meets := range m.demands {
		mark, err := meets(ctx, answer)
		if err != nil || !mark.Right {
			return mark, err
		}
		if mark.Message != "" {
			successes = append(successes, mark.Message)
		}
	}
	return Mark{Right: true, Message: strings.Join(successes, ", and ")}, nil
}

// sentence makes one of a message that starts with a word in English.
func sentence(message string) string { return strings.ToUpper(message[:1]) + message[1:] + "." }

// isSmall is the demand of the rule max-states.
func isSmall(r rule) (demand, error) {
	most, err := strconv.ParseInt(r.values[0], 10, 64)
	if err != nil || most < 1 {
		return nil, r.errorf("a number of states is a whole number from 1, and %s is none", diag.Code(r.values[0]))
	}
	return func(_ context.Context, answer candidate) (Mark, error) {
		size := english.CountHuge(answer.Count(), "state")
		if answer.Count().Cmp(big.NewInt(most)) > 0 {
			return Mark{Message: fmt.Sprintf("your model behaves as asked, but it has %s, and may have %s at most", size, english.Number(most))}, nil
		}
		return Mark{Right: true, Message: "it has only " + size}, nil
	}, nil
}
