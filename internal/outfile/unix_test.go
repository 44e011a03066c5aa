//go:build linux

package outfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"

	"golang.org/x/sys/unix"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func writeText(path, text string) error {
	return Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func TestLinksAreWrittenThrough(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("deep/er", 0o777), os.Symlink("deep/er", "short"), os.Symlink("short/../new", "dangling"), os.Symlink("dangling", "chain"))
	for _, text := range []string{"first", "second"} {
		must(t, writeText("chain", text))
		holds(t, "deep/new", text)
	}
	for _, link := range []string{"chain", "dangling"} {
		if _, err := os.Readlink(link); err != nil {
			t.Errorf("%s is no longer a link", link)
		}
	}
}

func TestHardLinksStayOneFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a", []byte("old"), 0o644), os.Link("a", "b"))
	for _, text := range []string{"longer than before", "short", ""} {
		must(t, writeText("a", text))
		holds(t, "b", text)
	}
	must(t, writeText("a", "kept"))
	err := Write("a", func(w io.Writer) error {
		_, _ = io.WriteString(w, "half")
		return io.ErrClosedPipe
	})
	if left, _ := os.ReadDir("."); !errors.Is(err, io.ErrClosedPipe) || len(left) != 2 {
		t.Errorf("got %v, and the files %v", err, left)
	}
	holds(t, "b", "kept")
}

// failingAt is content that cannot be had past a length, as if the disk were full there.
type failingAt struct{ *strings.Reader }

func (f failingAt) ReadAt(p []byte, offset int64) (int, error) {
	n, _ := f.Reader.ReadAt(p, offset)
	if n < len(p) {
		return n, iotest.ErrTimeout
	}
	return n, nil
}

func TestAFileThatCannotGrowKeepsItsContent(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a", []byte("old"), 0o644))
	if err := overwrite("a", failingAt{strings.NewReader("new and more")}, 100); !errors.Is(err, iotest.ErrTimeout) {
		t.Errorf("got %v", err)
	}
	holds(t, "a", "old")
}

func TestOwnerAndModeAreKept(t *testing.T) {
	t.Chdir(t.TempDir())
	owner, group := os.Getuid(), os.Getgid()
	if owner == 0 {
		owner, group = 1234, 5678
	}
	must(t, os.WriteFile("a", nil, 0o600), os.Chmod("a", 0o646), os.Chown("a", owner, group), writeText("a", "new"))
	var got syscall.Stat_t
	must(t, syscall.Stat("a", &got))
	if got.Mode&0o777 != 0o646 || int(got.Uid) != owner || int(got.Gid) != group {
		t.Errorf("mode %o, owner %d, group %d", got.Mode, got.Uid, got.Gid)
	}
	holds(t, "a", "new")
}

func TestAttributesAreKept(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a", nil, 0o644))
	if err := unix.Setxattr("a", "user.mark", []byte("A"), 0); err != nil {
		t.Skipf("this file system has no attributes: %v", err)
	}
	must(t, writeText("a", "new"))
	if _, err := unix.Getxattr("a", "user.mark", nil); err != nil {
		t.Error(err)
	}
	holds(t, "a", "new")
}

func TestWhatCannotBeWrittenIsRefusedBeforeTheWork(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("kept", []byte("old"), 0o444), os.Symlink("kept", "link"), os.Symlink("loop", "loop"), os.Symlink("absent/a", "astray"))
	for path, want := range map[string]string{
		"kept": "it is read-only", "link": "it is read-only", "loop": "loop", "astray": "there is no folder absent", "absent/": "there is no folder absent",
		".": "it is a folder", "kept/a": "not a directory", strings.Repeat("n", 300): "too long", "/dev/fd/999": "it is not open",
	} {
		written := Write(path, func(io.Writer) error {
			t.Errorf("%s: the work was done", path)
			return nil
		})
		for _, err := range []error{Check(path), written} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %q", path, err, want)
			}
		}
	}
	if err := Check("kept"); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("got %v", err)
	}
	holds(t, "kept", "old")
}
