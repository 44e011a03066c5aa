package main

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/logic"
)

// This file writes formulas for MLSolver, each for its procedure that is nearest to their logic.

// mlsolverInput returns the name of one of MLSolver's logics, and a formula in it.
func mlsolverInput(text, logicName string, isTotal bool) (procedure, formula string, err error) {
	spec, err := logic.Parse(text)
	if err != nil {
		return "", "", err
	}
	p := spec.Properties[0]
	switch logicName {
	case "ctl", "ctlstar":
		return logicName, inMLSolver(p.Formula, temporalOperators), nil
	case "ltl":
		return "ltmc", distinctVariables(inMLSolver(p.Formula, linearFixpoints)), nil
	}
	formula, err = labelledMuCalculus(p, isTotal)
	return "lmmc", formula, err
}

var booleanOperators = map[logic.Op]string{logic.And: " & ", logic.Or: " | ", logic.Implies: " ==> ", logic.Iff: " <==> "}

// These two tables have a template for each temporal operator.
var (
	temporalOperators = map[logic.Op]string{
		logic.AllPaths: "A %s", logic.SomePath: "E %s", logic.Next: "X %s", logic.Finally: "F %s", logic.Globally: "G %s",
		logic.Until: "%s U %s", logic.Release: "%s R %s", logic.WeakUntil: "%[2]s R (%[1]s | %[2]s)",
	}
	linearFixpoints = map[logic.Op]string{
		logic.AllPaths: "%s", logic.Next: "() %s", logic.Finally: "mu #. (%s | (() #))", logic.Globally: "nu #. (%s & (() #))",
		logic.Until: "mu #. (%[2]s | (%[1]s & (() #)))", logic.Release: "nu #. (%[2]s & (%[1]s | (() #)))",
		logic.WeakUntil: "nu #. (%[2]s | (%[1]s & (() #)))",
	}
)

func inMLSolver(f *logic.Formula, temporal map[logic.Op]string) string {
	texts, operands := make([]string, len(f.Args)), make([]any, len(f.Args))
	for i, arg := range f.Args {
		texts[i] = inMLSolver(arg, temporal)
		operands[i] = texts[i]
	}
	switch {
	case f.Op == logic.Prop:
		return "(" + f.Name + ")"
	case f.Op == logic.True:
		return "tt"
	case f.Op == logic.False:
		return "ff"
	case f.Op == logic.Not:
		return "(! " + texts[0] + ")"
	case f.Op.IsBoolean():
		return joinedToTheRight(texts, booleanOperators[f.Op], "")
	}
	return "(" + fmt.Sprintf(temporal[f.Op], operands...) + ")"
}

func joinedToTheRight(operands []string, operator, ifNone string) string {
	if len(operands) == 0 {
		return ifNone
	}
	return "(" + strings.Join(operands, operator+"(") + strings.Repeat(")", len(operands))
}

// distinctVariables names the variables of linearFixpoints. Each is used once, after those inside it.
func distinctVariables(text string) string {
	var open []string
	count := 0
	return regexp.MustCompile(`#\.?`).ReplaceAllStringFunc(text, func(mark string) string {
		if mark == "#." {
			count++
			open = append(open, fmt.Sprint("Y", count))
			return open[len(open)-1] + "."
		}
		name := open[len(open)-1]
		open = open[:len(open)-1]
		return name
	})
}

// An unfolding writes an automaton as a formula, since MLSolver has no regular formulas
// beside fixpoints, and no action formulas.
type unfolding struct {
	automaton *logic.Automaton
	labels    []string
	isTotal   bool
	bound     []int32 // the fixpoints around the text that is being written
	names     []string
	count     int
}

func labelledMuCalculus(p *logic.Property, isTotal bool) (string, error) {
	ctx := context.Background()
	automaton, err := p.Automaton(ctx)
	if err != nil {
		return "", err
	}
	var actions []*logic.Action
	for _, s := range automaton.States {
		actions = append(actions, s.Action)
	}
	u := &unfolding{automaton: automaton, isTotal: isTotal}
	u.labels, err = logic.LabelClasses(ctx, actions)
	// A label that nobody names is needed only where some modality takes it.
	takesAny := func(s logic.State) bool { return s.Op.IsModality() && s.Action.Matches("") }
	if err == nil && !isTotal && !slices.ContainsFunc(automaton.States, takesAny) {
		u.labels = u.labels[1:]
	}
	text := u.state(0)
	if isTotal {
		constant := func(text string) func() string { return func() string { return text } }
		text += " & (nu Live. (" + u.step(logic.Diamond, nil, constant("tt")) + " & " + u.step(logic.Box, nil, constant("Live")) + "))"
	}
	return text, err
}

func (u *unfolding) state(q int32) string {
	s := u.automaton.States[q]
	operand := func() string { return u.state(s.Next[0]) }
	switch {
	case s.Op == logic.True:
		return "tt"
	case s.Op == logic.False:
		return "ff"
	case s.Op == logic.Prop && s.Negated:
		return "(! " + s.Source.Name + ")"
	case s.Op == logic.Prop:
		return s.Source.Name
	case s.Op.IsFixpoint():
		return u.fixpoint(q)
	case s.Op.IsModality() && s.Temporal && !u.isTotal:
		canStep := u.step(logic.Diamond, nil, func() string { return "tt" })
		return fmt.Sprintf("((%s & %s) | ((! %[1]s) & %[3]s))", canStep, u.step(s.Op, nil, operand), operand())
	case s.Op.IsModality():
		return u.step(s.Op, s.Action, operand)
	}
	var operands []string
	for _, next := range s.Next {
		operands = append(operands, u.state(next))
	}
	return joinedToTheRight(operands, booleanOperators[s.Op], "")
}

func (u *unfolding) fixpoint(q int32) string {
	if i := slices.Index(u.bound, q); i >= 0 {
		return u.names[i]
	}
	u.count++
	s, name := u.automaton.States[q], fmt.Sprint("Y", u.count)
	u.bound, u.names = append(u.bound, q), append(u.names, name)
	body := u.state(s.Next[0])
	u.bound, u.names = u.bound[:len(u.bound)-1], u.names[:len(u.names)-1]
	return fmt.Sprintf("(%s %s. %s)", s.Op, name, body)
}

// step returns a modality, as one for each label that its action matches.
func (u *unfolding) step(op logic.Op, action *logic.Action, operand func() string) string {
	template, operator, ifNone := "(<l%d> %s)", " | ", "ff"
	if op == logic.Box {
		template, operator, ifNone = "([l%d] %s)", " & ", "tt"
	}
	var steps []string
	for i, label := range u.labels {
		if action.Matches(label) {
			steps = append(steps, fmt.Sprintf(template, i, operand()))
		}
	}
	return joinedToTheRight(steps, operator, ifNone)
}
