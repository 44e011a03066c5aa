// Package exercise reads the folder of an exercise and marks answers to it, for the command line and the
// page alike. docs/course.md describes the kinds of exercise.
//
// Marking goes by the exercise's own files, and takes nothing but the answer from the student.
package exercise

import (
	"context"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
)

// An Exercise is a task and the means to mark it. It is safe for concurrent use.
type Exercise struct {
	Title, Task string            // the heading of task.md, and the rest
	Files       map[string]string // all that New needs, by their names in the folder

	AnswerIsModel bool // the student edits the model, and not the specification
	IsGame        bool // the model is a parity game, and the answer its solution

	// Model is what the student is shown, or starts from if the answer is a model. ModelName
	// is model.ks, model.smv, model.ccs or game.pg.
	ModelName, Model string
	Spec             string // the properties that a model is asked to have, if any
	From             string // the process or state to start in, if the model needs one

	Right, Wrong string // the names among Files of the solution and of a typical wrong answer, if any

	folder folder
	marker marker
}

// A Mark is the result for an answer that could be read.
type Mark struct {
	Right   bool   `json:"right"`
	Message string `json:"message"` // one clause, with no full stop
	Remarks string `json:"remarks"` // further sentences
	Detail  string `json:"detail"`  // lines that are to keep their layout
	Dot     string `json:"dot"`     // a drawing in Graphviz's language, if there is one

	// Verdict is what Dot shows, if that is evidence. It can be drawn again at another size.
	Verdict *product.Verdict `json:"-"`
}

// A marker marks the answers to one kind of exercise. Only a formula depends on the reading.
type marker interface {
	mark(ctx context.Context, answer logic.Source, reading logic.Options) (Mark, error)
}

// New returns the exercise that has some files, by their names. Messages place them in the folder.
func New(folder string, files map[string]string) (*Exercise, error) {
	f, err := newFolder(folder, files)
	if err != nil {
		return nil, err
	}
	e := &Exercise{Files: f.files, folder: f}
	if err := e.load(context.Background()); err != nil {
		return nil, withoutFlags(err)
	}
	return e, nil
}

// load fills e in from its folder. The files and the rules that are there decide its kind.
func (e *Exercise) load(ctx context.Context) (err error) {
	f := e.folder
	if e.Title, e.Task, err = readTask(f); err != nil {
		return err
	}
	if e.ModelName, err = f.modelName(); err != nil {
		return err
	}
	r, err := readRules(f.source(rulesFile))
	if err != nil {
		return err
	}
	e.Model, e.Spec, e.From = f.source(e.ModelName).Text, f.source(propertiesFile).Text, r.value(ruleFrom)
	e.IsGame = e.ModelName == gameFile
	e.AnswerIsModel = !e.IsGame && (f.has(propertiesFile) || r.has(ruleRelation))

	extension := ".mu"
	switch model := f.source(e.ModelName); {
	case e.IsGame:
		extension = ".sol"
		e.marker, err = newGame(ctx, model, r)
	case e.AnswerIsModel:
		extension = strings.TrimPrefix(e.ModelName, "model")
		e.marker, err = newModelling(ctx, language(extension), f, r)
	case r.has(ruleHoldsIn) || r.has(ruleFailsIn):
		e.From = r.value(ruleHoldsIn)
		e.marker, err = newDistinction(ctx, model, r)
	default:
		e.marker, err = newFormula(ctx, model, f, r)
	}
	if err != nil {
		return err
	}
	e.Right, e.Wrong = f.names["solution"+extension], f.names["wrong"+extension]
	return f.refuseOtherAnswers(extension)
}

// Mark marks an answer. If that cannot be read, the error has diagnostics under its name. Any
// other error means that there is no result.
func (e *Exercise) Mark(ctx context.Context, answer job.Input, reading logic.Options) (Mark, error) {
	source, err := answer.Content()
	if err != nil {
		return Mark{}, err
	}
	m, err := e.marker.mark(ctx, source, reading)
	return m, withoutFlags(err)
}

// Check returns an error unless the solution is accepted, and the wrong answer is read and is not.
func (e *Exercise) Check(ctx context.Context) error {
	for _, name := range []string{e.Right, e.Wrong} {
		if name == "" {
			continue
		}
		path := e.folder.pathOf(name)
		m, err := e.Mark(ctx, job.Text(path, e.Files[name]), logic.Options{})
		switch {
		case err != nil:
			return err
		case name == e.Right && !m.Right:
			return errorIn(path, "this solution is not accepted: %s", m.Message)
		case name == e.Wrong && m.Right:
			return errorIn(path, "this answer is meant to be wrong, but it is accepted")
		}
	}
	return nil
}

// errorIn returns an error about a whole file.
func errorIn(name, format string, args ...any) diag.Diagnostic {
	d := diag.Errorf(format, args...)
	d.File = name
	return d
}
