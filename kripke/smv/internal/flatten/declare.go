package flatten

import (
	"maps"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
	"github.com/mucheck/mucheck/kripke/smv/internal/syntax"
)

// This file is the first pass, which makes the instances and declares their names.

// declareMain runs the pass, and reports whether there is anything for the next to work on.
func (f *flattener) declareMain(source *diag.Source) bool {
	f.modules = map[string]*syntax.ModuleDecl{}
	for _, module := range f.file.Modules {
		if first := f.modules[module.Name.Text]; first != nil {
			f.fail(module.Name.Span, "", "there is already a module %s, at line %d", code(module.Name.Span), line(first.Name.Span))
			continue
		}
		f.modules[module.Name.Text] = module
	}
	main := f.modules["main"]
	if main == nil {
		f.noMain(source)
		return false
	}
	if len(main.Parameters) > 0 {
		f.fail(main.Parameters[0].Span, "declare variables in its `VAR` section instead", "the module `main` cannot have parameters")
		return false
	}
	f.model.Processes = []*flat.Process{{Name: "main"}}
	f.main = &entry{kind: instance, span: main.Name.Span, process: f.model.Processes[0]}
	f.declaring = true
	f.instantiate(main, f.main, main.Name.Span)
	f.declaring = false
	if len(f.model.Processes) > 1 {
		f.declareRunning(f.main)
	}
	return !f.gaveUp
}

func (f *flattener) noMain(source *diag.Source) {
	last := f.file.Modules[len(f.file.Modules)-1].Name
	hint := "checking starts at `MODULE main`: add one with an instance, as in " + diag.Code("VAR it : "+last.Text+";")
	for _, module := range f.file.Modules {
		if strings.EqualFold(module.Name.Text, "main") {
			f.fail(module.Name.Span, "write `main`, in lower case", "this file has no module `main`")
			return
		}
	}
	f.errors = append(f.errors, diag.Diagnostic{File: source.Name, Message: "this file has no module `main`", Hint: hint})
}

// instantiate declares the body of a module in an instance. Defines come first, since types may use them.
func (f *flattener) instantiate(module *syntax.ModuleDecl, scope *entry, at diag.Span) {
	if !f.grow(len(module.Declarations), at) || !f.descend(at) {
		return
	}
	f.open = append(f.open, module.Name.Text)
	for _, statement := range module.Declarations {
		if d, ok := statement.(*syntax.DefineDecl); ok {
			f.declareDefine(d, scope)
		}
	}
	for _, statement := range module.Declarations {
		if f.gaveUp {
			break
		}
		switch d := statement.(type) {
		case *syntax.DefineDecl:
		case *syntax.VarDecl:
			f.declareVar(d, scope)
		case *syntax.ConstantsDecl:
			for _, name := range d.Names {
				f.symbol(name)
			}
		case *syntax.IsaDecl:
			if included := f.module(d.Module, 0); included != nil {
				f.instantiate(included, scope, d.Module.Span)
			}
		default:
			f.pending = append(f.pending, pending{statement, scope})
		}
	}
	f.open = f.open[:len(f.open)-1]
	f.depth--
}

// declare returns the entry for a new name. If the name cannot be declared, it reports why and returns nil.
func (f *flattener) declare(name *syntax.Expr, kind entryKind, scope *entry) *entry {
	e := f.lookup(name, scope, true)
	_, isSymbol := f.symbols[name.Text]
	switch {
	case e == nil:
		f.fail(name.Span, "a name may have dots in it, and subscripts that are numbers", "%s cannot be declared", code(name.Span))
		return nil
	case e.kind == parameter:
		f.fail(name.Span, "", "%s is already a parameter of this module", code(name.Span))
		return nil
	case e.kind != undeclared:
		f.fail(name.Span, "", "%s is already declared, at line %d", code(name.Span), line(e.span))
		return nil
	case isSymbol && kind != parameter:
		f.clash(name.Span, name.Text, kind, name.Span)
		e.kind, e.span = broken, name.Span
		return nil
	}
	e.kind, e.span = kind, name.Span
	return e
}

func (f *flattener) declareDefine(d *syntax.DefineDecl, scope *entry) {
	if e := f.declare(d.Name, define, scope); e != nil {
		e.body, e.scope = d.Body, scope
		f.defines = append(f.defines, e)
	}
}

// symbol returns an enumeration constant, which it declares if it is new.
func (f *flattener) symbol(name *syntax.Expr) flat.Value {
	s, ok := f.symbols[name.Text]
	if !ok {
		s = symbol{flat.Value{Kind: flat.Symbolic, N: int64(len(f.model.Symbols)), Name: name.Text}, name.Span}
		f.symbols[name.Text] = s
		f.model.Symbols = append(f.model.Symbols, name.Text)
	}
	return s.value
}

func (f *flattener) declareVar(d *syntax.VarDecl, scope *entry) {
	if d.Type.Kind == syntax.Module || d.Type.Kind == syntax.Process {
		f.declareInstance(d, scope)
		return
	}
	// The type comes first, so that a name which is among its own constants is refused.
	shape := f.shape(d.Type, scope)
	e := f.declare(d.Name, variable, scope)
	switch {
	case e == nil:
	case shape == nil:
		e.kind = broken
	case shape.count() > int64(MaxVariables-len(f.model.Variables)):
		f.giveUp(d.Name.Span, "this model has too many variables: the limit is %s, counting each element of an array", english.Number(MaxVariables))
	default:
		e.value = f.variables(e.name, shape, role(d.Section), d.Name.Span)
	}
}

func role(section syntax.Kind) flat.Role {
	switch section {
	case syntax.IVar:
		return flat.Input
	case syntax.FrozenVar:
		return flat.Frozen
	}
	return flat.State
}

// variables adds a variable to the model, or one for each element of an array.
func (f *flattener) variables(name string, s *shape, role flat.Role, at diag.Span) value {
	switch {
	case !f.grow(nameSize(name), at):
		return value{}
	case s.element != nil:
		return f.array(name, s.low, int(s.length), func(i int) value {
			return f.variables(subscripted(name, s.low+int64(i)), s.element, role, at)
		})
	case s.domain.Last() == 0:
		// NuSMV makes this a constant, which types may use and nothing may assign.
		only := f.named(name, f.constant(s.domain.At(0), at), at)
		only.single = only.ok()
		f.listDefines(only)
		return only
	}
	v := &flat.Variable{Index: len(f.model.Variables), Name: name, Role: role, Domain: s.domain, Span: at}
	f.model.Variables = append(f.model.Variables, v)
	e := flat.Expr{Op: flat.Var, Type: s.domain.Type, Variable: v, Span: at}
	if role == flat.Input {
		e.Reads = flat.ReadsInput
	}
	return f.node(e)
}

func (f *flattener) declareInstance(d *syntax.VarDecl, scope *entry) {
	module := f.module(d.Type.Name, len(d.Type.Args))
	if module != nil && d.Section != syntax.Var {
		f.fail(d.Type.Span, "move it to a `VAR` section", "an instance of a module cannot be declared in `%s`", d.Section)
		module = nil
	}
	e := f.declare(d.Name, instance, scope)
	f.lostInstance = f.lostInstance || e == nil || module == nil
	if e == nil {
		return
	}
	if module == nil {
		e.kind = broken
		return
	}
	f.instances++
	if f.instances > MaxVariables {
		f.giveUp(d.Name.Span, "this model has too many instances of modules: the limit is %s", english.Number(MaxVariables))
		return
	}
	e.process = scope.process
	if d.Type.Kind == syntax.Process {
		e.process = &flat.Process{Index: len(f.model.Processes), Name: e.name}
		f.model.Processes = append(f.model.Processes, e.process)
		f.processes = append(f.processes, e)
	}
	for i, name := range module.Parameters {
		if p := f.declare(name, parameter, e); p != nil {
			p.body, p.scope = d.Type.Args[i], scope
		}
	}
	f.instantiate(module, e, d.Name.Span)
}

// module returns the module that a name stands for, if an instance with so many arguments may be made of it here.
func (f *flattener) module(name *syntax.Expr, arguments int) *syntax.ModuleDecl {
	module := f.modules[name.Text]
	switch {
	case module == nil:
		f.noModule(name)
	case slices.Contains(f.open, name.Text):
		chain := slices.Concat(f.open[slices.Index(f.open, name.Text):], []string{name.Text})
		f.fail(name.Span, circle(chain, "has"), "the module %s has an instance of itself inside it, so it never ends", code(name.Span))
	case arguments != len(module.Parameters):
		var parameters []string
		for _, p := range module.Parameters {
			parameters = append(parameters, p.Text)
		}
		header := "MODULE " + name.Text + "(" + strings.Join(parameters, ", ") + ")"
		f.fail(name.Span, "it is declared at line "+english.Number(line(module.Name.Span))+", as "+diag.Code(header),
			"the module %s takes %s, not %d", code(name.Span), english.Count(len(parameters), "argument"), arguments)
	default:
		return module
	}
	return nil
}

func (f *flattener) noModule(name *syntax.Expr) {
	if f.reported[name.Span] {
		return
	}
	switch name.Text {
	case "integer", "real", "clock", "Integer", "Real":
		f.fail(name.Span, "use a range, such as `0..100`", "%s is a type of nuXmv with infinitely many values, and mucheck checks finite models", code(name.Span))
	case "int":
		f.fail(name.Span, "use a range, such as `0..100`", "SMV has no type `int`")
	default:
		hint := ""
		if nearest, isTypo := diag.Nearest(name.Text, append(slices.Sorted(maps.Keys(f.modules)), "boolean")); isTypo {
			hint = "did you mean " + diag.Code(nearest) + "?"
		}
		f.fail(name.Span, hint, "this file has no module or type %s", code(name.Span))
	}
}

// declareRunning gives main and each process the name `running`.
func (f *flattener) declareRunning(main *entry) {
	const hint, message = "choose another name", "`running` says which process runs, so a model with processes cannot use that name for anything else"
	if s, isSymbol := f.symbols["running"]; isSymbol {
		f.fail(s.span, hint, message)
		return
	}
	for _, process := range append(f.processes, main) {
		e := f.member(process, "running", process.span)
		if e.kind != undeclared {
			f.fail(e.span, hint, message)
			continue
		}
		e.kind, e.value = builtIn, f.running(process.process, process.span)
	}
}

func (f *flattener) running(process *flat.Process, at diag.Span) value {
	return f.node(flat.Expr{Op: flat.Running, Type: boolean, Reads: flat.ReadsInput, Process: process, Span: at})
}
