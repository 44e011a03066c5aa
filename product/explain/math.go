package explain

import (
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/lexeme"
)

// This file sets formulas as mathematics. It reads them in our own notation, as the
// printers of package logic and of this one write it, and takes anything else for text.

// texOperators are tried in order, so each comes before those that it starts with.
var texOperators = [][2]string{
	{"<=>", `\leftrightarrow `}, {"=>", `\rightarrow `}, {"->", `\rightarrow `}, {"&&", `\land `}, {"||", `\lor `},
	{"!=", `\neq `}, {"==", `=`}, {"!", `\lnot `}, {"<>", `\Diamond `}, {"[]", `\Box `},
	{"(", `(`}, {")", `)`}, {"=", `=`}, {"*", `^{*}{}`}, {"|", `\mid `}, {":", `\colon `}, {",", `,\allowbreak `}, {"…", `\ldots `},
}

// A texModality is a pair of brackets around the steps of a modality.
type texModality struct{ opener, closer, texOpener, texCloser string }

// The weak ones come first, since they start as the others do.
var texModalities = []texModality{
	{"<<", ">>", `\langle\!\langle `, `\rangle\!\rangle `}, {"[[", "]]", `[\![`, `]\!]`},
	{"<", ">", `\langle `, `\rangle `}, {"[", "]", `[`, `]`},
}

var texKeywords = map[string]string{
	"mu": `\mu `, "nu": `\nu `, "true": `\mathit{true}`, "false": `\mathit{false}`,
}

var texActionKeywords = map[string]string{
	"true": `\mathit{true}`, "false": `\mathit{false}`, "nil": `\varepsilon `, "exists": `\exists `, "forall": `\forall `,
}

// pattern compiles at the first use, so that a run without LaTeX does not wait for it.
func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

var (
	prefixWord = pattern(`^([AE][XFG]?|[XFGYZOH])$`)
	infixWord  = pattern(`^[URWST]$`)
	letter     = pattern(`^[A-Z]'*$`)
	// After the letter of a prefix operator comes an operand, and after a name never.
	operandStart = pattern(`^[(\[]|^ [^&|= )]`)
	infixStart   = pattern(`^ <=>`)
)

// A typesetter turns one formula into the source of mathematics.
type typesetter struct {
	strings.Builder
	rest         string
	afterOperand bool
	afterWord    bool
	inside       *texModality // the one whose steps are being read
	nested       int          // the round brackets that are open in it
}

func texFormula(formula string) string {
	t := &typesetter{rest: formula}
	for t.rest != "" {
		t.token()
	}
	return t.String()
}

func (t *typesetter) emit(length int, tex string) {
	t.rest = t.rest[length:]
	t.WriteString(tex)
}

func (t *typesetter) token() {
	switch length := lexeme.Name(t.rest); {
	case t.rest[0] == ' ':
		t.emit(1, "")
	case t.rest[0] == '"':
		name, length, _ := lexeme.String(t.rest)
		t.operand(length, texName(lexeme.Spell(name)))
	case length > 0 && t.inside != nil:
		t.actionWord(t.rest[:length])
	case length > 0:
		t.word(t.rest[:length])
	default:
		t.afterWord = false
		t.symbol()
	}
}

// operand writes a name or a constant.
func (t *typesetter) operand(length int, tex string) {
	if t.afterWord {
		tex = `\ ` + tex
	}
	t.emit(length, tex)
	t.afterOperand, t.afterWord = true, true
}

func (t *typesetter) operator(length int, tex string) {
	t.emit(length, tex)
	t.afterOperand, t.afterWord = false, false
}

func (t *typesetter) word(word string) {
	after := t.rest[len(word):]
	switch {
	case t.afterOperand && infixWord().MatchString(word):
		t.operator(len(word), `\mathbin{\op{`+word+`}}`)
	case prefixWord().MatchString(word) && startsOperand(after) && strings.HasPrefix(after, "["):
		t.operator(len(word)+1, `\op{`+word+`}[`) // the bracket of a path formula
	case prefixWord().MatchString(word) && startsOperand(after):
		t.operator(len(word), `\op{`+word+`}\,`)
	case word == "mu" || word == "nu":
		t.operator(len(word), texKeywords[word])
	case texKeywords[word] != "":
		t.operand(len(word), texKeywords[word])
	default:
		t.operand(len(word), texVariable(word))
	}
}

// startsOperand reports whether text, which follows a letter, makes that a prefix operator.
// Before U, R, W, S or T and one more operand, the letter is a name.
func startsOperand(text string) bool {
	if !operandStart().MatchString(text) || infixStart().MatchString(text) {
		return false
	}
	text = strings.TrimPrefix(text, " ")
	length := lexeme.Name(text)
	return !infixWord().MatchString(text[:length]) || !startsOperand(text[length:])
}

func (t *typesetter) actionWord(word string) {
	switch keyword := texActionKeywords[word]; {
	case word == "exists" || word == "forall":
		t.operator(len(word), keyword)
	case keyword != "":
		t.operand(len(word), keyword)
	default:
		t.operand(len(word), texName(word))
	}
}

func (t *typesetter) symbol() {
	c := t.rest[0]
	if m := t.inside; m != nil && t.nested == 0 && strings.HasPrefix(t.rest, m.closer) {
		t.inside = nil
		t.operator(len(m.closer), m.texCloser)
		return
	}
	for _, o := range texOperators {
		if strings.HasPrefix(t.rest, o[0]) {
			t.countBracket(c)
			t.emit(len(o[0]), o[1])
			t.afterOperand = c == ')' || c == '*' || o[0] == "…"
			return
		}
	}
	for i, m := range texModalities {
		if t.inside == nil && strings.HasPrefix(t.rest, m.opener) {
			t.inside = &texModalities[i]
			t.operator(len(m.opener), m.texOpener)
			return
		}
	}
	switch {
	case c == '.' && t.inside != nil:
		t.operator(1, `\cdot `)
	case c == '.':
		t.operator(1, `.\,`)
	case c == '+' && isRepetition(t.rest):
		t.emit(1, `^{+}{}`)
	case strings.ContainsRune("[]<>+-", rune(c)):
		t.emit(1, string(c))
		t.afterOperand = c == ']'
	default:
		_, length := utf8.DecodeRuneInString(t.rest)
		t.emit(length, texName(t.rest[:length]))
	}
}

// isRepetition reports whether the plus at the start of text has no operand after it.
func isRepetition(text string) bool {
	after := strings.TrimLeft(text[1:], " ")
	return after == "" || strings.ContainsRune(".>])+*", rune(after[0]))
}

func (t *typesetter) countBracket(c byte) {
	switch {
	case t.inside == nil:
	case c == '(':
		t.nested++
	case c == ')':
		t.nested--
	}
}

// texVariable sets a single capital, the usual name of a variable, in italics, and any
// other name as text.
func texVariable(name string) string {
	if letter().MatchString(name) {
		return "{" + name + "}"
	}
	return texName(name)
}

var aptNames = []struct {
	pattern func() *regexp.Regexp
	tex     string
}{
	{pattern(`(Win|force)_(\d+)`), `\mathit{$1}_{$2}`},
	{pattern(`Y(\d+)_(\d+)`), `Y_{$1}^{$2}`},
	{pattern(`F(\d+)`), `F_{$1}`},
	{pattern(`\.\.`), `\ldots `},
}

// texAPT sets the name of a set or of a call in the APT recursion, which has no text of the user's.
func texAPT(name string) string {
	for _, n := range aptNames {
		name = n.pattern().ReplaceAllString(name, n.tex)
	}
	return name
}
