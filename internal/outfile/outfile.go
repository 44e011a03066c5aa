// Package outfile writes output files, whole or not at all wherever that can be done.
//
// A path is written as the shell's ">" would write it: through links, with the
// file's owner, mode and other names kept, and only if the file may be written.
// Three kinds of destination need three ways:
//
//   - A stream (a device, a pipe, or a descriptor such as /dev/stdout) gets the
//     bytes as they come, after what it holds.
//   - A file is replaced by renaming a finished draft, if nobody could tell.
//   - Any other file is overwritten from a finished draft (overwrite.go).
package outfile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/mucheck/mucheck/internal/diag"
)

// Check returns the error that Write would give before it produces anything. It
// changes nothing, and does not open a stream.
func Check(path string) error {
	_, err := find(path)
	return err
}

// Write sends what produce writes to path. If produce fails, a file stays as it was.
func Write(path string, produce func(io.Writer) error) error {
	to, err := find(path)
	if err != nil {
		return err
	}
	if to.isStream() {
		return writeStream(to, produce)
	}
	d, err := newDraft(to)
	if err != nil {
		return to.refusal(err)
	}
	defer d.discard()
	if err := fill(to, d, produce); err != nil {
		return err
	}
	return to.failure(d.publish(to))
}

func writeStream(to *destination, produce func(io.Writer) error) error {
	f, err := to.openStream()
	if err != nil {
		return to.refusal(err)
	}
	filled := fill(to, f, produce)
	return cmp.Or(filled, to.failure(f.Close()))
}

func fill(to *destination, w io.Writer, produce func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(w, 1<<16)
	produced := produce(buffered)
	// A bufio.Writer remembers a failed write, so Flush tells that from the producer's own errors.
	return cmp.Or(to.failure(buffered.Flush()), produced)
}

// refusal is the error for a path that the user should not have given.
func (to *destination) refusal(cause error) error {
	return diag.Caused(cause, diag.Errorf("cannot write %s: %v", to.given, Cause(cause)))
}

// failure is the error, if any, for a write that went wrong on the way.
func (to *destination) failure(cause error) error {
	if cause == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", to.given, Cause(cause))
}

// Cause strips the operation and path that package os puts around an error.
func Cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
