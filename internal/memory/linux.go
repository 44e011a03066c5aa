//go:build linux

package memory

import (
	"fmt"
	"os"
	"runtime"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// machineCeiling is the lesser of the machine's memory and the control group's.
func machineCeiling() ceiling {
	c := ceiling{room: cgroupLimit(os.DirFS("/")), remedy: "that is the limit of the container or control group that this runs in; raise it there"}
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) != nil {
		return c
	}
	return lowest([]ceiling{c, {room: int64(info.Totalram) * int64(info.Unit), remedy: addMemory}})
}

// An addressLimit is a resource limit on what the process maps.
type addressLimit struct {
	resource int
	flag     string // of ulimit
	field    int    // of /proc/self/statm, which counts what the limit does
	step     int64  // the Go runtime takes this many bytes at a time
	usual    int64  // what a Go program maps beside its heap, for when there is no /proc
}

var addressLimits = []addressLimit{
	{resource: unix.RLIMIT_AS, flag: "-v", field: 0, step: 64 << 20, usual: 1300 << 20},
	{resource: unix.RLIMIT_DATA, flag: "-d", field: 5, step: 4 << 20, usual: 100 << 20},
}

func addressCeilings() (ceilings []ceiling) {
	for _, l := range addressLimits {
		var r unix.Rlimit
		if unix.Getrlimit(l.resource, &r) == nil && r.Cur < unlimited {
			ceilings = append(ceilings, l.ceiling(int64(r.Cur)))
		}
	}
	return ceilings
}

func (l addressLimit) ceiling(bytes int64) ceiling {
	// Some is kept for new threads, and for what is allocated between two looks of the guard.
	const unguardedShare = 8
	beside := l.mapped() - heapMapped()
	usable := bytes - l.step - threadStacks() - max(bytes-beside, 0)/unguardedShare
	return ceiling{
		room:   max(usable-beside, startingHeap),
		remedy: fmt.Sprintf("that is what `ulimit %s` leaves of its %s; raise it there", l.flag, Format(bytes)),
		unmapped: func() int64 {
			// A run as small as this can live on what the runtime took when it started.
			return max(usable-l.mapped(), startingHeap-heapMapped())
		},
	}
}

// threadStacks returns the bytes that further threads may map. In a program that is
// linked with C, each has a stack of C's usual size.
func threadStacks() int64 {
	const stack = 8 << 20
	if linkedWithC := runtime.NumCgoCall() > 0; linkedWithC {
		return stack * int64(min(runtime.GOMAXPROCS(0), confinedCores)+1)
	}
	return stack
}

// mapped returns the bytes that count against the limit.
func (l addressLimit) mapped() int64 {
	status, _ := os.ReadFile("/proc/self/statm")
	if fields := strings.Fields(string(status)); len(fields) > l.field {
		if pages, _ := strconv.ParseInt(fields[l.field], 10, 64); pages > 0 {
			return pages * int64(os.Getpagesize())
		}
	}
	return l.usual + heapMapped()
}

func heapMapped() int64 { return runtimeBytes("/memory/classes/total:bytes") }

// hugePage is the size of a huge page on the usual machines.
const hugePage = 2 << 20

// preferHugePages covers the huge pages that a range touches. They lie within the
// Go heap, which is mapped in larger steps. It is only advice, and may fail.
func preferHugePages(start, bytes uintptr) {
	first, end := start&^(hugePage-1), (start+bytes+hugePage-1)&^(hugePage-1)
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, first, end-first, unix.MADV_HUGEPAGE)
}
