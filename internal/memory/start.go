package memory

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

// The first collection comes when the heap has a size between these.
const earliestCollection, latestCollection = 16 << 20, 64 << 20

// bytesPerPercent is what each percent of GOGC adds to that size.
const bytesPerPercent = 4 << 20 / 100

var firstCollection struct {
	sync.Mutex
	at int64 // zero once it has been, or if the user has set GOGC
}

func noteFirstCollection(usualPercent int) {
	firstCollection.Lock()
	defer firstCollection.Unlock()
	firstCollection.at = 0
	debug.SetGCPercent(usualPercent)
}

// putOffCollection lets the heap grow to a size before the first collection, if that is still to come.
// The arrays of a job of this size stay in use, so collections would cost a tenth of its time and free little.
func putOffCollection(bytes int64) {
	firstCollection.Lock()
	defer firstCollection.Unlock()
	bytes = min(bytes, latestCollection)
	if firstCollection.at > 0 && bytes > firstCollection.at {
		firstCollection.at = bytes
		debug.SetGCPercent(int(bytes / bytesPerPercent))
	}
}

// PrepareHeap is for the start of a program. It puts off the first collection, which
// would free nothing and take much of a short run.
func PrepareHeap() {
	if os.Getenv("GOGC") == "" {
		firstCollection.at = earliestCollection
		runtime.AddCleanup(new([64]byte), noteFirstCollection, debug.SetGCPercent(earliestCollection/bytesPerPercent))
	}
}

// GrowStack gives the calling goroutine the stack that a small run needs. Go doubles a stack
// whenever it is full, and adjusts every frame on it, so that is cheapest while there are few.
func GrowStack() { largeFrame(-1) }

// largeFrame returns a byte of its frame. For a negative index it does not touch it.
//
//go:noinline
func largeFrame(index int) byte {
	if index < 0 {
		return 0
	}
	var frame [40 << 10]byte
	return frame[index]
}
