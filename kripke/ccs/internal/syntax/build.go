package syntax

import "github.com/mucheck/mucheck/internal/diag"

// This file turns what the grammar has matched into a tree.

func (p *parser) span(rule nameRule) diag.Span { return p.tokens[rule.Pos.Offset].Span }

func (p *parser) choice(rule *choiceRule) *Process {
	operands := make([]*Process, len(rule.Operands))
	for i, operand := range rule.Operands {
		operands[i] = p.parallel(operand)
	}
	return joined(Choice, operands)
}

func (p *parser) parallel(rule *parallelRule) *Process {
	operands := make([]*Process, len(rule.Operands))
	for i, operand := range rule.Operands {
		operands[i] = p.prefix(operand)
	}
	return joined(Parallel, operands)
}

func joined(op Op, operands []*Process) *Process {
	if len(operands) == 1 {
		return operands[0]
	}
	return &Process{Op: op, Operands: operands}
}

func (p *parser) prefix(rule *prefixRule) *Process {
	process := &Process{Op: Nil}
	switch {
	case rule.Call != nil:
		process = &Process{Op: Call, Name: p.span(*rule.Call)}
	case rule.Group != nil:
		process = p.choice(rule.Group)
	}
	for _, suffix := range rule.Suffixes {
		process = p.postfix(suffix, process)
	}
	if len(rule.Actions) == 0 {
		return process
	}
	prefix := &Process{Op: Prefix, Operands: []*Process{process}}
	for _, action := range rule.Actions {
		t := p.tokens[action.Pos.Offset]
		if t.kind == output && t.label() == Silent {
			p.fail(t.Errorf("`tau` is silent, so it has no output").WithHint("write `tau`"))
		}
		prefix.Actions = append(prefix.Actions, Action{t.label(), t.kind == output})
	}
	return prefix
}

func (p *parser) postfix(rule *postfixRule, operand *Process) *Process {
	process := &Process{Op: Restriction, Operands: []*Process{operand}}
	switch {
	case rule.Labels != nil:
		process.Labels = p.hidden(rule.Labels.Labels...)
	case rule.Label != nil:
		process.Labels = p.hidden(*rule.Label)
	case rule.Set != nil:
		process.Name = p.span(*rule.Set)
	default:
		process.Op, process.Renames = Relabelling, p.renames(rule.Renames)
	}
	return process
}

// hidden returns the labels of a set or a restriction.
func (p *parser) hidden(rules ...labelRule) (labels []string) {
	for _, rule := range rules {
		t := p.tokens[rule.Pos.Offset]
		if t.label() == Silent {
			p.fail(t.Errorf("`tau` cannot be restricted"))
		}
		labels = append(labels, t.label())
	}
	return labels
}

func (p *parser) renames(rules []renameRule) (renames []Rename) {
	newName := map[string]string{}
	for _, rule := range rules {
		old := p.tokens[rule.Old.Pos.Offset]
		r := Rename{p.tokens[rule.New.Pos.Offset].label(), old.label()}
		switch earlier, isRenamed := newName[r.Old]; {
		case r.Old == Silent:
			p.fail(old.Errorf("`tau` cannot be renamed").WithHint("the new name comes first, so `[tau/%s]` makes that action silent", diag.Clip(r.New, 40)))
		case isRenamed && earlier != r.New:
			p.fail(old.Errorf("%s is renamed twice, to %s and to %s", diag.Code(r.Old), diag.Code(earlier), diag.Code(r.New)).
				WithHint("the new name comes first: `[new/old]`"))
		}
		newName[r.Old], renames = r.New, append(renames, r)
	}
	return renames
}
