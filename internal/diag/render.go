package diag

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// excerpt is how many characters of a line are shown on each side of a caret.
const excerpt = 70

// Render returns d as shown on a terminal: the message, the line with a caret
// under the fault, and the hint.
func (d Diagnostic) Render(colour bool) string {
	paint := func(s string) string {
		switch {
		case !colour:
			return s
		case d.Warning:
			return "\x1b[1;33m" + s + "\x1b[0m"
		}
		return "\x1b[1;31m" + s + "\x1b[0m"
	}
	place := Printable(d.place())
	if place == "" {
		place = "mucheck: "
	}
	out := place + paint(d.severity()+":") + " " + Printable(d.Message) + "\n"
	if d.Source != "" && d.Column > 0 {
		before, at, after := d.split()
		out += "    " + before + at + after + "\n"
		out += "    " + strings.Repeat(" ", Cells(before)) + paint("^"+strings.Repeat("~", max(Cells(at)-1, 0))) + "\n"
	}
	if d.Hint != "" {
		out += "    hint: " + Printable(d.Hint) + "\n"
	}
	return out
}

// split cuts the source line around the fault, dropping what is far from it.
func (d Diagnostic) split() (before, at, after string) {
	line := []rune(strings.ReplaceAll(d.Source, "\t", " "))
	start := min(d.Column-1, len(line))
	end := min(start+min(d.Width, excerpt), len(line))
	before = string(line[max(start-excerpt, 0):start])
	if start > excerpt {
		before = "…" + before
	}
	return Printable(before), Printable(string(line[start:end])), Printable(Clip(string(line[end:]), excerpt))
}

// Cells returns how many terminal columns s takes.
func Cells(s string) int {
	n := 0
	for _, r := range s {
		if r < utf8.RuneSelf {
			n++
			continue
		}
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}

// Printable returns s with every character that could drive a terminal,
// reorder a line or invalidate an XML file spelled out as an escape.
func Printable(s string) string {
	if !strings.ContainsFunc(s, Unprintable) && utf8.ValidString(s) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		switch {
		case !Unprintable(r):
			b.WriteRune(r)
		case r < utf8.RuneSelf:
			fmt.Fprintf(&b, `\x%02x`, r)
		default:
			fmt.Fprintf(&b, `\u%04x`, r)
		}
	}
	return b.String()
}

// Unprintable reports whether Printable escapes r.
func Unprintable(r rune) bool {
	if r < utf8.RuneSelf {
		return r < ' ' || r == 0x7f
	}
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point)
}

// Clip shortens s to at most n characters, the last of them an ellipsis.
func Clip(s string, n int) string {
	count, cut := 0, 0
	for i := range s {
		count++
		if count == n {
			cut = i
		} else if count > n {
			return s[:cut] + "…"
		}
	}
	return s
}

// Code returns users' text as a message quotes it: short, and in backquotes.
func Code(s string) string { return "`" + Clip(s, 80) + "`" }

// Codes is Code for each of some texts.
func Codes(texts []string) []string {
	quoted := make([]string, len(texts))
	for i, s := range texts {
		quoted[i] = Code(s)
	}
	return quoted
}
