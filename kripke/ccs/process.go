package ccs

import (
	"context"

	"github.com/mucheck/mucheck/kripke/ccs/internal/term"
)

// This file follows a process step by step, without exploring what lies to the side.

// A Process is a state whose steps are worked out on demand, so it may have any number of others
// behind it. The processes that come from one start must be used by one goroutine at a time.
type Process struct {
	explorer *explorer
	term     term.Term
}

// A Step is something that a process can do.
type Step struct {
	Action    string
	Handshake string // the action on which two sides meet in a silent step, if they do
	To        Process
}

// Names returns the processes that f defines, in its order.
func (f *File) Names() []string {
	if f == nil || f.syntax == nil {
		return nil
	}
	return f.syntax.Names()
}

// Start returns the processes that some options start as.
func (f *File) Start(ctx context.Context, opts Options) (starts []Process, err error) {
	e, err := f.newExplorer(ctx, opts)
	if err != nil {
		return nil, err
	}
	for _, t := range e.states {
		starts = append(starts, Process{e, t})
	}
	return starts, nil
}

// String returns the term of p, which is its name as a state.
func (p Process) String() string {
	if p.explorer == nil {
		return "0"
	}
	return p.explorer.Text(p.term)
}

// Steps returns all that p can do, in the order of [File.Explore]. It fails as that does once the terms
// pass their limit. The zero Process does nothing.
func (p Process) Steps() (steps []Step, err error) {
	e := p.explorer
	if e == nil {
		return nil, nil
	}
	found := e.Steps(nil, p.term)
	if e.IsFull() {
		return nil, e.giveUp()
	}
	for _, step := range found {
		steps = append(steps, Step{e.Spell(step.Action), spellHandshake(e.Store, step.Handshake), Process{e, step.To}})
	}
	return steps, nil
}

func spellHandshake(store *term.Store, action term.Action) string {
	if action == term.Tau {
		return ""
	}
	return store.Spell(action)
}
