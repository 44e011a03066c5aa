package syntax

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/diag"
)

// MaxTokens bounds the words and symbols of a file, and with them its memory. The
// largest of NuSMV's own examples has a fifth of this.
const MaxTokens = 2_000_000

// A token is the bytes start to end of the source.
type token struct {
	kind       Kind
	start, end int32
}

// longestSymbol is the length of `<->`.
const longestSymbol = 3

// spellings gives the kind of every keyword and symbol.
var spellings = sync.OnceValue(func() map[string]Kind {
	all := map[string]Kind{"Word": Word}
	for kind, about := range kinds {
		if about.spelling != "" {
			all[about.spelling] = Kind(kind)
		}
	}
	for word := range strings.FieldsSeq("MIN MAX CONSTRAINT ITYPE SIMPWFF NEXTWFF CTLWFF LTLWFF COMPWFF COMPID") {
		all[word] = Reserved
	}
	// These would be read as two symbols, and the error would be about the second.
	for symbol := range strings.FieldsSeq("== && || => <=> <> [] // /* <<< >>>") {
		all[symbol] = Illegal
	}
	return all
})

var (
	wordConstant = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^0[us]?[bBoOdDhH][0-9]*_[0-9a-fA-F][0-9a-fA-F_]*`)
	})
	realConstant = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^[0-9]+(\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)`)
	})
)

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' }
func isBlank(c byte) bool  { return c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\f' }

func continuesName(c byte) bool {
	return isLetter(c) || isDigit(c) || c == '$' || c == '#' || c == '-'
}

// run returns how many bytes at the start of text pass a test.
func run(text string, test func(byte) bool) int {
	n := 0
	for n < len(text) && test(text[n]) {
		n++
	}
	return n
}

func lineLength(text string) int {
	return run(text, func(c byte) bool { return c != '\n' })
}

// scan cuts a span into tokens. It returns false if the rest of it cannot be read.
func (p *parser) scan(span diag.Span) bool {
	for at := span.Start; at < span.End; {
		rest := p.source.Text[at:span.End]
		switch {
		case isBlank(rest[0]):
			at++
		case strings.HasPrefix(rest, "--"):
			at += lineLength(rest)
		case strings.HasPrefix(rest, "/--"):
			length := strings.Index(rest[len("/--"):], "--/")
			if length < 0 {
				p.fail(p.bytes(at, at+len("/--")).Errorf("this comment is never closed").WithHint("end it with `--/`"))
				return false
			}
			at += length + len("/----/")
		case rest[0] == '#' && p.startsLine(at):
			if !p.directive(at, rest[:lineLength(rest)]) {
				return false
			}
			at += lineLength(rest)
		case len(p.tokens) == p.mostTokens:
			p.fail(p.bytes(at, at+1).Errorf("this file is too long: the limit is %d words and symbols", MaxTokens))
			return false
		default:
			kind, length := nextToken(rest)
			p.tokens = append(p.tokens, token{kind, int32(at), int32(at + length)})
			at += length
		}
	}
	return true
}

func (p *parser) startsLine(at int) bool {
	before := strings.TrimRight(p.source.Text[:at], " \t")
	return before == "" || strings.HasSuffix(before, "\n")
}

// directive deals with a line that starts with #. It returns false for one that is meant for
// the C preprocessor, since the rest of such a file is not SMV until that has run.
func (p *parser) directive(at int, line string) bool {
	isLineMarker := len(line) > 2 && line[1] == ' ' && isDigit(line[2])
	if isLineMarker {
		return true
	}
	word := line[:1+run(line[1:], isLetter)]
	switch word {
	case "#include", "#define", "#undef", "#if", "#ifdef", "#ifndef":
		p.fail(p.bytes(at, at+len(word)).Errorf("`%s` is for the C preprocessor, which mucheck does not run", word).
			WithHint("run `cpp -P` on the file first, and check what it prints"))
		return false
	}
	p.fail(p.bytes(at, at+1).Errorf("`#` does not start a comment in SMV").WithHint("a comment starts with `--`"))
	return true
}

// nextToken returns the kind and length of the token that starts text.
func nextToken(text string) (kind Kind, length int) {
	switch {
	case isLetter(text[0]):
		length = run(text, continuesName)
		if keyword, ok := spellings()[text[:length]]; ok {
			return keyword, length
		}
		return Name, length
	case isDigit(text[0]):
		return nextNumber(text)
	case text[0] == '"':
		if inside := strings.IndexAny(text[1:], "\"\n"); inside >= 0 && text[1+inside] == '"' {
			return Name, inside + len(`""`)
		}
	}
	for length = min(longestSymbol, len(text)); length > 0; length-- {
		if symbol, ok := spellings()[text[:length]]; ok {
			return symbol, length
		}
	}
	first, length := utf8.DecodeRuneInString(text)
	if unicode.IsLetter(first) {
		length = len(text) - len(strings.TrimLeftFunc(text, unicode.IsLetter))
	}
	return Illegal, length
}

func nextNumber(text string) (kind Kind, length int) {
	digits := run(text, isDigit)
	after := text[digits:]
	mayGoOn := len(after) > 1 && (isLetter(after[0]) || after[0] == '.' && isDigit(after[1]))
	if !mayGoOn {
		return Number, digits
	}
	if word := wordConstant().FindString(text); word != "" {
		return WordConstant, len(word)
	}
	if fraction := realConstant().FindString(text); fraction != "" {
		return Illegal, len(fraction)
	}
	return Number, digits
}
