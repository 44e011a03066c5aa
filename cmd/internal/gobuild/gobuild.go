// Package gobuild compiles a program as releases are compiled.
package gobuild

import (
	"os"
	"os/exec"
	"slices"
)

// A release is linked with no C library, and holds no path of the machine that built it.
var (
	releaseFlags       = []string{"-trimpath"}
	releaseEnvironment = []string{"CGO_ENABLED=0"}
)

// Command returns a `go build` with some more arguments.
func Command(args ...string) *exec.Cmd {
	cmd := exec.Command("go", slices.Concat([]string{"build"}, releaseFlags, args)...)
	cmd.Env = append(os.Environ(), releaseEnvironment...)
	return cmd
}

// ShareWithTests makes Command use the settings of the `go test` that calls this, so that no package
// is compiled twice. Under .ci/run those are the settings of a release.
func ShareWithTests() { releaseFlags, releaseEnvironment = nil, nil }
