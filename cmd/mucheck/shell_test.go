//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// shell runs a command line in a folder with the given files, and returns its
// exit code, its output, and the names of the files that it added.
func shell(t *testing.T, files map[string]string, line string) (code int, output string, added []string) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.Command("bash", "-c", line)
	cmd.Dir = dir
	out, _ := cmd.CombinedOutput()
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		if _, given := files[e.Name()]; !given {
			added = append(added, e.Name())
		}
	}
	return cmd.ProcessState.ExitCode(), string(out), added
}
