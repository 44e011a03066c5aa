package text

import (
	"bytes"
	"unicode"
)

// StartsSMV reports whether a text begins as an SMV model does: after any of that language's
// comments, with the word MODULE and a name. No other model can. Unlike Sniff it takes no time.
func StartsSMV(head []byte) bool {
	for {
		head = bytes.TrimSpace(head)
		switch {
		case bytes.HasPrefix(head, []byte("/--")):
			_, head, _ = bytes.Cut(head[len("/--"):], []byte("--/"))
		case bytes.HasPrefix(head, []byte("--")):
			_, head, _ = bytes.Cut(head, []byte("\n"))
		default:
			rest, isModule := bytes.CutPrefix(head, []byte("MODULE"))
			name := bytes.TrimLeft(rest, " \t")
			return isModule && len(name) > 0 && len(name) < len(rest) && (name[0] == '_' || unicode.IsLetter(rune(name[0])) && name[0] < unicode.MaxASCII)
		}
	}
}
