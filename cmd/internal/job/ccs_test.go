package job_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/corpus"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/equiv"
)

// TestCorpusCCS explores each process once. Pair.Compare checks each formula that it gives on both sides.
func TestCorpusCCS(t *testing.T) {
	t.Parallel()
	explored := map[[2]string]*kripke.Model{}
	for i, row := range corpus.Table(t, "ccs.tsv") {
		process := func(name string) job.Job {
			j := job.Job{Model: job.File(filepath.Join(corpus.Dir(t), row["model"])), From: []string{name}, InRounds: row["question"] == "hml", Known: job.States{Model: explored[[2]string{row["model"], name}]}}
			m, err := j.ReadModel(t.Context())
			if err != nil {
				t.Fatalf("line %d: %v", i+2, err)
			}
			if !m.Detail().IsPartial() {
				j.Known.Model, explored[[2]string{row["model"], name}] = m, m
			}
			return j
		}
		if got := answer(t, row, process); fmt.Sprint(got) != row["answer"] {
			t.Errorf("line %d, %v: got %t", i+2, row, got)
		}
	}
}

func answer(t *testing.T, row map[string]string, process func(name string) job.Job) bool {
	if row["question"] == "hml" {
		j := process(row["left"])
		j.Specs = []job.Input{job.Text("formula", row["right"])}
		return holds(t, j)
	}
	options := equiv.Options{Relation: equiv.Relation(strings.TrimSuffix(row["question"], "s")), Preorder: strings.HasSuffix(row["question"], "simulation")}
	compared, err := job.Pair{Left: process(row["left"]), Right: process(row["right"]), Options: options}.Compare(t.Context(), nil)
	if err != nil || !compared.Related && compared.Sides[1].Verdict == nil {
		t.Fatalf("%v: no formula was checked: %v", row, err)
	}
	return compared.Related
}

func holds(t *testing.T, j job.Job) bool {
	t.Helper()
	loaded, err := j.Load(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	result, err := loaded.Check(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return result.Holds()
}

func TestTheNamesOfAProjectAreNotTakenForOperators(t *testing.T) {
	for _, c := range []struct {
		top, equations string
		want           bool
	}{
		{`<a-1><'or><<true>>T;`, ``, true},
		{`[a-1]['or][nil,true]F;`, ``, false},
		{`AG; * always`, `AG MAX= <->tt and [-]AG;`, false},
		{`A and E`, `A min= <true>tt or\n <->A; * sooner or later\nE max= [ [nil] ]ff and [-]E`, true},
		{`G or X-1;`, `G max= ff; X-1 min= Nu; Nu min= <<->>[-]ff;`, false},
		{`[a-1]U and Y;`, `U max= <'or>tt; Y max= R; R max= <<tau>>W; W max= tt;`, true},
	} {
		project := fmt.Sprintf(`{"ccs": "P = a-1.'or.true.0; * “quoted”", "properties": [{"className": "HML", "options": {"process": "P", "topFormula": "%s", "definitions": "%s"}}]}`, c.top, c.equations)
		if got := holds(t, job.Job{Model: job.Text("p", project)}); got != c.want {
			t.Errorf("%+v: got %t", c, got)
		}
	}
}

func TestEachClassOfAProjectIsItsRelation(t *testing.T) {
	var properties []string
	for _, class := range []string{"Bisimulation", "Simulation", "SimulationEquivalence", "TraceInclusion", "TraceEquivalence"} {
		for _, strength := range []string{"strong", "weak"} {
			properties = append(properties, fmt.Sprintf(`{"className": %q, "status": 0, "options": {"type": %q, "time": null, "firstProcess": "P", "secondProcess": "Q"}}`, class, strength))
		}
	}
	project := `{"ccs": "P = a.0; Q = tau.(a.0 + b.0);", "inputMode": "CCS", "properties": [` + strings.Join(properties, ",") + "]}"
	loaded, err := job.Job{Model: job.Text("p", project), TakesQuestions: true}.Load(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var held []string
	for _, q := range loaded.Questions {
		if compared, err := q.Pair.Compare(t.Context(), nil); err != nil || compared.Related {
			held = append(held, fmt.Sprint(q.Claim, " ", err))
		}
	}
	if got := strings.Join(held, "; "); len(loaded.Questions) != 10 || got != "Q weakly simulates P <nil>; Q has all the weak traces of P <nil>" {
		t.Errorf("of %d, these hold: %s", len(loaded.Questions), got)
	}
}
