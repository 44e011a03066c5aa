// Package job is the one way from named inputs to a result. The command line and
// the playground both take it, so they read the same text alike.
package job

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/fault"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
)

// A Job names a model and a specification, and says how to read them.
type Job struct {
	Model  Input
	From   []string // the states to start in; its initial ones if there are none
	Engine Engine
	Known  States // the model, if an earlier job has read the same input

	MaxStates int // of a process in CCS
	// InRounds explores only the first round of such a process. Loaded.Check goes on as far as it needs.
	InRounds bool
	// TakesQuestions lets Load return the saved properties of a project, in place of a model and a specification.
	TakesQuestions bool

	Specs      []Input // read together, as one specification; with none, an SMV model has its own
	Data       Input   // an mCRL2 model with the declarations for them, if any
	Reading    logic.Options
	Properties []string // the names of those to keep; all if there are none

	file  *modelFile
	place string // what messages call From, if not the command line gave it
}

// Loaded is a model and the chosen properties, which are valid on it.
type Loaded struct {
	States
	Spec     *logic.Spec
	Warnings diag.List // of both

	Questions []Question // in place of all those; see Job.TakesQuestions

	job Job
}

// ReadModel reads the model alone, and lists its states.
func (j Job) ReadModel(ctx context.Context) (*kripke.Model, error) {
	j.Engine = Explicit
	s, err := j.ReadStates(ctx)
	return s.Model, err
}

// ReadStates reads the model alone, by the job's engine.
func (j Job) ReadStates(ctx context.Context) (States, error) {
	if j.Known != (States{}) {
		return j.Known, nil
	}
	j, err := j.Open(ctx)
	if err != nil {
		return States{}, err
	}
	s, err := j.start(ctx)
	if j.place != "" {
		err = inProperty(err, j.place)
	}
	return s, err
}

// ReadSpec reads the specification alone, with all of its properties. Like
// logic.Options.Parse, it may return both a Spec and an error.
func (j Job) ReadSpec(ctx context.Context) (*logic.Spec, error) {
	if len(j.Specs) == 0 {
		return nil, diag.Errorf("there is no specification").
			WithHint("name a .mu, .ltl or .mcf file, or give a formula: -e '[true*]<true>true'")
	}
	sources := make([]logic.Source, len(j.Specs))
	errs := make([]error, len(j.Specs))
	for i, in := range j.Specs {
		sources[i], errs[i] = in.source(ctx, j.Reading)
	}
	var dataErr error
	if j.Data != (Input{}) {
		j.Reading.Data, dataErr = j.Data.Content()
	}
	if err := together(append(errs, dataErr)...); err != nil {
		return nil, err
	}
	return j.Reading.Parse(ctx, sources...)
}

// Select returns spec with only the job's properties.
func (j Job) Select(spec *logic.Spec) (*logic.Spec, error) {
	if len(j.Properties) == 0 {
		return spec, nil
	}
	return spec.Select(j.Properties...)
}

// Load reads the model and the specification, and reports the errors of both
// together. Beside an error, the result has the model if that was sound.
func (j Job) Load(ctx context.Context) (Loaded, error) {
	readSpec := j.specReader(ctx)
	defer time.AfterFunc(headStart, func() { _, _ = readSpec() }).Stop()
	var states States
	j, modelErr := j.Open(ctx)
	if modelErr == nil && j.asksProject() {
		return j.loadProject(ctx)
	} else if modelErr == nil {
		states, modelErr = j.ReadStates(ctx)
	}
	m := states.either()
	spec, specErr := readSpec()

	var warnings diag.List
	switch wantsOwn := len(j.Specs) == 0; {
	case modelErr == nil && (spec != nil || wantsOwn && m.Program() != nil):
		spec, warnings, specErr = Fit(ctx, spec, m)
	case modelErr != nil && wantsOwn:
		specErr = nil // the model may well have some
	}
	if err := together(modelErr, specErr); err != nil {
		return Loaded{States: states}, err
	}
	spec, err := j.Select(spec)
	return Loaded{States: states, Spec: spec, Warnings: slices.Concat(m.Warnings(), warnings), job: j}, err
}

// headStart is how long a model is read alone, before its specification is read beside it. A
// small model is done by then, and a second core would cost more than it saves.
const headStart = time.Millisecond

// specReader returns a function that reads the specification once, for all who call it.
func (j Job) specReader(ctx context.Context) func() (*logic.Spec, error) {
	return sync.OnceValues(func() (spec *logic.Spec, err error) {
		err = fault.Guard(func() (err error) {
			spec, err = j.ReadSpec(ctx)
			return err
		})
		return spec, err
	})
}

// Fit returns a specification as it reads on a model, and what is wrong with it there.
// For nil it returns the properties of an SMV model.
func Fit(ctx context.Context, spec *logic.Spec, m logic.Model) (*logic.Spec, diag.List, error) {
	spec, err := spec.On(ctx, m)
	if err != nil {
		return nil, nil, err
	}
	warnings, err := spec.Validate(m.Props(), m.Labels())
	return spec, warnings, err
}

// Check decides the properties. The result's warnings include those of l.
//
// If only a part of the model has been explored, it explores as much as it needs, and that becomes l's Model.
// Beside an error it may then return the verdicts that were found.
func (l *Loaded) Check(ctx context.Context, options *product.Options) (result *product.Result, err error) {
	if l.Symbolic != nil {
		return product.CheckSymbolic(ctx, l.Symbolic, l.Spec, options)
	}
	if l.Model.Detail().IsPartial() {
		result, l.Model, err = product.CheckRounds(ctx, l.job.roundsFrom(ctx, l.Model), l.Spec, options)
		return result, err
	}
	return product.Check(ctx, l.Model, l.Spec, options)
}

// together lists the diagnostics of several errors. An error of another kind, such
// as a cancellation, leaves nothing to mend and is returned alone.
func together(errs ...error) error {
	var all diag.List
	for _, err := range errs {
		problems := diag.From(err)
		if err != nil && problems == nil {
			return err
		}
		all = append(all, problems...)
	}
	return all.Err()
}
