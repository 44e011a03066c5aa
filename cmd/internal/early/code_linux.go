package early

import (
	"syscall"
	"unsafe"
)

// The linker puts these at the two ends of the program's code.

//go:linkname codeStart runtime.text
var codeStart byte

//go:linkname codeEnd runtime.etext
var codeEnd byte

// populateRead is MADV_POPULATE_READ, which Linux has had since 5.14.
const populateRead = 22

// Even a small run passes through most parts of the code.
func init() {
	start, size := code()
	// It is only advice, and may fail.
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, size, populateRead)
}

// code returns the pages that hold the program's code.
func code() (start, size uintptr) {
	start = uintptr(unsafe.Pointer(&codeStart)) &^ uintptr(syscall.Getpagesize()-1)
	return start, uintptr(unsafe.Pointer(&codeEnd)) - start
}
