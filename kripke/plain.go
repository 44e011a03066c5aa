package kripke

import (
	"bytes"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/text"
)

// This file scans the lines that make up nearly all of a large .ks file: one
// state's statement, or `init` and one name, whole, on one line. It is far faster
// than the grammar, which gets every other line. A test holds the two to the same result.

// A plainChunk is the lines of a chunk, and the words of the plain ones.
type plainChunk struct {
	lines       []plainLine
	words       []plainWord
	transitions int

	data []byte // the current line, with its LF
	at   int
}

type plainLine struct {
	start, end            int32 // in the chunk, without the LF
	words, props, targets int32 // a state, its propositions, its targets, and perhaps an action
	keyword               tokenKind
	plain, labelled       bool
}

type plainWord struct {
	key        uint64
	start, end int32 // in the line, without quotes
}

func (p *plainChunk) scan(c text.Chunk) {
	p.lines, p.words, p.transitions = p.lines[:0], p.words[:0], 0
	for start := 0; start < len(c.Data); start += len(p.data) {
		p.data, p.at = c.Data[start:start+bytes.IndexByte(c.Data[start:], '\n')+1], 0
		l, before := plainLine{start: int32(start), end: int32(start + len(p.data) - 1)}, len(p.words)
		l.plain = p.ended() || p.statement(&l) && p.ended()
		if !l.plain {
			p.words = p.words[:before]
		}
		l.words = int32(len(p.words) - before)
		p.lines, p.transitions = memory.Push(p.lines, l), p.transitions+int(l.targets)
	}
}

// fill sets st to a plain line, whose words come first in words.
func (l *plainLine) fill(st *statement, words []plainWord, source []byte, line int) {
	take := func(into []word, n int32) []word {
		into = memory.Reserve(into, int(n))
		for _, w := range words[:n] {
			start, end := int(w.start), int(w.end)
			into = append(into, word{source[start:end], w.key, line, source, start, end})
			if start > 0 && source[start-1] == '"' && end < len(source) && source[end] == '"' {
				into[len(into)-1].start, into[len(into)-1].end = start-1, end+1
			}
		}
		words = words[n:]
		return into
	}
	st.labelled, st.keyword = l.labelled, l.keyword
	st.names = take(st.names[:0], 1)
	st.props = take(st.props[:0], l.props)
	st.targets = take(st.targets[:0], l.targets)
	if l.words > 1+l.props+l.targets {
		st.action.name, st.action.key = source[words[0].start:words[0].end], words[0].key
	} else {
		st.action.name, st.action.key = nil, noAction
	}
}

var noAction = keyOf(nil)

// accept skips blanks, and then c if it is next.
func (p *plainChunk) accept(c byte) bool {
	p.at = skipBlanks(p.data, p.at)
	if p.data[p.at] != c {
		return false
	}
	p.at++
	return true
}

// ended reports whether no more than a semicolon and a comment is left.
func (p *plainChunk) ended() bool {
	at := skipBlanks(p.data, p.at)
	if p.data[at] == ';' {
		at = skipBlanks(p.data, at+1)
	}
	c := p.data[at]
	return c == '\n' || c == '#' || c == '%' || c == '/' && p.data[at+1] == '/'
}

// keyword skips a word with its blank, if that starts the line and a name follows.
func (p *plainChunk) keyword(word string) bool {
	start := skipBlanks(p.data, 0)
	end := start + len(word)
	if end >= len(p.data) || string(p.data[start:end]) != word || !inName[p.data[skipBlanks(p.data, end)]] {
		return false
	}
	p.at = end
	return true
}

func (p *plainChunk) statement(l *plainLine) bool {
	if p.keyword("init ") {
		l.keyword = initKeyword
		return p.name()
	}
	if p.keyword("state ") {
		l.keyword = stateKeyword
	}
	if !p.name() {
		return false
	}
	l.labelled = p.accept('{')
	for ; l.labelled && !p.accept('}'); l.props++ {
		if l.props > 0 {
			p.accept(',')
		}
		if !p.name() {
			return false
		}
	}
	switch {
	case !p.accept('-'):
		return true
	case p.literal(">") || p.literal("->"):
		return p.targets(l) && (!p.accept(':') || p.action())
	}
	return p.step(l)
}

// literal skips s if that is next.
func (p *plainChunk) literal(s string) bool {
	end := p.at + len(s)
	if end >= len(p.data) || string(p.data[p.at:end]) != s {
		return false
	}
	p.at = end
	return true
}

func (p *plainChunk) targets(l *plainLine) bool {
	for more := true; more; more = p.accept(',') {
		l.targets++
		if !p.name() {
			return false
		}
	}
	return true
}

// step reads what follows the first dash of " -a-> t" or " --a--> t".
func (p *plainChunk) step(l *plainLine) bool {
	spaced := p.data[p.at-2] == ' '
	head := "->"
	if p.literal("-") {
		head = "-->"
	}
	if !spaced || skipBlanks(p.data, p.at) != p.at || !p.action() || !p.literal(head) {
		return false
	}
	// The action is the last word of a line, wherever it stands.
	action := p.words[len(p.words)-1]
	p.words = p.words[:len(p.words)-1]
	found := p.targets(l)
	p.words = memory.Push(p.words, action)
	return found
}

// inName holds the ASCII characters of a name.
var inName = func() (in [256]bool) {
	for c := range rune(128) {
		in[c] = lexeme.IsNameRune(c)
	}
	return in
}()

// bare skips an unquoted name, and reports whether there was one.
func (p *plainChunk) bare() bool {
	start, at := p.at, p.at
	for inName[p.data[at]] {
		at++
	}
	for p.data[at] >= utf8.RuneSelf || inName[p.data[at]] {
		r, size := utf8.DecodeRune(p.data[at:])
		if !lexeme.IsNameRune(r) {
			break
		}
		at += size
	}
	p.at = at
	return at > start
}

func (p *plainChunk) keep(start, end int) {
	p.words = memory.Push(p.words, plainWord{keyOf(p.data[start:end]), int32(start), int32(end)})
}

// name reads a name that is unquoted, or quoted without escapes.
func (p *plainChunk) name() bool {
	quoted := p.accept('"')
	start := p.at
	if quoted {
		length := bytes.IndexAny(p.data[start:], "\"\\\n")
		p.keep(start, start+length)
		p.at += length + 1
		return p.data[p.at-1] == '"'
	}
	found := p.bare()
	p.keep(start, p.at)
	return found
}

// action reads a name, perhaps with names as its arguments and at most one
// space after each comma, which is how the grammar would spell the label too.
func (p *plainChunk) action() bool {
	start := skipBlanks(p.data, p.at)
	if !p.name() {
		return false
	}
	if p.data[start] == '"' || p.data[p.at] != '(' {
		return true
	}
	for separator := byte('('); p.data[p.at] == separator; separator = ',' {
		p.at++
		if separator == ',' && p.data[p.at] == ' ' {
			p.at++
		}
		if !p.bare() {
			return false
		}
	}
	if !p.literal(")") {
		return false
	}
	p.words = p.words[:len(p.words)-1]
	p.keep(start, p.at)
	return true
}

// spellAction returns a label as a .ks file must have it to read the same. A long
// one is quoted, so that it is one token wherever it stands.
func spellAction(label string) string {
	const long = maxStatement / (2 * namesPerLine)
	p := plainChunk{data: []byte(label + "\n")}
	if label != "" && len(label) < long && inName[label[0]] && p.action() && p.at == len(label) {
		return label
	}
	return lexeme.Spell(label)
}
