// Package smv reads models in the language of NuSMV, which docs/smv.md describes.
//
// Reading a model makes every check that NuSMV makes before it looks at a property.
// Exploring it gives a Kripke structure, which knows the values of its variables and the
// properties of its file. A model with too many states for that is explored symbolically.
package smv

import (
	"context"
	"io"
	"slices"
	"sync"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/symbolic"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/smv/internal/encode"
	"github.com/mucheck/mucheck/kripke/smv/internal/explore"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
	"github.com/mucheck/mucheck/kripke/smv/internal/flatten"
)

// A Model is an SMV file that has no errors. It is safe for concurrent use.
type Model struct {
	name string
	flat *flat.Model

	solving  sync.Mutex // the encoding serves one goroutine at a time
	encoding *encode.Encoding
}

// ReadFile reads an SMV file, which may be packed with gzip or bzip2. The path "-" is
// standard input.
//
// Bad input gives an error that lists the faults, and wraps each as a [kripke.Diagnostic].
// If the file cannot be read, the error wraps the cause too, such as [os.ErrNotExist].
func ReadFile(path string) (*Model, error) { return ReadFileContext(context.Background(), path) }

// ReadFileContext is [ReadFile], which stops when ctx ends.
func ReadFileContext(ctx context.Context, path string) (*Model, error) {
	if err := text.Ready(ctx); err != nil {
		return nil, err
	}
	in, err := text.Open(path)
	if err != nil {
		return nil, err
	}
	defer in.Close() //nolint:errcheck // nothing was written
	return Read(ctx, in.Name, in)
}

// Read is [ReadFileContext] for the content of r, which messages call by name.
func Read(ctx context.Context, name string, r io.Reader) (*Model, error) {
	source, err := text.ReadSource(ctx, name, r)
	if err != nil {
		return nil, err
	}
	m := &Model{name: source.Name}
	if m.flat, err = flatten.Read(source); err != nil {
		return nil, withErrorsOfValues(ctx, m.flat, err)
	}
	if m.encoding, err = encode.Model(ctx, m.flat); err != nil {
		return nil, err
	}
	return m, nil
}

// withErrorsOfValues adds to the errors of a file those in the sound part of its model, if it has one.
func withErrorsOfValues(ctx context.Context, sound *flat.Model, err error) error {
	if sound == nil {
		return err
	}
	return slices.Concat(diag.From(err), encode.Errors(ctx, sound)).Screenful()
}

// Warnings returns what was doubtful in the file, or skipped.
func (m *Model) Warnings() []kripke.Diagnostic {
	if m == nil || m.flat == nil {
		return nil
	}
	return m.flat.Warnings
}

// Explore returns the reachable states of m and the steps between them. A step's action
// is the process that ran. A model with too many of either is refused, and the error gives
// its size.
func (m *Model) Explore(ctx context.Context) (*kripke.Model, error) {
	if err := m.ready(ctx); err != nil {
		return nil, err
	}
	m.solving.Lock()
	defer m.solving.Unlock()
	graph, err := explore.Reachable(ctx, m.encoding)
	if err != nil {
		return nil, m.inFile(err)
	}
	return structure(m.name, m.flat, graph), nil
}

// ExploreSymbolically finds the reachable states of m as a set, however many they are.
func (m *Model) ExploreSymbolically(ctx context.Context) (*Symbolic, error) {
	if err := m.ready(ctx); err != nil {
		return nil, err
	}
	m.solving.Lock()
	machine := symbolic.NewMachine(m.encoding.System)
	m.solving.Unlock()
	if err := machine.Explore(ctx, bdd.Unlimited); err != nil {
		return nil, m.inFile(bdd.Explain(ctx, err))
	}
	return m.symbolic(ctx, machine)
}

// ExploreEitherWay returns the result of Explore or that of ExploreSymbolically, whichever takes
// less work, and nil for the other. It lists every small model.
func (m *Model) ExploreEitherWay(ctx context.Context) (*kripke.Model, *Symbolic, error) {
	if err := m.ready(ctx); err != nil {
		return nil, nil, err
	}
	m.solving.Lock()
	defer m.solving.Unlock()
	graph, machine, err := explore.Either(ctx, m.encoding)
	switch {
	case err != nil:
		return nil, nil, m.inFile(bdd.Explain(ctx, err))
	case graph != nil:
		return structure(m.name, m.flat, graph), nil, nil
	}
	s, err := m.symbolic(ctx, machine)
	return nil, s, err
}

func (m *Model) ready(ctx context.Context) error {
	if m == nil || m.flat == nil {
		return diag.Errorf("the model was not read from a file")
	}
	return text.Ready(ctx)
}

// inFile gives the file's name to a refusal of the whole model.
func (m *Model) inFile(err error) error {
	refusals := diag.From(err)
	if refusals == nil {
		return err
	}
	for i := range refusals {
		refusals[i].File = m.name
	}
	return refusals
}
