package encode

import (
	"slices"

	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// A variable steers an expression if it picks among many others, as an index does, or a program
// counter in a long case. Below them, it would make the diagram remember them all.

const (
	// harmless is how many bits an expression may read, and be small in any order.
	harmless = 12
	// often is how many times as often as the median a variable occurs, if it steers.
	often = 3
	// maxVisits bounds the operators that are looked at, since defines are counted at each use.
	maxVisits = 4_000_000
)

// ranks returns a number for each variable to sort it by. They follow the declarations, but one
// that steers an expression comes just before the first variable of that.
func (l *layout) ranks() []int {
	rank := make([]int, len(l.fields))
	for i := range rank {
		rank[i] = 2 * i
	}
	statements := l.conditions()
	for _, a := range l.model.Assignments {
		statements = append(statements, a.Value)
	}
	for _, e := range statements {
		t := tally{uses: map[int]uses{}, visits: maxVisits / len(statements)}
		t.count(e, plain)
		first, bits := len(rank), 0
		for v := range t.uses {
			first, bits = min(first, v), bits+l.fields[v].width
		}
		if bits > harmless {
			for _, v := range t.steering() {
				rank[v] = min(rank[v], 2*first-1)
			}
		}
	}
	return rank
}

// A position says what a variable is used for.
type position uint8

const (
	plain position = iota
	inGuard
	inIndex
)

func positionOf(e *flat.Expr, arg int, outer position) position {
	switch {
	case e.Op == flat.Index && arg == 0:
		return inIndex
	case e.Op == flat.Index:
		return plain
	case e.Op == flat.Case && arg%2 == 0, e.Op == flat.Implies && arg == 0:
		return inGuard
	}
	return outer
}

// A tally says how one expression uses variables, by their indices.
type tally struct {
	uses   map[int]uses
	visits int // that are left
}

type uses struct{ all, guarding, indexing int }

func (t *tally) count(e *flat.Expr, at position) {
	if e.Op == flat.Var {
		u := t.uses[e.Variable.Index]
		u.all++
		switch at {
		case inGuard:
			u.guarding++
		case inIndex:
			u.indexing++
		}
		t.uses[e.Variable.Index] = u
	}
	for i, arg := range e.Args {
		if t.visits > 0 {
			t.visits--
			t.count(arg, positionOf(e, i, at))
		}
	}
}

// steering returns the variables that are in an index, or are used far more than most, in all or
// in guards.
func (t *tally) steering() (variables []int) {
	var all, guarding []int
	for _, u := range t.uses {
		all, guarding = append(all, u.all), append(guarding, u.guarding)
	}
	common := uses{all: median(all), guarding: max(median(guarding), 2)}
	for v, u := range t.uses {
		if u.indexing > 0 || u.all >= often*common.all || u.guarding >= often*common.guarding {
			variables = append(variables, v)
		}
	}
	return variables
}

func median(numbers []int) int {
	slices.Sort(numbers)
	return numbers[(len(numbers)-1)/2]
}
