// Package ccs reads processes in Milner's Calculus of Communicating Systems, as CAAL and the Concurrency
// Workbench write them, and finds their states. docs/ccs.md describes the language.
package ccs

import (
	"context"
	"io"
	"iter"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/ccs/internal/syntax"
)

// A File is some definitions of processes. It never changes, and is safe for concurrent use.
type File struct{ syntax *syntax.File }

// Read reads the content of r, which messages call by name.
//
// Bad input gives an error that lists the faults, and wraps each as a [kripke.Diagnostic].
func Read(ctx context.Context, name string, r io.Reader) (*File, error) {
	source, err := text.ReadSource(ctx, name, r)
	if err != nil {
		return nil, err
	}
	parsed, err := syntax.Parse(ctx, source)
	if err != nil {
		return nil, err
	}
	return &File{parsed}, nil
}

// DefaultMaxStates is the default of [Options.MaxStates].
const DefaultMaxStates = 1_000_000

// Options say what is explored, and how far.
type Options struct {
	// From are the processes to start as, each a name or an expression. The default is the one
	// definition that no other uses.
	From []string
	// MaxStates is how many states may be found. Their terms may take about 500 bytes for each.
	MaxStates int
}

// Explore returns all the states that a process can reach. Each is named by its term.
//
// An error that wraps no [kripke.Diagnostic] means that there is no answer: ctx ended, or the states
// passed a limit. Then it says which part of the process keeps growing.
func (f *File) Explore(ctx context.Context, opts Options) (*kripke.Model, error) {
	e, err := f.newExplorer(ctx, opts)
	if err != nil {
		return nil, err
	}
	if err := e.expand(ctx, e.maxStates+1); err != nil {
		return nil, err
	}
	return e.model(), nil
}

// firstRound is how many states the first round expands. Most processes have fewer, and are then whole at once.
const firstRound = 10_000

// Rounds explores a process breadth first, for product.CheckRounds, and yields twice as much of it each
// time. The last model is the one that [File.Explore] returns, or else its error comes last.
//
// The models before that have states whose steps are not yet known. Checking and drawing take care of
// those, but anything else would take them for deadlocks. A model must not be in use while the next is made.
func (f *File) Rounds(ctx context.Context, opts Options) iter.Seq2[*kripke.Model, error] {
	return func(yield func(*kripke.Model, error) bool) {
		e, err := f.newExplorer(ctx, opts)
		for size := firstRound; err == nil; size *= 2 {
			err = e.expand(ctx, size)
			if ctx.Err() == nil && (!yield(e.model(), nil) || e.isWhole()) {
				return
			}
			if ctx.Err() != nil {
				err = ctx.Err()
			}
		}
		yield(nil, err)
	}
}

// starts returns the processes that some options ask for.
func (f *File) starts(from []string) (processes []*syntax.Process, err error) {
	if len(from) == 0 {
		from = f.syntax.Unused()
		if len(from) != 1 {
			return nil, f.noMainProcess(from)
		}
	}
	for _, expression := range from {
		p, err := f.syntax.ParseProcess("<process>", expression)
		if err != nil {
			return nil, err
		}
		processes = append(processes, p)
	}
	return processes, nil
}

func (f *File) noMainProcess(unused []string) error {
	d := diag.Errorf("it is not clear which process is meant, since no other definition uses %s", syntax.InWords(unused))
	if len(unused) == 0 {
		unused = f.syntax.Names()
		d = diag.Errorf("it is not clear which process is meant, since each of %s is used by another", syntax.InWords(unused))
	}
	d.File = f.syntax.Name
	return d.WithHint("choose one, as in `--from %s`; `equiv` has --left and --right for that", shellWord(diag.Clip(unused[0], 40)))
}
