package mu

import (
	"cmp"
	"strings"

	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file finds the ways to split a word into operators and operands.

// gluedLetters are the operators that can be part of such a word.
const gluedLetters = "AEXFGYZOHURWVST"

// longestGlued bounds a word that is split, since every pair of places in it is tried.
const longestGlued = 200

type piece struct {
	kind token.Kind // an operator, a constant or Name
	text string
}

type split []piece

// String returns the pieces with blanks between them, except inside a run such as AG.
func (s split) String() string {
	var b strings.Builder
	inRun := func(p piece) bool { return p.kind != token.Name && IsRun(p.text) }
	for i, p := range s {
		if i > 0 && (!inRun(p) || !inRun(s[i-1])) {
			b.WriteByte(' ')
		}
		b.WriteString(p.text)
	}
	return b.String()
}

type splitter struct {
	isOperand      func(piece string) bool
	operandFollows bool // so the word may end in an operator
}

// split returns up to two ways to split a word, where an operand or an operator is wanted.
func (s splitter) split(word string, wantsOperand bool) []split {
	if len(word) > longestGlued {
		return nil
	}
	// The ways to split the rest of the word from each place, by what is wanted there.
	operand, operator := make([][]split, len(word)+1), make([][]split, len(word)+1)
	operator[len(word)] = []split{nil}
	if s.operandFollows {
		operand[len(word)] = []split{nil}
	}
	for i := len(word) - 1; i >= 0; i-- {
		letter := word[i : i+1]
		operator[i] = extend(nil, piece{cmp.Or(infixLetters[letter], yieldingInfixes[letter]), letter}, operand[i+1])
		operand[i] = extend(nil, piece{cmp.Or(runLetters[word[i]], yieldingPrefixes[letter]), letter}, operand[i+1])
		for end := i + 1; end <= len(word); end++ {
			if text := word[i:end]; len(operator[end]) > 0 && s.isOperand(text) {
				operand[i] = extend(operand[i], piece{cmp.Or(constant(text), token.Name), text}, operator[end])
			}
		}
	}
	if wantsOperand {
		return operand[0]
	}
	return operator[0]
}

// extend adds to ways each of the rests with a piece before it, as long as there is room.
func extend(ways []split, first piece, rests []split) []split {
	for _, rest := range rests {
		if first.kind != token.Invalid && len(ways) < 2 {
			ways = append(ways, append(split{first}, rest...))
		}
	}
	return ways
}

// Unglue returns a word such as pUq with blanks between its operators and the given
// names, or "" if there is not exactly one way to do that.
func Unglue(word string, isName func(string) bool) string {
	isOperand := func(piece string) bool { return piece != word && (isName(piece) || IsConstant(piece)) }
	if ways := (splitter{isOperand: isOperand}).split(word, true); len(ways) == 1 {
		return ways[0].String()
	}
	return ""
}
