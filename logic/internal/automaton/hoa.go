package automaton

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/logic/internal/buchi"
)

// This file writes a PathAutomaton in version 1 of the Hanoi Omega-Automata format.

// WriteHOA writes a with its acceptance on states and its guards on edges. Its name is the
// formula whose paths it accepts.
func (a *PathAutomaton) WriteHOA(w io.Writer) error {
	guards := &hoaGuards{uses: map[*buchi.Formula]int{}, aliases: map[*buchi.Formula]string{}}
	for _, s := range a.States {
		for _, e := range s.Edges {
			guards.count(e.Guard)
		}
	}
	var body strings.Builder
	for i, s := range a.States {
		fmt.Fprintf(&body, "State: %d %s", i, hoaString(strings.Join(a.Meaning(i).parts(), ", ")))
		if s.Accepting {
			body.WriteString(" {0}")
		}
		body.WriteString("\n")
		for _, e := range s.Edges {
			fmt.Fprintf(&body, "[%s] %d\n", guards.expression(e.Guard), e.To)
		}
	}

	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "HOA: v1\nname: %s\ntool: \"mucheck\"\nStates: %d\nStart: 0\n", hoaString(a.subject(maxShown)), len(a.States))
	fmt.Fprintln(out, strings.Join(append([]string{"AP:", strconv.Itoa(len(a.Atoms()))}, a.hoaAtoms()...), " "))
	out.WriteString(guards.header.String())
	out.WriteString("acc-name: Buchi\nAcceptance: 1 Inf(0)\nproperties: trans-labels explicit-labels state-acc no-univ-branch\n")
	out.WriteString("--BODY--\n" + body.String() + "--END--\n")
	return out.Flush()
}

// hoaString quotes text. A backslash escapes a quote or a backslash, as in our own strings.
func hoaString(text string) string { return lexeme.Quote(diag.Printable(text)) }

// hoaAtoms names the atoms, which must all differ. A proposition has its own name, and any
// other state formula its text.
func (a *PathAutomaton) hoaAtoms() []string {
	names, taken := make([]string, len(a.Atoms())), map[string]bool{}
	take := func(i int, name string) {
		for taken[hoaString(name)] {
			name += "'"
		}
		names[i] = hoaString(name)
		taken[names[i]] = true
	}
	for i, atom := range a.Atoms() {
		if atom.Op.IsProposition() {
			take(i, atom.Name)
		}
	}
	for i, atom := range a.Atoms() {
		if !atom.Op.IsProposition() {
			take(i, atom.Brief(maxShown))
		}
	}
	return names
}

// hoaGuards writes guards. A junction of junctions that occurs in several places gets an
// alias, since a chain of <=> would otherwise grow exponentially.
type hoaGuards struct {
	uses    map[*buchi.Formula]int
	aliases map[*buchi.Formula]string
	header  strings.Builder
}

func (h *hoaGuards) count(f *buchi.Formula) {
	for _, arg := range f.Args {
		if h.uses[arg]++; h.uses[arg] == 1 {
			h.count(arg)
		}
	}
}

func (h *hoaGuards) expression(f *buchi.Formula) string {
	switch f.Op {
	case buchi.True:
		return "t"
	case buchi.False:
		return "f"
	case buchi.Atom:
		if f.Negated {
			return "!" + strconv.Itoa(f.Atom)
		}
		return strconv.Itoa(f.Atom)
	}
	operands := make([]string, len(f.Args))
	for i, arg := range f.Args {
		operands[i] = h.operand(arg)
	}
	if f.Op == buchi.And {
		return strings.Join(operands, " & ")
	}
	return strings.Join(operands, " | ")
}

func (h *hoaGuards) operand(f *buchi.Formula) string {
	if alias, defined := h.aliases[f]; defined {
		return alias
	}
	text := h.expression(f)
	isNested := strings.ContainsAny(text, "(@")
	switch {
	case len(f.Args) == 0:
		return text
	case h.uses[f] == 1 || !isNested:
		return "(" + text + ")"
	}
	// The brackets are for readers that put in an alias as text.
	h.aliases[f] = "@g" + strconv.Itoa(len(h.aliases))
	fmt.Fprintf(&h.header, "Alias: %s (%s)\n", h.aliases[f], text)
	return h.aliases[f]
}
