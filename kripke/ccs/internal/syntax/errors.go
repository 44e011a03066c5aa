package syntax

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
)

// A mistake is a statement that the grammar refuses.
type mistake struct {
	tokens []token
	fault  int   // the index of the first token that does not fit, which may be past the last
	after  token // what ends the statement
}

// at returns a token by its distance from the fault. Beyond the statement there is only end.
func (m mistake) at(distance int) token {
	if i := m.fault + distance; i >= 0 && i < len(m.tokens) {
		return m.tokens[i]
	}
	return token{kind: end, Span: m.after.Span}
}

func (m mistake) explain() diag.Diagnostic {
	if d, isOther := m.otherCalculus(); isOther {
		return d
	}
	found := m.at(0)
	if found.kind == invalid && strings.HasPrefix(found.Text(), "/*") {
		return found.Errorf("this comment is never closed")
	}
	place, what := found.Span, diag.Code(found.Text())
	if found.kind == end && m.after.kind != semicolon {
		last := m.at(-1)
		place, what = diag.Span{Source: last.Source, Start: last.End, End: last.End}, "nothing more"
	}
	expected, hint := m.expectation()
	d := place.Errorf("expected %s, but found %s", expected, what)
	d.Hint = hint
	return d
}

// otherCalculus names what belongs to timed or value-passing CCS.
func (m mistake) otherCalculus() (d diag.Diagnostic, found bool) {
	before, here := m.at(-1), m.at(0)
	isWord := before.kind == name || before.kind == label || before.kind == output
	const timed = "this is a delay, and timed CCS is not supported"
	switch {
	case here.kind == number && m.at(1).kind == dot:
		return here.Errorf(timed), true
	case before.Text() == "0" && here.kind == dot:
		return before.Errorf(timed).WithHint("`0` does nothing, so no `.` follows it"), true
	case isWord && here.kind == openRound && here.Start == before.End, isWord && here.Text() == "<", before.Text() == "if":
		return before.To(here.Span).Errorf("value-passing CCS is not supported").
			WithHint("write an action and a process for each value, as in `in0.Full0 + in1.Full1`"), true
	}
	return d, false
}

// expectation says what could have stood at the fault.
func (m mistake) expectation() (expected, hint string) {
	before, found := m.at(-1), m.at(0)
	inHead := m.tokens[0].kind != bare && !slices.ContainsFunc(m.tokens[:m.fault], func(t token) bool { return t.kind == equals })
	switch {
	case inHead && before.kind == name:
		return "`=`", "a definition is `Name = PROCESS;`"
	case inHead && found.kind == label:
		return "the name of a process or a set", "such a name starts with a capital, and a definition is `Name = PROCESS;`"
	case inHead:
		return "a definition", "a definition is `Name = PROCESS;`, and a comment starts with `*`"
	case m.tokens[0].kind == setWord && before.kind == equals:
		return "`{`", "a set is `set Name = {a, b};`"
	case m.unclosed() == openSet || m.unclosed() == openList:
		return m.expectationInList()
	case m.tokens[0].kind == setWord:
		return "`;`", ""
	case before.kind == backslash:
		return "labels in braces or the name of a set", "a restriction is `P \\ {a, b}`"
	case comesBeforeProcess(before.kind):
		return "a process", hintForProcess(before, found)
	case (before.kind == label || before.kind == output) && m.at(-2).kind != backslash:
		return "`.` after the action " + diag.Code(before.Text()), "a process that stops is `0`, as in `a.0`, and the name of a process starts with a capital"
	}
	return m.expectationAfterProcess()
}

func hintForProcess(before, found token) string {
	switch {
	case found.kind == openSet && before.kind == equals:
		return "a set is `set Name = {a, b};`"
	case found.kind == bar && before.kind == bar:
		return "processes in parallel are `P | Q`, with one bar"
	case found.kind == invalid && strings.ContainsAny(found.Text(), "'`´!~_^-"):
		return "an output is `'a`: a single quote, and then a small letter"
	}
	return "a process that does nothing is `0`"
}

func (m mistake) expectationInList() (expected, hint string) {
	before, found, isSet := m.at(-1), m.at(0), m.unclosed() == openSet
	hint = "a relabelling is `P[new/old, new2/old2]`"
	if isSet {
		hint = "a set of labels is `{a, b}`"
	}
	switch {
	case before.kind != label && found.kind == output:
		return "a label", "a label stands for its output too, so it has no quote here"
	case before.kind != label && found.kind == name:
		return "a label", "a label starts with a small letter; " + hint
	case before.kind != label:
		return "a label", hint
	case isSet:
		return "`,` or `}`", hint
	case m.at(-2).kind == slash:
		return "`,` or `]`", hint
	}
	return "`/`", hint
}

func (m mistake) expectationAfterProcess() (expected, hint string) {
	switch m.at(0).kind {
	case dot:
		hint = "only an action can stand before `.`, and an action starts with a small letter"
		if m.at(-1).kind == closeRound {
			hint = "CCS cannot run one process after another, so repeat what follows in each branch: `a.P + b.P`"
		}
	case slash:
		hint = "a restriction has a backslash: `P \\ {a, b}`"
	case closeRound:
		hint = "no bracket is open here"
	}
	switch {
	case m.unclosed() == openRound:
		return "`+`, `|` or `)`", hint
	case m.tokens[0].kind == bare:
		return "`+` or `|`", hint
	}
	return "`+`, `|` or `;`", hint
}

// unclosed returns the innermost bracket that is open at the fault, or end.
func (m mistake) unclosed() kind {
	closed := 0
	for _, t := range slices.Backward(m.tokens[:m.fault]) {
		switch t.kind {
		case closeRound, closeSet, closeList:
			closed++
		case openRound, openSet, openList:
			if closed == 0 {
				return t.kind
			}
			closed--
		}
	}
	return end
}
