package syntax

import (
	"context"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/parse"
	"github.com/mucheck/mucheck/internal/text"
)

const (
	// maxTokens bounds the memory of parsing, and maxBrackets the depth of its recursion.
	maxTokens   = 2_000_000
	maxBrackets = 2_000
)

// Parse reads normalised text.
func Parse(ctx context.Context, source *diag.Source) (*File, error) {
	p := &parser{file: &File{Name: source.Name, definitions: map[string]int{}, sets: map[string]*Set{}}}
	tokens, err := scanAll(source)
	if err != nil {
		return nil, err
	}
	var skipped []token
	for tokens[0].kind != end && len(p.errors) < diag.MaxErrors {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		length := statementLength(tokens)
		switch {
		case length == 0:
			length++
		case isCommand(tokens[:length], text.Extension(source.Name) == ".cwb"):
			skipped = append(skipped, tokens[0])
		default:
			p.statement(tokens[:length], tokens[length])
		}
		tokens = tokens[length:]
	}
	if len(p.errors) == 0 {
		p.errors = p.file.check()
	}
	if len(p.errors) > 0 {
		return nil, p.errors.Screenful()
	}
	p.file.Warnings = skippedWarnings(skipped)
	return p.file, nil
}

// ParseProcess reads an expression over the names of a file. Messages call it by a name.
func (f *File) ParseProcess(sourceName, content string) (*Process, error) {
	tokens, err := scanAll(&diag.Source{Name: sourceName, Text: text.Normalize(content)})
	if err != nil {
		return nil, err
	}
	p, last := &parser{file: f}, len(tokens)-1
	rule := p.parse(append([]token{{kind: bare, Span: tokens[0].Span}}, tokens[:last]...), tokens[last])
	if rule == nil {
		return nil, p.errors
	}
	process := p.choice(rule.Bare)
	return process, append(p.errors, f.undefinedIn(process, diag.MaxErrors)...).Err()
}

// scanAll returns the tokens of a text. The last has the kind end.
func scanAll(source *diag.Source) (tokens []token, err error) {
	s := scanner{source: source}
	for len(tokens) <= maxTokens {
		tokens = append(tokens, s.next())
		if tokens[len(tokens)-1].kind == end {
			return tokens, nil
		}
	}
	return nil, tokens[maxTokens].Errorf("this file has over %s words and symbols, which is the limit", english.Number(maxTokens))
}

// statementLength returns how many tokens come before a semicolon, the end, or a line that starts a definition.
func statementLength(tokens []token) int {
	for i, t := range tokens {
		followsKeyword := i == 1 && keyword(tokens) != label
		if t.kind == semicolon || t.kind == end || i > 0 && t.startsLine && !followsKeyword && startsDefinition(tokens[i:]) {
			return i
		}
	}
	return len(tokens)
}

func startsDefinition(tokens []token) bool {
	if keyword(tokens) != label {
		return true
	}
	return (tokens[0].kind == name || tokens[0].kind == label) && tokens[1].kind == equals
}

// keyword returns the kind of the word that starts a statement, or label if that is no keyword.
func keyword(tokens []token) kind {
	if len(tokens) < 2 || tokens[1].kind != name && tokens[1].kind != label {
		return label
	}
	switch tokens[0].Text() {
	case "agent", "proc":
		return agentWord
	case "set":
		return setWord
	}
	return label
}

// isCommand reports whether a statement is one of the Concurrency Workbench's that defines nothing
// here. Outside that tool's own files, it must be one of the usual ones.
func isCommand(tokens []token, isWorkbench bool) bool {
	const usual = "checkprop cong deadlocks dfstrong dfweak diveq echo eq mayeq min musteq prop quit sim size sort stable states strongeq transitions vs"
	if keyword(tokens) != label {
		return isWorkbench && len(tokens) == 2 // it prints a definition
	}
	isSlip := len(tokens) > 1 && (tokens[1].kind == equals || tokens[1].kind == dot)
	return tokens[0].kind == label && !isSlip && (isWorkbench || slices.Contains(strings.Fields(usual), tokens[0].Text()))
}

func skippedWarnings(commands []token) diag.List {
	if len(commands) == 0 {
		return nil
	}
	var words []string
	for _, t := range commands {
		words = append(words, diag.Code(t.Text()))
	}
	slices.Sort(words)
	return diag.List{commands[0].
		Errorf("this skips %s of the Concurrency Workbench: %s", english.Count(len(commands), "command"), english.List(slices.Compact(words), 6)).
		WithHint("only `agent` and `set` are read; a formula goes after -e, and `mucheck equiv` compares two agents").AsWarning()}
}

type parser struct {
	file   *File
	tokens []token // of the statement at hand
	errors diag.List
}

func (p *parser) fail(d diag.Diagnostic) { p.errors = append(p.errors, d) }

func (p *parser) statement(tokens []token, after token) {
	if word := keyword(tokens); word != label {
		tokens[0].kind = word
	}
	switch rule := p.parse(tokens, after); {
	case rule == nil:
	case rule.Set != nil:
		p.file.Sets = append(p.file.Sets, &Set{p.span(rule.Set.Name), p.hidden(rule.Set.Labels.Labels...)})
	default:
		p.file.Definitions = append(p.file.Definitions, &Definition{p.span(rule.Definition.Name), p.choice(rule.Definition.Body)})
	}
}

// parse runs the grammar. If that fails, it notes the error and returns nil.
func (p *parser) parse(tokens []token, after token) *statementRule {
	p.tokens = tokens
	depth := 0
	for i, t := range tokens {
		switch {
		case t.kind == openRound && depth == maxBrackets:
			p.fail(t.Errorf("brackets are nested over %s deep, which is the limit", english.Number(maxBrackets)))
			return nil
		case t.kind == openRound:
			depth++
		case t.kind == closeRound:
			depth--
		case isNil(tokens, i):
			tokens[i].kind = zero
		}
	}
	rule, fault := parse.Kinds(grammar(), len(tokens), func(i int) string { return string(tokens[i].kind) })
	if rule == nil {
		p.fail(mistake{tokens, fault, after}.explain())
	}
	return rule
}

// isNil reports whether a token is the word nil, where a process has to be.
func isNil(tokens []token, i int) bool {
	isAction := i+1 < len(tokens) && tokens[i+1].kind == dot
	return tokens[i].Text() == "nil" && i > 0 && comesBeforeProcess(tokens[i-1].kind) && !isAction
}

func comesBeforeProcess(k kind) bool {
	return k == bare || k == equals || k == dot || k == plus || k == bar || k == openRound
}
