package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
)

var errInterrupted = errors.New("interrupted")

// cancelOnSignals turns each signal that would end the process into a cancellation,
// so that the command can remove its temporary files.
func cancelOnSignals(cancel context.CancelCauseFunc) {
	signal.Ignore(syscall.SIGPIPE) // so that a closed pipe is an error like any other
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, endingSignals()...)
	go func() {
		<-signals
		cancel(errInterrupted)
	}()
}
