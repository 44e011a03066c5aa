package job_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/product/compare"
)

func TestRulesBecomeOptions(t *testing.T) {
	got, err := job.ParseRules("r", "# week 3\n\n  logic\tmu  # no CTL\nmax-alternation 0\ntotal")
	if diff := cmp.Diff(compare.Options{Logic: compare.Mu, MaxAlternation: new(0), Total: true}, got); diff != "" || err != nil {
		t.Errorf("%s\nerror %v", diff, err)
	}
}

func TestEachBadRuleIsReportedInItsPlace(t *testing.T) {
	_, err := job.ParseRules("r", "logic pdl\n  max-alternation two\ntotal no\nlogic mu\nmax-alternation -1\n--total")
	want := []string{
		"r:1:1: error: there is no logic named `pdl`",
		"r:2:3: error: an alternation depth is a whole number, and `two` is none",
		"r:3:1: error: `total no` is no rule",
		"r:4:1: error: there is a second rule for `logic`",
		"r:5:1: error: an alternation depth cannot be -1",
		"r:6:1: error: `--total` is no rule",
	}
	if err == nil || err.Error() != strings.Join(want, "\n") {
		t.Errorf("got %v", err)
	}
}

func FuzzRules(f *testing.F) {
	f.Add("logic mu # x\nmax-alternation 1\ntotal")
	f.Fuzz(func(t *testing.T, content string) {
		if options, _ := job.ParseRules("r", content); options.Validate() != nil {
			t.Errorf("%q gives %+v", content, options)
		}
	})
}

func TestRulesStandBesideTheReference(t *testing.T) {
	for _, reference := range []string{"w.3/Task", "w.3/Task.mu", "w.3/Task.txt", "w.3/Task.mcf.TXT.gz"} {
		if got := job.RulesPath(reference); got != "w.3/Task.rules" {
			t.Errorf("%s: got %s", reference, got)
		}
	}
}
