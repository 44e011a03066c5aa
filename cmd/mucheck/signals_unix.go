//go:build unix

package main

import (
	"os"
	"os/signal"
	"syscall"
)

// endingSignals includes SIGXCPU, the notice that comes before a process is killed
// for its use of time. Go ignores the other signals that end a C program.
func endingSignals() []os.Signal {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGQUIT, syscall.SIGABRT, syscall.SIGXCPU}
	if underNohup := signal.Ignored(syscall.SIGHUP); underNohup {
		return signals
	}
	return append(signals, syscall.SIGHUP)
}
