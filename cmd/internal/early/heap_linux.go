package early

import (
	"syscall"
	"unsafe"
)

const (
	// hugePage is the size of a huge page on the usual machines.
	hugePage = 2 << 20
	// stride is too large for Go to put among other objects, and small enough to use up
	// the free pages that it keeps at hand for those.
	stride = 40 << 10
)

// skipped makes the latest stride escape to the heap.
var skipped *[stride]byte

// skip takes a stride of the heap, and returns its last address. It is never written, so it costs only addresses.
func skip() uintptr {
	skipped = new([stride]byte)
	return uintptr(unsafe.Pointer(&skipped[stride-1]))
}

// The huge page in which the heap begins already has small pages, so init skips the rest of it.
func init() {
	next := (skip() + hugePage) &^ (hugePage - 1)
	for range hugePage/stride + 1 {
		if skip() >= next {
			break
		}
	}
	skipped = nil
	// It is only advice, and may fail. A page that is not touched takes no memory.
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, next, 2*hugePage, syscall.MADV_HUGEPAGE)
}
