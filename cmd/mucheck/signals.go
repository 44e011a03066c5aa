package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

var errInterrupted = errors.New("interrupted")

// signalDelay is how long a run may go on before it catches signals. Catching them takes
// three threads, and a small run is over sooner. Until then a signal ends the process
// as it does while the program is loaded.
const signalDelay = 5 * time.Millisecond

// cancelOnSignals turns each signal that would end the process into a cancellation, so that the
// command can remove its temporary files. That begins after signalDelay, or with a call of catchNow.
func cancelOnSignals(cancel context.CancelCauseFunc) (catchNow func()) {
	signal.Ignore(syscall.SIGPIPE) // so that a closed pipe is an error like any other
	catchNow = sync.OnceFunc(func() {
		signals := make(chan os.Signal, 1)
		signal.Notify(signals, endingSignals()...)
		go func() {
			<-signals
			cancel(errInterrupted)
		}()
	})
	time.AfterFunc(signalDelay, catchNow)
	return catchNow
}
