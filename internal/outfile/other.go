//go:build !linux && !darwin

package outfile

import (
	"errors"
	"os"
)

// On these systems no path is taken for a descriptor, and a lack of permission shows
// only when the file is written.

func descriptorAt(_, _ string) (descriptor int, borrowed bool) { return noDescriptor, false }

func (*destination) preferOpenOutput() {}

func checkDescriptor(int) error { return errors.ErrUnsupported }

func duplicate(int, string) (*os.File, error) { return nil, errors.ErrUnsupported }

func checkAccess(string) error { return nil }

// canStandIn is false because a file's other names and its access rights are not
// examined here. Overwriting keeps them all.
func canStandIn(*os.File, *destination) bool { return false }
