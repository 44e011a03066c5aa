// Package caal reads the projects that CAAL saves: JSON with a text in CCS, and properties of its processes.
package caal

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
)

// A Project is what a file holds. The verdicts that CAAL saves are not read, since they may be those of an earlier text.
type Project struct {
	CCS        string
	Properties []Property
}

// A Class is a kind of property.
type Class string

// The classes. For Simulation and TraceInclusion, the second process is to cover the first.
const (
	HML                   Class = "HML"
	Bisimulation          Class = "Bisimulation"
	Simulation            Class = "Simulation"
	SimulationEquivalence Class = "SimulationEquivalence"
	TraceEquivalence      Class = "TraceEquivalence"
	TraceInclusion        Class = "TraceInclusion"
)

// A Property is a formula about one process, or a relation between two. It is as the file has it, and may be unsound.
type Property struct {
	Class   Class `json:"className"`
	Options `json:"options"`
}

// Options are the parts of a property.
type Options struct {
	Comment string `json:"comment"`

	Process     string `json:"process"`
	Definitions string `json:"definitions"`
	TopFormula  string `json:"topFormula"`

	Type          string `json:"type"` // "strong" or "weak"
	FirstProcess  string `json:"firstProcess"`
	SecondProcess string `json:"secondProcess"`
}

// Parse reads a project, which messages call by name.
func Parse(name string, data []byte) (*Project, error) {
	var file struct {
		CCS        *string    `json:"ccs"`
		InputMode  string     `json:"inputMode"`
		Properties []Property `json:"properties"`
	}
	// A word processor or a web page may have changed its blanks and its quotes.
	if mended := []byte(text.Normalize(string(data))); !json.Valid(data) && json.Valid(mended) {
		data = mended
	}
	if err := json.Unmarshal(data, &file); err != nil {
		return nil, jsonError(name, data, err)
	}
	switch {
	case file.CCS == nil:
		return nil, diag.Diagnostic{File: name, Message: "this is no project of CAAL's: it lacks the key `ccs`"}
	case file.InputMode == "TCCS":
		return nil, diag.Diagnostic{File: name, Message: "this project is in timed CCS, which is not supported", Hint: "if it has no delay, switch it to CCS in CAAL and save it again"}
	case file.InputMode != "" && file.InputMode != "CCS":
		return nil, diag.Diagnostic{File: name, Message: "the `inputMode` of this project is " + diag.Code(file.InputMode) + ", and only `CCS` is supported"}
	}
	return &Project{*file.CCS, file.Properties}, nil
}

func jsonError(name string, data []byte, err error) diag.Diagnostic {
	offset, problem := int64(len(data)), strings.TrimPrefix(err.Error(), "json: ")
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset, problem = wrong.Offset, "a value of the kind "+wrong.Value+" cannot stand here"
	}
	at := max(min(int(offset), len(data))-1, 0)
	place := diag.Span{Source: &diag.Source{Name: name, Text: string(data)}, Start: at, End: min(at+1, len(data))}
	return place.Errorf("this project is damaged: %s", problem).WithHint("a project is JSON, as CAAL saves it; plain definitions go in a .ccs file")
}
