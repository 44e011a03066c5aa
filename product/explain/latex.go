package explain

import (
	"bufio"
	"fmt"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// This file has the format latex, and sets text in it. Mathematics is in math.go.

type latex struct{ *bufio.Writer }

func asTeX(s span) string { return s.tex }

// The preamble needs only what every TeX installation has.
func (l latex) begin() {
	l.WriteString(`\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,amssymb}
\setlength{\parindent}{0pt}
\linespread{1.1}
\raggedright
\newcommand{\step}[2]{\par{\leftskip=\dimexpr1.5em*#1\relax\hangindent=3em\noindent #2\par}}
\newcommand{\name}[1]{\mbox{\texttt{#1}}}
\newcommand{\op}[1]{\mathbf{#1}}
\newcommand{\twig}[2]{\makebox[1.6em][l]{\hspace{.3em}\smash{#1\rule[.5ex]{#2}{.4pt}}}}
\newcommand{\upright}{\rule[-.3\baselineskip]{.4pt}{\baselineskip}}
\newcommand{\fork}{\twig{\upright}{1em}}
\newcommand{\last}{\twig{\rule[.5ex]{.4pt}{\dimexpr.7\baselineskip-.5ex}}{1em}}
\newcommand{\trunk}{\twig{\upright}{0pt}}
\newcommand{\gap}{\twig{}{0pt}}
\begin{document}
`)
}

func (l latex) end() { l.WriteString("\\end{document}\n") }

func (l latex) gap() { l.WriteString("\\smallskip\n") }

func (l latex) title(spans ...span) {
	l.WriteString("\n\\section*{\\normalfont " + join(spans, asTeX) + "}\n")
}

func (l latex) section(name string) { l.WriteString("\\subsubsection*{" + texWords(name) + "}\n") }

func (l latex) line(depth int, spans ...span) {
	fmt.Fprintf(l.Writer, "\\step{%d}{%s}\n", min(depth, maxIndent), join(spans, asTeX))
}

func (l latex) branch(more []bool, spans ...span) {
	const deepest = 22 // what fits across a page
	lines := twigs{`\fork{}`, `\last{}`, `\trunk{}`, `\gap{}`}.draw(more[max(len(more)-deepest, 0):])
	if len(more) > deepest {
		lines = fmt.Sprintf(`\llap{\tiny +%d}%s`, len(more)-deepest, lines)
	}
	fmt.Fprintf(l.Writer, "\\step{0}{%s%s}\n", lines, join(spans, asTeX))
}

// texWords sets our own words, in which only these are special.
var texWords = strings.NewReplacer("µ", `$\mu$`, "ü", `\"u`, "Emerson-Lei", "Emerson--Lei", "  ", `\quad{}`).Replace

var texSymbols = sync.OnceValue(func() map[rune]string {
	m := map[rune]string{'ß': `\ss{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, '…': "..."}
	symbols := strings.Fields(`µ mu μ mu ν nu α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa
		λ lambda ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda
		Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega ∧ land ∨ lor ¬ lnot → to ⇒ Rightarrow ↔ leftrightarrow ⇔ Leftrightarrow
		⟨ langle ⟩ rangle ◇ Diamond ◊ Diamond □ Box ⊤ top ⊥ bot ∀ forall ∃ exists ≠ neq ≤ leq ≥ geq · cdot`)
	for i := 0; i < len(symbols); i += 2 {
		m[[]rune(symbols[i])[0]] = `$\` + symbols[i+1] + `$`
	}
	return m
})

var texAccents = map[rune]string{0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x308: `"`, 0x30a: "r", 0x30c: "v", 0x327: "c"}

// texName sets the user's text in typewriter type, in text or in mathematics. That font has every printable
// ASCII character at its own code. A character that pdflatex has no glyph for is
// written as its code point.
func texName(text string) string {
	var b strings.Builder
	for _, r := range text {
		parts := []rune(norm.NFD.String(string(r)))
		switch {
		case r == ' ':
			b.WriteString(`\ `)
		case strings.ContainsRune("\\{}$&#^_~%`", r):
			fmt.Fprintf(&b, `{\char%d}`, r)
		case r < unicode.MaxASCII:
			b.WriteRune(r)
		case texSymbols()[r] != "":
			b.WriteString(texSymbols()[r])
		case len(parts) == 2 && parts[0] < unicode.MaxASCII && unicode.IsLetter(parts[0]) && texAccents[parts[1]] != "":
			fmt.Fprintf(&b, `\%s{%c}`, texAccents[parts[1]], parts[0])
		default:
			fmt.Fprintf(&b, "[U+%04X]", r)
		}
	}
	return `\name{` + b.String() + `}`
}
