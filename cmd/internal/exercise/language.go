package exercise

import (
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/logic"
)

// A language is one in which models are written, named by the extension of its files.
type language string

const (
	inKS  language = ".ks"
	inSMV language = ".smv"
	inCCS language = ".ccs"
)

// modellingRules has the rules that mean something for a model in each language.
var modellingRules = map[language][]string{
	inKS:  {ruleMaxStates, ruleRelation, ruleReference},
	inSMV: {ruleMaxStates},
	inCCS: {ruleMaxStates, ruleRelation, ruleReference, ruleFrom, ruleEdit, ruleBuiltFrom},
}

// model returns what a model in l is called.
func (l language) model() string {
	switch l {
	case inSMV:
		return "an SMV model"
	case inCCS:
		return "a process in CCS"
	}
	return "a Kripke structure"
}

// refuseOthers returns an error for a text that is plainly in another language, of which
// the reader of l would only list the syntax errors.
func (l language) refuseOthers(source logic.Source) error {
	found := l
	if content := []byte(source.Text); text.StartsSMV(content) {
		found = inSMV
	} else if text.StartsCCS(content) {
		found = inCCS
	}
	if found != l {
		return errorIn(source.Name, "this is %s, and the exercise takes %s", found.model(), l.model())
	}
	return nil
}
