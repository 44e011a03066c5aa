//go:build !linux && !darwin

package memory

import "runtime"

// machineCeiling assumes an ordinary laptop, or the half of a browser's 32-bit
// address space that can be counted on.
func machineCeiling() ceiling {
	if runtime.GOARCH == "wasm" {
		return ceiling{room: 2e9, remedy: "that is what a browser allows; the command line can use more"}
	}
	return ceiling{room: 8e9, remedy: raiseFlag}
}

func addressCeilings() []ceiling { return nil }

func preferHugePages(_, _ uintptr) {}
