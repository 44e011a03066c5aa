package memory

import (
	"context"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"time"

	"github.com/mucheck/mucheck/internal/diag"
)

// This file holds a whole process to its limits. Go cannot recover from a failed
// allocation, so the guard stops the work before one: Make asks it before each large
// array, and a watcher looks after the sum of the small ones.

const (
	// program is the memory of the process that is not on the heap: its code, mostly.
	program = 10 << 20
	// startingHeap is what a run takes apart from its jobs: buffers, grammars, and
	// the garbage before the first collection. The guard stops no run that is smaller.
	startingHeap = 22 << 20
	// guarded is the size in bytes from which an array is asked about.
	guarded = 1 << 20
	// confinedCores is how many cores are used under a limit on addresses, which every
	// thread takes from.
	confinedCores = 4
)

// confinement is the guard of this process, if it has one.
var confinement atomic.Pointer[guard]

type guard struct {
	ceilings func() []ceiling
	stop     func(refusal error)
	pending  atomic.Int64 // admitted, but not yet allocated

	sync.Mutex
	job         string // the one with the highest estimate so far
	estimate    int64
	uncollected int64 // bytes admitted since the guard last collected garbage
}

// Confine holds the process to the limit of ctx until ctx ends. If the work cannot
// stay within it, stop is called with the refusal, and must end the process soon. A
// goroutine that asked for the memory waits until then.
func Confine(ctx context.Context, stop func(refusal error)) {
	g := &guard{ceilings: sync.OnceValue(func() []ceiling { return ceilingsOf(ctx) }), stop: stop}
	confinement.Store(g)
	go g.watch(ctx)
}

// Estimate returns the upper bound on the peak of a confined process, by its jobs so far.
func Estimate() int64 {
	bound := int64(program + startingHeap)
	if g := confinement.Load(); g != nil {
		g.Lock()
		defer g.Unlock()
		bound = max(bound, g.estimate)
	}
	return bound
}

// Afford is for a job that is about to take so many bytes on top of what is in use, in
// code that does not call Make. In a confined process it returns only if they fit.
func Afford(bytes int64, job string) {
	if g := confinement.Load(); g != nil && bytes >= guarded {
		g.expect(Exactly(resident()+bytes), job)
		g.admit(bytes)
		g.pending.Add(-bytes)
	}
}

// expect notes a job that is about to start, and returns its need as that of the process.
func (g *guard) expect(n Need, job string) Need {
	n = n.Plus(Need{Least: program, Most: program + startingHeap})
	g.Lock()
	defer g.Unlock()
	if n.Most >= g.estimate {
		g.job, g.estimate = job, n.Most
	}
	return Need{n.Least, g.estimate}
}

// watch looks at the memory in use, and the more often the less is left.
func (g *guard) watch(ctx context.Context) {
	const (
		fastest           = 4 << 20               // bytes that are allocated in a millisecond, at most
		smallRun          = 10 * time.Millisecond // is over before it could fill anything
		shortest, longest = time.Millisecond, 500 * time.Millisecond
	)
	time.Sleep(smallRun)
	if len(processLimits()) > 0 && runtime.GOMAXPROCS(0) > confinedCores {
		runtime.GOMAXPROCS(confinedCores)
	}
	// The collector works harder as the heap nears this, and gives free pages back.
	limit := lowest(g.ceilings()).room
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), max(limit-limit/8-program, program)))
	for ctx.Err() == nil {
		left := g.admit(0)
		time.Sleep(min(max(time.Duration(left/fastest)*time.Millisecond, shortest), longest))
	}
}

// admit returns once there is room for so many more bytes, and says how much is then left.
func (g *guard) admit(bytes int64) (left int64) {
	g.Lock()
	defer g.Unlock()
	g.pending.Add(bytes)
	g.uncollected += bytes
	left = lowest(g.ceilings()).room
	for _, c := range g.ceilings() {
		spare := g.makeRoom(c)
		if spare < 0 {
			g.stop(g.refusal(c))
			select {}
		}
		left = min(left, spare)
	}
	return left
}

// makeRoom collects garbage if that helps, and returns the bytes that are left under
// a ceiling, after those that are pending.
func (g *guard) makeRoom(c ceiling) (spare int64) {
	if c.unmapped != nil {
		// Addresses are never given back, so garbage must go before it claims more.
		spare = c.unmapped() - g.pending.Load()
		crowded := spare < c.room*3/4
		if spare >= 0 && crowded && g.uncollected > c.room/32 {
			g.uncollected = 0
			runtime.GC()
		}
		return spare
	}
	left := func() int64 { return max(c.room-program, startingHeap) - resident() - g.pending.Load() }
	if left() < 0 {
		debug.FreeOSMemory()
	}
	return left()
}

func (g *guard) refusal(c ceiling) error {
	if g.estimate > c.room {
		return c.refusal(g.job, g.estimate)
	}
	return diag.Errorf("this run needs more memory than the limit of %s", Format(c.room)).WithHint("%s", c.remedy)
}

// resident returns the bytes that the Go runtime holds, and has not given back.
func resident() int64 {
	return runtimeBytes("/memory/classes/total:bytes") - runtimeBytes("/memory/classes/heap/released:bytes")
}

func runtimeBytes(metric string) int64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
