package bdd

import (
	"context"
	"errors"
	"math"

	"github.com/mucheck/mucheck/internal/memory"
)

var (
	// ErrBudget says that work passed its Limits, or the memory that its context allows.
	ErrBudget = errors.New("the decision diagrams grew too large")
	// ErrMemory is the ErrBudget of work that more memory would take further.
	ErrMemory error = memoryError{}
)

type memoryError struct{}

func (memoryError) Error() string { return "the decision diagrams do not fit in memory" }
func (memoryError) Unwrap() error { return ErrBudget }

// Explain returns a diagnostic in place of ErrMemory, and any other error as it is.
func Explain(ctx context.Context, err error) error {
	if !errors.Is(err, ErrMemory) {
		return err
	}
	return memory.Exceeded(ctx, "holding the decision diagrams")
}

// Limits bound one piece of work. They count no time, so the same work always has the
// same outcome.
type Limits struct {
	// Steps are the results that are worked out and not found in the cache. One takes
	// from 20 to 200 nanoseconds, as the tables outgrow the processor's caches.
	Steps int64
	// Nodes is the room past which the table does not grow.
	Nodes int
}

// Unlimited leaves work to be bounded by its context and the memory.
var Unlimited = Limits{Steps: math.MaxInt64 / 2, Nodes: maxNodes}

const (
	// maxNodes keeps the tag bit out of every Node.
	maxNodes = 1 << 30
	// bytesPerNode covers a node, its bucket, and the table of half the size that is
	// held while they are copied.
	bytesPerNode = 32
	// stepsPerLook is how often the context is looked at.
	stepsPerLook = 1 << 12
)

// A budget is what the work in hand may take.
type budget struct {
	ctx      context.Context
	lastStep int64
	room     int
}

func unlimited() budget { return budget{context.Background(), math.MaxInt64, maxNodes} }

// Steps returns how many steps m has ever taken.
func (m *Manager) Steps() int64 { return m.steps }

// An interruption is the panic that unwinds an operation, up to Run.
type interruption struct{ cause error }

// Run does work, and cuts it short within an operation if ctx ends or a limit is
// passed. It then returns the context's error or ErrBudget. The Manager stays usable,
// and so do all its functions. Outside Run, operations have no limits.
func (m *Manager) Run(ctx context.Context, limits Limits, work func()) (err error) {
	if err := ctx.Err(); err != nil {
		return err
	}
	outer := m.budget
	m.budget = budget{ctx, m.steps + limits.Steps, min(limits.Nodes, maxNodes)}
	defer func() {
		m.budget = outer
		switch reason := recover().(type) {
		case nil:
		case interruption:
			err = reason.cause
		default:
			panic(reason)
		}
	}()
	work()
	return nil
}

// Try does a piece of the work within Run, and reports whether it took no more than so many steps.
// If not, it was cut short. Any other limit cuts all of the work short.
func (m *Manager) Try(steps int64, work func()) bool {
	start := m.steps
	err := m.Run(m.ctx, Limits{Steps: min(steps, m.lastStep-start), Nodes: m.room}, work)
	if err == nil {
		return true
	}
	m.look()
	if m.steps-start < steps || errors.Is(err, ErrMemory) {
		panic(interruption{err})
	}
	return false
}

func (m *Manager) step() {
	m.steps++
	if m.steps%stepsPerLook == 0 {
		m.Phase.Add(stepsPerLook)
		m.look()
	}
}

func (m *Manager) look() {
	if err := m.ctx.Err(); err != nil {
		panic(interruption{err})
	}
	if m.steps >= m.lastStep {
		panic(interruption{ErrBudget})
	}
}

// refusal returns why the table may not have room for so many nodes, or nil if it may. The
// diagrams get half of the memory, and leave the rest to what is built from them.
func (b *budget) refusal(room int) error {
	const alwaysFits = 1 << 16 // spares a small run from asking the system for its limit
	switch {
	case room > b.room:
		return ErrBudget
	case room > alwaysFits && int64(room)*bytesPerNode > memory.Limit(b.ctx)/2:
		return ErrMemory
	}
	return nil
}
