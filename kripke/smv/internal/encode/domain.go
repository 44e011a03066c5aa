package encode

import (
	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitvec"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// The bits of a variable hold its code, which is the place of its value in its domain.
// Unless the size of the domain is a power of two, some codes stand for nothing.

func (c *compiler) functionsOf(variables []int32) []bdd.Node {
	functions := make([]bdd.Node, len(variables))
	for i, variable := range variables {
		functions[i] = c.BDD.Variable(variable)
	}
	return functions
}

// decode returns the value of a variable.
func (c *compiler) decode(v *flat.Variable, when time) bitvec.Vector {
	code, d := c.functionsOf(c.bits(v, when)), v.Domain
	switch {
	case d.Values != nil:
		choices := make([]bitvec.Vector, len(d.Values))
		for i, choice := range d.Values {
			choices[i] = constant(choice)
		}
		return c.Select(code, choices)
	case d.Type.Kind == flat.Integer:
		// A code that stands for nothing is best read as one of the domain, since it then causes no
		// faults that must be told from real ones. Among interleaved bits that would cost too much.
		if len(code) > 0 && !c.interleaves[v] {
			code[len(code)-1] = c.BDD.And(code[len(code)-1], c.inDomain(v, when))
		}
		return c.Add(bitvec.Natural(code...), bitvec.Constant(d.Low))
	}
	return wrap(bitvec.Natural(code...), d.Type)
}

// codeOf returns the bits that give a variable a value, where its domain has that.
func (c *compiler) codeOf(v *flat.Variable, number bitvec.Vector) []bdd.Node {
	d := v.Domain
	switch {
	case d.Values != nil:
		var code bitvec.Vector
		for i, choice := range d.Values[1:] {
			code = c.If(c.Equal(number, constant(choice)), bitvec.Constant(int64(i+1)), code)
		}
		number = code
	case d.Type.Kind == flat.Integer:
		number = c.Subtract(number, bitvec.Constant(d.Low))
	}
	return number.Bits(0, c.fields[v.Index].width)
}

// setOf returns the values of an enumeration or a range.
func setOf(d flat.Domain) (set []member) {
	if d.Values == nil {
		return interval(d.Low, d.High)
	}
	for _, v := range d.Values {
		set = append(set, member{bdd.True, constant(v), constant(v)})
	}
	return set
}

func interval(low, high int64) []member {
	return []member{{bdd.True, bitvec.Constant(low), bitvec.Constant(high)}}
}

// atMost returns where the number with these bits is no greater than last.
func (c *compiler) atMost(variables []int32, last uint64) bdd.Node {
	return c.Less(bitvec.Constant(int64(last)).Unsigned(len(variables)), bitvec.Natural(c.functionsOf(variables)...)).Not()
}

// inDomain returns where the code of a variable stands for a value.
func (c *compiler) inDomain(v *flat.Variable, when time) bdd.Node {
	return c.atMost(c.bits(v, when), v.Domain.Last())
}

// A reading is a variable at a time. With no variable, it is which process runs.
type reading struct {
	variable *flat.Variable
	when     time
}

// readings returns what a function depends on.
func (c *compiler) readings(functions ...bdd.Node) (all []reading) {
	seen := map[reading]bool{}
	for _, bit := range c.BDD.Support(functions...) {
		if r := c.owners[bit]; !seen[r] {
			seen[r] = true
			all = append(all, r)
		}
	}
	return all
}

// possible returns f without the codes that stand for nothing, so that it is False
// unless a real valuation satisfies it.
func (c *compiler) possible(f bdd.Node) bdd.Node {
	for _, r := range c.readings(f) {
		if r.variable == nil {
			f = c.BDD.And(f, c.atMost(c.processBits(), uint64(len(c.model.Processes)-1)))
		} else {
			f = c.BDD.And(f, c.inDomain(r.variable, r.when))
		}
	}
	return f
}

// running returns where the process is the one that runs.
func (c *compiler) running(p *flat.Process) bdd.Node {
	return c.Equal(bitvec.Natural(c.functionsOf(c.processBits())...), bitvec.Constant(int64(p.Index)))
}
