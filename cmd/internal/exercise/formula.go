package exercise

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/report"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/compare"
)

// A formula is an exercise whose answer has to be proved equivalent to the solution.
type formula struct {
	model     *kripke.Model // gives the vocabulary, and is the first place to look for a difference
	reference *logic.Spec
	options   compare.Options
}

func newFormula(ctx context.Context, model logic.Source, f folder, r rules) (marker, error) {
	const solution = "solution.mu"
	if !f.has(solution) {
		return nil, f.lacks(solution).WithHint("if the answer is to be a model, add %s or the rule `relation`", propertiesFile)
	}
	if err := r.only("a formula with a given meaning", ruleLogic, ruleMaxAlternation, ruleTotal, ruleFrom); err != nil {
		return nil, err
	}
	m, err := readGiven(ctx, model, r.get(ruleFrom), r.get(ruleFrom).values...)
	if err != nil {
		return nil, err
	}
	reference, _, err := readFormulas(ctx, f.source(solution), logic.Options{}, m)
	options := r.formulas
	options.Models, options.Seed = []*kripke.Model{m}, 1
	return formula{m, reference, options}, err
}

func (f formula) mark(ctx context.Context, source logic.Source, reading logic.Options) (Mark, error) {
	answer, warnings, err := readFormulas(ctx, source, reading, f.model)
	if err != nil {
		return Mark{}, err
	}
	if len(f.reference.Properties) == 1 && len(answer.Properties) > 1 {
		return tooManyFormulas(answer), nil
	}
	outcomes, _, err := compare.Specs(ctx, f.reference, answer, f.options)
	if err != nil {
		return Mark{}, err
	}
	if i := slices.IndexFunc(outcomes, compare.Outcome.Differs); i >= 0 {
		m := withReasons(ctx, difference(outcomes[i], warnings), outcomes[i], answer)
		if len(outcomes) > 1 || outcomes[i].Missing {
			m.Message = lexeme.Spell(outcomes[i].Name) + ": " + m.Message
		}
		return m, nil
	}
	if slices.ContainsFunc(outcomes, func(o compare.Outcome) bool { return !o.Proved }) {
		return Mark{Message: "no difference was found, but your formula is too large for a proof, so try a simpler one"}, nil
	}
	everywhere := "They agree in every state of every structure."
	if f.options.Total {
		everywhere = "They agree in every state of every structure without deadlocks."
	}
	return Mark{Right: true, Message: "yours is proved to be equivalent to the intended formula", Detail: everywhere}, nil
}

func tooManyFormulas(answer *logic.Spec) Mark {
	return Mark{
		Message: fmt.Sprintf("the answer has to be one formula, and yours has %d", len(answer.Properties)),
		Remarks: "A new line starts a new formula. To ask for both of two things, join them with `&&`.",
	}
}

// toStudent rewords sentences that have none of a user's text in them.
var toStudent = strings.NewReplacer("the reference", "the intended formula", "the answer", "yours", "The answer", "Yours")

// difference words an outcome that differs.
func difference(o compare.Outcome, warnings diag.List) Mark {
	if o.Missing {
		return Mark{Message: "your answer has no property of this name"}
	}
	if o.Outside != "" {
		return breach(o.Outside)
	}
	verdicts, where := "fails and yours holds", "the model"
	if o.ReferenceHolds {
		verdicts = "holds and yours fails"
	}
	if o.Source == "" {
		where = "a structure with " + report.Size(o.Structure)
	}
	state := lexeme.Spell(o.Structure.StateName(o.Structure.Initial()[0]))
	return Mark{
		Message: fmt.Sprintf("the intended formula %s in state %s of %s", verdicts, state, where),
		Remarks: withWarnings(toStudent.Replace(strings.Join(report.Remarks(o), " ")), warnings),
		Detail:  report.AsKS(o.Structure),
		Dot:     drawn(func(w io.Writer) error { return o.Structure.WriteDOT(w, nil) }),
	}
}

// withReasons adds why the answer has its verdict on the structure of an outcome. Those are an extra, so
// the mark stays as it is if the answer cannot be checked there, as with the comparisons of an SMV model.
func withReasons(ctx context.Context, m Mark, o compare.Outcome, answer *logic.Spec) Mark {
	if len(answer.Properties) > 1 {
		answer, _ = answer.Select(o.Name)
	}
	if o.Structure == nil || answer == nil {
		return m
	}
	result, err := product.Check(ctx, o.Structure, answer, nil)
	if err != nil || result.Holds() == o.ReferenceHolds {
		return m
	}
	v := result.Verdicts[0]
	explained := shown(v, m.Message)
	explained.Remarks = m.Remarks
	explained.Detail = fmt.Sprintf("Why yours %s there:\n%s\nThe structure:\n%s", verb(v.Holds), indented(explained.Detail), indented(m.Detail))
	return explained
}

// breach is the mark for a formula that is not written as the rules ask.
func breach(reason string) Mark {
	return Mark{Message: strings.Replace(reason, "the answer", "yours", 1)}
}

// withWarnings adds to some remarks the first warning about a wrong answer, which may be its cause.
func withWarnings(remarks string, warnings diag.List) string {
	if len(warnings) == 0 || warnings[0].Line == 0 || flagInText().MatchString(warnings[0].Message) {
		return remarks
	}
	w := warnings[0]
	return strings.TrimSpace(fmt.Sprintf("%s There is a warning at line %d, column %d: %s.", remarks, w.Line, w.Column, w.Message))
}
