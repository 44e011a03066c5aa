// Package progress lets long work say how far it is, without knowing whether
// anyone is watching. The meter travels in the context.
package progress

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/mucheck/mucheck/internal/english"
)

type key struct{}

// A Meter remembers the phase that began last.
type Meter struct{ current atomic.Pointer[Phase] }

// A Phase counts the work done in one part of a run. A nil Phase counts nothing.
type Phase struct {
	name, unit string
	total      int64
	done       atomic.Int64
}

// Watch returns a context whose phases show on the returned meter.
func Watch(ctx context.Context) (context.Context, *Meter) {
	m := new(Meter)
	return context.WithValue(ctx, key{}, m), m
}

// IsWatched reports whether the phases of a context show anywhere.
func IsWatched(ctx context.Context) bool { return ctx.Value(key{}) != nil }

// Begin starts a phase of total units of work; zero means an unknown amount.
func Begin(ctx context.Context, name string, total int64, unit string) *Phase {
	m, ok := ctx.Value(key{}).(*Meter)
	if !ok {
		return nil
	}
	p := &Phase{name: name, unit: unit, total: total}
	m.current.Store(p)
	return p
}

// Add counts n more units as done. It is safe for concurrent use.
func (p *Phase) Add(n int64) {
	if p != nil {
		p.done.Add(n)
	}
}

// String describes the current phase, or is empty before the first.
func (m *Meter) String() string {
	p := m.current.Load()
	switch {
	case p == nil:
		return ""
	case p.total > 0:
		return fmt.Sprintf("%s: %d%%", p.name, min(100*p.done.Load()/p.total, 100))
	case p.done.Load() == 0:
		return p.name
	}
	return fmt.Sprintf("%s: %s %s", p.name, english.Number(p.done.Load()), p.unit)
}
