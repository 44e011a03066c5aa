//go:build linux

package main

import (
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"syscall"
	"testing"
	"time"
)

// signalWhileWriting sends a signal to a run that has begun to write a file. It
// returns the exit code, standard error, and the files that are left.
func signalWhileWriting(t *testing.T, signal os.Signal, program ...string) (code int, complaint string, left []os.DirEntry) {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.Command(program[0], append(program[1:], "generate", "random", "--nodes", "7000", "--priorities", "2", "-o", "g.pg")...)
	cmd.Dir, cmd.Stderr = t.TempDir(), &stderr
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline) && len(left) == 0; time.Sleep(time.Millisecond) {
		left, _ = os.ReadDir(cmd.Dir)
	}
	_ = cmd.Process.Signal(signal)
	_ = cmd.Wait()
	left, _ = os.ReadDir(cmd.Dir)
	return cmd.ProcessState.ExitCode(), stderr.String(), left
}

func TestEndingSignalsLeaveNoPartialFile(t *testing.T) {
	for _, ending := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGABRT, syscall.SIGXCPU} {
		if ending == syscall.SIGHUP && signal.Ignored(ending) {
			continue // the tests themselves run under nohup
		}
		code, complaint, left := signalWhileWriting(t, ending, "mucheck")
		if code != exitNoAnswer || len(left) > 0 || complaint != "mucheck: error: interrupted\n" {
			t.Errorf("%v: exit %d, the files %v, and %q", ending, code, left, complaint)
		}
	}
}

func TestARunUnderNohupSurvivesAHangUp(t *testing.T) {
	code, complaint, left := signalWhileWriting(t, syscall.SIGHUP, "nohup", "mucheck")
	if code != exitOK || len(left) != 1 || left[0].Name() != "g.pg" {
		t.Errorf("exit %d, the files %v, and %q", code, left, complaint)
	}
}

func TestASignalEndsARunAsSoonAsItWaitsForInput(t *testing.T) {
	// Opening the pipe returns only once mucheck has opened it too.
	const script = "mkfifo f; mucheck f -e true & exec 3> f; kill $!; wait $!"
	if code, output, _ := shell(t, nil, script); code != exitNoAnswer || !strings.Contains(output, "interrupted") {
		t.Errorf("exit %d: %s", code, output)
	}
}

func TestASignalEndsARunThatMakesNoFile(t *testing.T) {
	// The output fills the pipe, which is never read to its end.
	const script = "mkfifo f; mucheck generate random --nodes 7000 --priorities 2 > f & exec 3< f; read line <&3; sleep 1; kill $!; wait $!"
	if code, output, _ := shell(t, nil, script); code != exitNoAnswer || !strings.Contains(output, "interrupted") {
		t.Errorf("exit %d: %s", code, output)
	}
}
