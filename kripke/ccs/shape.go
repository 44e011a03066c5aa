package ccs

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/kripke/ccs/internal/syntax"
)

// This file tells how processes are written, as opposed to how they behave.

// Definitions returns the body of each definition, by its name, in a form that is for comparing. Two bodies
// are equal there if they differ only in layout, in the names of sets, and in the order within a `+`,
// a `|`, a restriction or a relabelling.
func (f *File) Definitions() map[string]string {
	bodies := map[string]string{}
	for _, name := range f.Names() {
		bodies[name] = f.normalForm(f.body(name))
	}
	return bodies
}

func (f *File) body(name string) *syntax.Process {
	return f.syntax.Definitions[f.syntax.Index(name)].Body
}

func (f *File) normalForm(p *syntax.Process) string {
	var operands []string
	for _, operand := range p.Operands {
		operands = append(operands, f.normalForm(operand))
	}
	sorted := func(parts []string, between string) string {
		return strings.Join(slices.Sorted(slices.Values(parts)), between)
	}
	switch p.Op {
	case syntax.Call:
		return p.Name.Text()
	case syntax.Prefix:
		var actions strings.Builder
		for _, a := range p.Actions {
			if a.IsOutput {
				actions.WriteByte('\'')
			}
			actions.WriteString(a.Label + ".")
		}
		return actions.String() + operands[0]
	case syntax.Choice:
		return "(" + sorted(operands, " + ") + ")"
	case syntax.Parallel:
		return "(" + sorted(operands, " | ") + ")"
	case syntax.Restriction:
		labels := p.Labels
		if p.NamesSet() {
			labels = f.syntax.Set(p.Name.Text()).Labels
		}
		return "(" + operands[0] + `) \ {` + sorted(labels, ", ") + "}"
	case syntax.Relabelling:
		var renames []string
		for _, r := range p.Renames {
			renames = append(renames, r.New+"/"+r.Old)
		}
		return "(" + operands[0] + ")[" + sorted(renames, ", ") + "]"
	}
	return "0"
}

// Parts returns what the named process is put together from by `|`, restriction and relabelling: the
// definitions in which those lead to a prefix or a choice, each once. A process with no such
// operator is its own part, and one that is not defined has none.
func (f *File) Parts(name string) (parts []string) {
	if !slices.Contains(f.Names(), name) {
		return nil
	}
	isEntered, isPart := map[string]bool{name: true}, map[string]bool{}
	var visit func(p *syntax.Process, within string)
	visit = func(p *syntax.Process, within string) {
		switch p.Op {
		case syntax.Prefix, syntax.Choice:
			if !isPart[within] {
				isPart[within], parts = true, append(parts, within)
			}
		case syntax.Call:
			if called := p.Name.Text(); !isEntered[called] {
				isEntered[called] = true
				visit(f.body(called), called)
			}
		default:
			for _, operand := range p.Operands {
				visit(operand, within)
			}
		}
	}
	visit(f.body(name), name)
	return parts
}
