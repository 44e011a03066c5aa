package action

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"
)

// This file sorts all labels, of which there is no end, into the classes that some
// formulas can tell apart.
//
// The patterns are the rows of a table, which is split one column at a time: by each shape
// that a row has there, and by each value that a variable may take (values.go). That
// gives candidates among which every class has a member. The formulas themselves then
// sort the candidates.

// maxCandidates bounds the labels that are tried. They multiply with the variables of one action.
const maxCandidates = 200_000

// ErrTooManyClasses says that the formulas pass that bound.
var ErrTooManyClasses = errors.New("the actions tell too many labels apart")

// Classes returns one label for each set of the formulas that a label can match. The first
// is the empty label. A bare name and a number are taken to have one spelling each.
func Classes(ctx context.Context, formulas []*Formula) ([]string, error) {
	s := newSurvey(formulas)
	t := &table{values: s.values()}
	t.addInstances(s)
	candidates := append([]string{""}, s.quoted...)
	for _, text := range s.quoted {
		candidates = append(candidates, respelled(text, s.quoted))
	}
	for _, patterns := range s.byLength() {
		for _, parts := range t.split(t.arrangements(patterns)) {
			candidates = append(candidates, strings.Join(parts, "|"))
		}
	}
	if t.isFull() {
		return nil, ErrTooManyClasses
	}
	var members []string
	seen := map[string]bool{}
	for _, text := range candidates {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		label := NewLabel(text)
		var matched []byte
		for i, f := range formulas {
			if f.Matches(label) {
				matched = append(strconv.AppendInt(matched, int64(i), 10), ' ')
			}
		}
		if !seen[string(matched)] {
			seen[string(matched)] = true
			members = append(members, text)
		}
	}
	return members, nil
}

// respelled returns a text with blanks after its first comma, bracket or bar, as many as make it
// differ from some others. Patterns match it as before, and no quotation does.
func respelled(text string, others []string) string {
	after := 1 + strings.IndexAny(text, ",")
	if after == 0 {
		after = 1 + strings.IndexAny(text, "([{|")
	}
	for after > 0 && slices.Contains(others, text) {
		text = text[:after] + " " + text[after:]
	}
	return text
}

// A row is the terms that the rest of a label has to fit.
type row []*Term

// A table finds the texts that fit rows in every possible combination.
type table struct {
	values pool
	made   int
}

func (t *table) isFull() bool { return t.made > maxCandidates }

// A shape is a term without its arguments.
type shape struct {
	open, close string
	arity       int
}

func (t *Term) isHole() bool { return t.Any || t.Variable != nil }

func (t *Term) shape() shape { return shape{t.Open, t.Close, len(t.Args)} }

// split returns tuples of texts, with a text for each column of some rows.
func (t *table) split(rows []row) [][]string {
	switch {
	case len(rows) == 0 || t.isFull():
		return nil
	case len(rows[0]) == 0:
		t.made++
		return [][]string{nil}
	}
	var shapes []shape
	var holes []row
	byShape := map[shape][]row{}
	for _, r := range rows {
		if r[0].isHole() {
			holes = append(holes, r)
			continue
		}
		for _, args := range t.argumentsOf(r[0]) {
			s := shape{r[0].Open, r[0].Close, len(args)}
			if byShape[s] == nil {
				shapes = append(shapes, s)
			}
			byShape[s] = append(byShape[s], slices.Concat(args, r[1:]))
		}
	}
	var tuples [][]string
	for _, s := range shapes {
		for _, r := range holes {
			byShape[s] = append(byShape[s], slices.Concat(slices.Repeat(row{{Any: true}}, s.arity), r[1:]))
		}
		for _, texts := range t.split(byShape[s]) {
			whole := s.open + strings.Join(texts[:s.arity], ",") + s.close
			tuples = append(tuples, slices.Concat([]string{whole}, texts[s.arity:]))
		}
	}
	if len(holes) > 0 {
		tuples = append(tuples, t.splitByValue(rows)...)
	}
	return tuples
}

// argumentsOf returns the arguments of a term, in each order that has to be tried. A set of
// constants matches in any order, which matters only beside a set with a hole, since that does not.
func (t *table) argumentsOf(term *Term) []row {
	if term.Open != "{" || !term.isGround() {
		return []row{term.Args}
	}
	byText := func(a, b *Term) int { return strings.Compare(a.String(), b.String()) }
	elements := slices.CompactFunc(slices.SortedFunc(slices.Values(term.Args), byText), func(a, b *Term) bool { return byText(a, b) == 0 })
	if !t.values.survey.hasOpenSets {
		return []row{elements}
	}
	return t.orders(nil, elements, func(_, _ *Term) bool { return true })
}

// orders returns what is done with the rest after it, in each order where a term takes the
// place only of one that it may swap with. Those stand together in the rest.
func (t *table) orders(done, rest row, maySwap func(a, b *Term) bool) (rows []row) {
	if len(rest) == 0 {
		t.made++
		return []row{done}
	}
	for i := 0; i < len(rest) && maySwap(rest[i], rest[0]) && !t.isFull(); i++ {
		isRepeat := i > 0 && rest[i].isGround() && rest[i].String() == rest[i-1].String()
		if !isRepeat {
			rows = append(rows, t.orders(slices.Concat(done, rest[i:i+1]), slices.Concat(rest[:i], rest[i+1:]), maySwap)...)
		}
	}
	return rows
}

// splitByValue is split for the values that the first column may take beside its shapes.
func (t *table) splitByValue(rows []row) (tuples [][]string) {
	anyValue := func(*Variable, string) bool { return true }
	tried := map[string]bool{}
	for _, value := range t.values.texts {
		var fitting []row
		var kind []byte
		for i, r := range rows {
			if r[0].fits(value, anyValue) {
				fitting = append(fitting, r[1:])
				kind = strconv.AppendInt(kind, int64(i), 10)
				kind = append(kind, t.values.kind(value, r[0])...)
			}
		}
		if tried[string(kind)] {
			continue
		}
		tried[string(kind)] = true
		for _, rest := range t.split(fitting) {
			tuples = append(tuples, slices.Concat([]string{value}, rest))
		}
	}
	return tuples
}

// addInstances adds to the values the instances of arguments such as f(_). One variable
// may have to equal another whose place holds such an argument, and so on in a chain.
func (t *table) addInstances(s *survey) {
	if !s.isRelational || len(s.compounds) == 0 {
		return
	}
	for range s.places() {
		for _, instance := range t.split(s.compounds) {
			t.values.add(instance[0])
		}
	}
}

// arrangements returns the rows for multi-actions of one length. Their actions are sorted,
// and those of one shape stand in every order, since any of them may meet any part of a label.
func (t *table) arrangements(patterns []row) (rows []row) {
	byName := func(a, b *Term) int { return strings.Compare(a.Open, b.Open) }
	for _, terms := range patterns {
		sorted := slices.SortedStableFunc(slices.Values(terms), byName)
		rows = append(rows, t.orders(nil, sorted, func(a, b *Term) bool { return byName(a, b) == 0 })...)
	}
	return rows
}
