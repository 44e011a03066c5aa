package text

import (
	"regexp"
	"strings"
	"sync"

	"github.com/mucheck/mucheck/internal/lexeme"
)

// This file guesses a text's kind. Most formats have a signature that no other
// has. Games and solutions are told apart by counting their statements, and
// models and specifications by counting what is typical of each.

// sniffSize is how much of a text's start Sniff and Mistaken look at.
const sniffSize = 32 << 10

type signature struct {
	kind    Kind
	pattern *regexp.Regexp
}

// The signs all apply to code, which is text without comments or the contents of strings.
type signs struct {
	signatures []signature // the first that matches decides

	jsonBeyondBoxes   *regexp.Regexp // JSON that no formula starts like
	node, claim       *regexp.Regexp // a statement of a game, and one of a solution
	row               *regexp.Regexp // numbers, and at most one word among them
	ks, specification *regexp.Regexp
}

// patterns compiles the signs on demand, since a run with sound input has no use for them.
var patterns = sync.OnceValue(func() signs {
	const (
		name      = `[\pL\pN_'"]+`
		line      = `(?m:^)[ \t]*`
		statement = `((?m:^)|;)[ \t]*`
		number    = `-?\d+(\.\d+)?`
		gap       = `[ \t,;]+`

		jsonObject = `\A[\s\[]*\{\s*""\s*:`
		jsonRows   = `\A\s*\[\s*\[[^\[\]]*\]\s*,\s*\[`
		jsonList   = `\A\s*\[[\s\[\]\d"]*,[\s\[\]\d",]*\z`
	)
	anyOf := func(alternatives ...string) *regexp.Regexp {
		return regexp.MustCompile(strings.Join(alternatives, "|"))
	}
	return signs{
		signatures: []signature{
			{AUT, anyOf(`\A\s*(?i:des)\s*\(`, `\A\s*\(\s*\d+\s*,.*,\s*\d+\s*\)`)},
			{Game, anyOf(`\A\s*(?i:parity)\s+\d`, `\A\s*(?i:start)\s+\d+\s*;`)},
			{Solution, anyOf(`\A\s*(?i:paritysol)\s+\d`)},
			{hoa, anyOf(`\A\s*HOA:\s*v\d`)},
			{json, anyOf(jsonObject, jsonRows, jsonList)},
			{dot, anyOf(
				`\A\s*(?i:(strict\s+)?(di)?graph)\s+`+name+`\s*\{`,
				`\A\s*(?i:(strict\s+)?(di)?graph)\s*\{[^}]*(->|--|[\[=;])`)},
			{fsm, anyOf(`\A\s*(` + name + `\(\d+\)[ \t].*\n\s*)*---\s*\n\s*(\d|---)`)},
			{SMV, anyOf(line + `MODULE[ \t]+` + name)},
			{promela, anyOf(`\bproctype\s+`+name+`\s*\(`, `\b(do|if)\s*::`, line+`mtype\s*=\s*\{`, line+`chan\s+`+name+`\s*=\s*\[`)},
			{mcrl2, anyOf(statement+`act\s+`+name+`(?s:.*)`+statement+`(proc|init)\s`, statement+`proc\s+`+name+`\s*\([^()]*:`)},
			{CCS, anyOf(line + `((agent|proc)[ \t]+)?\p{Lu}[\pL\pN_']*\s*=[\s(]*('?\p{Ll}[\p{Ll}\pN_]*\.|` + name + `\s*\|[^|].*\\)`)},
			{mcl, anyOf(line+`\(\*(?s:.*)\*\)`, `\bend_(macro|library)\b`)},
		},
		jsonBeyondBoxes: anyOf(jsonObject, jsonRows),

		node:  anyOf(`\b\d+[ \t]+\d+[ \t]+[01][ \t]+\d[\d\s,]*("")?\s*;`),
		claim: anyOf(`(?m:^)[ \t]*\d+[ \t]+[01]([ \t]+\d+)?[ \t]*;[ \t]*(?m:$)`),
		row:   anyOf(line + number + `(` + gap + number + `)*(` + gap + name + `)?(` + gap + number + `)*[ \t]*(?m:$)`),
		ks: anyOf(
			statement+`(?i:init|initial|props|actions|states?)[ \t]+`+name,
			statement+name+`[ \t]*(\{|∅|(->|→)[\pL\pN_'", \t]+:|--?[\pL\pN_"].*->)`),
		specification: anyOf(
			`[\[□◇◊○⟨¬∧∨⇒!&∀∃]`, `<[^<>\n]*>`, `\|\|`, `\\[a-zA-Z]{2,}`,
			`\b[AE][FGX]\b[ \t]*[\pL("]`,
			`(\b(mu|nu)\s|[μµν]|\b(max|min)\()\s*`+name+`\s*\.`,
			`\b(max|min)[ \t]*=`,
			line+`((let|fair|form)[ \t]+`+name+`|[FGX][ \t]+[\pL(]|ltl\b[^{\n]*\{)`),
	}
})

// Sniff guesses the kind of the normalised text that starts with head. It is
// for explaining why a text could not be read, and may be wrong. The extension
// of name decides where the content does not.
func Sniff(name string, head []byte) Kind {
	code, named := codeOf(head), Named(name)
	if StartsCAAL(head) {
		return CCS
	}
	for _, s := range patterns().signatures {
		if s.pattern.MatchString(code) {
			return s.kind
		}
	}
	if kind := numericKind(code); kind != Unknown && (kind != table || !named.IsForeign()) {
		return kind
	}
	if named.IsForeign() || named == SMV || named == CCS {
		return named
	}
	return verbalKind(code, named)
}

// numericKind recognises the texts that are mostly numbers and have no header.
func numericKind(code string) Kind {
	p := patterns()
	nodes, claims, rows := count(p.node, code), count(p.claim, code), count(p.row, code)
	lines := 0
	for line := range strings.Lines(code) {
		if strings.TrimSpace(line) != "" {
			lines++
		}
	}
	switch {
	case nodes > claims:
		return Game
	case claims > max(nodes, 1):
		return Solution
	case rows > 0 && lines > 1 && 2*rows >= lines && !hasArrow(code) && !strings.Contains(code, "{"):
		return table
	}
	return Unknown
}

// verbalKind tells a model from a specification.
func verbalKind(code string, named Kind) Kind {
	ks, specification := count(patterns().ks, code), count(patterns().specification, code)
	switch {
	case named == KS && (ks > 0 || hasArrow(code)), named == Specification && specification > 0:
		return named
	case ks > specification, named == Unknown && specification == 0 && hasArrow(code):
		return KS
	case specification > ks:
		return Specification
	}
	return named
}

func count(pattern *regexp.Regexp, code string) int { return len(pattern.FindAllStringIndex(code, -1)) }

func hasArrow(code string) bool { return strings.Contains(code, "->") || strings.Contains(code, "→") }

// codeOf returns the start of a text without its comments and with its strings
// emptied, since anything may stand in those.
func codeOf(head []byte) string {
	var code strings.Builder
	for rest := string(head[:min(len(head), sniffSize)]); rest != ""; {
		length, _ := lexeme.Comment(rest)
		switch {
		case length > 0:
			code.WriteByte(' ')
		case rest[0] == '"':
			_, length, _ = lexeme.String(rest)
			code.WriteString(`""`)
		default:
			length = 1
			code.WriteByte(rest[0])
		}
		rest = rest[length:]
	}
	return code.String()
}
