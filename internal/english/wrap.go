package english

import (
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
)

// Wrap breaks a long line at blanks, but not inside text in backquotes, the arguments
// of an action, or "step 2". The later lines are indented by two more blanks, which
// puts them under the text of a line that begins with a dash.
func Wrap(line string) (lines []string) {
	const width = 94
	text := strings.TrimLeft(line, " ")
	lead := line[:len(line)-len(text)]
	hanging := lead + "  "
	start, blank, quoted := 0, -1, false
	arguments := 0 // how many lists of them are open
	for i, r := range text + " " {
		switch {
		case r == '`':
			quoted = !quoted
		case quoted:
		case r == '(' && i > 0 && text[i-1] != ' ':
			arguments++
		case r == ')' && arguments > 0:
			arguments--
		}
		if isBreak := i == len(text) || r == ' ' && !quoted && arguments == 0 && !beforeNumber(text, i); !isBreak {
			continue
		}
		// A dash stays with the first word after it.
		if blank > start+1 && len(lead)+diag.Cells(text[start:i]) > width {
			lines = append(lines, lead+strings.TrimRight(text[start:blank], " "))
			lead, start = hanging, blank+1
		}
		blank = i
	}
	return append(lines, lead+text[start:])
}

// beforeNumber reports whether the blank at index i parts "step" or "state" from a number.
func beforeNumber(text string, i int) bool {
	isCounted := strings.HasSuffix(text[:i], "step") || strings.HasSuffix(text[:i], "state")
	return isCounted && i+1 < len(text) && text[i+1] >= '0' && text[i+1] <= '9'
}
