package mu

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file scans the LaTeX of problem sheets. A command is a symbol or a blank, and the
// signs around a formula are a pair of brackets.

func commandSpellings() map[token.Kind]string {
	return map[token.Kind]string{
		token.Mu: `\mu \upmu`, token.Nu: `\nu \upnu`, token.Forall: `\forall`, token.Exists: `\exists`,
		token.And: `\land \wedge \&`, token.Or: `\lor \vee`, token.Not: `\neg \lnot`, token.Xor: `\oplus \veebar`,
		token.Implies: `\to \rightarrow \Rightarrow \longrightarrow \Longrightarrow \implies`,
		token.Iff:     `\leftrightarrow \Leftrightarrow \longleftrightarrow \Longleftrightarrow \iff`,
		token.True:    `\top`, token.False: `\bot \perp`, token.Name: `\tau`,
		token.Box: `\Box \square`, token.Diamond: `\Diamond \diamond \lozenge \diamondsuit`, token.Next: `\bigcirc \circ \ocircle \Circle`,
		token.Less: `\langle \lt`, token.Greater: `\rangle \gt`, token.LBracket: `\lbrack`, token.RBracket: `\rbrack`,
		token.LBrace: `\{ \lbrace`, token.RBrace: `\} \rbrace`, token.LParen: `\( \[`, token.RParen: `\) \]`,
		token.Dot: `\cdot \ldotp`, token.Colon: `\colon`, token.Bar: `\mid`,
		token.Star: `\ast ^* ^{*} ^\ast ^{\ast}`, token.Plus: `^+ ^{+}`,
		token.NotEqual: `\neq \ne`, token.LessEqual: `\leq \le`, token.GreaterEqual: `\geq \ge`,
	}
}

var commands = sync.OnceValue(func() map[string]token.Kind {
	m := maps.Clone(doubled)
	for kind, spellings := range commandSpellings() {
		for spelling := range strings.FieldsSeq(spellings) {
			m[spelling] = kind
		}
	}
	return m
})

var (
	// spacing only moves or sizes what is around it.
	spacing = []string{`\,`, `\;`, `\:`, `\!`, `\ `, `\\`, `\quad`, `\qquad`, `\left`, `\right`,
		`\big`, `\bigl`, `\bigr`, `\Big`, `\Bigl`, `\Bigr`, `\displaystyle`}
	// fonts only set their argument in another way.
	fonts = []string{`\mathit`, `\mathrm`, `\mathsf`, `\mathtt`, `\mathbf`, `\mathcal`, `\mathbin`, `\mathrel`, `\mathop`,
		`\operatorname`, `\text`, `\textit`, `\textrm`, `\textsf`, `\texttt`, `\textbf`, `\mbox`}
)

// latex is what a scanner remembers of the LaTeX so far.
type latex struct {
	usesLaTeX bool
	inMath    bool // the last `$` opened a formula
	fontEnd   int  // the offset of the brace that ends a font's argument, or 0
}

func startsLaTeX(s string) bool {
	return s[0] == '$' || s[0] == '^' || s[0] == '\\' && !strings.HasPrefix(s, `\/`)
}

// command returns the command that starts s: a backslash with letters, or with one other
// character.
func command(s string) string {
	rest := strings.TrimLeftFunc(s[1:], func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) })
	if len(rest) < len(s[1:]) {
		return s[:len(s)-len(rest)]
	}
	_, size := utf8.DecodeRuneInString(rest)
	return s[:1+size]
}

// scan returns the kind and the length of the token that starts s, which startsLaTeX.
func (l *latex) scan(s string) (kind token.Kind, length int) {
	const longestSuperscript = len(`^{\ast}`)
	switch s[0] {
	case '^':
		for n := min(longestSuperscript, len(s)); n > 1; n-- {
			if kind, ok := commands()[s[:n]]; ok {
				return kind, n
			}
		}
		return token.Invalid, 1
	case '$':
		l.usesLaTeX, l.inMath = true, !l.inMath
		kind, length = token.RParen, 1
		if l.inMath {
			kind = token.LParen
		}
		if strings.HasPrefix(s, "$$") {
			length = 2
		}
		return kind, length
	}
	l.usesLaTeX = true
	return commands()[command(s)], len(command(s))
}

// blank returns the length of the LaTeX that means nothing at the start of s, which is
// at an offset.
func (l *latex) blank(s string, at int) int {
	if at == l.fontEnd && at > 0 {
		return 1
	}
	if !strings.HasPrefix(s, `\`) {
		return 0
	}
	name := command(s)
	length := 0
	switch argument := s[len(name):]; {
	case slices.Contains(spacing, name):
		length = len(name)
	case slices.Contains(fonts, name) && strings.HasPrefix(argument, "{"):
		if end := strings.IndexAny(argument[1:], "{}\n"); end >= 0 && argument[1+end] == '}' {
			length = len(name) + 1
			l.fontEnd = at + length + end
		}
	}
	l.usesLaTeX = l.usesLaTeX || length > 0
	return length
}

// nameLength returns the length of the name that starts s, in which `\_` is an underscore.
func nameLength(s string) int {
	n := lexeme.Name(s)
	for n > 0 && strings.HasPrefix(s[n:], `\_`) {
		n += 1 + lexeme.Name(s[n+1:])
	}
	return n
}
