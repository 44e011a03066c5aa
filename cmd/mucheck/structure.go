package main

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/report"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
)

// This file shows a structure that a command has made up: a model, a countermodel, or one
// that tells two formulas apart.

// maxStructureLines is how much of it is printed.
const maxStructureLines = 40

// printStructure prints m as a .ks file, with each line indented.
func (a *app) printStructure(m *kripke.Model, margin string) {
	lines := strings.Split(strings.TrimSpace(report.AsKS(m)), "\n")
	for i, line := range lines {
		if i == maxStructureLines {
			a.printf("%s… %s; -o FILE.ks writes them all\n", margin, english.Count(len(lines)-i, "more line"))
			break
		}
		if line != "" {
			a.printf("%s%s\n", margin, diag.Printable(line))
		}
	}
}

func isKripkeFile(path string) bool { return strings.EqualFold(filepath.Ext(path), ".ks") }

// checkStructureFile refuses, before any work is done, a path that cannot take a structure.
func (a *app) checkStructureFile(path string) error {
	switch {
	case path == "" || isKripkeFile(path):
		return a.checkOutput(path)
	case isDrawing(path):
		return a.checkDrawing(path)
	}
	return diag.Errorf("cannot tell how the structure is to be written to %s", path).
		WithHint("the name must end in .ks, or for a drawing in .dot, .svg, .png or .pdf")
}

// writeStructure writes m to a .ks file, or else what draw makes of it.
func (a *app) writeStructure(ctx context.Context, path string, m *kripke.Model, draw func(io.Writer) error) error {
	if isKripkeFile(path) {
		return a.write(path, m.WriteKS)
	}
	return a.draw(ctx, path, draw)
}

// wholeOf marks all of a structure for a drawing, which then has a title.
func wholeOf(m *kripke.Model, title string) *kripke.Highlight {
	mark := &kripke.Highlight{Title: title, Holds: true, States: slices.Clone(m.Initial())}
	for s := range int32(m.NumStates()) {
		if !slices.Contains(m.Initial(), s) {
			mark.States = append(mark.States, s)
		}
	}
	for t := range int32(m.NumTransitions()) {
		mark.Transitions = append(mark.Transitions, t)
	}
	return mark
}
