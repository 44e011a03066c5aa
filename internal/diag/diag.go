// Package diag describes faults in users' input: where they are, what they
// are, and what to do about them.
package diag

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// MaxErrors is how many errors a reader reports for one file before it stops.
// Past a screenful, further errors are nearly always echoes of the first.
const MaxErrors = 20

// A Diagnostic is one error or warning. File, Line and Column are zero where
// they do not apply.
type Diagnostic struct {
	Message string `json:"message"`
	File    string `json:"file"`
	Line    int    `json:"line"`           // from 1
	Column  int    `json:"column"`         // from 1, in characters
	Hint    string `json:"hint,omitempty"` // what to do about it

	Source  string `json:"-"` // the text of the line
	Width   int    `json:"-"` // how many characters to underline
	Warning bool   `json:"-"`
}

// Errorf returns an error about input or usage that has no place in a file.
func Errorf(format string, args ...any) Diagnostic {
	return Diagnostic{Message: fmt.Sprintf(format, args...)}
}

// WithHint returns d with a hint.
func (d Diagnostic) WithHint(format string, args ...any) Diagnostic {
	d.Hint = fmt.Sprintf(format, args...)
	return d
}

// AsWarning returns d as a warning.
func (d Diagnostic) AsWarning() Diagnostic {
	d.Warning = true
	return d
}

// Error returns the one-line form, "file:line:col: error: message".
func (d Diagnostic) Error() string {
	return Printable(d.place() + d.severity() + ": " + d.Message)
}

func (d Diagnostic) severity() string {
	if d.Warning {
		return "warning"
	}
	return "error"
}

func (d Diagnostic) place() string {
	switch {
	case d.File == "" && d.Line == 0:
		return ""
	case d.Line == 0:
		return d.File + ": "
	case d.Column == 0:
		return fmt.Sprintf("%s:%d: ", d.File, d.Line)
	}
	return fmt.Sprintf("%s:%d:%d: ", d.File, d.Line, d.Column)
}

// A List is several diagnostics, usable as one error.
type List []Diagnostic

// Error returns one line for each diagnostic.
func (l List) Error() string {
	lines := make([]string, len(l))
	for i, d := range l {
		lines[i] = d.Error()
	}
	return strings.Join(lines, "\n")
}

// Unwrap lets errors.As find the first Diagnostic.
func (l List) Unwrap() []error {
	errs := make([]error, len(l))
	for i, d := range l {
		errs[i] = d
	}
	return errs
}

// Sort orders the diagnostics of one file by their place.
func (l List) Sort() {
	slices.SortStableFunc(l, func(a, b Diagnostic) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
}

// Screenful sorts l, and returns its first MaxErrors.
func (l List) Screenful() List {
	l.Sort()
	return l[:min(len(l), MaxErrors)]
}

// Err returns l as an error, or nil if l is empty.
func (l List) Err() error {
	if len(l) == 0 {
		return nil
	}
	return l
}

// From returns the diagnostics that err holds. It returns nil when err is not
// about the user's input: a cancellation, say, or a failed write.
func From(err error) List {
	if l, ok := errors.AsType[List](err); ok {
		return l
	}
	if d, ok := errors.AsType[Diagnostic](err); ok {
		return List{d}
	}
	return nil
}
