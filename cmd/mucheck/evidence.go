package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/internal/outfile"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/solver"
)

// This file is the check command's -o and --evidence.

// checkFlags refuses what can be refused before any work is done.
func (c *check) checkFlags() error {
	if err := c.picture.View.Validate(); err != nil {
		return err
	}
	if err := checkDepth(c.options.Depth); err != nil {
		return err
	}
	if toStdout := c.output == "-" || c.evidence == "-"; toStdout && (c.json || c.output == c.evidence) {
		return diag.Errorf("only one of --json, `-o -` and `--evidence -` can have standard output")
	}
	if c.output != "" && !isFolder(c.output) {
		if err := c.checkDrawing(c.output); err != nil {
			return err
		}
	}
	if err := (solver.Options{Algorithm: c.options.Solver}).Validate(); err != nil {
		return err
	}
	if err := c.chooseEngine(); err != nil {
		return err
	}
	return c.checkModelOutput(c.evidence)
}

// chooseEngine lists the states if the engine is left open and a flag needs them all.
func (c *check) chooseEngine() error {
	engine := &c.input.job.Engine
	if *engine == job.Auto && (c.options.States || c.options.Solver != "apt") {
		*engine = job.Explicit
	}
	return engine.Validate()
}

func checkDepth(depth int) error {
	if depth < 0 {
		return diag.Errorf("--depth counts levels of reasons, so it cannot be %d", depth).WithHint("`--depth 1` shows the outer reason alone")
	}
	return nil
}

// isFolder reports whether path is a folder, or ends like one.
func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir() || os.IsPathSeparator(path[len(path)-1])
}

func (c *check) writeFiles(ctx context.Context, spec *logic.Spec, result *product.Result) error {
	if c.output == "" && c.evidence == "" {
		return nil
	}
	if len(result.Verdicts) == 0 {
		return errNoProperty
	}
	v := result.Verdicts[max(slices.IndexFunc(result.Verdicts, func(v *product.Verdict) bool { return !v.Holds }), 0)]
	if c.evidence != "" {
		if err := c.writeEvidence(v, spec); err != nil {
			return err
		}
	}
	switch {
	case c.output == "":
		return nil
	case !isFolder(c.output):
		return c.draw(ctx, c.output, c.drawing(v))
	}
	if err := os.MkdirAll(c.output, 0o777); err != nil {
		return diag.Errorf("cannot make the folder %s: %v", c.output, outfile.Cause(err))
	}
	taken := map[string]bool{}
	for _, v := range result.Verdicts {
		if err := c.draw(ctx, filepath.Join(c.output, fileName(v.Property.Name, taken)+".dot"), c.drawing(v)); err != nil {
			return err
		}
	}
	return nil
}

func (c *check) drawing(v *product.Verdict) func(io.Writer) error {
	return func(w io.Writer) error { return v.Draw(w, c.picture) }
}

func (c *check) writeEvidence(v *product.Verdict, spec *logic.Spec) error {
	m, lacks := v.Evidence(), ""
	if m == nil {
		return diag.Errorf("the evidence for %s is too large for the symbolic engine to list, so it cannot be written", diag.Code(v.Property.Name)).
			WithHint("`--engine explicit` lists up to ten million states")
	}
	switch {
	case !isAUT(c.evidence):
	case v.UsesPropositions():
		lacks = "propositions"
	case len(m.Initial()) > 1:
		lacks = "several initial states"
	}
	if lacks != "" {
		return diag.Errorf("the evidence for %s needs %s, which an .aut file cannot hold", diag.Code(v.Property.Name), lacks).WithHint("write it as a .ks file")
	}
	if m.Program() != nil && v.Property.Temporal() {
		if err := c.warn(losses("", m)...); err != nil {
			return err
		}
	}
	propositions, _ := spec.Vocabulary()
	return c.writeModel(c.evidence, m, slices.DeleteFunc(propositions, func(name string) bool { return isOnStep(m, name) }))
}

// isOnStep reports whether a proposition speaks of a step, so that no file can hold it.
func isOnStep(m *kripke.Model, proposition string) bool {
	if m.Program() == nil {
		return false
	}
	atom, err := m.Program().Atom(program.Unwrap(proposition))
	return err == nil && atom.OnStep
}

// fileName turns a property's name into one that is safe on every file system
// and differs from those taken, even where case is ignored.
func fileName(property string, taken map[string]bool) string {
	const longest = 50
	letters := []rune(strings.Map(func(r rune) rune {
		if lexeme.IsNameRune(r) && r != '\'' {
			return r
		}
		return '_'
	}, property))
	base := string(letters[:min(len(letters), longest)])
	device := strings.TrimRight(strings.ToLower(base), "0123456789")
	if base == "" || slices.Contains([]string{"con", "prn", "aux", "nul", "com", "lpt"}, device) {
		base += "_"
	}
	name := base
	for n := 2; taken[strings.ToLower(name)]; n++ {
		name = fmt.Sprintf("%s-%d", base, n)
	}
	taken[strings.ToLower(name)] = true
	return name
}
