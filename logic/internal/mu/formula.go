package mu

import (
	"slices"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file classifies the tokens of state and path formulas.

// startsInfix reports whether token n continues a complete formula. A word does so only
// if an operand follows it, and a letter such as U only if that is on the same line.
func (c *classifier) startsInfix(n int) bool {
	t, next := c.peek(n), c.peek(n+1)
	switch op := infix(t); {
	case op == token.Invalid:
		return false
	case t.Kind != token.Name:
		return true
	case isYielding(t):
		return c.cannotBeName(n)
	case op.IsTemporalInfix() && next.Newline:
		return false
	}
	return opensFormula(next) && next.Kind != token.DoubleArrow && !isAndOr(next)
}

// cannotBeName reports whether an operand follows word n on its line, and could not
// follow it if it were a name.
func (c *classifier) cannotBeName(n int) bool {
	next := c.peek(n + 1)
	isCall := next.Kind == token.LParen && c.hasParameters[c.peek(n).Name()]
	continues := infix(next) != token.Invalid && !isYielding(next) && (next.Kind != token.Name || opensFormula(c.peek(n+2)))
	return opensFormula(next) && !next.Newline && !isCall && !continues
}

// formulaFollows reports whether a formula begins after the next token.
func (c *classifier) formulaFollows() bool {
	t := c.peek(1)
	isOperatorWord := t.Kind == token.Name && (isAndOr(t) || c.startsInfix(1))
	return opensFormula(t) && !isOperatorWord && !c.startsStatement(1)
}

func (c *classifier) formulaOperand() {
	switch t := c.peek(0); t.Kind {
	case token.Name:
		c.formulaWord()
	case token.Quoted:
		c.name()
	case token.True, token.False:
		c.takeOperand(t.Kind)
	case token.LParen:
		c.push(token.LParen, frame{})
	case token.Less, token.LBracket:
		c.modality()
	case token.DoubleArrow:
		c.take(token.Diamond)
	case token.Forall, token.Exists:
		c.quantifier(t.Kind)
	default:
		c.stray()
	}
}

func (c *classifier) formulaWord() {
	switch t := c.peek(0); {
	case isConstantWord(t):
		c.takeOperand(constant(word(t)))
	case is(t, "not") && c.formulaFollows():
		c.take(token.Not)
	case c.startsFixpoint():
		c.fixpoint()
	case c.startsQuantifier():
		c.quantifier(quantifierOf(t))
	case c.startsQuantity():
		c.refuse(syntax.QuantityIsRefused(t))
	case c.startsVal():
		c.val()
	case c.startsPast():
		c.take(yieldingPrefixes[word(t)])
	case c.startsRun():
		c.temporalRun()
	default:
		c.name()
	}
}

// name classifies a name, and the bracket of its arguments if it has any. At a line
// break the bracket starts a new property, unless the name needs arguments.
func (c *classifier) name() {
	t := c.peek(0)
	c.takeOperand(t.Kind)
	if next := c.peek(0); next.Kind == token.LParen && (!next.Newline || c.hasParameters[t.Name()]) {
		c.push(token.Call, frame{})
	}
}

var greekBinders = map[rune]token.Kind{'μ': token.Mu, 'µ': token.Mu, '𝜇': token.Mu, 'ν': token.Nu, '𝜈': token.Nu}

// fixpointWord returns the binder that a word starts with, and its length in bytes. A
// Greek letter needs no blank before its variable.
func fixpointWord(t token.Token) (kind token.Kind, length int) {
	switch {
	case is(t, "mu"):
		return token.Mu, len(t.Text())
	case is(t, "nu"):
		return token.Nu, len(t.Text())
	}
	first, length := utf8.DecodeRuneInString(t.Text())
	return greekBinders[first], length
}

func (c *classifier) startsFixpoint() bool {
	t, next := c.peek(0), c.peek(1)
	kind, length := fixpointWord(t)
	switch {
	case kind == token.Invalid:
		return false
	case length < len(t.Text()):
		return next.Kind == token.Dot
	case !next.Kind.IsName():
		return false
	}
	// Without the dot it is an error, which is best worded as that of a fixpoint.
	lacksOnlyDot := is(t, "mu", "nu") && !next.Newline && !c.startsInfix(1)
	return c.peek(2).Kind == token.Dot || lacksOnlyDot
}

// fixpoint classifies "mu X.".
func (c *classifier) fixpoint() {
	kind, length := fixpointWord(c.peek(0))
	if length < len(c.peek(0).Text()) {
		c.split(length)
		c.emit(c.next().As(kind))
	} else {
		c.take(kind)
	}
	if !c.options.NarrowBinders {
		c.deepen()
	}
	hasParameters := c.peek(1).Kind == token.LParen && c.peek(2).Kind.IsName() && c.peek(3).Kind == token.Colon
	if hasParameters {
		c.refuse(syntax.ParametersAreRefused(c.peek(1).Span))
		return
	}
	c.variables = append(c.variables, c.peek(0).Name())
	wanted := wantMuDot
	if kind == token.Nu {
		wanted = wantNuDot
	}
	c.header(wanted, token.Dot)
}

func quantifierOf(t token.Token) token.Kind {
	if is(t, "forall") {
		return token.Forall
	}
	return token.Exists
}

func (c *classifier) startsQuantifier() bool {
	variable := c.peek(1)
	return is(c.peek(0), "forall", "exists") && variable.Kind.IsName() && !c.startsInfix(1) &&
		(!variable.Newline || c.peek(2).Kind == token.Colon)
}

// quantifier classifies "forall d: D.".
func (c *classifier) quantifier(kind token.Kind) {
	if t := c.peek(0); !c.peek(1).Kind.IsName() {
		c.refuse(t.Span.Errorf("%s ranges over data here, and needs a variable and a sort", diag.Code(t.Text())).
			WithHint("paths are quantified by `A` and `E`, as in `AG p` and `EF p`"))
		return
	}
	c.deepen()
	c.take(kind)
	wanted := wantForall
	if kind == token.Exists {
		wanted = wantExists
	}
	c.header(wanted, token.Dot, token.Comma, token.Colon, token.LParen, token.RParen)
}

// declaresVariables reports whether "d:" or "d," follows the next token.
func (c *classifier) declaresVariables() bool {
	return c.peek(1).Kind.IsName() && (c.peek(2).Kind == token.Colon || c.peek(2).Kind == token.Comma)
}

func (c *classifier) startsQuantity() bool {
	return is(c.peek(0), "sup", "inf", "sum") && !c.peek(1).Newline && c.declaresVariables()
}

// startsRun reports whether the next word is operators such as AG, and not a name.
func (c *classifier) startsRun() bool {
	letters, next := word(c.peek(0)), c.peek(1)
	if !IsRun(letters) || c.usesAbbreviation() {
		return false
	}
	return c.formulaFollows() && (len(letters) > 1 || !next.Newline)
}

// startsPast reports whether the next word is a past operator such as Y. Where that is a
// fixpoint variable, a formula after it is far more likely to lack its `&&`.
func (c *classifier) startsPast() bool {
	letter := word(c.peek(0))
	return yieldingPrefixes[letter] != token.Invalid && c.cannotBeName(0) && c.formulaFollows() && !slices.Contains(c.variables, letter)
}

// usesAbbreviation reports whether the next word is an abbreviation, in a place where
// it could also be an operator.
func (c *classifier) usesAbbreviation() bool {
	next := c.peek(1)
	hasParameters, defined := c.hasParameters[c.peek(0).Name()]
	if hasParameters {
		return next.Kind == token.LParen
	}
	return defined && (next.Newline || next.Kind == token.DoubleArrow)
}

// temporalRun classifies a word such as AG, one token for each letter.
func (c *classifier) temporalRun() {
	t := c.peek(0)
	letters := t.Text()
	last := runLetters[letters[len(letters)-1]]
	if step := c.bareStep(1); last.IsPathQuantifier() && step != token.Invalid {
		c.refuse(uppaalIsRefused(t.Span.To(c.peek(1).Span), last, step))
		return
	}
	c.noteKeyword(t.As(last))
	for i := range len(letters) {
		if i < len(letters)-1 {
			c.split(1)
		}
		c.emit(c.next().As(runLetters[letters[i]]))
	}
	if last.IsPathQuantifier() && c.peek(0).Kind == token.LBracket {
		c.push(token.PathBracket, frame{})
	}
}

// bareStep returns Diamond or Box if token n starts one with nothing between its
// brackets, and otherwise Invalid.
func (s *scanner) bareStep(n int) token.Kind {
	switch t, next := s.peek(n).Kind, s.peek(n+1).Kind; {
	case t.IsModality():
		return t
	case t == token.Less && next == token.Greater:
		return token.Diamond
	case t == token.LBracket && next == token.RBracket:
		return token.Box
	}
	return token.Invalid
}

// temporalReading returns what SPIN, UPPAAL and many textbooks mean by a diamond or a box.
func temporalReading(step token.Kind) token.Kind {
	if step == token.Diamond {
		return token.Finally
	}
	return token.Globally
}

func uppaalIsRefused(at diag.Span, quantifier, step token.Kind) diag.Diagnostic {
	return at.Errorf("`%v%v` is UPPAAL's notation; here `%[2]v` is a single step", quantifier, step).
		WithHint("write `%v%v p` for what UPPAAL means by it, or `%[1]vX p` for one step", quantifier, temporalReading(step))
}

func (c *classifier) formulaOperator() {
	switch t := c.peek(0); {
	case t.Kind == token.DoubleArrow && t.Newline && len(c.open) == 0:
		c.refuseOperator(t.Span.Errorf("this `<->` may continue the line above as \"if and only if\", or start a new property with a diamond").
			WithHint("end the line above with `;`, or put brackets around the whole equivalence"))
	case infix(t) != token.Invalid:
		c.takeOperator(infix(t))
	case t.Kind == token.Comma:
		c.takeOperator(token.Comma)
	case t.Kind == token.LongArrow:
		c.refuseOperator(t.Span.Errorf("`-->` is not an operator").WithHint("implication is `->`; UPPAAL's `p --> q` is `AG (p -> AF q)`"))
	case t.Kind == token.Plus || t.Kind == token.Star:
		c.refuseOperator(syntax.QuantityIsRefused(t).WithHint("formulas are joined by `||` and `&&`"))
	case t.Kind == token.Equal || t.Kind == token.NotEqual || t.Kind == token.Assign:
		c.refuseOperator(t.Span.Errorf("`%v` cannot join formulas", t.Kind).
			WithHint("data is compared inside `val(...)`, formulas by `<=>`; a name with `=` in it needs quotes; an abbreviation starts with `let`"))
	case opensFormula(t):
		c.missOperator()
	default:
		c.stray()
	}
}
