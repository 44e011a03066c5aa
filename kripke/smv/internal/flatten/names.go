package flatten

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
	"github.com/mucheck/mucheck/kripke/smv/internal/syntax"
)

// An entryKind says what a name is declared as.
type entryKind uint8

const (
	undeclared entryKind = iota // only names below it are, as `a` is after `VAR a.b : boolean;`
	instance
	variable // or an array of them
	define
	parameter
	builtIn // running
	broken  // its declaration has an error
)

func (k entryKind) String() string {
	switch k {
	case instance:
		return "an instance"
	case define:
		return "a define"
	case parameter:
		return "a parameter"
	}
	return "a variable"
}

// An entry is a full name. Entries make a tree, whose root is main.
type entry struct {
	kind    entryKind
	name    string // in full; "" for main
	span    diag.Span
	members map[string]*entry // by a name, or by a subscript such as "[2]"

	process *flat.Process // of an instance: the one that it moves with

	body  *syntax.Expr // of a define, or the argument for a parameter
	scope *entry       // the instance in which body is written

	value    value
	resolved bool // whether value is there
	busy     bool // whether it is being resolved
}

// isProcess reports whether e is main or an instance declared with `process`.
func (e *entry) isProcess() bool {
	return e.kind == instance && (e.name == "" || e.process.Name == e.name)
}

// A symbol is an enumeration constant.
type symbol struct {
	value flat.Value
	span  diag.Span // where it is first declared
}

func join(prefix, key string) string {
	if prefix == "" || strings.HasPrefix(key, "[") {
		return prefix + key
	}
	return prefix + "." + key
}

// member returns the entry below e, which it makes if there is none.
func (f *flattener) member(e *entry, key string, at diag.Span) *entry {
	if e.members[key] == nil {
		if e.members == nil {
			e.members = map[string]*entry{}
		}
		e.members[key] = &entry{name: join(e.name, key)}
		f.grow(nameSize(e.members[key].name), at)
	}
	return e.members[key]
}

// nameSize returns how many parts of a model take as much memory as a name does.
func nameSize(name string) int { return 1 + len(name)/128 }

// key returns the last part of a reference, or "" if that is not a name or a literal subscript.
func key(reference *syntax.Expr) string {
	switch {
	case reference.Op == syntax.Name, reference.Op == syntax.Dot:
		return reference.Text
	case reference.Op == syntax.Element && reference.Args[1].IsLiteral():
		index, sign := reference.Args[1], ""
		if index.Op == syntax.Negate {
			index, sign = index.Args[0], "-"
		}
		return "[" + sign + index.Text + "]"
	}
	return ""
}

// lookup returns the entry that a reference names, or nil. With create, it makes the entries that are missing.
func (f *flattener) lookup(reference *syntax.Expr, scope *entry, create bool) *entry {
	if reference.Op == syntax.Self {
		return scope
	}
	last := key(reference)
	if last == "" || reference.Op != syntax.Name && !f.grow(1, reference.Span) {
		return nil
	}
	owner := scope
	if reference.Op != syntax.Name {
		owner = f.follow(f.lookup(reference.Args[0], scope, create), create)
	}
	switch {
	case owner == nil:
		return nil
	case create:
		return f.member(owner, last, reference.Span)
	}
	return owner.members[last]
}

// follow returns the entry that a parameter stands for, or nil if its argument names none. Any other entry stands for itself.
func (f *flattener) follow(e *entry, create bool) *entry {
	if e == nil || e.kind != parameter {
		return e
	}
	if e.busy || !f.grow(1, e.body.Span) || !f.descend(e.body.Span) {
		return nil
	}
	e.busy = true
	target := f.follow(f.lookup(e.body, e.scope, create), create)
	e.busy = false
	f.depth--
	return target
}

// descend enters one more level of recursion, unless that passes MaxDepth.
func (f *flattener) descend(at diag.Span) bool {
	if f.depth == MaxDepth {
		f.tooDeep(at)
		return false
	}
	f.depth++
	return true
}

func (f *flattener) tooDeep(at diag.Span) value {
	return f.giveUp(at, "this is nested too deeply: the limit is %d operators, defines and instances, one inside another", MaxDepth)
}

// reference returns the value of a Name, a Dot or Self.
func (f *flattener) reference(e *syntax.Expr, scope *entry) value {
	found := f.lookup(e, scope, false)
	symbol, isSymbol := f.symbols[e.Text]
	hasValue := found != nil && found.kind != undeclared && found.kind != instance
	switch {
	case isSymbol && hasValue && found.kind != broken, isSymbol && found != nil && found.isProcess():
		return f.clash(e.Span, e.Text, found.kind, found.span)
	case hasValue:
		return f.use(found, e.Span)
	case isSymbol && e.Op == syntax.Name:
		return f.constant(symbol.value, e.Span)
	case found != nil && found.kind == instance:
		return f.fail(e.Span, instanceHint(e, found), "%s is an instance of a module, and has no value of its own", code(e.Span))
	}
	return f.undefined(e, scope)
}

func instanceHint(e *syntax.Expr, found *entry) string {
	for _, name := range slices.Sorted(maps.Keys(found.members)) {
		if found.members[name].kind == variable {
			return "name one of its variables, as in " + diag.Code(e.Span.Text()+"."+name)
		}
	}
	return ""
}

// clash reports a name that is both an enumeration constant and something else.
func (f *flattener) clash(at diag.Span, name string, kind entryKind, declared diag.Span) value {
	const hint = "rename one of them; the constants of every enumeration are visible in all modules"
	if f.reported[declared] {
		return value{}
	}
	f.fail(at, hint, "%s is both %s (line %d) and a constant of an enumeration (line %d)",
		diag.Code(name), kind, line(declared), line(f.symbols[name].span))
	f.reported[declared] = true
	return value{}
}

// use returns the value of an entry, as it stands at one place in the text.
func (f *flattener) use(e *entry, at diag.Span) value {
	if e.busy {
		return f.circularDefine(e, at)
	}
	if !e.resolved && e.body != nil {
		e.busy, f.resolving = true, append(f.resolving, e)
		e.value = f.define(e, f.expr(e.body, e.scope))
		e.busy, e.resolved, f.resolving = false, true, f.resolving[:len(f.resolving)-1]
	}
	return f.placed(e.value, at)
}

// define gives the value of a define or a parameter its name. An argument that is a name or a constant needs no other.
func (f *flattener) define(e *entry, body value) value {
	isPlain := body.expr != nil && (len(body.expr.Args) == 0 || body.expr.Op == flat.Define)
	if e.kind == parameter && (isPlain || body.isArray()) {
		return body
	}
	return f.named(e.name, body, e.span)
}

func (f *flattener) named(name string, body value, at diag.Span) value {
	if !body.ok() || !f.grow(nameSize(name), at) {
		return value{}
	}
	if body.isArray() {
		return f.array(name, body.low, len(body.elements), func(i int) value {
			return f.named(subscripted(name, body.low+int64(i)), body.elements[i], at)
		})
	}
	return f.node(flat.Expr{Op: flat.Define, Type: body.expr.Type, Name: name, Span: at}, body)
}

func subscripted(name string, index int64) string { return fmt.Sprintf("%s[%d]", name, index) }

func (f *flattener) circularDefine(e *entry, at diag.Span) value {
	var names []string
	for _, link := range f.resolving[max(slices.Index(f.resolving, e), 0):] {
		names = append(names, link.name)
	}
	return f.fail(at, circle(append(names, e.name), "needs"), "%s is defined in terms of itself", diag.Code(e.name))
}

// circle words a chain of names that ends where it starts, unless it has only one.
func circle(names []string, verb string) string {
	const shown = 8
	if len(names) <= 2 {
		return ""
	}
	if len(names) > shown {
		names = slices.Concat(names[:shown-2], []string{"…"}, names[len(names)-1:])
	}
	for i, name := range names {
		names[i] = diag.Code(name)
	}
	return names[0] + " " + verb + " " + strings.Join(names[1:], ", which "+verb+" ")
}

// undefined reports the first part of a reference that names nothing.
func (f *flattener) undefined(e *syntax.Expr, scope *entry) value {
	if f.reported[e.Span] || f.gaveUp {
		return value{}
	}
	if e.Op != syntax.Dot {
		module := f.moduleWithConstant(e.Text)
		mayLackInstance := f.lostInstance || len(f.file.Unread) > 0
		switch {
		case f.file.Unread[e.Text], module != "" && mayLackInstance:
			return value{}
		case module != "" && !f.declaring:
			return f.fail(e.Span, "it is a constant in the module "+diag.Code(module)+", which has no instance", "%s is not declared", code(e.Span))
		}
		return f.fail(e.Span, f.undefinedHint(e.Text, scope), "%s is not declared", code(e.Span))
	}
	base := e.Args[0]
	owner := f.follow(f.lookup(base, scope, false), false)
	switch {
	case owner != nil && owner.kind == broken, f.file.Unread[e.Text]:
		return value{}
	case owner == nil || owner.kind != instance && owner.kind != undeclared:
		if v := f.expr(base, scope); v.ok() {
			return f.fail(e.Span, "", "%s, so it has no %s", describe(v, base.Span), diag.Code(e.Text))
		}
		return value{}
	}
	hint := spellingHint(e.Text, slices.Sorted(maps.Keys(owner.members)))
	if _, isSymbol := f.symbols[e.Text]; isSymbol {
		hint = "a constant belongs to no instance, so write " + diag.Code(e.Text) + " alone"
	}
	return f.fail(e.Span, hint, "%s has nothing called %s", code(base.Span), diag.Code(e.Text))
}

// moduleWithConstant returns the name of a module that has a constant in an enumeration, or "".
func (f *flattener) moduleWithConstant(name string) string {
	if f.constants != nil {
		return f.constants[name]
	}
	f.constants = map[string]string{}
	for _, module := range f.file.Modules {
		for _, statement := range module.Declarations {
			d, ok := statement.(*syntax.VarDecl)
			if !ok {
				continue
			}
			t := d.Type
			for t.Element != nil {
				t = t.Element
			}
			if t.Kind != syntax.Set {
				continue
			}
			for _, member := range t.Args {
				f.constants[member.Text] = module.Name.Text
			}
		}
	}
	return f.constants[name]
}

func (f *flattener) undefinedHint(name string, scope *entry) string {
	switch lower := strings.ToLower(name); {
	case lower == "true" || lower == "false":
		return "write " + diag.Code(strings.ToUpper(name))
	case lower == "default" || lower == "else" || lower == "otherwise":
		return "the condition of a last branch that always applies is `TRUE`"
	case name == "running" && len(f.model.Processes) == 1:
		return "`running` exists only in a model with processes; declare instances as in `p : process m;`"
	case name == "running":
		return "`running` exists only in main and in an instance that is declared with `process`"
	case scope != f.main && f.main.members[name] != nil && f.main.members[name].kind != undeclared:
		return "a module sees only its own names, so pass it " + diag.Code(name) + " as a parameter"
	case syntax.SpacedOperators(name) != "":
		return "put blanks between the operators: " + diag.Code(syntax.SpacedOperators(name))
	case f.declaring && !strings.Contains(name, "-"):
		return "a type may use only numbers, and defines and parameters that are constant"
	}
	local := slices.Sorted(maps.Keys(scope.members))
	if hint := spellingHint(name, slices.Concat(local, f.model.Symbols)); hint != "" {
		return hint
	}
	for _, inner := range local {
		if member := scope.members[inner]; member.kind == instance && member.members[name] != nil {
			return "did you mean " + diag.Code(inner+"."+name) + "?"
		}
	}
	return "declare it in a `VAR` or `DEFINE` section, or as a constant of an enumeration"
}

// spellingHint explains a name that has swallowed a minus sign, or is nearly one of the candidates.
func spellingHint(name string, candidates []string) string {
	const why = "a name may have `-` in it, so "
	before, _, hasMinus := strings.Cut(name, "-")
	nearest, isTypo := diag.Nearest(name, candidates)
	switch {
	case strings.Contains(name, "--"):
		return why + "put a blank before the `--` of a comment"
	case strings.HasSuffix(name, "-"):
		return why + "put a blank before `->` or `-`"
	case hasMinus && (slices.Contains(candidates, before) || !isTypo && regexp.MustCompile(`-[0-9]+$`).MatchString(name)):
		return why + "put blanks around a minus sign: " + diag.Code(strings.ReplaceAll(name, "-", " - "))
	case isTypo && (len(name) > 2 || strings.EqualFold(name, nearest)):
		return "did you mean " + diag.Code(nearest) + "?"
	}
	return ""
}

// lastName returns the name of an entry within its instance.
func lastName(e *entry) string { return e.name[strings.LastIndex(e.name, ".")+1:] }
