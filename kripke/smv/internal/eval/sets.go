package eval

import "github.com/mucheck/mucheck/kripke/smv/internal/flat"

// A run is the values of one kind whose N is from first.N to last. Only a Range makes one of several values.
type run struct {
	first flat.Value
	last  int64
}

// A set is the runs that an expression stands for. They may overlap.
type set struct {
	runs []run
	seen map[place]bool // the bodies of the defines that it has already
}

// collect adds to a set all that e stands for, whether or not e is a set.
func (ev *evaluator) collect(into *set, e *flat.Expr, next bool) error {
	if !e.Type.Set {
		v, err := ev.value(e, next)
		into.runs = append(into.runs, run{v, v.N})
		return err
	}
	switch e.Op {
	case flat.Range:
		into.runs = append(into.runs, run{flat.Int(e.Low), e.High})
		return nil
	case flat.Case, flat.Index:
		chosen, err := ev.choose(e, next)
		if err != nil {
			return err
		}
		return ev.collect(into, chosen, next)
	case flat.Next:
		next = true
	case flat.Define:
		body := place{e.Args[0], next}
		if into.seen[body] {
			return nil
		}
		if into.seen == nil {
			into.seen = map[place]bool{}
		}
		into.seen[body] = true
	}
	for _, arg := range e.Args {
		if err := ev.collect(into, arg, next); err != nil {
			return err
		}
	}
	return nil
}

// covers reports whether s has every value of a run.
func (s *set) covers(wanted run) bool {
	missing := wanted.first.N // the least value not yet found
	for progress := true; progress; {
		progress = false
		for _, r := range s.runs {
			if r.first.Kind != wanted.first.Kind || missing < r.first.N || missing > r.last {
				continue
			}
			if r.last >= wanted.last {
				return true
			}
			missing, progress = r.last+1, true
		}
	}
	return false
}

func (ev *evaluator) in(part, whole *flat.Expr, next bool) (flat.Value, error) {
	var left, right set
	if err := ev.collect(&left, part, next); err != nil {
		return flat.Value{}, err
	}
	if err := ev.collect(&right, whole, next); err != nil {
		return flat.Value{}, err
	}
	for _, r := range left.runs {
		if !right.covers(r) {
			return flat.Bool(false), nil
		}
	}
	return flat.Bool(true), nil
}
