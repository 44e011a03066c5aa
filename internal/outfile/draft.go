package outfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// unfinished holds the temporary files that Abandon must remove. Its lock is also
// held while a draft is published, so that a process never exits half way through.
var unfinished struct {
	sync.Mutex
	files     map[*os.File]bool
	abandoned bool
}

var errAbandoned = errors.New("interrupted")

// A draft holds the output until it is whole.
type draft struct {
	file   *os.File     // nil if no folder has room for one
	buffer bytes.Buffer // in place of the file
	beside bool         // the file is in the destination's folder
}

// newDraft makes a temporary file beside the destination. For a file that exists
// in a folder that cannot be written, the system's temporary folder or memory will do.
func newDraft(to *destination) (*draft, error) {
	const (
		usual   = 0o666 // less the umask
		private = 0o600 // until it has the owner and the mode of the old file
	)
	if to.info == nil {
		f, err := create(filepath.Dir(to.path), usual)
		return &draft{file: f, beside: true}, err
	}
	if f, err := create(filepath.Dir(to.path), private); err == nil {
		return &draft{file: f, beside: true}, nil
	}
	f, _ := create(os.TempDir(), private) // without it the draft is kept in memory
	return &draft{file: f}, nil
}

func create(folder string, mode fs.FileMode) (*os.File, error) {
	unfinished.Lock()
	defer unfinished.Unlock()
	if unfinished.abandoned {
		return nil, errAbandoned
	}
	f, err := os.OpenFile(filepath.Join(folder, fmt.Sprintf(".mucheck-%016x", rand.Uint64())), os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	if unfinished.files == nil {
		unfinished.files = map[*os.File]bool{}
	}
	unfinished.files[f] = true
	return f, nil
}

func (d *draft) Write(p []byte) (int, error) {
	if d.file == nil {
		return d.buffer.Write(p)
	}
	return d.file.Write(p)
}

// publish makes the draft the content of the destination.
func (d *draft) publish(to *destination) error {
	unfinished.Lock()
	defer unfinished.Unlock()
	if unfinished.abandoned {
		return errAbandoned
	}
	if d.file == nil {
		return overwrite(to.path, bytes.NewReader(d.buffer.Bytes()), int64(d.buffer.Len()))
	}
	replaces := d.beside && (to.info == nil || canStandIn(d.file, to))
	size, err := d.file.Seek(0, io.SeekCurrent)
	if err := errors.Join(err, d.file.Close()); err != nil {
		return err
	}
	if replaces {
		// Renaming fails on a file that is mounted by itself, as in a container.
		if err := os.Rename(d.file.Name(), to.path); err == nil || to.info == nil {
			return err
		}
	}
	content, err := os.Open(d.file.Name())
	if err != nil {
		return err
	}
	defer content.Close() //nolint:errcheck // nothing was written
	return overwrite(to.path, content, size)
}

func (d *draft) discard() {
	if d.file == nil {
		return
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	delete(unfinished.files, d.file)
	remove(d.file)
}

// remove gets rid of a temporary file, which may be closed or renamed already.
func remove(f *os.File) {
	_ = f.Close()
	_ = os.Remove(f.Name())
}

// Abandon removes every unfinished file, for a process that is about to exit. It
// waits for a file that is being overwritten.
func Abandon() {
	unfinished.Lock()
	defer unfinished.Unlock()
	unfinished.abandoned = true
	for f := range unfinished.files {
		remove(f)
	}
}
