//go:build linux || darwin

package outfile

import (
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// descriptorAt returns the descriptor of this process that a name in a folder stands
// for, or reports that it stands for one of another process. The folder has no links.
func descriptorAt(folder, name string) (descriptor int, borrowed bool) {
	number, err := strconv.ParseUint(name, 10, 31)
	folder, _ = filepath.Abs(folder) // if that fails, it is no folder of descriptors
	ofAProcess := strings.HasPrefix(folder, "/proc/") && strings.HasSuffix(folder, "/fd")
	if err != nil || !ofAProcess && folder != "/dev/fd" {
		return noDescriptor, false
	}
	self, _ := filepath.EvalSymlinks("/proc/self") // macOS has none
	if ofAProcess && !strings.HasPrefix(folder, self+"/") {
		return noDescriptor, true
	}
	return int(number), false
}

// preferOpenOutput writes a file that is standard output or standard error through
// that descriptor. Replacing it would lose what is written there.
func (to *destination) preferOpenOutput() {
	if to.info == nil || !to.info.Mode().IsRegular() {
		return
	}
	for descriptor, f := range []*os.File{1: os.Stdout, 2: os.Stderr} {
		if info, err := f.Stat(); err == nil && os.SameFile(info, to.info) {
			to.descriptor = descriptor
			return
		}
	}
}

// checkDescriptor accepts a descriptor that the process was given for writing. Those
// that it opened itself are marked to be closed on exec.
func checkDescriptor(descriptor int) error {
	flags, err := unix.FcntlInt(uintptr(descriptor), unix.F_GETFD, 0)
	if err != nil || flags&unix.FD_CLOEXEC != 0 {
		return errors.New("it is not open")
	}
	status, err := unix.FcntlInt(uintptr(descriptor), unix.F_GETFL, 0)
	if err != nil || status&unix.O_ACCMODE == unix.O_RDONLY {
		return errors.New("it is not open for writing")
	}
	return nil
}

func duplicate(descriptor int, name string) (*os.File, error) {
	copied, err := unix.FcntlInt(uintptr(descriptor), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(copied), name), nil
}

func checkAccess(path string) error { return unix.Access(path, unix.W_OK) }

// canStandIn gives a draft the owner and the mode of the file at its destination. It
// reports whether renaming the draft would then change nothing but the content.
func canStandIn(draft *os.File, to *destination) bool {
	old, ok := to.info.Sys().(*syscall.Stat_t)
	if !ok || old.Nlink > 1 || hasAttributes(to.path) || hasAttributes(draft.Name()) {
		return false
	}
	return draft.Chown(int(old.Uid), int(old.Gid)) == nil && draft.Chmod(to.info.Mode().Perm()) == nil
}

// hasAttributes reports whether a file has extended attributes, such as an access
// control list, apart from those that the system gives to every file.
func hasAttributes(path string) bool {
	list := make([]byte, 1024)
	length, err := unix.Listxattr(path, list)
	if err != nil {
		return errors.Is(err, unix.ERANGE)
	}
	for name := range strings.SplitSeq(string(list[:length]), "\x00") {
		if name != "" && name != "security.selinux" && name != "com.apple.provenance" {
			return true
		}
	}
	return false
}
