// Package mcrl2 parses the formulas of mCRL2, exactly as its release 202607.0 does. Each
// text that mCRL2 accepts either gets mCRL2's meaning, or is refused with the name of the
// construct that is not supported. Any other text is left to another notation.
package mcrl2

import (
	"cmp"
	"context"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// Options say how to read a file.
type Options struct {
	NarrowBinders bool
	Model         *syntax.Model
}

// A Result is a file, if mCRL2 would accept it, or else the reason why it would not.
type Result struct {
	// File has no statements beside an Objection. It may still have a warning, and may
	// depend on the model.
	File      *syntax.File
	Objection *diag.Diagnostic

	parsed bool // the Objection is not to the syntax
}

// Annotate adds what r has found to another notation's reading of the same text. If that
// has errors too, the notation that got further is taken for the one that was meant.
func (r Result) Annotate(other *syntax.File) {
	if r.Objection == nil {
		return
	}
	other.AsksModel = other.AsksModel || r.File.AsksModel
	other.Warnings = append(other.Warnings, r.File.Warnings...)
	if len(other.Errors) == 0 {
		return
	}
	first := other.Errors[0]
	if r.parsed || cmp.Or(r.Objection.Line-first.Line, r.Objection.Column-first.Column-first.Width) > 0 {
		other.Statements, other.Errors = nil, diag.List{*r.Objection}
	}
}

type parser struct {
	syntax.Builder
	Result
	options Options
	section token.Token // the keyword that heads the current declarations
	formula *syntax.Expr
}

// Parse parses one file. The result means nothing once ctx has ended.
func Parse(ctx context.Context, source *diag.Source, options Options) Result {
	tokens, err := scan(source)
	if err != nil {
		// The other notation has the same limits, and knows its own comments.
		return Result{File: new(syntax.File), Objection: &diag.From(err)[0]}
	}
	markRepetitions(tokens)
	p := &parser{Builder: syntax.Builder{Tokens: tokens, Formulas: formulaTable, Terminal: terminal}, options: options}
	p.File = new(syntax.File)
	if options.NarrowBinders {
		p.Formulas = formulaTable.Tightest(fixpoints)
	}
	p.file(ctx)
	if p.Objection == nil && p.Errors == nil && p.formula != nil {
		p.parsed = true
		p.judge()
	}
	switch {
	case p.Errors != nil:
		return Result{File: &syntax.File{Errors: p.Errors}}
	case p.Objection != nil:
		p.File.Statements = nil
	case p.Refusals != nil:
		p.File.Statements, p.File.Errors = nil, p.Refusals
	}
	return p.Result
}

func (p *parser) object(d diag.Diagnostic) {
	if p.Objection == nil {
		p.Objection = &d
	}
}

func (p *parser) objectAt(i int) {
	t := p.Tokens.At(i)
	what := diag.Code(t.Text())
	if t.Kind == token.End {
		what = "the end of the text"
	}
	p.object(t.Span.Errorf("mCRL2's grammar does not allow %s here", what))
}

var sections = []string{"form", "sort", "cons", "map", "var", "eqn", "act"}

func startsSection(t token.Token) bool { return slices.Contains(sections, t.Text()) }

// file parses a formula alone, or else sections of which exactly one is a `form`.
func (p *parser) file(ctx context.Context) {
	last := p.Tokens.Len() - 1
	if !startsSection(p.Tokens.At(0)) {
		p.statement("form", 0, last)
	}
	for first := 0; startsSection(p.Tokens.At(0)) && first < last && p.Objection == nil && p.Errors == nil && ctx.Err() == nil; {
		if t := p.Tokens.At(first); startsSection(t) {
			p.section = t
			first++
		}
		end := first
		for end < last && p.Tokens.Kind(end) != token.Semicolon {
			end++
		}
		p.statement(p.section.Text(), first, end)
		if end == last {
			p.objectAt(last)
		}
		first = end + 1
	}
	if p.formula == nil || p.Tokens.Kind(last) == token.Invalid {
		p.objectAt(last)
	}
}

// statement parses the tokens from first up to end, in a section.
func (p *parser) statement(section string, first, end int) {
	tree, fault := syntax.Parse(&p.Builder, grammar(), first, end, section)
	switch {
	case tree == nil:
		p.objectAt(fault)
	case tree.Formula != nil && p.formula != nil:
		p.objectAt(first)
	case tree.Formula != nil:
		p.formula = tree.Formula.build(&p.Builder)
		p.File.Statements = append(p.File.Statements, syntax.Statement{Kind: syntax.Property, Body: p.formula})
	case tree.Sort != nil:
		p.sort(tree.Sort)
	default:
		p.Refuse(syntax.DeclarationIsRefused(p.section))
	}
}

// sort takes a declaration that lists constants, and refuses any other.
func (p *parser) sort(r *sortRule) {
	st := syntax.Statement{Kind: syntax.Sort, Name: new(tokenAt(&p.Builder, r.Names[0].Pos))}
	var constructors []*constructor
	if len(r.Names) == 1 && r.Definition != nil && len(r.Definition.Parts) == 1 {
		constructors = r.Definition.Parts[0].Constructors
	}
	for _, c := range constructors {
		if c.Fields == nil && c.Recogniser == nil {
			st.Names = append(st.Names, tokenAt(&p.Builder, c.Name.Pos))
		}
	}
	if constructors == nil || len(st.Names) < len(constructors) {
		p.Refuse(st.Name.Span.Errorf("the sort %s is not a list of constants, and mCRL2's other sort declarations are not supported", diag.Code(st.Name.Text())).
			WithHint("declare it as in `sort D = struct d1 | d2;`, or leave it out and give its values by `--sort`"))
	}
	p.File.Statements = append(p.File.Statements, st)
}
