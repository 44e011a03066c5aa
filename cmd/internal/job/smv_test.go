package job_test

import (
	"cmp"
	"math"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/corpus"
)

func TestOutsideSMVModelsGetTheVerdictsOfNuSMVFromEachEngine(t *testing.T) {
	for i, row := range corpus.Table(t, "smv.tsv") {
		if row["class"] != "usual" || testing.Short() && i%10 != 0 {
			continue
		}
		t.Run(row["model"], func(t *testing.T) {
			t.Parallel()
			// Once it has chosen the symbolic engine, auto does just what that does.
			if checkRow(t, row, job.Auto) == job.Explicit {
				checkRow(t, row, job.Symbolic)
			}
		})
	}
}

// checkRow returns the engine that ran.
func checkRow(t *testing.T, row map[string]string, engine job.Engine) job.Engine {
	loaded, err := job.Job{Model: job.File(filepath.Join(corpus.Dir(t), row["model"])), Engine: engine}.Load(t.Context())
	if err != nil {
		t.Fatalf("%s: %v", engine, err)
	}
	const sixDigits = 1e-5
	want, _ := strconv.ParseFloat(row["reachable"], 64)
	if got, _ := loaded.Count().Float64(); math.Abs(got-want) > sixDigits*want {
		t.Errorf("%s: got %v states, want %v", engine, got, want)
	}
	result, err := loaded.Check(t.Context(), nil)
	if err != nil {
		t.Fatalf("%s: %v", engine, err)
	}
	letters := map[string]string{}
	for _, v := range result.Verdicts {
		letter := "F"
		if v.Holds {
			letter = "T"
		}
		letters[v.Property.Kind()] += letter
		if v.Explanation() == "\n" {
			t.Errorf("%s: property %s has no explanation", engine, v.Property.Name)
		}
		if isOnePath := !v.Holds && v.Property.Kind() != "ctl"; isOnePath && (!v.Verified || v.Trace() == nil) {
			t.Errorf("%s: property %s has no verified counterexample", engine, v.Property.Name)
		}
	}
	for _, kind := range []string{"ctl", "ltl", "invar"} {
		if got := cmp.Or(letters[kind], "-"); got != row[kind] {
			t.Errorf("%s, %s: got %s, want %s", engine, kind, got, row[kind])
		}
	}
	return loaded.Engine()
}
