//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/diag"
)

func TestFailedWrites(t *testing.T) {
	const generate = "mucheck generate random --nodes 2000 --priorities 2"
	for line, want := range map[string]string{
		generate + " >/dev/full":                                "no space left",
		"mucheck - -e true <<<'init s' >/dev/full":              "no space left",
		generate + " -o /dev/full":                              "no space left",
		"trap '' XFSZ; ulimit -f 100; " + generate + " -o g.pg": "cannot write g.pg",
		generate + " | true; exit ${PIPESTATUS[0]}":             "",
	} {
		if code, output, added := shell(t, nil, line); code != exitNoAnswer || !strings.Contains(output, want) || want == "" && output != "" || added != nil {
			t.Errorf("%s: exit %d, files %v, and %q", line, code, added, output)
		}
	}
}

func TestNamesCannotDriveTheTerminal(t *testing.T) {
	const name = "\"\x1b]0;x\x07\u009b2J\u202e\""
	files := map[string]string{
		"m.ks": fmt.Sprintf("%s {%[1]s} -> %[1]s, %[1]s : %[1]s\n%[1]s -> t", name), "s.mu": fmt.Sprintf("%s: nu %[1]s. <%[1]s>%[1]s && <x>true", name),
		"p.mu": name + ": AG !" + name, "g.pg": "0 0 0 0 " + name + ";", "bad": name + " ) " + name,
		"task.md": "# " + name + "\n" + name, "solution.mu": name + ": " + name,
	}
	files["model.ks"] = files["m.ks"]
	for _, line := range []string{
		"m.ks s.mu --states --stats", "m.ks p.mu --json", "m.ks p.mu -o -", "bad bad", "draw m.ks", "game m.ks s.mu", "automaton s.mu",
		"explain m.ks s.mu", "explain m.ks s.mu --json", "play m.ks s.mu </dev/null", "compare s.mu p.mu", "compare s.mu p.mu bad --csv", "solve g.pg --trace", "solve bad",
		"mark .", "mark . p.mu", "mark . p.mu bad",
	} {
		_, output, _ := shell(t, files, "mucheck "+line)
		if output == "" || strings.ContainsFunc(output, func(r rune) bool { return r != '\n' && r != '\t' && diag.Unprintable(r) }) {
			t.Errorf("mucheck %s: %q", line, output)
		}
	}
}

const (
	smallGame     = "0 0 0 0;\n"
	smallSolution = "paritysol 0;\n0 0 0;\n"
)

func TestDescriptorsKeepWhatTheyHold(t *testing.T) {
	const solve = "mucheck solve g.pg -o "
	for _, line := range []string{
		solve + "/dev/stdout >>log",
		solve + "/dev/stderr 2>>log",
		solve + "/dev/fd/7 7>>log",
		solve + "/proc/self/fd/1 >>log",
		solve + "/proc/thread-self/fd/1 >>log",
		solve + "log >>log",
		solve + "/dev/stdout | cat >>log",
		"exec 7>>log; " + solve + "/proc/$$/fd/7",
		"ln -s /dev/stdout out; " + solve + "out >>log",
		"ln -s /dev/fd all; " + solve + "all/7 7>>log",
	} {
		_, output, _ := shell(t, map[string]string{"g.pg": smallGame, "log": "old\n"}, line+"; cat log")
		if output != "old\n"+smallSolution {
			t.Errorf("%s: %q", line, output)
		}
	}
	line := "{ echo before; " + solve + "/dev/stdout; echo after; } >log; cat log"
	if _, output, _ := shell(t, map[string]string{"g.pg": smallGame}, line); output != "before\n"+smallSolution+"after\n" {
		t.Errorf("%s: %q", line, output)
	}
}

// Reading the pipe would never end, so each refusal comes before any work.
func TestOutputsAreRefusedBeforeTheWork(t *testing.T) {
	for command, want := range map[string]string{
		"solve pipe -o kept.ks":             "read-only",
		"pipe -e true --evidence kept.ks":   "read-only",
		"game pipe -e true -o kept.ks":      "read-only",
		"automaton pipe -o kept.ks":         "read-only",
		"solve pipe -o /dev/stdin <kept.ks": "not open for writing",
		"solve pipe -o /dev/fd/3 3>&-":      "not open",
		"solve g.pg -o /dev/stdout >>g.pg":  "is an input",

		"generate random --nodes 60000 --priorities 2 --max-memory 1M -o kept.ks": "read-only",
	} {
		files := map[string]string{"kept.ks": "old", "g.pg": smallGame}
		code, output, _ := shell(t, files, "mkfifo pipe; chmod a-w kept.ks; mucheck --timeout 10s "+command)
		if code != exitBadInput || !strings.Contains(output, want) {
			t.Errorf("%s: exit %d, %s", command, code, output)
		}
	}
}

// unprivileged returns the start of a command line that runs mucheck as a user whom
// modes bind. For root that is another user, who needs a copy of the program and a
// way into the test's folder.
func unprivileged(t *testing.T) string {
	t.Helper()
	if os.Getuid() != 0 {
		return "mucheck"
	}
	if _, err := exec.LookPath("setpriv"); err != nil {
		t.Skip("root needs setpriv to run a command as another user")
	}
	return `cp "$(command -v mucheck)" .; chmod a+rx . .. mucheck; setpriv --reuid 65534 --regid 65534 --clear-groups ./mucheck`
}

func TestModesOfFilesAndFoldersAreObeyed(t *testing.T) {
	solve := unprivileged(t) + " solve g.pg -o "
	for _, c := range []struct{ before, path, want string }{
		{"chmod 666 d/out; chmod 555 d", "d/out", smallSolution},
		{"chmod 666 d/out; chmod 555 d; export TMPDIR=d", "d/out", smallSolution},
		{"chmod 666 d/out; chmod 1777 d", "d/out", smallSolution},
		{"chmod 555 d", "d/new", "mucheck: error: cannot write d/new: permission denied\nold\n"},
		{"chmod 464 d/out; chmod 777 d", "d/out", "mucheck: error: cannot write d/out: permission denied\nold\n"},
	} {
		line := "mkdir d; echo old >d/out; " + c.before + "; " + solve + c.path + "; cat d/out; chmod 755 d; ls -A d; test -O d/out"
		if code, output, _ := shell(t, map[string]string{"g.pg": smallGame}, line); code != 0 || output != c.want+"out\n" {
			t.Errorf("%s: exit %d, %q", c.before, code, output)
		}
	}
}
