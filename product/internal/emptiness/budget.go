package emptiness

import (
	"context"

	"github.com/mucheck/mucheck/internal/memory"
)

// A Limit is the error of a problem that is too large. It says what ran out.
type Limit string

func (l Limit) Error() string { return string(l) }

// ErrSteps says that the steps of the Options are spent.
const ErrSteps Limit = "the game is too large"

// memoryShare is the part of the memory limit that a game may count as its own. The rest
// is for garbage, for the copy that the solver works on, and for other games beside it.
const memoryShare = 8

// A budget counts the work and the memory of one problem. Work is counted in steps and
// not in time, so that the same problem meets the limit on every machine.
type budget struct {
	ctx          context.Context
	steps, bytes int64 // used so far
	maxSteps     int64
	maxBytes     int64
	nextPoll     int64
	err          error // once set, no result means anything
}

func newBudget(ctx context.Context, steps int64) *budget {
	return &budget{ctx: ctx, maxSteps: steps, maxBytes: memory.Limit(ctx) / memoryShare}
}

// spend counts some steps.
func (b *budget) spend(steps int) { b.steps += int64(steps) }

// keep counts bytes that stay in use. Each also counts as a step, which bounds the memory.
func (b *budget) keep(bytes int) {
	b.bytes += int64(bytes)
	b.spend(bytes)
}

// isSpent reports whether the work has to stop.
func (b *budget) isSpent() bool {
	const pollInterval = 1 << 16
	if b.steps >= b.nextPoll && b.err == nil {
		b.nextPoll = b.steps + pollInterval
		b.err = b.poll()
	}
	return b.err != nil
}

func (b *budget) poll() error {
	switch {
	case b.steps > b.maxSteps:
		return ErrSteps
	case b.bytes > b.maxBytes:
		return Limit("the game passed its share of the memory, " + memory.Format(b.maxBytes) + " of " + memory.Format(b.maxBytes*memoryShare))
	}
	return b.ctx.Err()
}
