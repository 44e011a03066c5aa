package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func menuOf(t *testing.T, files map[string]string) ([]entry, error) {
	t.Helper()
	root := t.TempDir()
	for name, content := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return readMenu(t.Context(), root)
}

const (
	lamp    = "init s; s {on} -> s"
	aTask   = "# Stays on\n\nSay it."
	machine = "* Two machines.\n*\n*   mucheck equiv m.ccs --left A --right B --relation weak\n\nA = a.A; B = tau.A;\n"
)

func TestAFolderBecomesAMenu(t *testing.T) {
	menu, err := menuOf(t, map[string]string{
		"lamp.ks": "\ufeff" + lamp + "\r\n", "lamp-safe.ltl": "[]on", "m.ccs": machine, "notes.pdf": "%PDF", ".hidden/x.mu": "(",
		"own/a.smv": "MODULE main VAR p : boolean;\nSPEC p", "own/b.mu": "EF p", "alone/law.mu": "p || !p",
		"week/10-last/Task.md.txt": aTask, "week/10-last/model.ks": lamp, "week/10-last/solution.mu": "AG on",
		"week/9-first/task.md": aTask, "week/9-first/model.ks": lamp, "week/9-first/solution.mu": "AG on",
	})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, e := range menu {
		got = append(got, e.Group+" | "+e.ID+" | "+e.Work.Title)
	}
	want := []string{
		"Examples | lamp.ks+lamp-safe.ltl | lamp.ks with lamp-safe.ltl",
		"Examples | m.ccs | m.ccs",
		"Examples: alone | alone/law.mu | law.mu, with no model",
		"Examples: own | own/a.smv | a.smv",
		"Examples: own | own/a.smv+b.mu | a.smv with b.mu",
		"Exercises: week | week/9-first | 9. Stays on",
		"Exercises: week | week/10-last | 10. Stays on",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatal(diff)
	}
	if w := menu[0].Work; w.Model != lamp+"\n" || w.Notation != "ltl" {
		t.Errorf("got %+v", w)
	}
	if e := menu[1]; e.Work.Model != "* Two machines.\n\nA = a.A; B = tau.A;\n" || e.Work.From != "A" || *e.Pair != (pair{"A", "B", "weak"}) {
		t.Errorf("got %+v", e)
	}
}

func TestATeachersMistakeIsNamed(t *testing.T) {
	for want, files := range map[string]map[string]string{
		"has no model, and no folder":           {"notes.txt": "hello"},
		"x.mu: error: this specification goes":  {"a.ks": lamp, "b.ks": lamp, "x.mu": "on"},
		"task.md":                               {"e/model.ks": lamp, "e/solution.mu": "on"},
		"e/solution.mu:1:4: error":              {"e/task.md": aTask, "e/model.ks": lamp, "e/solution.mu": "AG of"},
		"e/wrong.mu: error: this answer is mea": {"e/task.md": aTask, "e/model.ks": lamp, "e/solution.mu": "on", "e/wrong.mu": "!!on"},
	} {
		if _, err := menuOf(t, files); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	if _, err := readMenu(t.Context(), "nosuch"); err == nil {
		t.Error("a folder that is not there has a menu")
	}
}
