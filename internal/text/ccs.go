package text

import (
	"bytes"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/internal/memory"
)

// StartsCCS reports whether a text begins as CCS does: after any comments, with the definition of a process
// or a set. No other model can. Unlike Sniff it takes no time.
func StartsCCS(head []byte) bool {
	rest := skipCCSComments(string(head[:min(len(head), sniffSize)]))
	hasKeyword := false
	for _, keyword := range []string{"agent", "proc", "set"} {
		if after, found := strings.CutPrefix(rest, keyword); found && skipCCSComments(after) != after {
			rest, hasKeyword = skipCCSComments(after), true
			break
		}
	}
	first, _ := utf8.DecodeRuneInString(rest)
	body, isDefinition := strings.CutPrefix(skipCCSComments(strings.TrimLeftFunc(rest, InCCSName)), "=")
	// Without a keyword, "S = {p}" is more likely a state of a .ks file.
	return unicode.IsUpper(first) && isDefinition && (hasKeyword || !strings.HasPrefix(skipCCSComments(body), "{"))
}

// InCCSName reports whether r can be part of a name or a label of CCS, after its first letter.
func InCCSName(r rune) bool { return lexeme.IsNameRune(r) || strings.ContainsRune("?!#^-", r) }

// CCSBlank returns the length of the white space or the comment of CCS that starts s.
func CCSBlank(s string) int {
	if r, size := utf8.DecodeRuneInString(s); unicode.IsSpace(r) {
		return size
	}
	if strings.HasPrefix(s, "*") {
		line, _, _ := strings.Cut(s, "\n")
		return len(line)
	}
	if length, closed := lexeme.Comment(s); closed {
		return length
	}
	return 0
}

func skipCCSComments(s string) string {
	for length := CCSBlank(s); length > 0; length = CCSBlank(s) {
		s = s[length:]
	}
	return s
}

// StartsCAAL reports whether a text begins as a project of CAAL does: as a JSON object, with the key "ccs".
func StartsCAAL(head []byte) bool {
	return bytes.HasPrefix(bytes.TrimSpace(head), []byte("{")) && bytes.Contains(head, []byte(`"ccs"`))
}

// Verbatim returns all of a small text in UTF-8, but not normalised, in place of any other reading. It
// is for JSON, where a curly quote inside a string must not become a straight one.
func (in *Input) Verbatim() ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(io.MultiReader(bytes.NewReader(in.held.raw), in.source), MaxText+1))
	if err != nil {
		return nil, in.readError(err)
	}
	if len(data) > MaxText {
		return nil, fileErrorf(in.Name, "this text is larger than the limit of %s", memory.Format(MaxText))
	}
	return bytes.TrimPrefix(data, []byte("\ufeff")), nil
}
