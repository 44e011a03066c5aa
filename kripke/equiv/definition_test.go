package equiv_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/equiv"
)

// This file has the relations as the textbooks define them. It shares no code with the package.

type edge struct {
	label string
	to    int
}

// An lts is one model, or two side by side.
type lts struct {
	props []string // by state, as a .ks file has them
	edges [][]edge
}

func (l *lts) add(m *kripke.Model) (initial []int) {
	first, edges := len(l.edges), m.Forward()
	for s := range int32(m.NumStates()) {
		var out []edge
		for e := edges.Start[s]; e < edges.Start[s+1]; e++ {
			out = append(out, edge{m.Labels()[edges.Label[e]], first + int(edges.State[e])})
		}
		l.edges, l.props = append(l.edges, out), append(l.props, strings.Join(slices.Sorted(slices.Values(m.PropsOf(s))), ", "))
	}
	for _, s := range m.Initial() {
		initial = append(initial, first+int(s))
	}
	return initial
}

// silently returns what tau steps reach from s, through states that are allowed.
func (l *lts) silently(s int, allowed func(int) bool) []int {
	states := []int{s}
	for i := 0; i < len(states); i++ {
		for _, e := range l.edges[states[i]] {
			if e.label == "tau" && allowed(e.to) && !slices.Contains(states, e.to) {
				states = append(states, e.to)
			}
		}
	}
	return states
}

func anywhere(int) bool { return true }

// weak returns the system of the weak steps.
func (l *lts) weak() *lts {
	w := &lts{props: l.props, edges: make([][]edge, len(l.edges))}
	for s := range l.edges {
		add := func(e edge) {
			if !slices.Contains(w.edges[s], e) {
				w.edges[s] = append(w.edges[s], e)
			}
		}
		for _, before := range l.silently(s, anywhere) {
			add(edge{"tau", before})
			for _, e := range l.edges[before] {
				for _, after := range l.silently(e.to, anywhere) {
					add(edge{e.label, after})
				}
			}
		}
	}
	return w
}

func isWeak(r equiv.Relation) bool { return strings.HasPrefix(string(r), "weak") }

func isOfTraces(r equiv.Relation) bool { return strings.HasSuffix(string(r), "trace") }

func isSimulation(r equiv.Relation) bool { return strings.HasSuffix(string(r), "simulation") }

// A relation has the pairs of states that are related.
type relation [][]bool

func (l *lts) pairs(has func(s, t int) bool) relation {
	r := make(relation, len(l.edges))
	for s := range r {
		for t := range r {
			r[s] = append(r[s], has(s, t))
		}
	}
	return r
}

// answers reports whether t has a reply in replies to each step of s, that ends in a related pair.
func (l *lts) answers(replies *lts, r relation, s, t int) bool {
	return !slices.ContainsFunc(l.edges[s], func(e edge) bool {
		return !slices.ContainsFunc(replies.edges[t], func(f edge) bool { return e.label == f.label && r[e.to][f.to] })
	})
}

// answersBranching is the condition of van Glabbeek and Weijland, with all the silent steps of the reply related.
func (l *lts) answersBranching(r relation, s, t int) bool {
	return !slices.ContainsFunc(l.edges[s], func(e edge) bool {
		canReply := func(via int) bool {
			return slices.ContainsFunc(l.edges[via], func(f edge) bool { return e.label == f.label && r[e.to][f.to] })
		}
		mayStay := e.label == "tau" && r[e.to][t]
		return !mayStay && !slices.ContainsFunc(l.silently(t, func(via int) bool { return r[s][via] }), canReply)
	})
}

// condition returns what a relation of some kind asks of a pair. Its attacks are those of l.
func (l *lts) condition(kind equiv.Relation, replies *lts) func(r relation, s, t int) bool {
	return func(r relation, s, t int) bool {
		switch {
		case l.props[s] != l.props[t]:
			return false
		case kind == equiv.Branching:
			return l.answersBranching(r, s, t) && l.answersBranching(r, t, s)
		}
		return l.answers(replies, r, s, t) && (isSimulation(kind) || l.answers(replies, r, t, s))
	}
}

// approximations returns the relations from that of equal propositions down to the greatest one that meets a condition.
func (l *lts) approximations(condition func(r relation, s, t int) bool) []relation {
	all := []relation{l.pairs(func(s, t int) bool { return l.props[s] == l.props[t] })}
	for {
		last := all[len(all)-1]
		next := l.pairs(func(s, t int) bool { return last[s][t] && condition(last, s, t) })
		if slices.EqualFunc(last, next, slices.Equal) {
			return all
		}
		all = append(all, next)
	}
}

// replies returns the steps that answer one of l's.
func (l *lts) replies(kind equiv.Relation) *lts {
	if isWeak(kind) {
		return l.weak()
	}
	return l
}

func (l *lts) greatest(kind equiv.Relation) relation {
	all := l.approximations(l.condition(kind, l.replies(kind)))
	return all[len(all)-1]
}

// covers reports whether each of some states is related to one of the others.
func (r relation) covers(states, others []int) bool {
	return !slices.ContainsFunc(states, func(s int) bool { return !slices.ContainsFunc(others, func(t int) bool { return r[s][t] }) })
}

const never = 1 << 20

// shortestMissingTrace returns the length of the shortest trace that some states have and the others lack, or never.
func (l *lts) shortestMissingTrace(states, others []int) int {
	type position struct {
		state  int
		others uint64
	}
	var layer []position
	seen := map[position]bool{}
	visit := func(s int, candidates []int) {
		p := position{state: s}
		for _, t := range candidates {
			if l.props[t] == l.props[s] {
				p.others |= 1 << t
			}
		}
		if !seen[p] {
			seen[p], layer = true, append(layer, p)
		}
	}
	for _, s := range states {
		visit(s, others)
	}
	for length := 0; len(layer) > 0; length++ {
		current := layer
		layer = nil
		for _, p := range current {
			if p.others == 0 {
				return length
			}
			for _, e := range l.edges[p.state] {
				var next []int
				for t, out := range l.edges {
					for _, f := range out {
						if p.others>>t&1 == 1 && f.label == e.label {
							next = append(next, f.to)
						}
					}
				}
				visit(e.to, next)
			}
		}
	}
	return never
}

// leastDepth returns that of a formula which tells two models apart, or never if they are related. For
// branching bisimilarity it returns just any depth in place of the least.
func (l *lts) leastDepth(opts equiv.Options, left, right []int) int {
	replies := l.replies(opts.Relation)
	if isOfTraces(opts.Relation) && opts.Preorder {
		return replies.shortestMissingTrace(left, right)
	} else if isOfTraces(opts.Relation) {
		return min(replies.shortestMissingTrace(left, right), replies.shortestMissingTrace(right, left))
	}
	differs := func(r relation) bool { return !r.covers(left, right) || !opts.Preorder && !r.covers(right, left) }
	if !differs(l.greatest(opts.Relation)) {
		return never
	}
	return slices.IndexFunc(replies.approximations(replies.condition(opts.Relation, replies)), differs)
}

// branchingDepth returns the least depth in which <tau*>(f && <a>g) counts as one, where no silent step changes a proposition.
func (l *lts) branchingDepth(left, right []int) int {
	moves := func(s int) (all [][2]edge) {
		for _, via := range l.silently(s, func(t int) bool { return l.props[t] == l.props[s] }) {
			for _, e := range append([]edge{{"tau", via}}, l.edges[via]...) {
				all = append(all, [2]edge{{to: via}, e})
			}
		}
		return all
	}
	answers := func(r relation, s, t int) bool {
		return !slices.ContainsFunc(moves(s), func(m [2]edge) bool {
			return !slices.ContainsFunc(moves(t), func(n [2]edge) bool { return m[1].label == n[1].label && r[m[0].to][n[0].to] && r[m[1].to][n[1].to] })
		})
	}
	all := l.approximations(func(r relation, s, t int) bool { return answers(r, s, t) && answers(r, t, s) })
	return slices.IndexFunc(all, func(r relation) bool { return !r.covers(left, right) || !r.covers(right, left) })
}

func randomLTS(dice func(int) int, most int) *lts {
	l, hasProps := new(lts), dice(3) == 0
	states, labels := 1+dice(most), [][]string{{"a", "tau"}, {"a", "a", "b", "tau"}, {"a", "b", "tau", "tau"}}[dice(3)]
	for s := range states {
		l.props, l.edges = append(l.props, ""), append(l.edges, nil)
		if hasProps {
			l.props[s] = []string{"", "", "", "p", "p", "p, q"}[dice(6)]
		}
		for range []int{0, 1, 1, 2, 2, 3}[dice(6)] {
			l.edges[s] = append(l.edges[s], edge{labels[dice(len(labels))], (s + 1 + dice(1+dice(states))) % states})
		}
	}
	return l
}

// varied returns a copy with a few changes, of which each keeps some of the relations.
func (l *lts) varied(dice func(int) int) *lts {
	v := &lts{props: slices.Clone(l.props)}
	for _, out := range l.edges {
		v.edges = append(v.edges, slices.Clone(out))
	}
	for range 1 + dice(3) {
		s := dice(len(v.edges))
		if len(v.edges[s]) == 0 {
			v.edges[s] = []edge{{"tau", s}}
			continue
		}
		at := dice(len(v.edges[s]))
		e, fresh := v.edges[s][at], len(v.edges)
		onward := v.edges[e.to]
		add := func(edges ...edge) {
			v.props, v.edges = append(v.props, v.props[e.to]), append(v.edges, slices.Clone(edges))
		}
		switch dice(6) {
		case 0: // a silent step after it
			add(edge{"tau", e.to})
			v.edges[s][at].to = fresh
		case 1: // a second way to a state that can do less
			add(onward[:dice(len(onward)+1)]...)
			v.edges[s] = append(v.edges[s], edge{e.label, fresh})
		case 2: // an earlier choice
			half := len(onward) / 2
			add(onward[:half]...)
			add(onward[half:]...)
			v.edges[s][at].to = fresh
			v.edges[s] = append(v.edges[s], edge{e.label, fresh + 1})
		case 3: // any other target
			v.edges[s][at].to = dice(fresh)
		default: // a weak step as one step
			weak := v.weak().edges[s]
			v.edges[s] = append(v.edges[s], weak[dice(len(weak))])
		}
	}
	return v
}

func (l *lts) text(initial ...int) string {
	var b strings.Builder
	for s, out := range l.edges {
		fmt.Fprintf(&b, "%d {%s}; ", s, l.props[s])
		for _, e := range out {
			fmt.Fprintf(&b, "%d -> %d : %s; ", s, e.to, e.label)
		}
	}
	for _, s := range initial {
		fmt.Fprintf(&b, "init %d; ", s%len(l.edges))
	}
	return b.String()
}

func model(t testing.TB, text string) *kripke.Model {
	t.Helper()
	m, err := kripke.Read(t.Context(), "m.ks", strings.NewReader(strings.ReplaceAll(text, "; ", "\n")))
	if err != nil {
		t.Fatalf("%v\nin\n%s", err, text)
	}
	return m
}
