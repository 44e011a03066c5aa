package syntax

import (
	"github.com/alecthomas/participle/v2"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/parse"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file keeps participle's memory small. It holds all of its tokens and its whole
// tree at once, in several hundred bytes for each token. So a long statement is parsed
// in parts: what follows an operator, up to a later one between the same brackets or to
// their end, is parsed alone and then stands as one Folded token. That changes no tree,
// because a Run is grouped only once it is whole. A usual statement is never folded.

// window is how many tokens may be waiting for the grammar before some are folded.
const window = 1000

// A Root is the top rule of a grammar. Besides a statement, the grammar must accept
// FormulaPart or StepsPart and then a run of that language, and Folded in the place of
// an operand of either. The Offset of a position in it is the index of a token.
type Root interface {
	// Part returns the run after FormulaPart or StepsPart.
	Part(b *Builder) Run
}

// Unfold appends to a run what the Folded token at an index stands for.
func (b *Builder) Unfold(run Run, at int) Run {
	part := b.folded[at]
	delete(b.folded, at)
	if len(run) == 0 {
		return part // so that folding a part again and again copies nothing
	}
	return append(run, part...)
}

// Parse runs a grammar on the tokens from first up to end, which is not included, after
// any terminals that lead them in. If they do not parse, it returns nil and the index of the first that does not fit. That
// may be end, and it means nothing if b has Errors.
func Parse[T Root](b *Builder, grammar *participle.Parser[T], first, end int, lead ...string) (tree *T, fault int) {
	f := folder[T]{Builder: b, grammar: grammar, open: []stretch{{part: token.FormulaPart}}, probeAt: 4 * window}
	for _, terminal := range lead {
		f.waiting = append(f.waiting, parse.Terminal{Kind: terminal, Offset: first})
	}
	for i := first; i < end; i++ {
		if !f.add(i) || !f.probe(i+1) {
			// The statement is wrong by here, and the grammar finds the first place.
			_, fault = parse.Terminals(grammar, f.waiting, i)
			return nil, fault
		}
	}
	return parse.Terminals(grammar, f.waiting, end)
}

type folder[T Root] struct {
	*Builder
	grammar *participle.Parser[T]
	waiting []parse.Terminal
	open    []stretch // the statement, and each bracket that is open
	probeAt int       // the number of waiting tokens at which to probe next
	data    int       // how many round brackets are open in data, which is never folded
}

// A stretch is what the folder knows of the text between two brackets.
type stretch struct {
	part     token.Kind // FormulaPart or StepsPart
	start    int        // where in waiting the tokens after its first operator begin, or 0
	inHeader bool       // between a binder and its dot
	unary    int        // the operators that the current operand has before and after it
}

// add takes token i, and reports false if the statement cannot be right.
func (f *folder[T]) add(i int) bool {
	kind := f.Tokens.Kind(i)
	sound := true
	switch s := &f.open[len(f.open)-1]; {
	case f.data > 0 || kind == token.Data:
		f.skipData(kind)
	case s.inHeader:
		s.inHeader = kind != token.Dot
	case s.isInfix(kind):
		sound = f.fold(s, i)
		s.unary = 0
		if s.start == 0 {
			s.start = len(f.waiting) + 1
		}
	case kind == token.Comma:
		sound = f.fold(s, i)
		s.start, s.unary = 0, 0
	case isCloser(kind) && len(f.open) > 1:
		sound = f.fold(s, i)
		f.open = f.open[:len(f.open)-1]
	default:
		sound = f.enter(s, i)
	}
	if sound {
		f.waiting = append(f.waiting, parse.Terminal{Kind: f.terminal(i), Offset: i})
	}
	return sound
}

// probe reports false if the tokens before the one at an index start no statement. Those
// of a wrong one may never fold, so they are tried each time that their number doubles.
func (f *folder[T]) probe(next int) bool {
	if len(f.waiting) < f.probeAt {
		return true
	}
	f.probeAt *= 2
	tree, fault := parse.Terminals(f.grammar, f.waiting, next)
	return tree != nil || fault == next
}

func (b *Builder) terminal(i int) string {
	if b.Terminal != nil {
		return b.Terminal(b.Tokens.At(i))
	}
	return b.Tokens.Kind(i).String()
}

func (f *folder[T]) skipData(kind token.Kind) {
	switch kind {
	case token.Data, token.LParen:
		f.data++
	case token.RParen:
		f.data--
	}
}

func (s *stretch) isInfix(kind token.Kind) bool {
	joinsPaths := s.part == token.StepsPart && (kind == token.Dot || kind == token.Plus)
	return joinsPaths || kind.IsConnective() || kind.IsTemporalInfix()
}

func isCloser(kind token.Kind) bool {
	return kind == token.RParen || kind == token.RBracket || kind == token.RBrace || kind == token.Greater
}

// enter takes a token that is part of an operand. Nothing within one operand's row of
// operators can be folded, so a row that passes the limit is refused at once.
func (f *folder[T]) enter(s *stretch, i int) bool {
	kind := f.Tokens.Kind(i)
	opensSteps := kind == token.Less || kind == token.LBracket
	if opensSteps || isUnary(kind) {
		s.unary++
	}
	if s.unary > MaxDepth {
		f.Errors = diag.List{TooDeep(f.Tokens.At(i).Span)}
		return false
	}
	s.inHeader = kind.IsBinder()
	switch {
	case opensSteps:
		f.open = append(f.open, stretch{part: token.StepsPart})
	case kind.Closer() != token.Invalid:
		f.open = append(f.open, stretch{part: s.part})
	}
	return true
}

func isUnary(kind token.Kind) bool {
	return kind == token.Not || kind.IsModality() || kind.IsBinder() || kind.IsRepetition() ||
		kind.IsPathQuantifier() || kind.IsTemporalPrefix()
}

// fold parses the waiting tokens after the first operator of s, which end before token
// i, if too many are waiting. It reports false if they do not parse.
func (f *folder[T]) fold(s *stretch, i int) bool {
	if len(f.waiting) < window || s.start == 0 || s.start == len(f.waiting) {
		return true
	}
	first := f.waiting[s.start].Offset
	part := append([]parse.Terminal{{Kind: s.part.String(), Offset: first}}, f.waiting[s.start:]...)
	tree, _ := parse.Terminals(f.grammar, part, i)
	if tree == nil {
		return false
	}
	if f.folded == nil {
		f.folded = map[int]Run{}
	}
	f.folded[first] = (*tree).Part(f.Builder)
	f.waiting = append(f.waiting[:s.start], parse.Terminal{Kind: token.Folded.String(), Offset: first})
	return true
}
