// Package drawing holds what all drawings share: one look, labels in which
// users' text stays text, and rendering through Graphviz.
package drawing

import (
	"fmt"
	"html"
	"io"
	"strings"

	"github.com/emicklei/dot"

	"github.com/mucheck/mucheck/internal/diag"
)

// MaxNodes is where a drawing is cut. Graphviz takes many seconds to lay out
// more, and nobody can read the result.
const MaxNodes = 150

// MaxEdges is the same bound for edges, which cost Graphviz more than nodes.
const MaxEdges = 450

// maxLine is the longest line of a label, in characters.
const maxLine = 100

// The palette. Colour only repeats what shape and line weight already say, so
// that drawings read in black and white.
const (
	Font      = "Helvetica"
	Ink       = "#1f2933"
	Slate     = "#52606d"
	Grey      = "#8a939d"
	Mist      = "#e4e7eb"
	Paper     = "#f3f5f7"
	Blue      = "#0b5cad" // holds; the prover; player 0
	LightBlue = "#dcebfa"
	Red       = "#b3261e" // fails; the refuter; player 1
	LightRed  = "#fbe3e0"
)

// New returns an empty directed graph in the project's look.
func New() *dot.Graph {
	g := dot.NewGraph(dot.Directed)
	g.Attrs("fontname", Font, "fontcolor", Ink, "fontsize", "12", "pad", "0.2")
	g.NodeInitializer(func(n dot.Node) {
		n.Attrs("fontname", Font, "fontsize", "12", "color", Ink, "fontcolor", Ink)
	})
	g.EdgeInitializer(func(e dot.Edge) {
		e.Attrs("fontname", Font, "fontsize", "11", "color", Ink, "fontcolor", Ink, "arrowsize", "0.8")
	})
	return g
}

// Graphviz reads entities even in plain labels, and \N and the like as macros.
var plain = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `&`, `&amp;`)

// Text returns an attribute value that shows each line exactly as given.
func Text(lines ...string) dot.Literal {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = plain.Replace(diag.Printable(diag.Clip(line, maxLine)))
	}
	return dot.Literal(`"` + strings.Join(escaped, `\n`) + `"`)
}

// HTML escapes one line of text for use inside a dot.HTML label. It is never
// empty, since Graphviz rejects an empty element.
func HTML(line string) string {
	if line == "" {
		return " "
	}
	return strings.ReplaceAll(html.EscapeString(diag.Printable(diag.Clip(line, maxLine))), `\`, `\\`)
}

// manyEdges is where Graphviz begins to take seconds over a careful layout.
const manyEdges = 120

// Write writes g as DOT. Unlike g.Write it reports a failed write. For a large
// graph it asks Graphviz for a rougher layout, with straight edges.
func Write(w io.Writer, g *dot.Graph) error {
	edges := 0
	g.WalkEdges(func(dot.Edge) bool {
		edges++
		return true
	})
	if edges > manyEdges {
		g.Attrs("splines", "line", "nslimit", "0.2", "nslimit1", "1", "mclimit", "0.1")
	}
	_, err := io.WriteString(w, g.String())
	return err
}

// Wrap breaks text at blanks into a few lines that suit the label of a node.
func Wrap(text string) []string {
	const width, height = 36, 4
	var lines []string
	for word := range strings.SplitSeq(diag.Clip(text, width*height), " ") {
		if last := len(lines) - 1; last >= 0 && diag.Cells(lines[last]+word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// State returns what the box of a state says, in HTML: its name in bold, and its propositions.
func State(name string, props []string) string {
	lines := Wrap(name)
	for i, line := range lines {
		lines[i] = "<b>" + HTML(line) + "</b>"
	}
	if props != nil {
		for _, line := range Wrap("{" + strings.Join(props, ", ") + "}") {
			lines = append(lines, `<font point-size="10">`+HTML(line)+"</font>")
		}
	}
	return strings.Join(lines, "<br/>")
}

// Cut marks that some edges from a node are left out. Each mark needs a number of its own.
func Cut(g *dot.Graph, from dot.Node, number int) {
	g.Edge(from, g.Node(fmt.Sprintf("cut%04d", number)).Attr("shape", "plaintext").Attr("label", "…")).Attr("style", "dotted")
}
