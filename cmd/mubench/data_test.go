package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/corpus"
)

func TestFormulasWithDataAreHeldAgainstTheTableAndThePeer(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the program")
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(filepath.Join(corpus.Root(t), "examples", "mcrl2"))); err != nil {
		t.Fatal(err)
	}
	table := filepath.Join(dir, "table.tsv")
	rows := "model\tdata\tspec\tholds\nqueue.aut\tqueue.mcrl2\troom.mcf\ttrue\nqueue.aut\tqueue.mcrl2\torder.mcf\tfalse\n"
	if err := os.WriteFile(table, []byte(rows), 0o644); err != nil {
		t.Fatal(err)
	}
	fakePeers(t, "true", "lts2pbes", "pbessolve")
	if err := run([]string{"-mucheck", program(t), "-runs", "1", "-models", table, "data"}, new(strings.Builder)); err == nil || err.Error() != "mCRL2 and mucheck disagree on order.mcf" {
		t.Errorf("got %v", err)
	}
}
