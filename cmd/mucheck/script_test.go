package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/mucheck/mucheck/internal/corpus"
)

func TestMain(m *testing.M) {
	// Under the race detector, each process that a test starts would wait a second at its end.
	if err := os.Setenv("GORACE", "atexit_sleep_ms=0"); err != nil {
		panic(err)
	}
	testscript.Main(m, map[string]func(){"mucheck": main, "peak": peak})
}

// TestScripts runs testdata/script. UPDATE_SCRIPTS=1 rewrites expected outputs.
func TestScripts(t *testing.T) {
	examples := filepath.Join(corpus.Root(t), "examples")
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/script",
		UpdateScripts: os.Getenv("UPDATE_SCRIPTS") != "",
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", examples)
			env.Setenv("GORACE", os.Getenv("GORACE"))
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "graphviz" {
				return false, errors.New("unknown condition " + name)
			}
			return useGraphviz(), nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "dotok": dotOK},
	})
}

// useGraphviz reports whether to render drawings: where dot is installed, and always under CI.
func useGraphviz() bool {
	_, err := exec.LookPath("dot")
	return err == nil || os.Getenv("CI") != ""
}

// exits is the script command "exits CODE PROGRAM ARGS...".
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
	if strings.Contains(ts.ReadFile("stderr"), "goroutine ") {
		ts.Fatalf("a stack trace")
	}
}

// dotOK is the script command "dotok FILE...": Graphviz draws each without a
// warning. The last SVG is left on stdout.
func dotOK(ts *testscript.TestScript, _ bool, args []string) {
	var picture, complaint bytes.Buffer
	for _, file := range args {
		picture.Reset()
		cmd := exec.Command("dot", "-Tsvg")
		cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(ts.ReadFile(file)), &picture, &complaint
		if err := cmd.Run(); err != nil || complaint.Len() > 0 || picture.Len() == 0 {
			ts.Fatalf("dot on %s: %v %s", file, err, complaint.String())
		}
	}
	_, err := ts.Stdout().Write(picture.Bytes())
	ts.Check(err)
}
