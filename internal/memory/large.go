package memory

import "unsafe"

// Writing to fresh memory faults once for each 4 kB page, and in a virtual machine
// those faults take longer than a pass of the solver. Large arrays are therefore
// made here, where the system is asked to back them with huge pages. A confined
// process also makes sure here that they fit.

// large is the size in bytes from which that is worth a system call.
const large = 1 << 15

// Make returns a zeroed slice of n elements, most of which will be written.
func Make[T any](n int) []T {
	s := MakeSparse[T](n)
	if bytes := bytesOf[T](n); bytes >= large {
		preferHugePages(uintptr(unsafe.Pointer(unsafe.SliceData(s))), uintptr(bytes))
	}
	return s
}

// MakeSparse returns a zeroed slice of n elements, whose pages take memory only once
// they are written.
func MakeSparse[T any](n int) []T {
	if g, bytes := confinement.Load(), bytesOf[T](n); g != nil && bytes >= guarded {
		g.admit(bytes)
		defer g.pending.Add(-bytes)
	}
	return make([]T, n)
}

func bytesOf[T any](n int) int64 {
	var element T
	return int64(n) * int64(unsafe.Sizeof(element))
}

// Repeat returns a slice of n copies of an element.
func Repeat[T any](element T, n int) []T {
	s := Make[T](n)
	for i := range s {
		s[i] = element
	}
	return s
}

// Clone returns a copy of s.
func Clone[T any](s []T) []T { return append(Make[T](len(s))[:0], s...) }

// Reserve returns s with room for total elements in all.
func Reserve[T any](s []T, total int) []T {
	if total <= cap(s) {
		return s
	}
	return append(Make[T](total)[:0], s...)
}

// Extend appends part to all. If that needs more room, it takes scale times the need.
func Extend[T any](all, part []T, scale float64) []T {
	if need := len(all) + len(part); need > cap(all) {
		all = Reserve(all, int(float64(need)*scale))
	}
	return append(all, part...)
}

// Push is append for a slice that may grow large. It doubles the room, where
// append adds a quarter and so copies each element five times.
func Push[T any](s []T, element T) []T {
	if len(s) == cap(s) {
		s = double(s)
	}
	return append(s, element)
}

//go:noinline
func double[T any](s []T) []T { return Reserve(s, max(2*len(s), 8)) }
