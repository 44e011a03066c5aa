package job

import (
	"context"
	"math/big"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/smv"
	"github.com/mucheck/mucheck/logic"
)

// An Engine is a way to hold the states of an SMV model. The zero value lists them, as all
// commands but the check need.
type Engine string

// The engines.
const (
	Auto     Engine = "auto"
	Explicit Engine = "explicit"
	Symbolic Engine = "symbolic"
)

// Validate reports whether there is such an engine.
func (e Engine) Validate() error {
	if e != Auto && e != Explicit && e != Symbolic {
		return diag.Errorf("there is no engine named %s", diag.Code(string(e))).WithHint("the engines are `auto`, `explicit` and `symbolic`")
	}
	return nil
}

// States are those of a model, as one engine or the other holds them.
type States struct {
	Model    *kripke.Model
	Symbolic *smv.Symbolic // in place of Model
}

// A model is what both kinds have.
type model interface {
	logic.Model
	Warnings() []kripke.Diagnostic
}

func (s States) either() model {
	if s.Symbolic != nil {
		return s.Symbolic
	}
	return s.Model
}

// from returns the same states, with others as the initial ones.
func (s States) from(ctx context.Context, names []string) (moved States, err error) {
	if s.Symbolic != nil {
		moved.Symbolic, err = s.Symbolic.From(ctx, names...)
	} else {
		moved.Model, err = s.Model.From(names...)
	}
	return moved, err
}

func (e Engine) readSMV(ctx context.Context, in *text.Input) (s States, err error) {
	m, err := smv.Read(ctx, in.Name, in)
	switch {
	case err != nil:
	case e == Auto:
		s.Model, s.Symbolic, err = m.ExploreEitherWay(ctx)
	case e == Symbolic:
		s.Symbolic, err = m.ExploreSymbolically(ctx)
	default:
		s.Model, err = m.Explore(ctx)
	}
	return s, err
}

// errNotSMV is the error for any other model, if the symbolic engine is asked for.
func errNotSMV(name string) error {
	return diag.Diagnostic{File: name, Message: "the symbolic engine takes SMV models only, and this is none", Hint: "leave out `--engine`"}
}

// Engine returns the one that holds s.
func (s States) Engine() Engine {
	if s.Symbolic != nil {
		return Symbolic
	}
	return Explicit
}

// HasVariables reports whether the states are valuations.
func (s States) HasVariables() bool { return s.either().Program() != nil }

// Count returns the number of states.
func (s States) Count() *big.Int {
	if s.Symbolic != nil {
		return s.Symbolic.NumStates()
	}
	return big.NewInt(int64(s.Model.NumStates()))
}

// CountInitial returns the number of initial states.
func (s States) CountInitial() *big.Int {
	if s.Symbolic != nil {
		return s.Symbolic.NumInitial()
	}
	return big.NewInt(int64(len(s.Model.Initial())))
}

// CountTransitions returns their number, or nil if a symbolic model cannot count them in a moment.
func (s States) CountTransitions(ctx context.Context) (*big.Int, error) {
	if s.Symbolic != nil {
		return s.Symbolic.NumTransitions(ctx)
	}
	return big.NewInt(int64(s.Model.NumTransitions())), nil
}
