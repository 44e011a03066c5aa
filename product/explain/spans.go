package explain

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/lexeme"
)

// A span is a run of a line, both as text and as LaTeX. It is plain words of ours, or
// else code, which may hold the user's text.
type span struct {
	text, tex string
	isCode    bool
	inProse   bool // plain text needs quotes to set it off from the words around it
}

func words(format string, args ...any) span {
	text := fmt.Sprintf(format, args...)
	return span{text: text, tex: texWords(text)}
}

// A term is a piece of mathematics, from which larger ones are made.
type term struct{ text, tex string }

// maths makes one span of some terms.
func maths(terms ...term) span {
	var text, tex strings.Builder
	for _, t := range terms {
		text.WriteString(t.text)
		tex.WriteString(t.tex)
	}
	return span{text: text.String(), tex: "$" + tex.String() + "$", isCode: true}
}

var (
	equals = term{" = ", "="}
	comma  = term{", ", `,\allowbreak `}
	arrow  = term{" -> ", `\rightarrow `}
)

// formula is for one in our own notation.
func formula(text string) span { return typedFormula(text, text) }

// quoted is formula, inside a sentence.
func quoted(text string) span {
	s := formula(text)
	s.inProse = true
	return s
}

// typedFormula shows the user's words as text, and the same in our notation as mathematics.
func typedFormula(typed, own string) span {
	return maths(term{diag.Printable(typed), texFormula(diag.Printable(own))})
}

// name is for that of a state, a property or an action.
func name(text string) term {
	const longest = 80
	text = diag.Printable(diag.Clip(text, longest))
	return term{text, texName(text)}
}

func stateName(state string) term { return name(lexeme.Spell(state)) }

// numbered is for a name of ours, such as b3, whose number is a subscript.
func numbered(text string) term {
	letters := strings.TrimRight(text, "0123456789")
	if len(letters) != 1 || lexeme.Name(letters) != 1 {
		return name(text)
	}
	return term{text, letters + "_{" + text[1:] + "}"}
}

// approximant is for the name of a step's set.
func approximant(s Step) term {
	if s.Variable == "" {
		return term{diag.Printable(s.Name), texVariable(diag.Printable(s.Name))}
	}
	return term{diag.Printable(s.Name), texVariable(diag.Printable(s.Variable)) + "_{" + strconv.Itoa(s.Index) + "}"}
}

// maxMembers is what fits in a few lines. Past that, the members of a set are only counted.
const maxMembers = 60

// set is for some states, in natural order.
func set(states []string) term {
	return braced(english.First(states, maxMembers), len(states), stateName)
}

// pairSet is for some states of a product, in their own order.
func pairSet(pairs []Pair) term {
	return braced(pairs[:min(len(pairs), maxMembers)], len(pairs), pairTerm)
}

// braced is for a set of a size, given its first members.
func braced[T any](first []T, size int, member func(T) term) term {
	if size == 0 {
		return term{"{}", `\emptyset `}
	}
	t := listed(first, member)
	if rest := size - len(first); rest > 0 {
		t.text += ", … " + english.Number(rest) + " more"
		t.tex += `,\ldots\mbox{ ` + english.Number(rest) + ` more}`
	}
	return term{"{" + t.text + "}", `\{` + t.tex + `\}`}
}

func listed[T any](members []T, member func(T) term) term {
	var text, tex []string
	for _, m := range members {
		t := member(m)
		text, tex = append(text, t.text), append(tex, t.tex)
	}
	return term{strings.Join(text, comma.text), strings.Join(tex, comma.tex)}
}
