// Mucheck checks µ-calculus, CTL, LTL and CTL* properties of Kripke structures
// and explains its answers. Run "mucheck --help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"syscall"
	"time"

	_ "github.com/mucheck/mucheck/cmd/internal/early" // for a quick start
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/fault"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/outfile"
)

// The exit codes, on which scripts depend.
const (
	exitOK       = 0
	exitFails    = 1 // a property fails, specifications differ, a solution is wrong
	exitBadInput = 2
	exitNoAnswer = 3
)

// An exitCode ends a command that has already said all there is to say.
type exitCode int

func (c exitCode) Error() string { return fmt.Sprint("exit code ", int(c)) }

// errFails ends a command whose answer was no.
var errFails error = exitCode(exitFails)

// grace is how long a cancelled command has to return. One that is blocked on
// a pipe or a terminal never would.
const grace = 200 * time.Millisecond

// patience returns how long to wait for a command that was cancelled for a cause. A
// refusal comes when memory is nearly spent, and then the work must not go on at all.
func patience(cause error) time.Duration {
	if diag.From(cause) != nil {
		return 0
	}
	return grace
}

func main() {
	memory.PrepareHeap()
	ctx, cancel := context.WithCancelCause(context.Background())
	os.Exit(newApp(cancel).run(ctx, os.Args[1:]))
}

// run executes one command line and returns its exit code.
func (a *app) run(ctx context.Context, args []string) int {
	done := fault.Go(func() error {
		memory.GrowStack()
		return a.execute(ctx, args)
	})
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(patience(context.Cause(ctx))):
			outfile.Abandon()
			err = ctx.Err()
		}
	}
	if ctx.Err() != nil && err != nil && !errors.Is(err, errFails) {
		err = context.Cause(ctx)
	}
	a.stderr.stopProgress()
	return a.conclude(err)
}

// conclude reports how a command ended. Diagnostics are the user's to mend;
// any other error means that there is no answer.
func (a *app) conclude(err error) int {
	if err == nil {
		return exitOK
	}
	if code, ok := errors.AsType[exitCode](err); ok {
		return int(code)
	}
	if problems := diag.From(err); problems != nil {
		a.report(problems...)
		if a.jsonErrors {
			_ = a.writeJSON(map[string]diag.List{"errors": problems})
			_ = a.stdout.Flush() // the exit code says enough if this fails too
		}
		return exitBadInput
	}
	if limit, isLimit := errors.AsType[diag.NoAnswer](err); isLimit {
		a.report(limit.Why)
	} else if !errors.Is(err, syscall.EPIPE) {
		a.report(diag.Errorf("%v", err))
	}
	return exitNoAnswer
}
