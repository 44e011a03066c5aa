// Package corpus finds the outside test cases, which are kept beside the
// repository and not in it, and seeds the random ones. Only tests import it.
package corpus

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Dir returns $MUCHECK_CORPUS, or else ../shared/corpus seen from the module's
// root. If that is missing it skips the test, or fails it when $CI is set.
func Dir(t testing.TB) string {
	t.Helper()
	dir := os.Getenv("MUCHECK_CORPUS")
	if dir == "" {
		dir = filepath.Join(Root(t), "..", "shared", "corpus")
	}
	if _, err := os.Stat(dir); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatalf("the corpus is missing: %v", err)
		}
		t.Skipf("no corpus at %s", dir)
	}
	return dir
}

// Root returns the folder that holds go.mod.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	for err == nil && dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		dir = filepath.Dir(dir)
	}
	t.Fatal("cannot find the module's root")
	return ""
}

// Table returns the rows of one tab-separated table, keyed by its header.
func Table(t testing.TB, name string) []map[string]string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(Dir(t), name))
	lines := strings.Split(strings.TrimRight(string(data), "\n"), "\n")
	if err != nil || len(lines) < 2 {
		t.Fatalf("%s has no rows: %v", name, err)
	}
	header := strings.Split(lines[0], "\t")
	var rows []map[string]string
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range strings.SplitN(line, "\t", len(header)) {
			row[header[i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}
