package eval

import (
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// Initial returns nil if a valuation is an initial state of the model. Otherwise it returns a
// diag.Diagnostic that points at the declaration, assignment or constraint that it breaks. The values of inputs do not matter.
func Initial(m *flat.Model, state Valuation) error {
	ev := evaluator{step: Step{From: state}}
	if err := ev.isState(m); err != nil {
		return err
	}
	for _, a := range m.Assignments {
		if a.Moment != flat.Initially {
			continue
		}
		if err := ev.allows(a, state); err != nil {
			return err
		}
	}
	return ev.all(m.Init)
}

// Legal returns nil if the model has this step. Otherwise it returns an error as Initial does.
func Legal(m *flat.Model, step Step) error {
	if step.Process < 0 || step.Process >= len(m.Processes) {
		return diag.Errorf("the model has no process %d", step.Process)
	}
	ev, after := evaluator{step: step}, evaluator{step: Step{From: step.To}}
	if err := ev.isState(m); err != nil {
		return err
	}
	if err := after.isState(m); err != nil {
		return err
	}
	if err := inDomains(m, step.From, func(v *flat.Variable) bool { return v.Role == flat.Input }); err != nil {
		return err
	}
	if err := ev.moves(m); err != nil {
		return err
	}
	return ev.all(m.Trans)
}

// isState checks what must hold in every state.
func (ev *evaluator) isState(m *flat.Model) error {
	state := ev.step.From
	if len(state) != len(m.Variables) {
		return diag.Errorf("the valuation has %d values, and the model %d variables", len(state), len(m.Variables))
	}
	if err := inDomains(m, state, func(v *flat.Variable) bool { return v.Role != flat.Input }); err != nil {
		return err
	}
	for _, a := range m.Assignments {
		if a.Moment != flat.Always {
			continue
		}
		if err := ev.allows(a, state); err != nil {
			return err
		}
	}
	return ev.all(m.Invar)
}

func inDomains(m *flat.Model, values Valuation, matters func(*flat.Variable) bool) error {
	for _, v := range m.Variables {
		if _, ok := v.Domain.Find(values[v.Index]); matters(v) && !ok {
			return v.Span.Errorf("%s cannot be %s", diag.Code(v.Name), values[v.Index])
		}
	}
	return nil
}

// moves checks the `next` assignments of the process that runs, and that what must rest does.
func (ev *evaluator) moves(m *flat.Model) error {
	assigned, moved := make([]bool, len(m.Variables)), make([]bool, len(m.Variables))
	for _, a := range m.Assignments {
		if a.Moment != flat.OnStep {
			continue
		}
		assigned[a.Variable.Index] = true
		if a.Process.Index != ev.step.Process {
			continue
		}
		moved[a.Variable.Index] = true
		if err := ev.allows(a, ev.step.To); err != nil {
			return err
		}
	}
	for i, v := range m.Variables {
		rests := v.Role == flat.Frozen || assigned[i] && !moved[i]
		if rests && ev.step.From[i] != ev.step.To[i] {
			return v.Span.Errorf("%s cannot change in a step of %s", diag.Code(v.Name), diag.Code(m.Processes[ev.step.Process].Name))
		}
	}
	return nil
}

// allows checks that an assignment can give its variable the value that it has in a valuation.
func (ev *evaluator) allows(a flat.Assignment, values Valuation) error {
	var allowed set
	if err := ev.collect(&allowed, a.Value, false); err != nil {
		return err
	}
	if v := values[a.Variable.Index]; !allowed.covers(run{v, v.N}) {
		return a.Span.Errorf("this does not give %s the value %s", diag.Code(a.Variable.Name), v)
	}
	return nil
}

func (ev *evaluator) all(constraints []*flat.Expr) error {
	for _, c := range constraints {
		holds, err := ev.value(c, false)
		if err != nil {
			return err
		}
		if holds.N == 0 {
			return c.Span.Errorf("this constraint does not hold")
		}
	}
	return nil
}
