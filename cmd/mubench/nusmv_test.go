package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestSMVVerdictsAreHeldAgainstTheTableAndNuSMV(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the program")
	}
	dir := t.TempDir()
	write := func(name, content string) string {
		t.Helper()
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
		return filepath.Join(dir, name)
	}
	write("m.smv", "MODULE main VAR x : 0..2; SPEC AG x < 2")
	for _, c := range []struct{ cells, peer, want string }{
		{"F\t3", "false", "| **finished, of 1** |  |  | 1 |  | 1 | 1 |"},
		{"F\t3", "true", "NuSMV and mucheck disagree"},
		{"T\t3", "false", "the table and mucheck disagree"},
	} {
		fakePeers(t, "-- specification AG x < 2  is "+c.peer, "NuSMV")
		table := write("t.tsv", "model\tclass\tltl\tinvar\tctl\treachable\nm.smv\tusual\t-\t-\t"+c.cells+"\nm.smv\thard\t-\t-\t"+c.cells+"\n")
		var out strings.Builder
		if err := run([]string{"-mucheck", program(t), "-runs", "1", "-models", table, "smv", "smv-hard"}, &out); err != nil {
			out.WriteString(err.Error())
		}
		if !strings.Contains(out.String(), c.want) {
			t.Errorf("%+v: got\n%s", c, out.String())
		}
	}
}
