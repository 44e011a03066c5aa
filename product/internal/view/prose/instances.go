package prose

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// This file shows the values that the parameters of fixpoints take.

// stepNotes has the instances that a line comes to, by the number of steps taken.
type stepNotes map[int][]string

// instancesOn leaves out those that are the same as at the step before.
func instancesOn(line reason.Line) stepNotes {
	notes := stepNotes{}
	for _, r := range line.Reasons {
		for _, instance := range r.Instances {
			if step := line.Offsets[r] + instance.Step; r.Path != nil && step <= line.Path.Len() {
				notes[step] = append(notes[step], instance.Formula.Text())
			}
		}
	}
	for step := line.Path.Len(); step > 0 && len(notes) > 0; step-- {
		if slices.Equal(notes[step], notes[step-1]) {
			delete(notes, step)
		}
	}
	return notes
}

// column parts a row from its note, until the rows are aligned. No text that is read has it.
const column = "\x00"

// add puts the note for a step at the end of its rows.
func (notes stepNotes) add(rows []string, step int) []string {
	if notes[step] != nil {
		rows[len(rows)-1] += column + english.List(distinct(notes[step]), maxFacts)
	}
	return rows
}

// aligned puts the notes of some rows below one another, as far as the rows are not too long for that.
func aligned(rows []string) []string {
	const widest = 44
	width := 0
	for _, row := range rows {
		if before, _, hasNote := strings.Cut(row, column); hasNote {
			width = max(width, min(utf8.RuneCountInString(before), widest))
		}
	}
	for i, row := range rows {
		if before, note, hasNote := strings.Cut(row, column); hasNote {
			rows[i] = before + strings.Repeat(" ", 3+max(width-utf8.RuneCountInString(before), 0)) + note
		}
	}
	return rows
}

// instances lists those of a paragraph that the line does not show, each with its states.
func (w *writer) instances(p *paragraph) []string {
	var unshown []reason.Instance
	isCut := false
	for _, r := range p.reasons {
		offset, isOnLine := w.Line.Offsets[r]
		isShown := func(i reason.Instance) bool { return offset+i.Step <= w.Line.Path.Len() }
		if hasNotes := !w.isTree && w.Line.Path.Len() > 0; hasNotes && isOnLine && r.Path != nil {
			unshown = append(unshown, slices.DeleteFunc(slices.Clone(r.Instances), isShown)...)
		} else {
			unshown = append(unshown, r.Instances...)
		}
		isCut = isCut || r.Area != nil && (r.Cut || len(r.Instances) > reason.MaxListed)
	}
	groups := groupBy(unshown, func(i reason.Instance) *logic.Formula { return i.Formula })
	if len(groups) == 0 {
		return nil
	}
	heading := "The parameters take these values:"
	switch {
	case isCut || len(groups) > w.room.rows:
		heading = "The parameters take these values, among others:"
	case len(p.reasons) == 1 && len(unshown) < len(p.reasons[0].Instances):
		heading = "In later rounds of the loop, the parameters take these values:"
	}
	lines := []string{heading}
	for _, same := range groups[:min(len(groups), w.room.rows)] {
		var states []int32
		for _, instance := range same {
			states = append(states, instance.State)
		}
		lines = append(lines, listIndent+same[0].Formula.Text()+" in "+w.names(distinct(states), "and"))
	}
	return lines
}
