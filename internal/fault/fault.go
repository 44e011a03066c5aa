// Package fault reports mistakes in mucheck itself, as opposed to those in its
// input. It is the one place where a panic becomes an error.
package fault

import "fmt"

// Wrap returns the error for something that the program should never do.
func Wrap(cause error) error {
	return fmt.Errorf("internal fault, please report it with the input: %w", cause)
}

// Guard runs work and returns its error, or its panic as an error. A panic does not
// cross from one goroutine to another, so each that does real work needs a Guard.
func Guard(work func() error) (err error) {
	defer func() {
		if reason := recover(); reason != nil {
			// Only its text is kept, so that it cannot pass for bad input.
			err = Wrap(fmt.Errorf("%v", reason))
		}
	}()
	return work()
}

// Go starts work under a Guard, and returns where its error will arrive.
func Go(work func() error) <-chan error {
	done := make(chan error, 1)
	go func() { done <- Guard(work) }()
	return done
}
