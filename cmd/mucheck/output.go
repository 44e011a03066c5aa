package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/outfile"
	"github.com/mucheck/mucheck/logic"
)

// printf writes to standard output, whose errors are reported at the end.
func (a *app) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(a.stdout, format, args...)
}

// notef writes to standard error, where a failure has nowhere to be reported.
func (a *app) notef(format string, args ...any) {
	_, _ = fmt.Fprintf(a.stderr, format, args...)
}

// indent stands before the lines that explain a result.
const indent = "    "

// printIndented prints some lines of explanation, wrapped.
func (a *app) printIndented(text string) {
	for line := range strings.Lines(text) {
		a.printf("%s%s\n", indent, strings.Join(english.Wrap(strings.TrimSuffix(line, "\n")), "\n"+indent))
	}
}

// headline returns the line that gives the result for a property.
func headline(word string, isGood bool, p *logic.Property) string {
	const longestText = 200
	return fmt.Sprintf("%s  %s: %s", coloured(word, isGood), diag.Printable(lexeme.Spell(p.Name)), diag.Printable(diag.Clip(p.Text, longestText)))
}

// coloured returns the word for a result, in green or red where standard output takes colour.
func coloured(word string, isGood bool) string {
	const green, red, plain = "\x1b[1;32m", "\x1b[1;31m", "\x1b[0m"
	switch {
	case !wantsColour(os.Stdout):
		return word
	case isGood:
		return green + word + plain
	}
	return red + word + plain
}

// noteMemory is the last line of --stats.
func (a *app) noteMemory() {
	a.notef("memory: estimated at %s at most\n", memory.FormatBound(memory.Estimate()))
}

// report shows errors and warnings.
func (a *app) report(problems ...diag.Diagnostic) {
	for _, d := range problems {
		a.notef("%s", d.Render(wantsColour(os.Stderr)))
	}
}

// reads records a command's input files, before it opens them.
func (a *app) reads(paths ...string) error {
	for _, path := range paths {
		if path == "-" && slices.Contains(a.inputs, path) {
			return diag.Errorf("standard input (`-`) can be read only once")
		}
		if mayBlock(path) {
			a.catchSignals()
		}
		a.inputs = append(a.inputs, path)
	}
	return nil
}

// mayBlock reports whether an input may be a pipe or a terminal.
func mayBlock(path string) bool {
	info, err := os.Stat(path)
	return path == "-" || err == nil && !info.Mode().IsRegular()
}

// checkOutput refuses, before any work is done, a path that cannot be written.
func (a *app) checkOutput(path string) error {
	if path == "" || path == "-" {
		return nil
	}
	if a.isInput(path) {
		return diag.Errorf("%s is an input of this command, and will not be overwritten", path).WithHint("choose another name for the output")
	}
	a.catchSignals()
	return outfile.Check(path)
}

// isInput reports whether path is a file that the command reads, under any name.
func (a *app) isInput(path string) bool {
	out, err := os.Stat(path)
	if err != nil || !out.Mode().IsRegular() {
		return false
	}
	return slices.ContainsFunc(a.inputs, func(input string) bool {
		in, err := os.Stat(input)
		if input == "-" {
			in, err = os.Stdin.Stat()
		}
		return err == nil && os.SameFile(in, out)
	})
}

// write sends what produce writes to a file, whole or not at all, or to
// standard output if path is "" or "-".
func (a *app) write(path string, produce func(io.Writer) error) error {
	if path == "" || path == "-" {
		return produce(a.stdout)
	}
	if err := a.checkOutput(path); err != nil {
		return err
	}
	// The path may lead to standard output, where the order must be kept.
	if err := a.stdout.Flush(); err != nil {
		return err
	}
	return outfile.Write(path, produce)
}

// isDrawing reports whether path has the extension of a drawing.
func isDrawing(path string) bool {
	_, ok := drawing.Format(path)
	return ok && path != "-"
}

// checkDrawing is checkOutput for a drawing, whose format must be available.
func (a *app) checkDrawing(path string) error {
	format, ok := drawing.Format(path)
	if !ok {
		return diag.Errorf("cannot tell what kind of drawing %s is to be", path).
			WithHint("end its name in .dot, .svg, .png or .pdf, or give `-` for DOT on standard output")
	}
	if err := drawing.Available(format); err != nil {
		return err
	}
	return a.checkOutput(path)
}

// draw writes the DOT that produce makes, in the format that path asks for.
func (a *app) draw(ctx context.Context, path string, produce func(io.Writer) error) error {
	if err := a.checkDrawing(path); err != nil {
		return err
	}
	var source bytes.Buffer
	if err := produce(&source); err != nil {
		return err
	}
	format, _ := drawing.Format(path)
	return a.write(path, func(w io.Writer) error { return drawing.Render(ctx, w, source.Bytes(), format) })
}
