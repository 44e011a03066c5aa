package main

import (
	"encoding/csv"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/exercise"
	"github.com/mucheck/mucheck/cmd/internal/report"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
)

// This file prints the task and the results of the mark command.

const notAccepted = "not accepted"

func (s submission) result() string {
	return [...]string{exitOK: "accepted", exitFails: notAccepted, exitBadInput: "error", exitNoAnswer: report.NoAnswer}[s.exitCode()]
}

// summary is the reason for the result, in one line.
func (s submission) summary() string {
	if s.err != nil {
		return diag.Printable(firstLine(s.err))
	}
	return diag.Printable(s.Message)
}

// printTask prints the task, and then the files that the page would show beside it.
func (m *marking) printTask(e *exercise.Exercise, folder string) {
	m.printf("%s\n\n", diag.Printable(e.Title))
	for line := range strings.SplitSeq(e.Task, "\n") {
		m.printTaskLine(diag.Printable(strings.ReplaceAll(line, "\t", indent)))
	}
	model := diag.Printable(filepath.Join(folder, e.ModelName))
	switch {
	case e.IsGame:
		m.printf("\nThe game is %s:\n\n", model)
	case e.AnswerIsModel:
		m.printf("\nStart from a copy of %s:\n\n", model)
	default:
		m.printf("\nThe model is %s:\n\n", model)
	}
	m.printBlock(e.Model)
	if e.Spec != "" {
		m.printf("\nThese properties are checked:\n\n")
		m.printBlock(e.Spec)
	}
}

// printTaskLine wraps a paragraph or an item of a list, and leaves an indented block as it is.
func (m *marking) printTaskLine(line string) {
	if strings.HasPrefix(line, indent) {
		m.printf("%s\n", line)
		return
	}
	for _, part := range english.Wrap(line) {
		if !strings.HasPrefix(line, "- ") {
			part = strings.TrimLeft(part, " ")
		}
		m.printf("%s\n", part)
	}
}

// printBlock indents some lines, and keeps their layout.
func (m *marking) printBlock(text string) {
	for line := range strings.SplitSeq(strings.TrimRight(text, "\n"), "\n") {
		m.printf("%s\n", strings.TrimRight(indent+diag.Printable(strings.ReplaceAll(line, "\t", indent)), " "))
	}
}

func (m *marking) print(marked []submission) error {
	switch {
	case m.json:
		return m.printJSON(marked)
	case m.csv:
		return m.printCSV(marked)
	case len(marked) == 1 && marked[0].err == nil:
		m.printMark(marked[0])
		return nil
	case len(marked) == 1 && marked[0].exitCode() == exitBadInput:
		return nil // its errors have been shown
	}
	var rows []row
	for _, s := range marked {
		rows = append(rows, row{s.path, s.result(), s.summary()})
	}
	m.printRows(rows, len(notAccepted))
	return nil
}

func (m *marking) printMark(s submission) {
	m.printf("%s  %s\n", coloured(s.result(), s.Right), s.summary())
	m.printIndented(diag.Printable(s.Remarks))
	if s.Detail != "" {
		m.printBlock(s.Detail)
	}
}

func (m *marking) printJSON(marked []submission) error {
	type entry struct {
		File     string `json:"file"`
		Result   string `json:"result"`
		Accepted bool   `json:"accepted"`
		Detail   string `json:"detail"`
		Remarks  string `json:"remarks"`
		Evidence string `json:"evidence"`
	}
	var result struct {
		Answers []entry   `json:"answers"`
		Errors  diag.List `json:"errors,omitempty"`
	}
	for _, s := range marked {
		result.Answers = append(result.Answers, entry{s.path, s.result(), s.exitCode() == exitOK, s.summary(), s.Remarks, s.Detail})
		result.Errors = append(result.Errors, diag.From(s.err)...)
	}
	return m.writeJSON(result)
}

func (m *marking) printCSV(marked []submission) error {
	rows := [][]string{{"file", "result", "accepted", "detail"}}
	for _, s := range marked {
		rows = append(rows, []string{cell(s.path), s.result(), fmt.Sprint(s.exitCode() == exitOK), cell(s.summary())})
	}
	return csv.NewWriter(m.stdout).WriteAll(rows)
}
