//go:build js && wasm

// Package unwind lets Go recurse in a browser as deeply as it does anywhere else.
//
// Each Go call is also a frame on the browser's own stack, which has room for only a few
// thousand. Go empties that stack whenever it switches goroutines, and then returns through
// its own. So a goroutine that has gone some way down is made to yield.
//
// The compiler calls [Watch] at the start of every function of the packages that are built with
// -d=maymorestack. See ../../build.go.
package unwind

import "unsafe" // also for go:linkname

// room is how many bytes Go's stack may grow between two yields. A call takes at least 16 of
// them, and usually over 100.
const room = 32 << 10

// top is the highest address that the stack has had since the last yield. It grows downwards.
var top uintptr

// Watch makes its caller yield if that is deep enough. It runs before the caller has a frame,
// so it must not need a check of the stack itself.
//
//go:nosplit
func Watch() {
	var local byte
	switch here := uintptr(unsafe.Pointer(&local)); {
	case here > top:
		top = here
	case top-here > room:
		top = here
		preempt()
	}
}

// preempt makes the next check of the stack fail, and so switch goroutines.
//
//go:linkname preempt runtime.mayMoreStackPreempt
func preempt()
