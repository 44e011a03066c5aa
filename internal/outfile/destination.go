package outfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/mucheck/mucheck/internal/diag"
)

// maxLinks is how many links Linux follows before it calls them a loop.
const maxLinks = 40

const noDescriptor = -1

// A destination is what a path leads to.
type destination struct {
	given string      // the path as the user gave it
	path  string      // the same, past all links
	info  fs.FileInfo // nil if there is nothing there yet

	descriptor int  // of this process, or noDescriptor
	borrowed   bool // path is another process's descriptor
}

func (to *destination) isStream() bool {
	return to.descriptor != noDescriptor || to.borrowed || to.info != nil && !to.info.Mode().IsRegular()
}

func (to *destination) openStream() (*os.File, error) {
	switch {
	case to.descriptor != noDescriptor:
		return duplicate(to.descriptor, to.given)
	case to.borrowed:
		return os.OpenFile(to.path, os.O_WRONLY|os.O_APPEND, 0)
	}
	return os.OpenFile(to.path, os.O_WRONLY, 0)
}

// find returns the destination of a path, if that can be written.
func find(path string) (*destination, error) {
	to := &destination{given: path, path: path, descriptor: noDescriptor}
	if err := to.followLinks(); err != nil {
		return nil, to.refusal(err)
	}
	to.preferOpenOutput()
	var err error
	switch {
	case to.descriptor != noDescriptor:
		err = checkDescriptor(to.descriptor)
	case to.info == nil:
		err = checkAccess(filepath.Dir(to.path))
	case to.info.IsDir():
		err = errors.New("it is a folder")
	case to.isStream():
		err = checkAccess(to.path)
	case to.info.Mode().Perm()&0o222 == 0:
		// The system would let root write it, but somebody has marked it to be kept.
		return nil, diag.Caused(fs.ErrPermission, diag.Errorf("cannot write %s: it is read-only", path).
			WithHint("choose another name for the output, or make the file writable"))
	default:
		err = checkAccess(to.path)
	}
	if err != nil {
		return nil, to.refusal(err)
	}
	return to, nil
}

// followLinks follows links one at a time, since the last may dangle or be a
// descriptor. A descriptor looks like a link to its file, but has a place in that
// file and perhaps appends.
func (to *destination) followLinks() error {
	for range maxLinks {
		folder, name := filepath.Split(to.path)
		resolved, err := filepath.EvalSymlinks(folder + ".")
		if errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("there is no folder %s", filepath.Dir(to.path))
		} else if err != nil {
			return err
		}
		to.path = filepath.Join(resolved, name)
		to.descriptor, to.borrowed = descriptorAt(resolved, name)
		if to.descriptor != noDescriptor {
			return nil
		}
		info, err := os.Lstat(to.path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil
		case err != nil || to.borrowed || info.Mode()&fs.ModeSymlink == 0:
			to.info = info
			return err
		}
		if err := to.followLink(resolved); err != nil {
			return err
		}
	}
	return errors.New("its links form a loop")
}

func (to *destination) followLink(folder string) error {
	// Linux refuses to follow a stranger's link in a shared folder such as /tmp.
	if _, err := os.Stat(to.path); errors.Is(err, fs.ErrPermission) {
		return err
	}
	target, err := os.Readlink(to.path)
	if !filepath.IsAbs(target) {
		// Join would drop a ".." with the name before it, which may be a link.
		target = folder + string(filepath.Separator) + target
	}
	to.path = target
	return err
}
