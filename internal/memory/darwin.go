//go:build darwin

package memory

import "golang.org/x/sys/unix"

func machineCeiling() ceiling {
	size, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		size = unlimited
	}
	return ceiling{room: int64(size), remedy: addMemory}
}

func addressCeilings() []ceiling { return nil }

func preferHugePages(_, _ uintptr) {}
