package solver

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/text"
)

// WritePG writes g in PGSolver's format, as a plain max-parity game with dense ids,
// a header and no dead end, which is what other tools read. Each node keeps its
// number and its winner. Where a play of g can end, two nodes are added for it to
// go on in.
//
// The format has no escapes, so a name is written as a file can hold it: with an
// apostrophe for a quote, \x0a and the like for control characters, and normalised.
// A node whose line would be too long to read is an error.
func (g *Game) WritePG(w io.Writer) error {
	if err := cmp.Or(g.usable(), diag.NotNil("the writer", w)); err != nil {
		return err
	}
	a := g.reduced()
	out := bufio.NewWriterSize(w, 1<<16)
	fmt.Fprintf(out, "parity %d;\n", a.Len()-1)
	// Not all tools read "start", and without it they start at node 0.
	if g.start > 0 {
		fmt.Fprintf(out, "start %d;\n", g.start)
	}
	var line []byte
	for v := range int32(a.Len()) {
		line = append(strconv.AppendInt(line[:0], int64(v), 10), ' ')
		line = append(strconv.AppendInt(line, int64(a.Priority[v]), 10), ' ', '0'+a.Owner[v])
		separator := byte(' ')
		for _, successor := range a.Successors(v) {
			line, separator = strconv.AppendInt(append(line, separator), int64(successor), 10), ','
		}
		if name := writtenName(g.name(v)); name != "" {
			line = fmt.Appendf(line, ` "%s"`, name)
		}
		if len(line) >= text.MaxLine {
			return diag.Errorf("node %d cannot be written: its line would pass the limit of %s", g.ID(v), memory.Format(text.MaxLine))
		}
		line = append(line, ";\n"...)
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}

// writtenName returns the nearest name that reading leaves as it is.
func writtenName(name []byte) string {
	if len(name) == 0 {
		return ""
	}
	return strings.ReplaceAll(text.Normalize(diag.Printable(string(name))), `"`, "'")
}
