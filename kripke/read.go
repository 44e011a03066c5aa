package kripke

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/text"
)

// ReadFile reads a .ks or an .aut file, which may be packed with gzip or bzip2.
// The content decides the format. The path "-" is standard input.
//
// Bad input gives an error that lists the faults, and wraps each as a [Diagnostic].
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
	return read(ctx, in, true)
}

// Read is [ReadFileContext] for the content of r, which messages call by name.
func Read(ctx context.Context, name string, r io.Reader) (*Model, error) {
	if err := text.Ready(ctx); err != nil {
		return nil, err
	}
	in, err := text.NewInput(name, r)
	if err != nil {
		return nil, err
	}
	return read(ctx, in, true)
}

// read uses the scanners for usual lines (plain.go, tight.go) if fast is set.
func read(ctx context.Context, in *text.Input, fast bool) (*Model, error) {
	r := &reading{ctx: ctx, in: in, head: in.Sample()}
	format := r.ks
	if isAUT(in.Head()) {
		format = r.aut
	}
	m, err := format(fast)
	if err != nil || len(r.errors) > 0 {
		return nil, r.failure(err)
	}
	m.name = in.Name
	return m, nil
}

// failure joins the faults that were found and the error that ended the reading, if any.
func (r *reading) failure(ending error) error {
	if errors.Is(ending, errEnough) {
		ending = nil
	}
	if ending != nil && diag.From(ending) == nil {
		return ending
	}
	faults := r.errors
	if len(faults) > 0 && !isAUT(r.head) {
		if mistake := r.mistakenKind(); mistake != nil {
			faults = mistake
		}
	}
	for _, d := range diag.From(ending) {
		d.File = cmp.Or(d.File, r.in.Name)
		faults = append(faults, d)
	}
	if ending != nil {
		return diag.Caused(ending, faults...)
	}
	return faults
}

// mistakenKind explains a file that was read as a .ks file and is something else.
func (r *reading) mistakenKind() diag.List {
	switch text.Sniff(r.in.Name, r.head) {
	case text.AUT:
		return diag.List{{File: r.in.Name, Line: 1, Message: "an .aut file starts with `des (INITIAL, TRANSITIONS, STATES)`, and this one does not"}}
	case text.SMV:
		return diag.List{{File: r.in.Name, Message: "this file looks like an SMV model, and is read as a .ks file",
			Hint: "mucheck reads it as SMV if it starts with MODULE or its name ends in .smv; in Go, package kripke/smv does"}}
	case text.CCS:
		return diag.List{{File: r.in.Name, Message: "this file looks like a CCS program, and is read as a .ks file",
			Hint: "mucheck reads it as CCS if it starts with a definition or its name ends in .ccs or .cwb; in Go, package kripke/ccs does"}}
	}
	return diag.From(text.Mistaken(r.in.Name, r.head, text.KS))
}

// errEnough ends a reading that has found a screenful of errors.
var errEnough = errors.New("too many errors")

// A reading is what both formats need on their way through a file.
type reading struct {
	ctx    context.Context
	in     *text.Input
	head   []byte // the start of the text
	done   int64  // bytes
	errors diag.List
}

func (r *reading) hasEnoughErrors() bool { return len(r.errors) >= diag.MaxErrors }

func (r *reading) fail(d Diagnostic) {
	if !r.hasEnoughErrors() {
		r.errors = append(r.errors, d)
	}
}

// The bytes that reading takes. At most, the arrays have grown several times, and the
// transitions are held twice because they were out of order.
var (
	readTransition = memory.Need{Least: 6, Most: 48}
	readState      = memory.Need{Least: 4, Most: 12}
	readName       = memory.Need{Least: 30, Most: 130} // of a state or a label, in a table
	readWord       = memory.Need{Least: 16, Most: 320} // of a chunk, which may be one long line of new names
	readByteOfName = memory.Need{Least: 1, Most: 4}
)

// footprint estimates what a table of names takes.
func (t *nameTable) footprint() memory.Need {
	return readName.Times(int64(len(t.ends))).Plus(readByteOfName.Times(int64(len(t.text))))
}

// makeRoom prepares edges for more transitions from a chunk. It sizes them by the
// share of the file read so far and by at most, and refuses a model that will not
// fit beside what else has been read.
func (r *reading) makeRoom(edges *edgeList, c text.Chunk, more int, atMost int64, other memory.Need) error {
	r.done += int64(len(c.Data))
	need := int64(len(edges.to) + more)
	expected := need
	if r.in.Size > r.done {
		expected = max(need, min(int64(float64(need)*float64(r.in.Size)/float64(r.done)), atMost))
	}
	if r.hasEnoughErrors() {
		return errEnough
	}
	if err := checkSize(0, need); err != nil {
		return err
	}
	if err := readTransition.Times(expected).Plus(other).Check(r.ctx, "reading this model"); err != nil {
		return err
	}
	if need > int64(cap(edges.to)) {
		room := expected + expected/2
		if r.in.Size > 0 {
			room = expected + expected/8
		}
		edges.reserve(int(max(need, min(room, atMost))))
	}
	return nil
}
