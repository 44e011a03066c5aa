package solver

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/solver/internal/engine"
)

// A linker turns the statements of a whole file into a game. It numbers the nodes
// by rising id, and checks all that refers to an id.
type linker struct {
	*listing
	file   string
	faults diag.List
}

func (l *listing) link(file string) (*Game, error) {
	if len(l.id) == 0 {
		return nil, Diagnostic{File: file, Message: "the game has no node", Hint: "a node is `ID PRIORITY OWNER SUCCESSOR,SUCCESSOR;`"}
	}
	if !slices.IsSorted(l.id) {
		l.sort()
	}
	k := &linker{listing: l, file: file}
	k.checkIDs()
	k.applyDirectives()
	k.numberSuccessors()
	if k.faults != nil {
		slices.SortStableFunc(k.faults, func(a, b Diagnostic) int { return a.Line - b.Line })
		return nil, k.faults
	}
	g := l.Game // a copy, which does not keep the listing alive
	return &g, nil
}

func (k *linker) fail(line int32, hint, format string, args ...any) {
	if len(k.faults) < diag.MaxErrors {
		k.faults = append(k.faults, Diagnostic{File: k.file, Line: int(line), Message: fmt.Sprintf(format, args...), Hint: hint})
	}
}

func (k *linker) highestID() int32 { return k.id[len(k.id)-1] }

// checkIDs refuses repeats, and keeps the ids if they are not the nodes' numbers.
func (k *linker) checkIDs() {
	for v := 1; v < len(k.id); v++ {
		if k.id[v] == k.id[v-1] {
			k.fail(k.line[v], "", "node %d is already defined on line %d", k.id[v], k.line[v-1])
		}
	}
	if int(k.highestID()) != len(k.id)-1 || k.faults != nil {
		k.ids = k.id
	}
}

func (k *linker) numberSuccessors() {
	n := int32(len(k.id))
	for v := range n {
		out := k.Successors(v)
		for i, id := range out {
			if k.ids == nil && id < n {
				continue
			}
			var defined bool
			out[i], defined = k.Node(int(id))
			if !defined {
				k.fail(k.line[v], "", "node %d has the successor %d, which is not defined", k.id[v], id)
			}
		}
	}
}

func (k *linker) applyDirectives() {
	k.start = noStart
	seen, repeatedIDs := map[string]bool{}, k.faults != nil
	for _, d := range k.directives {
		v, defined := k.Node(int(d.value))
		switch {
		case seen[d.word]:
			k.fail(d.line, "", "a game has one `%s` statement, and this is the second", d.word)
		case d.word == startWord && !defined:
			k.fail(d.line, "", "the start node %d is not defined", d.value)
		case d.word == startWord:
			k.start = v
		case !repeatedIDs:
			k.checkHeader(d)
		}
		seen[d.word] = true
	}
}

// checkHeader accepts the highest id, as PGSolver has it, and the count of nodes or
// of possible ids, as other tools do.
func (k *linker) checkHeader(d directive) {
	highest, count := k.highestID(), int32(len(k.id))
	if d.value == highest || d.value == highest+1 || d.value == count {
		return
	}
	hint := fmt.Sprintf("if all the nodes are meant, the header is `parity %d;`", highest)
	if d.value > highest {
		hint = fmt.Sprintf("the file may have been cut short; if it is whole, the header is `parity %d;`", highest)
	}
	k.fail(d.line, hint, "the header says %d, but the game has %s and its highest id is %d", d.value, english.Count(count, "node"), highest)
}

// sort puts the nodes in the order of their ids, and those with one id in file order.
func (l *listing) sort() {
	n := len(l.id)
	order := memory.Make[int32](n)
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(v, w int32) int { return cmp.Or(cmp.Compare(l.id[v], l.id[w]), cmp.Compare(v, w)) })
	old := *l
	*l = listing{directives: old.directives, id: memory.Make[int32](n), line: memory.Make[int32](n)}
	a := engine.Game{First: memory.Make[int32](n + 1), Edges: memory.Make[int32](old.NumEdges())[:0], Priority: memory.Make[int32](n), Owner: memory.Make[uint8](n)}
	for i, v := range order {
		l.setName(int32(i), old.name(v))
		l.id[i], l.line[i] = old.id[v], old.line[v]
		a.Priority[i], a.Owner[i] = old.arrays.Priority[v], old.arrays.Owner[v]
		a.Edges = append(a.Edges, old.Successors(v)...)
		a.First[i+1] = int32(len(a.Edges))
	}
	l.arrays = a
}
