package main

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/cmd/internal/report"
)

// The verdicts on a file's own properties are NuSMV's.
func TestSMVExamples(t *testing.T) {
	t.Parallel()
	failing := map[string]string{
		"accounts.smv":                    "nothing_is_lost",
		"light.smv":                       "2",
		"peterson.smv":                    "",
		"peterson.smv peterson.mu":        "",
		"peterson-broken.smv":             "mutual_exclusion",
		"peterson-broken.smv peterson.mu": "kept_out",
		"ferryman.smv":                    "unsolvable",
		"ferryman.smv ferryman.mu":        "",
		"lift.smv":                        "is_served",
		"lift.smv lift.mu":                "in_four_rounds",
		"abp.smv":                         "progress",
		"abp.smv abp.mu":                  "two_steps_suffice",
	}
	var used []string
	for files, want := range failing {
		args := []string{"--json"}
		for name := range strings.FieldsSeq(files) {
			args, used = append(args, project(t, "examples/smv/"+name)[0]), append(used, name)
		}
		_, stdout, stderr := mucheck(t, "", args...)
		var result report.Check
		if err := json.Unmarshal([]byte(stdout), &result); err != nil || len(result.Properties) == 0 || stderr != "" {
			t.Errorf("%s: %v\n%s%s", files, err, stdout, stderr)
		}
		var failed []string
		for _, p := range result.Properties {
			if !p.Holds {
				failed = append(failed, p.Name)
			}
		}
		if got := strings.Join(failed, " "); got != want {
			t.Errorf("%s: %q fail, want %q", files, got, want)
		}
	}
	for _, path := range project(t, "examples/smv/*") {
		if !slices.Contains(used, filepath.Base(path)) {
			t.Errorf("no test runs %s", path)
		}
	}
}
