package syntax

import (
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/parse"
)

// MaxNesting bounds how deeply brackets, cases and array types nest, since the parser recurses on them.
const MaxNesting = 2000

// MaxDepth bounds how deeply operators nest, since expressions are walked by recursion.
// A chain of `&`, `|` or `union` counts once.
const MaxDepth = 10_000

// Parse returns the statements of a file that parse, and an error for each of the others,
// up to diag.MaxErrors. The file is nil if too little of it parses to look for further errors.
func Parse(source *diag.Source) (*File, diag.List) {
	p := newParser(source)
	p.file = &File{Unread: map[string]bool{}}
	if !p.scan(diag.Span{Source: source, End: len(source.Text)}) || !p.sections() {
		return nil, p.errors
	}
	return p.file, p.errors
}

// ParseExpr parses a span that is one expression.
func ParseExpr(text diag.Span) (*Expr, diag.List) {
	p := newParser(text.Source)
	if !p.scan(text) {
		return nil, p.errors
	}
	if len(p.tokens) == 0 {
		return nil, diag.List{text.Errorf("expected an expression")}
	}
	if !p.pair(0, len(p.tokens)) {
		return nil, p.errors
	}
	e := p.bare(0, len(p.tokens))
	if len(p.errors) > 0 {
		return nil, p.errors
	}
	return e, nil
}

// OneLine returns a span of text that has been parsed, without its comments, and with one blank for
// whatever parts two tokens. It stops after most tokens, since callers ask for spans inside spans.
func OneLine(text diag.Span, most int) string {
	p := newParser(text.Source)
	p.mostTokens = most
	p.scan(text) // It can fail only by reaching the limit.
	return p.oneLine(0, len(p.tokens))
}

type parser struct {
	source  *diag.Source
	tokens  []token
	partner map[int]int // from each ( of the statement in hand to its ), if it has one
	section Kind        // of the statement in hand
	file    *File
	errors  diag.List

	mostTokens int // where scan gives up
	repairWork int // see maxRepairWork

	// parsed has the tree for each row of terminals seen so far. A tree holds only
	// indices into its row, and long files repeat a few rows thousands of times.
	parsed map[string]*statementRule
}

func newParser(source *diag.Source) *parser {
	return &parser{source: source, mostTokens: MaxTokens, partner: map[int]int{}, parsed: map[string]*statementRule{}}
}

func (p *parser) fail(d diag.Diagnostic) {
	if len(p.errors) < diag.MaxErrors {
		p.errors = append(p.errors, d)
	}
}

func (p *parser) gaveUp() bool { return len(p.errors) == diag.MaxErrors }

func (p *parser) bytes(start, end int) diag.Span {
	return diag.Span{Source: p.source, Start: start, End: end}
}

// span returns the text of the token i.
func (p *parser) span(i int) diag.Span {
	return p.bytes(int(p.tokens[i].start), int(p.tokens[i].end))
}

// is reports whether there is a token i, of this kind.
func (p *parser) is(i int, kind Kind) bool {
	return i >= 0 && i < len(p.tokens) && p.tokens[i].kind == kind
}

// firstOnLine reports whether no token stands before the token i on its line.
func (p *parser) firstOnLine(i int) bool {
	return i == 0 || strings.Contains(p.source.Text[p.tokens[i-1].end:p.tokens[i].start], "\n")
}

// sections parses all the tokens. It returns false if it is not clear what modules there are.
func (p *parser) sections() bool {
	if !p.is(0, Module) {
		p.fail(p.noModule())
		return false
	}
	modulesClear := true
	for from := 0; from < len(p.tokens) && !p.gaveUp(); {
		to := from + 1
		for to < len(p.tokens) && !p.startsSection(to) {
			to++
		}
		p.section = p.tokens[from].kind
		switch {
		case p.section == PSLSpec || p.section == Compute:
			p.file.Warnings = append(p.file.Warnings, skipped(p.section, p.span(from)))
		case p.section == Fun:
			p.fail(p.span(from).Errorf("`FUN` declares an uninterpreted function of nuXmv, which has no finite set of states"))
			p.markUnread(from, to)
		case p.section.startsList():
			p.list(from+1, to)
		case p.section == Module:
			modulesClear = p.header(from+1, to) && modulesClear
		default:
			p.statement(from+1, to)
		}
		from = to
	}
	return modulesClear && !p.gaveUp()
}

// startsSection reports whether the token i is a section's keyword, and not one mistaken for a name.
func (p *parser) startsSection(i int) bool {
	if !p.tokens[i].kind.startsSection() {
		return false
	}
	inSet := (p.is(i-1, LBrace) || p.is(i-1, Comma)) && (p.is(i+1, Comma) || p.is(i+1, RBrace))
	compared := p.is(i-1, Equal) && !p.firstOnLine(i)
	assigned := p.is(i+1, Semicolon) && (p.is(i-1, Becomes) || p.is(i-1, Colon))
	return !inSet && !compared && !assigned && !p.is(i+1, Colon)
}

// header parses what follows MODULE. The module is there even if that fails, to take the sections after it.
func (p *parser) header(from, to int) bool {
	p.file.Modules = append(p.file.Modules, &ModuleDecl{})
	return p.statement(from, to)
}

// list parses the statements of a VAR, DEFINE or ASSIGN section.
func (p *parser) list(from, to int) {
	for from < to && !p.gaveUp() {
		end := p.statementEnd(from, to)
		p.statement(from, end)
		from = end
	}
}

// statementEnd returns the index after the semicolon that ends a statement. If that
// or an `esac` is missing, the statement ends before the line of the next `:=`.
func (p *parser) statementEnd(from, to int) int {
	cases, lineStart, becomes := 0, from, -1
	for i := from; i < to; i++ {
		if p.firstOnLine(i) {
			lineStart = i
		}
		switch p.tokens[i].kind {
		case Case:
			cases++
		case Esac:
			cases--
		case Becomes:
			isNextStatement := becomes >= 0 && lineStart > becomes && p.looksAssigned(lineStart, i)
			if isNextStatement {
				return lineStart
			}
			becomes = i
		case Semicolon:
			if cases <= 0 {
				return i + 1
			}
		}
	}
	return to
}

// looksAssigned reports whether the tokens before a `:=` may be the left side of an
// assignment, and not the condition of a case that has `:=` for its colon.
func (p *parser) looksAssigned(from, to int) bool {
	for _, t := range p.tokens[from:to] {
		if kinds[t.kind].binds > 0 || t.kind == True || t.kind == Colon {
			return false
		}
	}
	return from < to
}

// statement parses the tokens from..to, and adds what they declare to the last module.
func (p *parser) statement(from, to int) bool {
	before := len(p.errors)
	var declaration Declaration
	if p.pair(from, to) {
		row := p.row(p.section.terminal(), from, to)
		if rule := row.parse(); rule != nil {
			declaration = row.declaration(rule)
		}
	}
	if len(p.errors) > before {
		p.markUnread(from, to)
		return false
	}
	if declaration != nil {
		module := p.file.Modules[len(p.file.Modules)-1]
		module.Declarations = append(module.Declarations, declaration)
	}
	return true
}

func (p *parser) markUnread(from, to int) {
	for i := from; i < to; i++ {
		if p.is(i, Name) {
			p.file.Unread[p.span(i).Text()] = true
		}
	}
}

// pair finds the partners of a statement's round brackets, and holds it to MaxNesting. It refuses a
// run of prefixes that passes MaxDepth too, which would take the grammar seconds to get through.
func (p *parser) pair(from, to int) bool {
	p.partner = map[int]int{}
	var open []int
	depth := map[Kind]int{} // by the kind that opens
	total, prefixes := 0, 0
	leave := func(opener Kind) {
		if depth[opener] > 0 {
			depth[opener]--
			total--
		}
	}
	for i := from; i < to; i++ {
		switch kind := p.tokens[i].kind; kind {
		case LParen:
			open = append(open, i)
		case RParen:
			if last := len(open) - 1; last >= 0 {
				p.partner[open[last]], open = i, open[:last]
			}
		case LBracket, LBrace, Case, Question, Array:
			depth[kind]++
			total++
		case RBracket:
			leave(LBracket)
		case RBrace:
			leave(LBrace)
		case Esac:
			leave(Case)
		case Colon:
			leave(Question)
		}
		prefixes++
		if terminal := p.tokens[i].kind.terminal(); terminal != prefix && terminal != bounded && terminal != "-" {
			prefixes = 0
		}
		if prefixes > MaxDepth {
			p.fail(depthError(p.span(i)))
			return false
		}
		if total+len(open) > MaxNesting {
			p.fail(p.span(i).Errorf("this is nested too deeply: the limit is %d brackets and cases, one inside another", MaxNesting))
			return false
		}
	}
	return true
}

// A row is the terminals of one statement or group, as the grammar sees them.
type row struct {
	*parser
	terminals []string

	// index has the first token of each terminal, and then the token after the row. The
	// first terminal names the kind of statement, and has the token before the row.
	index []int
}

func (p *parser) row(start string, from, to int) *row {
	r := &row{parser: p, terminals: []string{start}, index: []int{from - 1}}
	for i := from; i < to; i++ {
		r.index = append(r.index, i)
		kind := p.tokens[i].kind
		switch {
		case kind == LParen && p.opensGroup(i):
			r.terminals = append(r.terminals, "group")
			i = p.partner[i]
		case (kind == Signed || kind == Unsigned) && p.is(i+1, Word):
			r.terminals = append(r.terminals, "sign")
		default:
			r.terminals = append(r.terminals, kind.terminal())
		}
	}
	r.index = append(r.index, to)
	return r
}

// opensGroup reports whether the bracket i is closed, and holds an expression and not arguments.
func (p *parser) opensGroup(i int) bool {
	if _, closed := p.partner[i]; !closed {
		return false
	}
	if i == 0 {
		return true
	}
	switch p.tokens[i-1].kind.terminal() {
	case "name", function, "next", "init", "CONSTARRAY", "COMPASSION":
		return false
	}
	return true
}

// parse runs the grammar on the row. If that fails, it reports why and returns nil.
func (r *row) parse() *statementRule {
	key := strings.Join(r.terminals, " ")
	if rule, ok := r.parsed[key]; ok {
		return rule
	}
	rule, fault := parseTerminals(r.terminals)
	if rule == nil {
		r.fail(r.explain(max(fault, 1)))
		return nil
	}
	r.parsed[key] = rule
	return rule
}

func parseTerminals(terminals []string) (rule *statementRule, fault int) {
	return parse.Kinds(grammar(), len(terminals), func(i int) string { return terminals[i] })
}

// bare parses the tokens from..to as an expression. If that fails, it reports why and returns a stand-in.
func (p *parser) bare(from, to int) *Expr {
	if !p.gaveUp() {
		row := p.row("bare", from, to)
		if rule := row.parse(); rule != nil {
			return row.expr(rule.Bare)
		}
	}
	return &Expr{Op: Illegal, Span: p.span(max(from-1, 0))}
}

// oneLine returns the text of the tokens from..to, with one blank for whatever parts two of them.
func (p *parser) oneLine(from, to int) string {
	var text strings.Builder
	for i := from; i < to; i++ {
		if i > from && p.tokens[i-1].end < p.tokens[i].start {
			text.WriteByte(' ')
		}
		text.WriteString(p.span(i).Text())
	}
	return text.String()
}
