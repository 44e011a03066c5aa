package syntax

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/diag"
)

// This file words the errors of the grammar. It learns what could have stood at the
// fault by trying small repairs on the row, and seeing which of them parse further.

// maxRepairWork bounds the terminals that are parsed again for all the repairs in a file.
// Past it, an error still has its place, but does not say what was expected.
const maxRepairWork = 500_000

func (p *parser) noModule() diag.Diagnostic {
	const hint = "an SMV file starts with a line such as `MODULE main`"
	if len(p.tokens) == 0 {
		return diag.Diagnostic{File: p.source.Name, Message: "this file has no module", Hint: hint}
	}
	if p.is(0, Illegal) {
		return p.illegal(0)
	}
	return p.span(0).Errorf("expected `MODULE`, found %s", diag.Code(p.span(0).Text())).WithHint(hint)
}

func skipped(section Kind, at diag.Span) diag.Diagnostic {
	if section == PSLSpec {
		return at.Errorf("this `PSLSPEC` is skipped, since mucheck does not read PSL").
			WithHint("state it as an `LTLSPEC`, or in a .mu file").AsWarning()
	}
	return at.Errorf("this `COMPUTE` is skipped, since mucheck does not compute the lengths of paths").
		WithHint("bounded CTL can check a length, as in `AG (request -> ABF 0..5 grant)`").AsWarning()
}

// respelling returns how SMV writes a symbol or word of another language, or "".
func respelling(foreign string) string {
	switch foreign {
	case "==":
		return "="
	case "&&", "∧", "and", "AND":
		return "&"
	case "||", "∨", "or", "OR":
		return "|"
	case "~", "¬", "not", "NOT":
		return "!"
	case "=>", "→", "⇒", "implies":
		return "->"
	case "<=>", "↔", "⇔", "iff":
		return "<->"
	case "≠":
		return "!="
	case "≤":
		return "<="
	case "≥":
		return ">="
	case "%", "MOD":
		return "mod"
	case "^", "XOR":
		return "xor"
	case "[]", "□":
		return "G"
	case "◇", "◊":
		return "F"
	case "−", "–":
		return "-"
	case "R":
		return "V"
	}
	return ""
}

// illegal words the error for a token that the language does not have.
func (p *parser) illegal(i int) diag.Diagnostic {
	at := p.span(i)
	text := at.Text()
	first, _ := utf8.DecodeRuneInString(text)
	d := at.Errorf("SMV has no %s", diag.Code(text))
	switch {
	case respelling(text) != "":
		return d.WithHint("write `%s`", respelling(text))
	case text == "<>":
		return d.WithHint("write `!=` for not equal, or `F` for eventually")
	case text == "//" || text == "/*" || text == "#" || text == "—":
		return d.WithHint("a comment starts with `--`, and ends with its line")
	case text == "\x1b":
		return d.WithHint("it starts a terminal's colour code; save the file as plain text")
	case text == "'":
		return d.WithHint("the value of x in the next state is `next(x)`")
	case isDigit(text[0]):
		return at.Errorf("%s is a real number, and a finite-state model has only integers", diag.Code(text))
	case unicode.IsLetter(first):
		return at.Errorf("a name cannot have %s in it", diag.Code(text)).WithHint("names are made of the letters A to Z, digits, and `_`")
	}
	return d
}

// explain words the error for a row that does not parse, where the terminal fault is the first that does not fit.
func (r *row) explain(fault int) diag.Diagnostic {
	at := r.index[fault]
	if fault < len(r.terminals) && r.is(at, Illegal) {
		return r.illegal(at)
	}
	for _, explanation := range []func(int) (diag.Diagnostic, bool){r.temporalSlip, r.misspeltSection, r.reservedWord, r.foreignWord} {
		if d, ok := explanation(fault); ok {
			return d
		}
	}
	return r.expected(fault)
}

// text returns the first token of a terminal, or "" if the row has no such terminal.
func (r *row) text(terminal int) string {
	if terminal < 1 || terminal >= len(r.terminals) {
		return ""
	}
	return r.span(r.index[terminal]).Text()
}

// reach returns how far the row parses with some terminals in place of those from..to,
// as an index into the row as it is. It is past the end if all of it parses.
func (r *row) reach(from, to int, repair ...string) int {
	r.repairWork += len(r.terminals)
	if r.repairWork > maxRepairWork {
		return 0
	}
	rule, fault := parseTerminals(slices.Concat(r.terminals[:from], repair, r.terminals[to:]))
	if rule != nil {
		return len(r.terminals) + 1
	}
	return fault - len(repair) + to - from
}

// temporalSlip explains temporal operators that are written as in a textbook.
func (r *row) temporalSlip(fault int) (diag.Diagnostic, bool) {
	previous, found := r.text(fault-1), r.text(fault)
	afterQuantifier := previous == "A" || previous == "E"
	switch {
	case afterQuantifier && found == "(":
		return r.span(r.index[fault]).Errorf("expected `[` after `%s`", previous).
			WithHint("until has square brackets in CTL: `%s [ p U q ]`", previous), true
	case afterQuantifier && (found == "X" || found == "F" || found == "G"):
		return r.span(r.index[fault-1]).To(r.span(r.index[fault])).Errorf("`%s%s` is one word", previous, found).WithHint("leave out the blank"), true
	case found == "W":
		return r.span(r.index[fault]).Errorf("SMV has no weak until").WithHint("write `p W q` as `(p U q) | G p`, or in a .mu file"), true
	case r.terminals[fault-1] == "name" && SpacedOperators(previous) != "":
		return r.span(r.index[fault-1]).Errorf("%s is read as a name", diag.Code(previous)).
			WithHint("put blanks between the operators: %s", diag.Code(SpacedOperators(previous))), true
	}
	return diag.Diagnostic{}, false
}

// SpacedOperators returns a word such as GF or AGEF with blanks between its temporal operators, or "" if it is no such word.
func SpacedOperators(word string) string {
	operators := regexp.MustCompile(`[AE]?[XFG]`).FindAllString(word, -1)
	if len(operators) < 2 || strings.Join(operators, "") != word {
		return ""
	}
	return strings.Join(operators, " ")
}

// misspeltSection explains a name at the start of a line that is nearly a section's keyword.
func (r *row) misspeltSection(fault int) (diag.Diagnostic, bool) {
	var sections []string
	for kind := range kindCount {
		if kind.startsSection() && kind != Fun && kind != Isa {
			sections = append(sections, kind.String())
		}
	}
	for _, terminal := range []int{fault, fault - 1} {
		word, at := r.text(terminal), r.index[terminal]
		if word == "" || !r.is(at, Name) || !r.firstOnLine(at) || r.is(at+1, Colon) || r.is(at+1, Becomes) {
			continue
		}
		nearest, typo := diag.Nearest(word, sections)
		if strings.EqualFold(word, nearest) || typo && word == strings.ToUpper(word) {
			return r.span(at).Errorf("%s does not start a section", diag.Code(word)).WithHint("did you mean `%s`?", nearest), true
		}
	}
	return diag.Diagnostic{}, false
}

// reservedWord explains a keyword that stands where a name would do.
func (r *row) reservedWord(fault int) (diag.Diagnostic, bool) {
	for _, terminal := range []int{fault, fault - 1} {
		word, at := r.text(terminal), r.index[terminal]
		isKeyword := word != "" && isLetter(word[0]) && !r.is(at, Name)
		if !isKeyword || r.reach(terminal, terminal+1, "name") <= fault+1 {
			continue
		}
		called := r.is(at+1, LParen)
		switch {
		case r.is(at, Initial) && called && r.section != Var:
			return r.span(at).Errorf("`init(…)` may stand only on the left of `:=`, in an `ASSIGN` section").
				WithHint("`INIT` speaks of the initial state already, as in `INIT x = 0`"), r.section != Define || terminal > 1
		case r.is(at, Esac), r.is(at, Case) && terminal < fault, called && r.section != Module:
			continue
		case r.is(at, Array) && r.is(at+1, LBracket):
			return r.span(at + 1).Errorf("expected the range of the array's indices").WithHint(arraysHint), true
		case r.is(at, ToBool) && r.is(at-1, Colon):
			return r.span(at).Errorf("`bool` is not a type").WithHint("write `boolean`"), true
		}
		return r.span(at).Errorf("`%s` is a reserved word, so it cannot be a name", word).WithHint("choose another, such as `%s_`", word), true
	}
	return diag.Diagnostic{}, false
}

// foreignWord explains a word of another language.
func (r *row) foreignWord(fault int) (diag.Diagnostic, bool) {
	for _, terminal := range []int{fault - 1, fault} {
		word := r.text(terminal)
		if word == "" || r.terminals[terminal] != "name" {
			continue
		}
		d := r.span(r.index[terminal]).Errorf("SMV has no %s", diag.Code(word))
		switch lower := strings.ToLower(word); {
		case respelling(word) != "":
			return d.WithHint("write `%s`", respelling(word)), true
		case lower == "if" || lower == "then" || lower == "else":
			return d.WithHint("write `condition ? a : b`, or `case condition : a; TRUE : b; esac`"), true
		case lower == "case" || lower == "esac" || lower == "array" || lower == "process":
			return d.WithHint("write `%s`", lower), true
		}
	}
	return diag.Diagnostic{}, false
}

// expected says what should have stood at the fault.
func (r *row) expected(fault int) diag.Diagnostic {
	at := r.index[fault]
	want := r.bestRepair(fault)
	isSpare := fault < len(r.terminals) && r.reach(fault, fault+1) > len(r.terminals) || fault == 1 && r.is(at, Semicolon)
	if isSpare && (r.is(at, RParen) || r.is(at, RBracket) || r.is(at, RBrace) || r.is(at, Esac) || r.is(at, Semicolon)) {
		return r.span(at).Errorf("this %s is one too many", diag.Code(r.text(fault)))
	}
	if r.section == Module && want == "(" {
		want = ""
	}
	found := "the end of the text"
	if at < len(r.tokens) {
		found = diag.Code(r.span(at).Text())
	}
	// What is missing at the end of a line is shown there, and not at the start of the next.
	place := r.span(min(at, len(r.tokens)-1))
	atLineEnd := at == len(r.tokens) || r.firstOnLine(at)
	if want != "" && atLineEnd && fault > 1 || at == len(r.tokens) {
		place = r.bytes(int(r.tokens[at-1].end), int(r.tokens[at-1].end))
	}
	d := place.Errorf("unexpected %s", found)
	if want != "" {
		d = place.Errorf("expected %s, found %s", r.describe(want, fault), found)
	}
	d.Hint = r.hint(want, fault)
	return d
}

// bestRepair returns the terminal that lets the row parse furthest when it is put before
// the fault or in its place, or "" if none fits there.
func (r *row) bestRepair(fault int) (best string) {
	furthest := fault - 1
	for _, terminal := range []string{";", "esac", ")", "]", "}", ":=", ":", "name", "number", "of", ",", infix, "..", "(", "["} {
		// A subscript or a list of arguments may follow nearly anything, and a formula needs no semicolon.
		isFarFetched := (terminal == "(" || terminal == "[") && best != ""
		isOptional := terminal == ";" && r.reach(fault, len(r.terminals)) > len(r.terminals)
		if isFarFetched || isOptional {
			continue
		}
		reach := r.reach(fault, fault, terminal)
		if reach >= fault && fault < len(r.terminals) && terminal != infix && terminal != ".." {
			reach = max(reach, r.reach(fault, fault+1, terminal))
		}
		if reach > furthest {
			best, furthest = terminal, reach
		}
	}
	return best
}

func (r *row) describe(terminal string, fault int) string {
	switch {
	case terminal == infix:
		return "an operator"
	case terminal == "number":
		return "a number"
	case terminal != "name":
		return "`" + terminal + "`"
	case r.reach(fault, fault, "boolean") >= fault:
		return "a type"
	case r.reach(fault, fault, constant) >= fault:
		return "an expression"
	}
	return "a name"
}

func (r *row) hint(want string, fault int) string {
	at, found := r.index[fault], r.text(fault)
	inRow := func(terminal string) bool { return slices.Contains(r.terminals, terminal) }
	isStatement := r.terminals[0] != "bare"
	switch {
	case found == "esac" && want == ";":
		return "every branch of a `case` ends with `;`, the last one too"
	case want == "esac" || want == ")" || want == "]" || want == "}":
		return r.unclosed(want, fault)
	case want == ":" && inRow("case"):
		return "each branch of a `case` is written `condition : value;`"
	case !isStatement:
		return ""
	case r.section == Module && found != "" && r.firstOnLine(at):
		return "declarations stand in a section, such as `VAR` or `ASSIGN`"
	case r.section.terminal() == "VAR" && fault <= 2 && (inRow(":=") || inRow("init") || inRow("next")):
		return "a variable is declared as in `x : 0..3;`, and given its values in an `ASSIGN` section"
	case r.section.terminal() == "VAR" && found == ",":
		return "declare each variable on its own, as in `x : boolean; y : boolean;`"
	case r.section.terminal() == "VAR" && r.is(at-1, Colon):
		return typesHint
	case r.section == Define && (r.text(1) == "init" || r.text(1) == "next"):
		return "`init` and `next` are assigned in an `ASSIGN` section"
	case r.section.startsList() && want == ":=" && found == ":":
		return "a value is given with `:=`; a variable is declared with `:`, in a `VAR` section"
	case want == ":=" && found == "=":
		return "`=` compares, and `:=` assigns"
	case r.section.terminal() == "VAR" && want == ":":
		return "a variable is declared as in `x : 0..3;`"
	case r.section.terminal() == "SPEC" && found == ":=":
		return fmt.Sprintf("a property is given a name as in `%s NAME safe := …`", r.section)
	case r.section.terminal() == "INIT" && found == ":=":
		return fmt.Sprintf("`%s` takes a condition, such as `x = 0`; assignments stand in an `ASSIGN` section", r.section)
	case !r.section.startsList() && r.is(at-1, Semicolon) && found != "" && !inRow("case"):
		return fmt.Sprintf("`%[1]s` takes one formula; write `%[1]s` again before the next", r.section)
	}
	return ""
}

// unclosed returns a hint on where the bracket or case was opened that a terminal would close at the fault.
func (r *row) unclosed(closer string, fault int) string {
	opener := map[string]string{"esac": "case", ")": "(", "]": "[", "}": "{"}[closer]
	depth := 0
	for i := fault - 1; i > 0; i-- {
		switch {
		case r.terminals[i] == closer:
			depth++
		case r.terminals[i] == opener && depth > 0:
			depth--
		case r.terminals[i] == opener:
			place := r.span(r.index[i]).Errorf("")
			return fmt.Sprintf("the `%s` at line %d, column %d is still open", opener, place.Line, place.Column)
		}
	}
	return ""
}
