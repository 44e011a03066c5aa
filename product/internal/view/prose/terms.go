package prose

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/product/internal/evidence"
)

// This file names the states of a CCS process. A long term would drown its sentence, so it is named by its
// step on the line, or else by a tag such as #1 that a list at the end explains.

// shortTerm is the length in bytes up to which a term is written out in a sentence.
const shortTerm = 28

// fewTerms is how many states a sentence lists by default, since each may take a line of the list.
const fewTerms = 4

// tagMark stands on both sides of a state's number until the tags are given out. No text that is read has it.
const tagMark = "\x00"

func (w *writer) isLongTerm(state int32) bool {
	return w.Model.Detail().HasTerms() && len(evidence.StateName(w.Model, state)) > shortTerm
}

func tagFor(state int32) string { return tagMark + strconv.Itoa(int(state)) + tagMark }

// nameLongTerm prefers the step of a row that the line shows, if the state is in no other.
func (w *writer) nameLongTerm(state int32) string {
	path := w.Line.Path
	if path.Len() > maxLineSteps {
		return tagFor(state)
	}
	var steps []int
	for i := range path.Len() + 1 {
		if path.State(w.Model, i) == state && path.Fold(i) == i {
			steps = append(steps, i)
		}
	}
	if len(steps) != 1 || steps[0] == 0 {
		return tagFor(state)
	}
	return afterStep(steps[0])
}

func afterStep(steps int) string { return fmt.Sprintf("the state after step %d", steps) }

// withTags numbers the tags in the order in which the lines have them, and adds their list.
func (w *writer) withTags(lines []string) []string {
	if !w.Model.Detail().HasTerms() {
		return lines
	}
	tags := map[string]string{}
	var list []string
	for i, line := range lines {
		pieces := strings.Split(line, tagMark)
		for at := 1; at < len(pieces); at += 2 {
			if state, err := strconv.Atoi(pieces[at]); err == nil && tags[pieces[at]] == "" {
				tags[pieces[at]] = "#" + strconv.Itoa(len(list)+1)
				list = append(list, tags[pieces[at]]+" is "+evidence.StateName(w.Model, int32(state)))
			}
			pieces[at] = tags[pieces[at]]
		}
		lines[i] = strings.Join(pieces, "")
	}
	return append(lines, list...)
}
