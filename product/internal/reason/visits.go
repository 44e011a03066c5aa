package reason

import (
	"slices"

	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/game"
)

// This file groups the plays of a ground into visits to states, for drawings.

// maxVisits bounds the visits of all reasons. Once they are spent, a reason has
// only its first.
const maxVisits = 10 * drawing.MaxNodes

// maxRows bounds the rows of a visit. No drawing has room for so many.
const maxRows = 40

// visitOf returns the one visit of a reason that takes no step.
func visitOf(r *Reason, chooser Chooser) *Visit {
	v := &Visit{State: r.State, Rows: []Row{{r.Claim, chooser}}}
	for _, f := range r.Findings {
		v.add(Row{Claim: f.Claim})
	}
	return v
}

// add appends the rows that v lacks.
func (v *Visit) add(rows ...Row) {
	for _, row := range rows {
		if len(v.Rows) < maxRows && !slices.ContainsFunc(v.Rows, func(known Row) bool { return known.Claim == row.Claim }) {
			v.Rows = append(v.Rows, row)
		}
	}
}

// rowAt returns the row for p, if p stands for a typed formula.
func (b *builder) rowAt(p position) []Row {
	if b.Node(p).Role != logic.Whole {
		return nil
	}
	return []Row{{b.claimAt(p), b.chooser(p)}}
}

// pathVisits gives r a visit for each place on its path. Of a long path it keeps
// the places near its two ends and near the start of its loop.
func (w *walk) pathVisits(r *Reason) {
	path := r.Path
	visitAt := map[int]*Visit{}
	for _, step := range keptPlaces(path, w.visits) {
		visitAt[step] = &Visit{State: path.State(w.Model, step), Step: step}
		r.Visits = append(r.Visits, visitAt[step])
		w.visits--
	}
	linkVisits(r.Visits, path)
	if w.buchi {
		r.Visits[0].add(w.rowAt(w.start)...)
	} else {
		w.playedRows(path, visitAt)
	}
	for _, f := range slices.Concat(r.Findings, r.Fairness) {
		for _, v := range r.Visits {
			if slices.ContainsFunc(f.Steps[:min(len(f.Steps), MaxListed)], func(step int32) bool { return path.Fold(int(step)) == v.Step }) {
				v.add(Row{Claim: f.Claim})
			}
		}
	}
}

// edgeOfPath is how many places are kept on each side of a part that is skipped.
const edgeOfPath = drawing.MaxNodes / 5

func keptPlaces(path *evidence.Path, budget int) (places []int) {
	if budget <= 0 {
		return []int{0}
	}
	count := path.Len() + 1
	if len(path.Loop) > 0 {
		count--
	}
	for step := 0; step < count; step++ {
		places = append(places, step)
		for _, part := range [][2]int{{0, len(path.Stem)}, {len(path.Stem), path.Len()}} {
			if count > drawing.MaxNodes && step == part[0]+edgeOfPath {
				step = max(step, part[1]-edgeOfPath)
			}
		}
	}
	return places
}

// linkVisits adds the hops along a path.
func linkVisits(visits []*Visit, path *evidence.Path) {
	for i, v := range visits[:len(visits)-1] {
		hop := Hop{visits[i+1], path.Step(v.Step)}
		if hop.To.Step > v.Step+1 {
			hop.Transition = Skip
		}
		v.Hops = []Hop{hop}
	}
	last := visits[len(visits)-1]
	entry := slices.IndexFunc(visits, func(v *Visit) bool { return v.Step == len(path.Stem) })
	switch {
	case len(path.Loop) > 0 && last.Step == path.Len()-1 && entry >= 0:
		last.Hops = []Hop{{visits[entry], path.Step(last.Step)}}
	case last.Step < path.Len():
		last.Cut = true
	case path.Deadlock:
		last.Hops = []Hop{{last, Repeat}}
	}
}

// playedRows adds the typed formulas that the play passes, outer ones first.
func (w *walk) playedRows(path *evidence.Path, visitAt map[int]*Visit) {
	var marks []mark
	for _, list := range [][]mark{w.route, w.sides} {
		for _, m := range list {
			if step := path.Fold(int(m.step)); isNearEdge(path, step) && visitAt[step] != nil {
				marks = append(marks, m)
			}
		}
	}
	// Nodes are numbered in the order in which their formulas were typed.
	slices.SortStableFunc(marks, func(a, b mark) int { return int(a.node - b.node) })
	for _, m := range marks {
		visitAt[path.Fold(int(m.step))].add(w.rowAt(w.at(m))...)
	}
}

// isNearEdge reports whether keptPlaces may keep a place. It spares a long path a
// look-up for each of its positions.
func isNearEdge(path *evidence.Path, step int) bool {
	fromEntry := max(step-len(path.Stem), len(path.Stem)-step)
	return min(step, fromEntry, path.Len()-step) <= drawing.MaxNodes
}

// webVisits gives r a visit for each start of a web, and for each vertex that a
// step leads to.
func (b *builder) webVisits(r *Reason, w *web, rows func(position) []Row) {
	var entries []int32
	visitAt := map[int32]*Visit{}
	enter := func(v int32) *Visit {
		if visitAt[v] == nil && (v == 0 || len(entries) < drawing.MaxNodes && b.visits > 0) {
			visitAt[v] = &Visit{State: w.positions[v].State}
			entries, r.Visits = append(entries, v), append(r.Visits, visitAt[v])
			b.visits--
		}
		return visitAt[v]
	}
	for v := range int32(w.starts) {
		enter(v)
	}
	for i := 0; i < len(entries); i++ {
		visit, passed := r.Visits[i], map[int32]bool{}
		var pass func(v int32)
		pass = func(v int32) {
			if passed[v] {
				return
			}
			passed[v] = true
			visit.add(rows(w.positions[v])...)
			for j, next := range w.successors[v] {
				if w.transitions[v][j] == game.Stay {
					pass(next)
				} else {
					visit.hop(enter(next), w.transitions[v][j])
				}
			}
		}
		pass(entries[i])
	}
}

// hop adds a hop to a visit, or notes that there was no room for that one.
func (v *Visit) hop(to *Visit, transition int32) {
	switch hop := (Hop{to, transition}); {
	case to == nil || len(v.Hops) == drawing.MaxEdges:
		v.Cut = true
	case !slices.Contains(v.Hops, hop):
		v.Hops = append(v.Hops, hop)
	}
}

// stateVisits gives r a visit for each state of a part of the model, with the
// findings as their rows.
func (b *builder) stateVisits(r *Reason, w *web) {
	start, _ := b.position(r.Formula, r.State)
	b.webVisits(r, w, func(p position) (rows []Row) {
		if p.State == r.State {
			rows = b.rowAt(start)
		}
		for _, f := range r.Findings {
			if slices.Contains(f.States, p.State) {
				rows = append(rows, Row{Claim: f.Claim})
			}
		}
		for _, trap := range r.Area.Traps {
			if slices.Contains(trap.States, p.State) {
				rows = append(rows, Row{Claim: Claim{trap.Constraint, false}})
			}
		}
		return rows
	})
	if len(r.Visits) == 0 || r.Visits[0].State != r.State {
		r.Visits = slices.Insert(r.Visits, 0, &Visit{State: r.State, Rows: b.rowAt(start)})
	}
	// The way to a start that is not r's own state does not matter, and is skipped.
	reached := map[*Visit]bool{r.Visits[0]: true}
	for _, v := range r.Visits {
		if !reached[v] {
			r.Visits[0].hop(v, Skip)
		}
		for _, hop := range v.Hops {
			reached[hop.To] = true
		}
	}
}
