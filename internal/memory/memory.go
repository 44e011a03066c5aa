// Package memory keeps jobs within the memory that there is.
//
// A job states its Need before it starts, and is refused if that does not fit. The
// limit travels in the context, like a deadline.
//
// What a job takes depends on its answer, so its upper bound can be several times
// its real peak. A program can therefore Confine itself (guard.go). A job that may
// fit is then tried, and stopped if it reaches the limit.
package memory

import (
	"context"

	"github.com/mucheck/mucheck/internal/diag"
)

// small is a need that any machine meets, so nobody has to look.
const small = 16 << 20

type key struct{}

// WithLimit returns a context in which jobs may use the given number of bytes.
// Zero keeps the default, which is what the machine has.
func WithLimit(ctx context.Context, bytes int64) context.Context {
	if bytes <= 0 {
		return ctx
	}
	return context.WithValue(ctx, key{}, bytes)
}

// Limit returns the bytes that a job may use.
func Limit(ctx context.Context) int64 { return lowest(ceilingsOf(ctx)).room }

// A Need is the bytes that a job takes at its peak, its input included.
type Need struct {
	Least int64 // it cannot do with less
	Most  int64 // an upper bound, with the garbage that is not yet collected
}

// Exactly is the need of arrays whose size is known, and which leave no garbage.
func Exactly(bytes int64) Need { return Need{bytes, bytes} }

// Plus returns the need of two things that are held together.
func (n Need) Plus(other Need) Need { return Need{n.Least + other.Least, n.Most + other.Most} }

// Times returns the need of so many things of this size.
func (n Need) Times(count int64) Need { return Need{n.Least * count, n.Most * count} }

// Room returns bytes that a job with this need may use. That is the Limit, except that it
// does not ask the machine for a small job, whose need it then covers.
func (n Need) Room(ctx context.Context) int64 {
	if n.surelyFits(ctx) {
		return small
	}
	return Limit(ctx)
}

func (n Need) surelyFits(ctx context.Context) bool { return n.Most <= small && ctx.Value(key{}) == nil }

// Check returns an error if the job does not fit. The job is named as the subject
// of a sentence: "reading this model".
func (n Need) Check(ctx context.Context, job string) error {
	if n.surelyFits(ctx) {
		return nil
	}
	limit, required := lowest(ceilingsOf(ctx)), n.Most
	if g := confinement.Load(); g != nil {
		// This stays within the job's estimate, and far from the limit.
		putOffCollection(min(n.Most, limit.room/8))
		n = g.expect(n, job)
		required = n.Least
	}
	if required <= limit.room {
		return nil
	}
	return limit.refusal(job, n.Most)
}

func (c ceiling) refusal(job string, need int64) error {
	return diag.Errorf("%s needs about %s of memory, and the limit is %s", job, FormatBound(need), Format(c.room)).WithHint("%s", c.remedy)
}

// Exceeded returns the error for a job that has come to the limit, and could not tell its need beforehand.
func Exceeded(ctx context.Context, job string) error {
	c := lowest(ceilingsOf(ctx))
	return diag.Errorf("%s needs more memory than the limit of %s", job, Format(c.room)).WithHint("%s", c.remedy)
}
