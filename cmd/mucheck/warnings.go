package main

import (
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
)

// warn shows warnings. Under --strict it returns them as an error instead, so a
// command calls it before it gives a result or writes a file.
func (a *app) warn(warnings ...diag.Diagnostic) error {
	if err := a.refusal(warnings); err != nil {
		return err
	}
	a.report(warnings...)
	return nil
}

// refusal returns the error that --strict makes of warnings, if it makes one.
func (a *app) refusal(warnings diag.List) error {
	if !a.strict || len(warnings) == 0 {
		return nil
	}
	cause := diag.Errorf("this gets no result, because of --strict and %s", english.Count(len(warnings), "warning"))
	return append(slices.Clone(warnings), cause)
}
