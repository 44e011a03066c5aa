package syntax

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/scc"
)

// check indexes the names of a file, and returns what is wrong with them.
func (f *File) check() (errors diag.List) {
	twice := func(second, first diag.Span) {
		errors = append(errors, second.Errorf("%s is defined twice", diag.Code(second.Text())).WithHint("the first definition is in line %d", first.Errorf("").Line))
	}
	for i, d := range f.Definitions {
		if first, known := f.definitions[d.Name.Text()]; known {
			twice(d.Name, f.Definitions[first].Name)
		} else {
			f.definitions[d.Name.Text()] = i
		}
	}
	for _, s := range f.Sets {
		if first, known := f.sets[s.Name.Text()]; known {
			twice(s.Name, first.Name)
		} else {
			f.sets[s.Name.Text()] = s
		}
	}
	for _, d := range f.Definitions {
		errors = append(errors, f.undefinedIn(d.Body, diag.MaxErrors-len(errors))...)
	}
	switch {
	case len(f.Definitions) == 0:
		return diag.List{{File: f.Name, Message: "this file defines no process", Hint: "a definition is `Name = PROCESS;`, such as `Clock = tick.Clock;`"}}
	case len(errors) > 0:
		return errors
	}
	return f.unguarded()
}

// undefinedIn returns an error for each name that p uses and the file lacks, up to some number.
func (f *File) undefinedIn(p *Process, most int) (errors diag.List) {
	p.walk(func(p *Process) bool {
		switch {
		case len(errors) >= most:
			return false
		case p.Op == Call && !f.defines(p.Name.Text()):
			errors = append(errors, f.undefinedProcess(p.Name))
		case p.NamesSet() && f.sets[p.Name.Text()] == nil:
			errors = append(errors, f.undefinedSet(p.Name))
		}
		return true
	})
	return errors
}

func (f *File) defines(name string) bool {
	_, known := f.definitions[name]
	return known
}

// Names returns those of all the processes.
func (f *File) Names() (names []string) {
	for _, d := range f.Definitions {
		names = append(names, d.Name.Text())
	}
	return names
}

func (f *File) undefinedProcess(name diag.Span) diag.Diagnostic {
	d := name.Errorf("the process %s is not defined", diag.Code(name.Text()))
	switch nearest, isTypo := diag.Nearest(name.Text(), f.Names()); {
	case f.sets[name.Text()] != nil:
		return d.WithHint("it is a set, which stands after a `\\`")
	case strings.EqualFold(name.Text(), "nil"), strings.EqualFold(name.Text(), "stop"):
		return d.WithHint("a process that does nothing is `0`")
	case isTypo:
		return d.WithHint("did you mean %s?", diag.Code(nearest))
	}
	return d.WithHint("the file defines %s", InWords(f.Names()))
}

func (f *File) undefinedSet(name diag.Span) diag.Diagnostic {
	var names []string
	for _, s := range f.Sets {
		names = append(names, s.Name.Text())
	}
	d := name.Errorf("the set %s is not defined", diag.Code(name.Text()))
	if nearest, isTypo := diag.Nearest(name.Text(), names); isTypo {
		return d.WithHint("did you mean %s?", diag.Code(nearest))
	}
	return d.WithHint("a set is `set %s = {a, b};`", diag.Clip(name.Text(), 40))
}

// InWords lists some names for a message.
func InWords(names []string) string {
	const most = 12
	return english.List(diag.Codes(names), most)
}

// unguarded returns an error for each group of definitions that call each other before any action.
func (f *File) unguarded() (errors diag.List) {
	all, calls := make([]int32, len(f.Definitions)), make([][]int32, len(f.Definitions))
	for i, d := range f.Definitions {
		all[i] = int32(i)
		d.Body.walk(func(p *Process) bool {
			if p.Op == Call {
				calls[i] = append(calls[i], int32(f.Index(p.Name.Text())))
			}
			return p.Op != Prefix
		})
	}
	for _, cycle := range scc.Cycles(all, func(i int32) []int32 { return calls[i] }) {
		first, through := f.Definitions[cycle[0]].Name, ""
		var others []string
		for _, i := range cycle[1:] {
			others = append(others, f.Definitions[i].Name.Text())
		}
		if len(others) > 0 {
			through = ", through " + InWords(others) + ","
		}
		errors = append(errors, first.Errorf("the recursion is unguarded: %s calls itself%s before it takes any action", diag.Code(first.Text()), through).
			WithHint("put an action before the call; `tau.` will do"))
	}
	return errors
}

// Unused returns the names of the processes that no other one calls.
func (f *File) Unused() []string {
	isUsed := map[string]bool{}
	for _, d := range f.Definitions {
		d.Body.walk(func(p *Process) bool {
			if p.Op == Call && p.Name.Text() != d.Name.Text() {
				isUsed[p.Name.Text()] = true
			}
			return true
		})
	}
	return slices.DeleteFunc(f.Names(), func(name string) bool { return isUsed[name] })
}
