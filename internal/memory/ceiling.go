package memory

import (
	"cmp"
	"context"
	"slices"
	"sync"
)

// A ceiling is one limit on the memory of the process.
type ceiling struct {
	room   int64  // the bytes that it leaves for the program
	remedy string // how a user can raise it

	// A limit on addresses, as ulimit sets, also counts memory that was freed or never
	// touched, and the Go runtime crashes at it. For such a limit this returns how many
	// more bytes can be mapped. It is nil for a limit on resident memory.
	unmapped func() int64
}

const (
	raiseFlag = "raise the limit with --max-memory, if the machine has that much"
	addMemory = "that is all the memory of this machine; with swap space, --max-memory can set a higher limit"
)

var (
	machine       = sync.OnceValue(machineCeiling)
	processLimits = sync.OnceValue(addressCeilings)
)

// ceilingsOf returns the limits that apply. One in the context replaces the machine's,
// but nothing lifts those of the process.
func ceilingsOf(ctx context.Context) []ceiling {
	if bytes, ok := ctx.Value(key{}).(int64); ok {
		return append([]ceiling{{room: bytes, remedy: raiseFlag}}, processLimits()...)
	}
	return append([]ceiling{machine()}, processLimits()...)
}

func lowest(ceilings []ceiling) ceiling {
	return slices.MinFunc(ceilings, func(a, b ceiling) int { return cmp.Compare(a.room, b.room) })
}
