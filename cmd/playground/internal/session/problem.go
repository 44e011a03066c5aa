package session

import (
	"errors"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
)

// A problem is a diagnostic with what an editor needs to underline it.
type problem struct {
	Message string `json:"message"`
	Hint    string `json:"hint"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Width   int    `json:"width"`
	Warning bool   `json:"warning"`
}

func problems(err error) []problem {
	list := diag.From(err)
	if limit, isLimit := errors.AsType[diag.NoAnswer](err); isLimit {
		list = diag.List{limit.Why}
	} else if list == nil && err != nil {
		list = diag.List{diag.Errorf("%v", err)}
	}
	all := []problem{}
	for _, d := range list {
		all = append(all, problem{diag.Printable(inPage(d.Message)), diag.Printable(inPage(d.Hint)), sourceOf(d.File), d.Line, d.Column, d.Width, d.Warning})
	}
	return all
}

// sourceOf returns what the page calls the place that a diagnostic names.
func sourceOf(file string) string {
	_, property, isInProject := strings.Cut(file, " (property ")
	switch {
	case isInProject:
		return "saved property " + strings.TrimSuffix(property, ")")
	case file == "<process>":
		return startName
	case file == modelName, strings.HasPrefix(file, modelName+"."), strings.HasPrefix(file, modelName+" ("):
		return modelName
	}
	return file
}
