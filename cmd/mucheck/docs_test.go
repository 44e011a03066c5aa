//go:build unix

package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/cmd/internal/report"
	"github.com/mucheck/mucheck/internal/corpus"
)

// project returns the files of the project that match a pattern. There must be one.
func project(t *testing.T, pattern string) []string {
	paths, _ := filepath.Glob(filepath.Join(corpus.Root(t), pattern))
	if len(paths) == 0 {
		t.Fatalf("nothing matches %s", pattern)
	}
	return paths
}

func content(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// TestTranscripts runs each "$ command" in the console blocks of the manual. Its
// output must be what follows it, where a line "..." stands for any lines.
func TestTranscripts(t *testing.T) {
	t.Parallel()
	block := regexp.MustCompile("(?s)```console\n(.*?)```")
	for _, page := range append(project(t, "docs/*.md"), project(t, "README.md")...) {
		dir := t.TempDir()
		if err := os.Symlink(project(t, "examples")[0], filepath.Join(dir, "examples")); err != nil {
			t.Fatal(err)
		}
		for _, match := range block.FindAllStringSubmatch(content(t, page), -1) {
			for _, step := range regexp.MustCompile(`(?m)^\$ `).Split(match[1], -1)[1:] {
				line, want, _ := strings.Cut(step, "\n")
				cmd := exec.Command("sh", "-c", line)
				if cmd.Dir = dir; strings.HasPrefix(line, "go run") {
					cmd.Dir = corpus.Root(t)
				}
				got, _ := cmd.CombinedOutput()
				pattern := strings.ReplaceAll(regexp.QuoteMeta(want), `\.\.\.`+"\n", `(.*\n)*`)
				if !regexp.MustCompile(`\A` + pattern + `\z`).Match(got) {
					t.Errorf("%s: $ %s\n%s", filepath.Base(page), line, got)
				}
			}
		}
	}
}

// TestPatterns checks that the formulas in each row of the page of patterns agree.
func TestPatterns(t *testing.T) {
	t.Parallel()
	checked, dir := 0, t.TempDir()
	for line := range strings.Lines(content(t, project(t, "docs/patterns.md")[0])) {
		if !strings.HasPrefix(line, "| ") {
			continue
		}
		var files []string
		for i, cell := range strings.Split(strings.TrimSpace(line), " | ")[1:] {
			if cell = strings.TrimSuffix(cell, " |"); strings.HasPrefix(cell, "`") {
				files = append(files, filepath.Join(dir, string(rune('a'+i))+".mu"))
				if err := os.WriteFile(files[len(files)-1], []byte(strings.ReplaceAll(strings.Trim(cell, "`"), `\|`, "|")), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		}
		if len(files) > 0 {
			checked++
			if code, stdout, stderr := mucheck(t, "", append([]string{"compare", "--total", "--csv"}, files...)...); code != exitOK || strings.Count(stdout, ",true\n") != len(files)-1 {
				t.Errorf("%s%s%s", line, stdout, stderr)
			}
		}
	}
	if checked < 10 {
		t.Errorf("only %d patterns were found", checked)
	}
}

func TestExamples(t *testing.T) {
	t.Parallel()
	failing := map[string]string{
		"vending.ks vending.mu":               "tea_is_served",
		"vending.ks vending-temporal.mu":      "serves_often busy_ends",
		"peterson.ks peterson.mu":             "liveness",
		"peterson.ks peterson-fair.mu":        "always_again",
		"peterson-broken.ks peterson.mu":      "mutual_exclusion liveness",
		"peterson-broken.ks peterson-fair.mu": "always_again",
		"philosophers.ks philosophers.mu":     "no_deadlock no_starvation",
		"channel.aut channel.mu":              "delivery no_duplicates",
	}
	var used []string
	for pair, want := range failing {
		model, spec, _ := strings.Cut(pair, " ")
		model, spec = project(t, "examples/"+model)[0], project(t, "examples/"+spec)[0]
		used = append(used, model, spec)
		for _, view := range []string{"strategy", "model"} {
			dir := t.TempDir()
			_, stdout, stderr := mucheck(t, "", model, spec, "--json", "-o", dir, "--view", view)
			var result report.Check
			_ = json.Unmarshal([]byte(stdout), &result)
			var failed []string
			for _, p := range slices.DeleteFunc(result.Properties, func(p report.Property) bool { return p.Holds }) {
				failed = append(failed, p.Name)
			}
			if strings.Join(failed, " ") != want || stderr != "" {
				t.Errorf("%s: %v fail\n%s", pair, failed, stderr)
			}
			if !useGraphviz() {
				continue
			}
			drawings, _ := filepath.Glob(filepath.Join(dir, "*.dot"))
			if complaints, err := exec.Command("dot", append([]string{"-Tsvg", "-O"}, drawings...)...).CombinedOutput(); err != nil || len(complaints) > 0 || len(drawings) < 2 {
				t.Errorf("%s, %s view: %v %s", pair, view, err, complaints)
			}
		}
	}
	for _, path := range project(t, "examples/*.*") {
		if !slices.Contains(used, path) {
			t.Errorf("no test runs %s", path)
		}
	}
}
