package job

import (
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/product/compare"
)

// This file reads the rules of an exercise, which say how an answer is to be marked:
//
//	logic mu
//	max-alternation 1
//	total

// RulesPath returns where the rules for a reference are: beside it, with the extension .rules.
func RulesPath(reference string) string {
	reference = text.Unwrapped(reference)
	return strings.TrimSuffix(reference, filepath.Ext(reference)) + ".rules"
}

// ReadRules returns the options that the rules in a file ask for. There are none without that file.
func ReadRules(path string) (compare.Options, error) {
	if _, err := os.Lstat(path); errors.Is(err, os.ErrNotExist) {
		return compare.Options{}, nil
	}
	name, content, err := text.Read(path)
	if err != nil {
		return compare.Options{}, err
	}
	return ParseRules(name, content)
}

// ParseRules is ReadRules for a text, which messages call by name.
func ParseRules(name, content string) (compare.Options, error) {
	var options compare.Options
	var faults diag.List
	given := map[string]bool{}
	for i, line := range strings.Split(content, "\n") {
		statement, _, _ := strings.Cut(line, "#")
		words := strings.Fields(statement)
		if len(words) == 0 || len(faults) == diag.MaxErrors {
			continue
		}
		err := applyRule(&options, words)
		if err == nil && given[words[0]] {
			err = diag.Errorf("there is a second rule for %s", diag.Code(words[0]))
		}
		given[words[0]] = true
		for _, fault := range diag.From(err) {
			start := strings.Index(line, words[0])
			placed := diag.InLine(name, i+1, line, start, start+len(strings.TrimSpace(statement)), "%s", fault.Message)
			placed.Hint = fault.Hint
			faults = append(faults, placed)
		}
	}
	return options, faults.Err()
}

// applyRule changes the options as the words of one line say, if those are sound.
func applyRule(options *compare.Options, words []string) error {
	changed := *options
	switch name, values := words[0], words[1:]; {
	case name == "total" && len(values) == 0:
		changed.Total = true
	case name == "logic" && len(values) == 1:
		changed.Logic = compare.Logic(values[0])
	case name == "max-alternation" && len(values) == 1:
		depth, err := strconv.Atoi(values[0])
		if err != nil {
			return diag.Errorf("an alternation depth is a whole number, and %s is none", diag.Code(values[0]))
		}
		changed.MaxAlternation = &depth
	default:
		return diag.Errorf("%s is no rule", diag.Code(strings.Join(words, " "))).
			WithHint("a line is `logic NAME`, `max-alternation N` or `total`")
	}
	if err := changed.Validate(); err != nil {
		return err
	}
	*options = changed
	return nil
}
