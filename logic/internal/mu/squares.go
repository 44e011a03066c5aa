package mu

import "github.com/mucheck/mucheck/logic/internal/token"

// This file tells the group of AG[p] from the box of AG[a]p, by what follows the bracket.
//
// With a formula after it on the same line it is a box, and with none it is a group. A
// formula on the next line, or a `<->`, could continue either. Those are boxes too, unless
// the file shows elsewhere that it writes groups that way.

// A sequel is what follows a pair of square brackets.
type sequel uint8

const (
	noFormula sequel = iota
	perhapsAFormula
	aFormula
)

// squares describes the square brackets of a file from some place on.
type squares struct {
	sequels  map[int]sequel // by the offset of each opening bracket after a temporal operator
	hasGroup bool
}

// squareGroups reports whether the next token, a `[` after a temporal operator, only groups.
func (c *classifier) squareGroups() bool {
	if c.squares == nil {
		c.squares = (&classifier{scanner: c.fork(), run: c.run}).findSquares()
	}
	sequel, closed := c.squares.sequels[c.peek(0).Span.Start]
	return closed && (sequel == noFormula || sequel == perhapsAFormula && (c.squares.hasGroup || c.linear))
}

// findSquares scans the rest of the file, which starts with a bracket after a temporal operator.
func (c *classifier) findSquares() *squares {
	type square struct {
		at            int
		afterTemporal bool
		holdsTemporal bool // so it can be no box
	}
	found := &squares{sequels: map[int]sequel{}}
	var open []square
	for afterTemporal := true; c.peek(0).Kind != token.End; afterTemporal = endsInTemporal(c.next()) {
		t, last := c.peek(0), len(open)-1
		switch {
		case t.Kind == token.LBracket:
			open = append(open, square{at: t.Span.Start, afterTemporal: afterTemporal})
		case last < 0:
		case t.Kind == token.RBracket:
			if s := open[last]; s.afterTemporal {
				found.sequels[s.at] = c.sequel(s.holdsTemporal)
				found.hasGroup = found.hasGroup || found.sequels[s.at] == noFormula
			}
			open = open[:last]
		case IsRun(word(t)) && c.formulaFollows() && c.peek(1).Kind != token.LParen:
			open[last].holdsTemporal = true
		}
	}
	return found
}

// sequel looks at what follows the next token, a closing bracket.
func (c *classifier) sequel(canBeNoBox bool) sequel {
	switch next := c.peek(1); {
	case canBeNoBox || !c.formulaFollows():
		return noFormula
	case next.Newline || next.Kind == token.DoubleArrow:
		return perhapsAFormula
	}
	return aFormula
}

func endsInTemporal(t token.Token) bool {
	letters := word(t)
	if IsRun(letters) {
		return runLetters[letters[len(letters)-1]].IsTemporalPrefix()
	}
	return t.Kind == token.Next || yieldingPrefixes[letters] != token.Invalid
}
