package exercise

import (
	"maps"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/compare"
)

// The rules. The first three are those of the command compare, and package job gives them their meaning.
const (
	ruleLogic          = "logic"
	ruleMaxAlternation = "max-alternation"
	ruleTotal          = "total"

	ruleFrom      = "from"
	ruleHoldsIn   = "holds-in"
	ruleFailsIn   = "fails-in"
	ruleRelation  = "relation"
	ruleReference = "reference"
	ruleMaxStates = "max-states"
	ruleEdit      = "edit"
	ruleBuiltFrom = "built-from"
)

// ruleValues has what follows the name of each rule. Dots stand for one value or more.
var ruleValues = map[string]string{
	ruleLogic: "NAME", ruleMaxAlternation: "N", ruleTotal: "",
	ruleFrom: "NAME", ruleHoldsIn: "NAME...", ruleFailsIn: "NAME...",
	ruleRelation: "NAME", ruleReference: "NAME", ruleMaxStates: "N", ruleEdit: "NAME...", ruleBuiltFrom: "NAME...",
}

// rules are the lines of solution.rules.
type rules struct {
	all      []rule
	formulas compare.Options // what they ask of a formula
}

// A rule is a name and its values.
type rule struct {
	name   string
	values []string
	place  diag.Diagnostic // with no message
}

func (r rule) errorf(format string, args ...any) diag.Diagnostic {
	d := r.place
	d.Message = diag.Errorf(format, args...).Message
	return d
}

func readRules(source logic.Source) (r rules, err error) {
	var forCompare []string // with the other lines left blank, so that each keeps its number
	for i, line := range strings.Split(source.Text, "\n") {
		forCompare = append(forCompare, "")
		statement, _, _ := strings.Cut(line, "#")
		words := strings.Fields(statement)
		if len(words) == 0 {
			continue
		}
		start := strings.Index(line, words[0])
		next := rule{words[0], words[1:], diag.InLine(source.Name, i+1, line, start, start+len(strings.TrimSpace(statement)), "")}
		if err := r.add(next); err != nil {
			return r, err
		}
		if next.name == ruleLogic || next.name == ruleMaxAlternation || next.name == ruleTotal {
			forCompare[i] = line
		}
	}
	r.formulas, err = job.ParseRules(source.Name, strings.Join(forCompare, "\n"))
	return r, err
}

func (r *rules) add(next rule) error {
	values, isKnown := ruleValues[next.name]
	hasItsValues := len(next.values) == len(strings.Fields(values)) || strings.HasSuffix(values, "...") && len(next.values) > 0
	switch {
	case !isKnown:
		names := diag.Codes(slices.Sorted(maps.Keys(ruleValues)))
		return next.errorf("%s is no rule", diag.Code(next.name)).WithHint("the rules are %s", english.List(names, len(names)))
	case !hasItsValues:
		return next.errorf("this rule is written %s", diag.Code(strings.TrimSpace(next.name+" "+values)))
	case r.has(next.name):
		return next.errorf("there is a second rule for %s", diag.Code(next.name))
	}
	r.all = append(r.all, next)
	return nil
}

// get returns the rule of a name, or the zero rule.
func (r rules) get(name string) rule {
	if i := slices.IndexFunc(r.all, func(r rule) bool { return r.name == name }); i >= 0 {
		return r.all[i]
	}
	return rule{}
}

func (r rules) has(name string) bool { return r.get(name).name != "" }

// value returns the first value of a rule, or "".
func (r rules) value(name string) string {
	if values := r.get(name).values; len(values) > 0 {
		return values[0]
	}
	return ""
}

// only returns an error for the first rule that a kind of exercise has no use for.
func (r rules) only(kind string, names ...string) error {
	for _, rule := range r.all {
		if !slices.Contains(names, rule.name) {
			return rule.errorf("%s has no effect where the answer is %s", diag.Code(rule.name), kind)
		}
	}
	return nil
}

// blame places an error at r unless it is in the model, since a name in r is then its cause.
func (r rule) blame(err error, model logic.Source) error {
	problems := diag.From(err)
	if problems == nil || r.name == "" || problems[0].File == model.Name && problems[0].Line > 0 {
		return err
	}
	d := r.errorf("%s", problems[0].Message)
	d.Hint = problems[0].Hint
	return d
}
