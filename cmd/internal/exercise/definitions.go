package exercise

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/ccs"
)

// This file has the demands on how an answer in CCS is written. Without them, the specification
// of a system would be its own implementation.

// keepsDefinitions is the demand that only the definitions which the rule edit names are changed.
// Without that rule, it is the marked process alone. An answer may add others, and leave out what it does not use.
func keepsDefinitions(starter *ccs.File, r rules) (demand, error) {
	given, open := starter.Definitions(), r.get(ruleEdit)
	if open.name == "" {
		open = r.get(ruleFrom)
	}
	if err := open.requireDefined(given); err != nil {
		return nil, err
	}
	for _, name := range open.values {
		delete(given, name)
	}
	return func(_ context.Context, answer candidate) (Mark, error) {
		bodies := answer.definitions.Definitions()
		for _, name := range slices.Sorted(maps.Keys(given)) {
			if body, isDefined := bodies[name]; isDefined && body != given[name] {
				return Mark{
					Message: fmt.Sprintf("the definition of %s is given, and has to stay as it is", diag.Code(name)),
					Remarks: fmt.Sprintf("You may change %s, and add definitions of your own.", inWords(diag.Codes(open.values))),
				}, nil
			}
		}
		return met, nil
	}, nil
}

// isBuiltFrom is the demand of the rule built-from.
func isBuiltFrom(starter *ccs.File, r rules) (demand, error) {
	blocks, process := r.get(ruleBuiltFrom), r.value(ruleFrom)
	if err := blocks.requireDefined(starter.Definitions()); err != nil {
		return nil, err
	}
	var allowed []string
	for _, name := range blocks.values {
		allowed = append(allowed, starter.Parts(name)...)
	}
	return func(_ context.Context, answer candidate) (Mark, error) {
		for _, part := range answer.definitions.Parts(process) {
			if !slices.Contains(allowed, part) {
				return Mark{
					Message: fmt.Sprintf("%s has to be built from %s alone, but %s has a prefix or a choice of its own",
						diag.Code(process), inWords(diag.Codes(blocks.values)), diag.Code(part)),
					Remarks: "Put copies side by side with `|`, and connect them by relabelling and restriction.",
				}, nil
			}
		}
		return met, nil
	}, nil
}

// requireDefined returns an error if r names a process that is not among some definitions.
func (r rule) requireDefined(definitions map[string]string) error {
	for _, name := range r.values {
		if definitions[name] == "" {
			return r.errorf("the model does not define %s", diag.Code(name))
		}
	}
	return nil
}
