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

// WrapList breaks a list after commas, into lines of at most width bytes where its items allow.
// The first line begins with head, and the others with indent. The blank after a comma stays
// at the end of its line.
func WrapList(head, indent, list string, width int) []string {
	lines := []string{head}
	for i, item := range strings.SplitAfter(list, ", ") {
		if last := &lines[len(lines)-1]; i == 0 || len(*last)+len(item) <= width {
			*last += item
		} else {
			lines = append(lines, indent+item)
		}
	}
	return lines
}
