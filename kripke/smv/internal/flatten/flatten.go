// Package flatten turns the text of an SMV file into a flat model, and refuses what NuSMV
// refuses wherever that needs no search through valuations.
//
// It works in three passes. The first makes an instance of main and of every module in it,
// and declares their names. The second resolves and types the expressions of each instance,
// and a define or a parameter when it is first used. The third looks for circles among the
// assignments. A part with an error becomes a value that is not ok, which causes no further ones.
package flatten

import (
	"sync"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
	"github.com/mucheck/mucheck/kripke/smv/internal/syntax"
)

// MaxVariables bounds the variables of a model, counting each element of an array, and
// also its instances. A BDD over so many variables is far out of reach.
const MaxVariables = 100_000

// MaxSize bounds the names and operators of a flat model, which can be exponential in its
// text. The largest of NuSMV's own examples has a fifth of this.
const MaxSize = 2_000_000

// MaxDepth bounds how deeply operators nest once defines and parameters are counted in,
// and how deeply instances do, since both are walked by recursion.
const MaxDepth = 20_000

// Read returns the flat model of a decoded text. An error is a diag.List, in the order of the text.
// Beside one, the model is nil or has the statements that are sound.
func Read(source *diag.Source) (*flat.Model, error) {
	file, errors := syntax.Parse(source)
	if file == nil {
		return nil, errors
	}
	f := &flattener{
		file:       file,
		model:      &flat.Model{Warnings: file.Warnings, LacksStateRule: len(errors) > 0},
		symbols:    map[string]symbol{},
		assigned:   map[slot]flat.Assignment{},
		properties: map[string]diag.Span{},
		reported:   map[diag.Span]bool{},
		errors:     errors,
	}
	hasMain := f.declareMain(source)
	if hasMain {
		f.resolveAll()
		f.findCircles()
	}
	if !hasMain || f.gaveUp {
		return nil, f.takeErrors()
	}
	if err := f.takeErrors(); err != nil {
		return f.soundPart(), err
	}
	f.model.Main = &mainScope{flattener: f}
	return f.model, nil
}

type flattener struct {
	file    *syntax.File
	model   *flat.Model
	modules map[string]*syntax.ModuleDecl
	main    *entry

	constants    map[string]string // the module of each enumeration constant in the text, once an error needs them
	lostInstance bool              // whether an error has kept an instance from being made
	symbols      map[string]symbol

	declaring bool      // whether this is the first pass
	open      []string  // the modules that are being instantiated, outermost first
	instances int       // how many there are
	defines   []*entry  // in order
	processes []*entry  // the instances declared with `process`
	pending   []pending // the statements for the second pass, in order
	resolving []*entry  // the defines and parameters that are being resolved, outermost first
	depth     int       // of the recursion through expressions

	assigned   map[slot]flat.Assignment
	properties map[string]diag.Span // where each name of a property is given

	size     int
	gaveUp   bool // whether a limit is passed
	errors   diag.List
	reported map[diag.Span]bool
}

// A pending statement is one of a module, in one of its instances.
type pending struct {
	statement syntax.Declaration
	scope     *entry
}

// fail reports an error at a span, unless another instance of the same text has had one there.
// It returns a value that is not ok. The hint may be empty.
func (f *flattener) fail(at diag.Span, hint, format string, args ...any) value {
	if !f.gaveUp && !f.reported[at] {
		f.reported[at] = true
		d := at.Errorf(format, args...)
		d.Hint = hint
		f.errors = append(f.errors, d)
		f.gaveUp = len(f.errors) >= diag.MaxErrors
	}
	return value{}
}

// giveUp reports that a limit is passed, after which nothing more is done.
func (f *flattener) giveUp(at diag.Span, format string, args ...any) value {
	delete(f.reported, at)
	f.fail(at, "", format, args...)
	f.gaveUp = true
	return value{}
}

// grow counts parts of the model against MaxSize, and reports whether work may go on.
func (f *flattener) grow(parts int, at diag.Span) bool {
	f.size += parts
	if f.size > MaxSize && !f.gaveUp {
		f.giveUp(at, "this model is too large: with its modules and arrays written out, it passes the limit of %s names and operators",
			english.Number(MaxSize))
	}
	return !f.gaveUp
}

func (f *flattener) takeErrors() error {
	errors := f.errors
	f.errors, f.gaveUp = nil, false
	clear(f.reported)
	errors.Sort()
	return errors.Err()
}

// line returns the number of the line on which a span starts.
func line(at diag.Span) int { return at.Errorf("").Line }

// A mainScope goes on with the flattener of a finished model.
type mainScope struct {
	mutex     sync.Mutex
	flattener *flattener
}

// Condition implements flat.Scope.
func (s *mainScope) Condition(text diag.Span) (*flat.Expr, error) {
	e, errors := syntax.ParseExpr(text)
	if e == nil {
		return nil, errors
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	f := s.flattener
	f.size = 0
	v := f.condition(e, f.main, place{name: "a proposition", mayRead: flat.ReadsInput | flat.ReadsNext})
	if err := f.takeErrors(); err != nil {
		return nil, err
	}
	if !v.ok() {
		// It uses a parameter that the model does not, whose error an earlier call has reported.
		return nil, diag.List{text.Errorf("%s uses a parameter whose argument has an error", diag.Code(text.Text()))}
	}
	return v.expr, nil
}
