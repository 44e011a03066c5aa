// Package sides shows how two models compare, in words and as a drawing.
package sides

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/equiv"
)

// So many groups are listed, and so many states of each on one side.
const maxGroups, maxMembers = 12, 4

// Lines returns the reasons for an outcome. Those that start with a blank must not be wrapped.
func Lines(c *job.Compared) []string {
	if c.Related {
		return relation(c)
	}
	if c.Formula == "" {
		return []string{tooLarge(c)}
	}
	sides := c.HoldingFirst()
	lines := []string{
		fmt.Sprintf("This formula holds in %s and fails in %s:", sides[0].Name, sides[1].Name),
		"",
		"    " + c.Formula,
	}
	for i, verb := range []string{"holds", "fails"} {
		lines = append(lines, "", fmt.Sprintf("Why it %s in %s:", verb, sides[i].Name))
		for line := range strings.Lines(sides[i].Verdict.Explanation()) {
			for _, row := range english.Wrap(strings.TrimSuffix(line, "\n")) {
				lines = append(lines, "    "+row)
			}
		}
	}
	return lines
}

func tooLarge(c *job.Compared) string {
	if c.Depth == 0 {
		return "No formula is given, because the search for one took too long."
	}
	return fmt.Sprintf("It takes %s to tell them apart, and the formula for that is too large to check, so none is given.", english.Count(c.Depth, "step"))
}

func relation(c *job.Compared) []string {
	lines := []string{introduction(c)}
	shown := c.Groups[:min(len(c.Groups), maxGroups)]
	digits := len(strconv.Itoa(len(shown)))
	for i, g := range shown {
		lines = append(lines, row(fmt.Sprintf("  %*d  ", digits, i+1), members(c.Left, g.Left), sign(g), members(c.Right, g.Right))...)
	}
	if rest := len(c.Groups) - len(shown); rest > 0 {
		lines = append(lines, fmt.Sprintf("  … %s; --json lists them all", english.Count(rest, "more row")))
	}
	return lines
}

func isOfTraces(c *job.Compared) bool {
	return c.Options.Relation == equiv.Trace || c.Options.Relation == equiv.WeakTrace
}

// introduction says what the rows of the relation mean.
func introduction(c *job.Compared) string {
	sides := fmt.Sprintf("those of %s stand before the sign, and those of %s after it", c.Sides[0].Name, c.Sides[1].Name)
	traces := "traces"
	if c.Options.Relation == equiv.WeakTrace {
		traces = "weak traces"
	}
	switch covers := c.Groups[0].Covers; {
	case isOfTraces(c) && covers != "":
		return "Each row has the states that one trace leads to; " + sides + ". Those after `<=` have all the " + traces + " of those before it."
	case isOfTraces(c):
		return "In each row, the states on one side of `=` together have the same " + traces + " as those on the other; " + sides + "."
	case covers != "" && c.Options.Preorder:
		return "Each row has states that are simulated, then `<=`, then states that simulate them; " + sides + "."
	case covers != "":
		return "In each row, `s <= t` says that t simulates s, and `s >= t` that s simulates t; " + sides + "."
	}
	return "Each row is a class of bisimilar states; " + sides + "."
}

func sign(g equiv.Group) string {
	switch g.Covers {
	case equiv.Left:
		return ">="
	case equiv.Right:
		return "<="
	}
	return "="
}

// row puts a group on one line if it fits, and otherwise a state on each.
func row(head string, left []string, sign string, right []string) (lines []string) {
	const width = 96
	if line := head + strings.Join(left, ", ") + "  " + sign + "  " + strings.Join(right, ", "); diag.Cells(line) <= width {
		return []string{line}
	}
	margin := strings.Repeat(" ", len(head))
	for _, name := range left {
		lines, head = append(lines, head+name), margin
	}
	head = margin + "  " + sign + "  "
	for _, name := range right {
		lines, head = append(lines, head+name), strings.Repeat(" ", len(head))
	}
	return lines
}

func members(m *kripke.Model, states []int32) (names []string) {
	if len(states) == 0 {
		return []string{"(none)"}
	}
	for i, s := range states {
		if i == maxMembers && len(states) > maxMembers+1 {
			return append(names, "… "+english.Number(len(states)-i)+" more")
		}
		names = append(names, m.Detail().Shown(m.StateName(s)))
	}
	return names
}
