package text

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/outfile"
)

// maxSiblings bounds the search for a mistyped file's real name.
const maxSiblings = 5000

// Ready returns an error if a reading need not begin: ctx is nil, or has ended.
func Ready(ctx context.Context) error {
	if err := diag.NotNil("the context", ctx); err != nil {
		return err
	}
	return ctx.Err()
}

// Open returns the text of a file. The path "-" is standard input.
func Open(path string) (*Input, error) {
	if path == "-" {
		return NewInput("<stdin>", os.Stdin)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, diag.Caused(err, openError(path, err))
	}
	in, err := inputOf(path, f)
	if err != nil {
		_ = f.Close() // nothing was written
		return nil, err
	}
	in.closer = f
	return in, nil
}

func inputOf(path string, f *os.File) (*Input, error) {
	if info, err := f.Stat(); err == nil && info.IsDir() {
		return nil, fileErrorf(path, "this is a directory, not a file").WithHint("name a file inside it")
	}
	return NewInput(path, f)
}

func fileErrorf(name, format string, args ...any) diag.Diagnostic {
	d := diag.Errorf(format, args...)
	d.File = name
	return d
}

func openError(path string, err error) diag.Diagnostic {
	switch {
	case path == "":
		return diag.Errorf("a file's name is empty")
	case errors.Is(err, fs.ErrPermission):
		return fileErrorf(path, "no permission to read this file")
	case !errors.Is(err, fs.ErrNotExist):
		return fileErrorf(path, "cannot open this file: %v", outfile.Cause(err))
	}
	d := fileErrorf(path, "no such file")
	if near, ok := nearFile(path); ok {
		d.Hint = "did you mean " + diag.Code(near) + "?"
		if strings.Contains(near, " ") && !strings.Contains(path, " ") {
			d.Hint += " A name with blanks needs quotes"
		}
	}
	return d
}

// nearFile looks beside path for the file that was meant: one with a further
// extension (Notepad adds ".txt"), one cut at a blank by the shell, or a typo.
func nearFile(path string) (string, bool) {
	dir, base := filepath.Split(path)
	f, err := os.Open(filepath.Clean(dir))
	if err != nil {
		return "", false
	}
	defer f.Close()                         //nolint:errcheck // nothing was written
	names, _ := f.Readdirnames(maxSiblings) // without names there is just no hint
	longer := ""
	for _, name := range names {
		if (strings.HasPrefix(name, base+".") || strings.HasPrefix(name, base+" ")) && (longer == "" || name < longer) {
			longer = name
		}
	}
	if longer != "" {
		return dir + longer, true
	}
	slices.Sort(names)
	near, typo := diag.Nearest(base, names)
	return dir + near, typo
}

// sizeOf returns how many bytes r holds, or 0 if it does not say.
func sizeOf(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(r.Len())
	case interface{ Stat() (fs.FileInfo, error) }:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}
