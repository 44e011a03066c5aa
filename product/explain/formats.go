package explain

import (
	"bufio"
	"strings"
)

// This file has the formats text and markdown.

// maxIndent is where indentation stops growing, so that lines stay on the page.
const maxIndent = 12

// A page is one of the output formats.
type page interface {
	begin()
	title(spans ...span)
	section(name string)
	line(depth int, spans ...span)
	// branch is a line of a tree. For each level on the way down to it, more says whether
	// further operands follow at that level.
	branch(more []bool, spans ...span)
	gap() // between two groups of lines
	end()
}

func join(spans []span, set func(span) string) string {
	var b strings.Builder
	for _, s := range spans {
		b.WriteString(set(s))
	}
	return b.String()
}

// twigs are the four pieces that the lines of a tree are drawn from.
type twigs struct{ fork, last, trunk, gap string }

// draw returns the lines that lead to a branch.
func (t twigs) draw(more []bool) string {
	var b strings.Builder
	for level, follows := range more {
		switch isOwn := level == len(more)-1; {
		case isOwn && follows:
			b.WriteString(t.fork)
		case isOwn:
			b.WriteString(t.last)
		case follows:
			b.WriteString(t.trunk)
		default:
			b.WriteString(t.gap)
		}
	}
	return b.String()
}

type plain struct {
	*bufio.Writer
	started bool
}

func asText(s span) string {
	if s.inProse {
		return "`" + s.text + "`"
	}
	return s.text
}

func (*plain) begin() {}
func (*plain) end()   {}
func (p *plain) gap() { p.WriteString("\n") }

func (p *plain) title(spans ...span) {
	if p.started {
		p.WriteString("\n")
	}
	p.started = true
	p.WriteString(join(spans, asText) + "\n")
}

func (p *plain) section(name string) { p.WriteString("\n" + name + "\n") }

func (p *plain) line(depth int, spans ...span) {
	p.WriteString("  " + strings.Repeat("    ", min(depth, maxIndent)) + join(spans, asText) + "\n")
}

func (p *plain) branch(more []bool, spans ...span) {
	p.WriteString("  " + twigs{"├─ ", "└─ ", "│  ", "   "}.draw(more) + join(spans, asText) + "\n")
}

type markdown struct{ *bufio.Writer }

func asMarkdown(s span) string {
	if s.isCode {
		return codeSpan(s.text)
	}
	return s.text
}

func (markdown) begin() {}
func (markdown) end()   {}
func (markdown) gap()   {}

func (m markdown) title(spans ...span) { m.WriteString("\n## " + join(spans, asMarkdown) + "\n") }
func (m markdown) section(name string) { m.WriteString("\n### " + name + "\n\n") }

func (m markdown) line(depth int, spans ...span) { m.item(min(depth, maxIndent), spans) }

func (m markdown) branch(more []bool, spans ...span) { m.item(len(more), spans) }

func (m markdown) item(depth int, spans []span) {
	m.WriteString(strings.Repeat("  ", depth) + "- " + join(spans, asMarkdown) + "\n")
}

// codeSpan fences text with more backquotes than it holds in a row. Nothing
// inside a code span is Markdown or HTML.
func codeSpan(text string) string {
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	if len(fence) > 1 {
		text = " " + text + " "
	}
	return fence + text + fence
}
