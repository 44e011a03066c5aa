package decide_test

import (
	"strconv"
	"testing"

	"github.com/mucheck/mucheck/internal/corpus"
	"github.com/mucheck/mucheck/product/decide"
	"github.com/mucheck/mucheck/product/internal/producttest"
)

func TestOutsideFormulasHaveTheirKnownAnswers(t *testing.T) {
	for _, row := range corpus.Table(t, "sat.tsv") {
		t.Run(row["id"], func(t *testing.T) {
			example, err := decide.Satisfiable(t.Context(), producttest.Property(t, row["formula"]), decide.Options{Total: row["flags"] == "--total"})
			if err != nil || strconv.FormatBool(example != nil) != row["satisfiable"] {
				t.Errorf("got a model: %t, want %s; error %v", example != nil, row["satisfiable"], err)
			}
		})
	}
}
