package kripke

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/internal/memory"
)

// Participle holds a statement's tokens all at once, and recurses on its brackets.
// A plain line has neither bound, and any statement can be split into such lines.
const (
	maxStatement = 500_000 // tokens
	maxBrackets  = 200
)

// A tokenizer cuts lines into statements for the grammar.
type tokenizer struct {
	reader  *ksReader
	tokens  []token
	braces  bool  // inside a pair
	depth   int   // of brackets
	arrow   bool  // the statement has an arrow, or the start of one
	comment *word // the start of a block comment that is still open
	refused bool  // the statement passed a limit, and its tokens are dropped
}

// busy reports whether the next line continues a statement or a comment.
func (t *tokenizer) busy() bool { return len(t.tokens) > 0 || t.comment != nil }

func (t *tokenizer) line(data []byte, number int) {
	text, source := string(data), slices.Clone(data) // the tokens may outlive data
	for at, spaced := 0, true; at < len(text) && !t.reader.hasEnoughErrors(); {
		next := token{word: word{line: number, source: source, start: at}, spaced: spaced}
		length := t.skip(text[at:], next.word)
		spaced = length > 0
		if !spaced {
			length = t.scan(text[at:], &next)
			t.push(next)
		}
		at += length
	}
	continues := t.braces || len(t.tokens) > 0 && t.tokens[len(t.tokens)-1].kind == comma
	if !continues {
		t.flush()
	}
}

// skip returns the length of the blank, comment or semicolon that starts rest, which
// is at the given place. It returns zero if a token starts there.
func (t *tokenizer) skip(rest string, place word) int {
	if t.comment != nil {
		end := strings.Index(rest, "*/")
		if end < 0 {
			return len(rest)
		}
		t.comment = nil
		return end + len("*/")
	}
	switch rest[0] {
	case ' ', '\t':
		return 1
	case ';':
		t.flush()
		return 1
	}
	length, closed := lexeme.Comment(rest)
	if !closed {
		opening := place
		opening.end = opening.start + len("/*")
		t.comment = &opening
	}
	return length
}

// scan reads the token that starts rest into next, and returns its length.
func (t *tokenizer) scan(rest string, next *token) int {
	if !t.arrow && !t.braces {
		if label, length := printedLabel(rest); length > 0 {
			next.kind, next.name, next.end = printedStep, []byte(label), next.start+length
			next.key = keyOf(next.name)
			return length
		}
	}
	return next.scan(rest)
}

func (t *tokenizer) push(next token) {
	switch next.kind {
	case openBrace:
		t.braces = true
	case closeBrace:
		t.braces = false
	case shortArrow, longArrow, unclosedQuote:
		t.braces = false // they were left open, and the statement must not swallow the next line
	case openParenthesis, openBracket:
		t.depth++
	case closeParenthesis, closeBracket:
		t.depth--
	}
	t.arrow = t.arrow || next.kind.startsArrow() || next.kind.endsArrow()
	if !t.refused && (t.depth > maxBrackets || len(t.tokens) == maxStatement) {
		t.refused = true
		t.reader.fail(t.reader.errorAt(&next.word, "this statement passes the limit of %d words and symbols, or of %d brackets inside one another", maxStatement, maxBrackets).
			WithHint("write a long list as several statements, and put a deeply nested action in double quotes"))
	}
	if t.refused {
		t.tokens = t.tokens[:0]
	}
	t.tokens = memory.Push(t.tokens, next)
}

// flush ends the statement, and hands it to the grammar.
func (t *tokenizer) flush() {
	if len(t.tokens) > 0 && !t.refused && !t.reader.hasEnoughErrors() && t.reader.ctx.Err() == nil {
		t.reader.parse(t.tokens)
	}
	*t = tokenizer{reader: t.reader, tokens: t.tokens[:0], comment: t.comment}
}

// end finishes the file.
func (t *tokenizer) end() {
	t.flush()
	if t.comment != nil {
		t.reader.fail(t.reader.errorAt(t.comment, "this comment has no closing `*/`"))
	}
}
