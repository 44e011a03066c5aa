package equiv

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/lexeme"
)

// This file writes a formula in the notation of package logic, with negations only on propositions.

const (
	// maxNesting keeps a formula within that package's limits on brackets and operators inside one another.
	maxNesting = 600
	// A longer run of modalities is written as one, with a regular formula: <a.b.c>.
	longRun = 12
)

// A polarity has the words for a claim, or those for its negation.
type polarity struct{ constant, and, or, open, close, binder string }

var (
	asserting = polarity{"true", " && ", " || ", "<", ">", "mu"}
	denying   = polarity{"false", " || ", " && ", "[", "]", "nu"}
)

func (f formula) polarity() polarity {
	if f.negated {
		return denying
	}
	return asserting
}

// part returns an operand of f as it is to be written: negated, if f is.
func (f formula) part(operand formula) formula {
	return formula{operand.claim, operand.negated != f.negated}
}

type printer struct {
	*comparison
	strings.Builder
	names   []string // the propositions and the labels of the models
	nesting int
	tooDeep bool
}

// print returns the text of a formula, and whether it is small enough to have one.
func (c *comparison) print(f formula) (text string, fits bool) {
	if f.size >= maxSize {
		return "", false
	}
	p := &printer{comparison: c, names: append(c.allProps(), slices.Concat(c.spellings...)...)}
	p.formula(f)
	return p.String(), !p.tooDeep
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.WriteString(text)
	}
}

// unused returns a word in a form that is no name of the models. The case of a keyword does not matter.
func (p *printer) unused(forms ...string) string {
	for _, form := range forms {
		if !slices.Contains(p.names, form) {
			return form
		}
	}
	return forms[0]
}

func (p *printer) keyword(word string) string {
	return p.unused(word, strings.ToUpper(word), strings.ToUpper(word[:1])+word[1:], word[:1]+strings.ToUpper(word[1:]))
}

func (p *printer) variable() string {
	name := "X"
	for slices.Contains(p.names, name) {
		name += "'"
	}
	return name
}

func (p *printer) formula(f formula) {
	p.nesting++
	defer func() { p.nesting-- }()
	p.tooDeep = p.tooDeep || p.nesting > maxNesting
	switch {
	case p.tooDeep:
	case f.kind == proposition && f.negated:
		p.write("!", lexeme.SpellSafely(f.name))
	case f.kind == proposition:
		p.write(lexeme.SpellSafely(f.name))
	case f.kind == conjunction && len(f.operands) == 0:
		p.write(p.keyword(f.polarity().constant))
	case f.kind == conjunction:
		for i, operand := range f.operands {
			if i > 0 {
				p.write(f.polarity().and)
			}
			p.operand(f.part(operand))
		}
	case p.isOneModality(f):
		p.modalities(f)
	default:
		p.delayedStep(f)
	}
}

// operand writes a formula so that it ends where it should.
func (p *printer) operand(f formula) {
	isLoose := f.kind == conjunction && len(f.operands) > 0 || f.kind == delayedStep && !f.within.isTrue()
	if isLoose {
		p.write("(")
		defer p.write(")")
	}
	p.formula(f)
}

func (p *printer) isOneModality(f formula) bool {
	return f.kind == step || f.kind == delayedStep && f.guard.isTrue() && f.within.isTrue()
}

// modalities writes a run of diamonds or of boxes, and what follows them.
func (p *printer) modalities(f formula) {
	words, run := f.polarity(), []*claim(nil)
	for negated := f.negated; p.isOneModality(f) && f.negated == negated; f = f.part(f.body) {
		run = append(run, f.claim)
	}
	if len(run) > longRun {
		paths := make([]string, len(run))
		for i, c := range run {
			paths[i] = p.path(c)
		}
		p.write(words.open, strings.Join(paths, "."), words.close)
		p.operand(f)
		return
	}
	for _, c := range run {
		if p.opts.relation().isWeak() && p.action(p.silent) == tau {
			p.write(words.open, words.open, p.action(c.label), words.close, words.close)
		} else {
			p.write(words.open, p.path(c), words.close)
		}
	}
	p.nesting += len(run)
	p.operand(f)
	p.nesting -= len(run)
}

// path returns the regular formula of a claim that is one modality.
func (p *printer) path(c *claim) string {
	switch {
	case !p.opts.relation().hasSilentSteps():
		return p.action(c.label)
	case c.label == p.silent:
		return p.action(p.silent) + "*"
	case c.kind == delayedStep:
		return p.action(p.silent) + "*." + p.action(c.label)
	}
	return p.action(p.silent) + "*." + p.action(c.label) + "." + p.action(p.silent) + "*"
}

// delayedStep writes <tau*>(guard && <a>body). If the silent steps are confined, it
// writes mu X. within && ((guard && <a>body) || <tau>X).
func (p *printer) delayedStep(f formula) {
	words, silent := f.polarity(), p.action(p.silent)
	if f.within.isTrue() {
		p.write(words.open, silent, "*", words.close)
		p.guardedStep(f)
		return
	}
	p.write(p.keyword(words.binder), " ", p.variable(), ". ")
	p.formula(f.part(f.within))
	p.write(words.and, "(")
	p.guardedStep(f)
	p.write(words.or, words.open, silent, words.close, p.variable(), ")")
}

func (p *printer) guardedStep(f formula) {
	words, action := f.polarity(), p.action(f.label)
	if f.label == p.silent {
		action += " + " + p.keyword("nil")
	}
	if !f.guard.isTrue() {
		p.write("(")
		defer p.write(")")
		p.operand(f.part(f.guard))
		p.write(words.and)
	}
	p.write(words.open, action, words.close)
	p.operand(f.part(f.body))
}

// action returns an action formula that matches just the transitions with a label.
func (p *printer) action(label int32) string {
	spellings := p.spellings[label]
	if slices.Contains(spellings, "") {
		return p.noAction(label)
	}
	if isPlainAction(spellings[0]) {
		return spellings[0]
	}
	quoted := make([]string, len(spellings))
	for i, spelling := range spellings {
		quoted[i] = lexeme.Quote(spelling)
	}
	if len(quoted) == 1 {
		return quoted[0]
	}
	return "(" + strings.Join(quoted, " || ") + ")"
}

// noAction is action for the label of transitions that have none, which only a negation can match.
func (p *printer) noAction(empty int32) string {
	var others []string
	for label := range int32(len(p.spellings)) {
		if label != empty {
			others = append(others, p.action(label))
		}
	}
	switch len(others) {
	case 0:
		return p.keyword("true")
	case 1:
		return "!" + others[0]
	}
	return "!(" + strings.Join(others, " || ") + ")"
}

// isPlainAction reports whether a label is a name, perhaps with names and numbers as its arguments.
func isPlainAction(label string) bool {
	isName := func(s string) bool { return lexeme.SpellSafely(s) == s }
	name, arguments, hasArguments := strings.Cut(label, "(")
	arguments, isClosed := strings.CutSuffix(arguments, ")")
	if !hasArguments || !isClosed {
		return isName(label)
	}
	for argument := range strings.SplitSeq(arguments, ",") {
		argument = strings.TrimSpace(argument)
		isNumber := argument != "" && strings.Trim(argument, "0123456789") == "" && (argument == "0" || argument[0] != '0')
		if !isName(argument) && !isNumber {
			return false
		}
	}
	return isName(name)
}
