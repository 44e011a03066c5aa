package main

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// A releasedRun is a line of runs.jsonl, which testdata/released/README.md describes.
type releasedRun struct {
	Args   []string
	Exit   int
	JSON   any
	CSV    [][]string
	SameAs string `json:"same_as"`
}

func TestReleasedFilesKeepTheirResults(t *testing.T) {
	t.Parallel()
	tables, _ := filepath.Glob("testdata/released/*/runs.jsonl")
	if len(tables) == 0 {
		t.Fatal("there is no release to test against")
	}
	for _, table := range tables {
		for _, run := range jsonLines[releasedRun](t, table) {
			t.Run(strings.Join(run.Args, " "), func(t *testing.T) { run.repeat(t, filepath.Dir(table)) })
		}
	}
}

func (r releasedRun) repeat(t *testing.T, dir string) {
	code, stdout, stderr := mucheckIn(t, dir, "", r.Args...)
	if code != r.Exit {
		t.Fatalf("exit %d, and it was %d\n%s", code, r.Exit, stderr)
	}
	switch {
	case r.JSON != nil:
		var got any
		if err := json.Unmarshal([]byte(stdout), &got); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(r.JSON, promised(got, r.JSON)); diff != "" {
			t.Errorf("(-released +now)\n%s", diff)
		}
	case r.CSV != nil:
		got, err := csv.NewReader(strings.NewReader(stdout)).ReadAll()
		startsWith := func(row, cells []string) bool { return len(row) >= len(cells) && slices.Equal(row[:len(cells)], cells) }
		if err != nil || !slices.EqualFunc(got, r.CSV, startsWith) {
			t.Errorf("got %q, and it was %q (%v)", got, r.CSV, err)
		}
	case r.SameAs != "":
		if want, err := os.ReadFile(filepath.Join(dir, r.SameAs)); err != nil || stdout != string(want) {
			t.Errorf("got %q, and it was %q (%v)", stdout, want, err)
		}
	}
}

// promised returns got without the keys that the release did not have, and with
// nil for its wording.
func promised(got, released any) any {
	switch released := released.(type) {
	case nil:
		return nil
	case map[string]any:
		object, _ := got.(map[string]any)
		kept := map[string]any{}
		for key, value := range object {
			if old, had := released[key]; had {
				kept[key] = promised(value, old)
			}
		}
		return kept
	case []any:
		list, _ := got.([]any)
		for i := range min(len(list), len(released)) {
			list[i] = promised(list[i], released[i])
		}
	}
	return got
}

func jsonLines[T any](t *testing.T, path string) (all []T) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil || len(data) == 0 {
		t.Fatalf("%s has no lines: %v", path, err)
	}
	for line := range strings.Lines(string(data)) {
		var value T
		if err := json.Unmarshal([]byte(line), &value); err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		all = append(all, value)
	}
	return all
}
