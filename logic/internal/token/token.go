package token

import (
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
)

// A Token is a word or a symbol.
type Token struct {
	Kind    Kind
	Spaced  bool // a blank or a comment precedes it
	Newline bool // it is the first on its line
	Span    diag.Span
}

// Text returns t as it was typed.
func (t Token) Text() string { return t.Span.Text() }

// Name returns the name that t spells: without its quotes, or without the backslashes of
// LaTeX's \tau and \_.
func (t Token) Name() string {
	text := t.Text()
	if strings.HasPrefix(text, `"`) {
		name, _, _ := lexeme.String(text)
		return name
	}
	return strings.ReplaceAll(text, `\`, "")
}

// As returns t with another kind.
func (t Token) As(kind Kind) Token {
	t.Kind = kind
	return t
}

// Cut returns the first bytes of t and the rest of it, as tokens of their own.
func (t Token) Cut(bytes int) (head, tail Token) {
	head, tail = t, Token{Kind: t.Kind, Span: t.Span}
	head.Span.End = t.Span.Start + bytes
	tail.Span.Start = head.Span.End
	return head, tail
}

// A List holds the tokens of one source, in 12 bytes each. It stays in memory for as
// long as the formulas do, since they are quoted from it.
type List struct {
	source  *diag.Source
	marks   []mark
	implied map[int][]Range // by their first and by their last token
}

type mark struct {
	kind       Kind
	spaced     bool
	newline    bool
	start, end int32
}

// NewList returns an empty list with room for so many tokens.
func NewList(source *diag.Source, room int) *List {
	return &List{source: source, marks: make([]mark, 0, room)}
}

// Len returns the number of tokens.
func (l *List) Len() int { return len(l.marks) }

// Add appends a token of l's source.
func (l *List) Add(t Token) {
	l.marks = append(l.marks, mark{t.Kind, t.Spaced, t.Newline, int32(t.Span.Start), int32(t.Span.End)})
}

// Truncate drops all but the first so many tokens.
func (l *List) Truncate(length int) { l.marks = l.marks[:length] }

// Kind returns the kind of token i.
func (l *List) Kind(i int) Kind { return l.marks[i].kind }

// SetKind changes the kind of token i. A Name that becomes Quoted is shown in quotes.
func (l *List) SetKind(i int, kind Kind) { l.marks[i].kind = kind }

// At returns token i.
func (l *List) At(i int) Token {
	m := l.marks[i]
	return Token{m.kind, m.spaced, m.newline, diag.Span{Source: l.source, Start: int(m.start), End: int(m.end)}}
}

// Range returns the tokens first to last, both included.
func (l *List) Range(first, last int) Range { return Range{l, int32(first), int32(last)} }

// A Range is some adjacent tokens. The zero Range has none, and points nowhere.
type Range struct {
	List        *List
	first, last int32
}

// First returns the index in r.List of the first token.
func (r Range) First() int { return int(r.first) }

// Last returns the index in r.List of the last token.
func (r Range) Last() int { return int(r.last) }

// Len returns the number of tokens.
func (r Range) Len() int {
	if r.List == nil {
		return 0
	}
	return r.Last() - r.First() + 1
}

// To returns the tokens from the start of r to the end of other.
func (r Range) To(other Range) Range { return Range{r.List, r.first, other.last} }

// Span returns the text that r covers.
func (r Range) Span() diag.Span {
	if r.List == nil {
		return diag.Span{}
	}
	return r.List.At(r.First()).Span.To(r.List.At(r.Last()).Span)
}

// String returns r just as it was typed, but on one line and without comments.
func (r Range) String() string {
	var b strings.Builder
	for i := r.First(); i < r.First()+r.Len(); i++ {
		t := r.List.At(i)
		if t.Spaced && i > r.First() {
			b.WriteByte(' ')
		}
		b.WriteString(t.Text())
	}
	return b.String()
}

// Imply records that r is to be shown in brackets, which were not typed.
func (r Range) Imply() {
	if r.List.implied == nil {
		r.List.implied = map[int][]Range{}
	}
	for _, end := range []int{r.First(), r.Last()} {
		r.List.implied[end] = append(r.List.implied[end], r)
	}
}

// Implied returns how many such brackets inside r open before token i, and close after it.
func (r Range) Implied(i int) (opening, closing int) {
	for _, inner := range r.List.implied[i] {
		switch {
		case inner == r || inner.first < r.first || inner.last > r.last:
		case inner.First() == i:
			opening++
		default:
			closing++
		}
	}
	return opening, closing
}
