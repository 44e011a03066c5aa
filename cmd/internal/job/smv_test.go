package job_test

import (
	"cmp"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/corpus"
)

func TestSmallOutsideSMVModelsGetTheVerdictsOfNuSMV(t *testing.T) {
	const mostStates = 100_000
	for i, row := range corpus.Table(t, "smv.tsv") {
		states, _ := strconv.ParseFloat(row["reachable"], 64)
		if row["class"] != "usual" || states >= mostStates || testing.Short() && i%10 != 0 {
			continue
		}
		t.Run(row["model"], func(t *testing.T) {
			loaded, err := job.Job{Model: job.File(filepath.Join(corpus.Dir(t), row["model"]))}.Load(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			if got := loaded.Model.NumStates(); got != int(states) {
				t.Errorf("got %d states, want %d", got, int(states))
			}
			result, err := loaded.Check(t.Context(), nil)
			if err != nil {
				t.Fatal(err)
			}
			letters := map[string]string{}
			for _, v := range result.Verdicts {
				letter := "F"
				if v.Holds {
					letter = "T"
				}
				letters[v.Property.Kind()] += letter
				if v.Explanation() == "\n" {
					t.Errorf("property %s has no explanation", v.Property.Name)
				}
			}
			for _, kind := range []string{"ctl", "ltl", "invar"} {
				if got := cmp.Or(letters[kind], "-"); got != row[kind] {
					t.Errorf("%s: got %s, want %s", kind, got, row[kind])
				}
			}
		})
	}
}
