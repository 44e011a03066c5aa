package flatten

import (
	"path/filepath"
	"testing"

	"github.com/mucheck/mucheck/internal/corpus"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

func TestCorpusFlattens(t *testing.T) {
	for _, row := range corpus.Table(t, "smv.tsv") {
		if row["class"] == "refused" {
			continue
		}
		name, content, err := text.Read(filepath.Join(corpus.Dir(t), row["model"]))
		if err != nil {
			t.Fatal(err)
		}
		model, err := Read(&diag.Source{Name: name, Text: content})
		if err != nil {
			t.Error(err)
			continue
		}
		counts := map[flat.Logic]int{}
		for _, p := range model.Properties {
			counts[p.Logic]++
		}
		for logic, column := range map[flat.Logic]string{flat.CTL: "ctl", flat.LTL: "ltl", flat.Invariant: "invar"} {
			letters := row[column]
			if letters == "-" {
				letters = ""
			}
			if row[column] != "" && row[column] != "?" && len(letters) != counts[logic] {
				t.Errorf("%s has %d %s properties, want %d", row["model"], counts[logic], column, len(letters))
			}
		}
	}
}
