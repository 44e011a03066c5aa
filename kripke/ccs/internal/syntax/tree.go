// Package syntax reads the text of CCS into a tree, and checks its names.
//
// The text is cut into statements first. A participle grammar then parses each, with one token of
// lookahead, and errors are worded from the place where it stops.
package syntax

import "github.com/mucheck/mucheck/internal/diag"

// Silent is the action that nobody sees.
const Silent = "tau"

// A File is sound: each name that it uses is defined once, and all recursion is guarded.
type File struct {
	Name        string
	Definitions []*Definition
	Sets        []*Set
	Warnings    diag.List

	definitions map[string]int
	sets        map[string]*Set
}

// Index returns where a name is among the definitions.
func (f *File) Index(name string) int { return f.definitions[name] }

// Set returns the set with a name.
func (f *File) Set(name string) *Set { return f.sets[name] }

// A Definition gives a process a name.
type Definition struct {
	Name diag.Span
	Body *Process
}

// A Set gives some labels a name.
type Set struct {
	Name   diag.Span
	Labels []string
}

// An Op is a way to make a process.
type Op uint8

// The operators.
const (
	Nil Op = iota
	Call
	Prefix
	Choice
	Parallel
	Restriction
	Relabelling
)

// A Process is an expression.
type Process struct {
	Op       Op
	Operands []*Process // just one for a Prefix, a Restriction and a Relabelling

	Name    diag.Span // of a Call, or of the set that a Restriction names
	Actions []Action  // of a Prefix, the first first
	Labels  []string  // of a Restriction that names no set
	Renames []Rename  // of a Relabelling
}

// NamesSet reports whether p is a Restriction by the name of a set.
func (p *Process) NamesSet() bool { return p.Op == Restriction && p.Name.Source != nil }

// An Action is an input, an output, or Silent.
type Action struct {
	Label    string
	IsOutput bool
}

// A Rename is "New/Old".
type Rename struct{ New, Old string }

// walk visits p and what is inside it, as far as enter allows.
func (p *Process) walk(enter func(*Process) bool) {
	if enter(p) {
		for _, operand := range p.Operands {
			operand.walk(enter)
		}
	}
}
