package vocabulary

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/logic/internal/mu"
	"github.com/mucheck/mucheck/logic/internal/resolve"
	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/token"
)

func (c *checker) checkPropositions() {
	unknown := 0
	for _, p := range c.Propositions {
		if !c.model.HasProposition(p.Name) && unknown < diag.MaxErrors {
			unknown++
			c.fail(c.unknownProposition(p))
		}
	}
}

// builtIn gives our formula for names that other tools define. To declare one as a
// proposition, as the usual hint offers, would make it false everywhere.
var builtIn = map[string]string{"1": "true", "0": "false", "top": "true", "bot": "false", "deadlock": "[]false"}

func (c *checker) unknownProposition(p resolve.Proposition) diag.Diagnostic {
	name := p.Name
	if name == "delay" || name == "yaled" {
		return syntax.TimeIsRefused(token.Token{Kind: p.Kind, Span: p.Span})
	}
	if p.Kind == token.Expression {
		return c.unknownExpression(p)
	}
	d := p.Span.Errorf("%s is not a proposition of the model, and no `mu`, `nu` or `let` binds it", diag.Code(name))
	var names []string
	for s := p.Scope; s != nil; s = s.Outer {
		names = append(names, s.Name)
	}
	names = slices.Concat(names, c.model.Propositions, c.Defined)
	if split := mu.Unglue(name, func(piece string) bool { return slices.Contains(names, piece) }); split != "" && p.Kind == token.Name {
		return d.WithHint("did you mean %s?", diag.Code(split))
	}
	if meant, ok := builtIn[name]; ok && !c.model.HasLabel(name) {
		return d.WithHint("if it is not meant as a name of the model's, write `%s`", meant)
	}
	declare := "a proposition that holds nowhere is declared in the model by `props " + lexeme.Spell(name) + "`"
	// Students often ask for a state by its name.
	notAState := "the name of a state counts only if it is also in that state's braces, and " + declare
	switch nearest, isTypo := diag.Nearest(name, names); {
	case c.model.HasLabel(name):
		return d.WithHint("it is an action: `<%s>true` says that it can happen", mu.SpellAction(name))
	case mu.IsPrefixOperator(name):
		return d.WithHint("as an operator, `%s` needs its formula on the same line; as a variable, it needs `mu %[1]s.` or `nu %[1]s.` around it; %s", name, declare)
	case isTypo:
		return d.WithHint("did you mean %s? Otherwise, %s", diag.Code(mu.Spell(nearest)), declare)
	case nearest != "":
		return d.WithHint("the nearest name is %s; %s", diag.Code(mu.Spell(nearest)), notAState)
	}
	return d.WithHint("the model has no propositions, so a formula can ask only about its actions; in a .ks model, %s", notAState)
}

// unknownExpression returns the error for an expression on a model without variables.
func (c *checker) unknownExpression(p resolve.Proposition) diag.Diagnostic {
	d := p.Span.Errorf("the model has no variables, so %s stands for the proposition %s, which it lacks", diag.Code(p.Span.Text()), lexeme.Quote(p.Name))
	left, _, isEquation := strings.Cut(p.Name, "=")
	switch nearest, isTypo := diag.Nearest(p.Name, c.model.Propositions); {
	case isEquation && !slices.ContainsFunc(c.model.Propositions, func(name string) bool { return strings.Contains(name, "=") }):
		return d.WithHint("formulas are compared by `<=>`; an abbreviation starts with `let`, and an equation is `X max= f` or `X min= f`")
	case isEquation && c.model.HasProposition(left):
		return d.WithHint("formulas are compared by `<=>`")
	case isTypo && isEquation && strings.Contains(nearest, "=") && !strings.ContainsAny(left, "<>("):
		return d.WithHint("did you mean %s? Otherwise, a proposition that holds nowhere is declared in the model by `props %s`", diag.Code(nearest), lexeme.Quote(p.Name))
	}
	return d.WithHint("`mucheck convert MODEL.smv SPEC -o FILE.ks` writes a model with the propositions that SPEC needs")
}

// checkKeywords refuses a keyword or an operator that is also a name in the model. A
// file that has the name in quotes shows that it knows the difference.
func (c *checker) checkKeywords(file *syntax.File) {
	for _, k := range file.Keywords {
		name := k.Name()
		what, clashes := "a proposition", c.model.HasProposition(name)
		if k.InModality {
			what, clashes = "an action", c.model.HasLabel(name)
		}
		if !clashes {
			continue
		}
		d := k.Span.Errorf("%s is read as a keyword or an operator here, but the model has %s of that name", diag.Code(name), what)
		switch {
		case k.Kind.IsConstant() || k.Kind == token.Nil:
			c.fail(d.WithHint("write \"%s\" in quotes for the model's name, or `%s` for the keyword", name, otherSpelling(k)))
		case !file.Quoted[name]:
			c.fail(d.WithHint("write \"%s\" in quotes for the model's name; once a file has it in quotes anywhere, the bare word is the operator", name))
		}
	}
}

// otherSpelling returns a constant in another case than it was typed in.
func otherSpelling(k syntax.Keyword) string {
	if capitals := strings.ToUpper(k.Kind.String()); capitals != k.Name() {
		return capitals
	}
	return k.Kind.String()
}

// Unrelated warns that comparisons are mere propositions without a model.
func Unrelated(mentions resolve.Mentions) diag.List {
	for _, p := range mentions.Propositions {
		if p.Kind == token.Expression && strings.ContainsAny(p.Name, "=<>(") {
			d := p.Span.Errorf("with no model to go by, %s is read as a proposition that says nothing about any other", diag.Code(p.Name))
			return diag.List{d.WithHint("so `x = 1` and `x = 2` can hold together; state in the formula what excludes that").AsWarning()}
		}
	}
	return nil
}
