package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"strings"
)

// A tableRow is one of a tab-separated table, by the columns of its header.
type tableRow map[string]string

func (b *bench) readTable(path string) (rows []tableRow) {
	content, err := os.ReadFile(path)
	b.fail(err)
	reader := csv.NewReader(strings.NewReader(string(content)))
	reader.Comma, reader.LazyQuotes = '\t', true
	records, err := reader.ReadAll()
	b.fail(err)
	for i := 1; i < len(records); i++ {
		row := tableRow{}
		for column, name := range records[0] {
			row[name] = records[i][column]
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		b.fail(fmt.Errorf("%s has no row", path))
	}
	return rows
}
