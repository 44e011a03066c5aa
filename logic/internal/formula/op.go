package formula

// An Op is the operator at the top of a [Formula].
type Op uint8

// The operators. Package logic exports their values, so a new one goes at the end.
const (
	True Op = iota
	False
	Prop
	And
	Or
	Diamond
	Box
	Mu
	Nu
	Var
	Not
	Implies // a => b => c has three Args
	Iff
	AllPaths
	SomePath
	Next
	Finally
	Globally
	Until
	Release
	WeakUntil
	Previous
	WeakPrevious
	Once
	Historically
	Since
	Trigger
	StepProp // a proposition about the first step of a path
)

var spellings = [...]string{
	True: "true", False: "false", Prop: "proposition", StepProp: "proposition on steps", Var: "variable",
	And: "&&", Or: "||", Not: "!", Implies: "=>", Iff: "<=>",
	Diamond: "<>", Box: "[]", Mu: "mu", Nu: "nu", AllPaths: "A", SomePath: "E",
	Next: "X", Finally: "F", Globally: "G", Until: "U", Release: "R", WeakUntil: "W",
	Previous: "Y", WeakPrevious: "Z", Once: "O", Historically: "H", Since: "S", Trigger: "T",
}

// String returns the operator as it is typed.
func (op Op) String() string { return spellings[op] }

// Around returns a Diamond or a Box with something between its brackets.
func (op Op) Around(steps string) string { return op.String()[:1] + steps + op.String()[1:] }

// IsConstant reports whether op is True or False.
func (op Op) IsConstant() bool { return op == True || op == False }

// IsProposition reports whether op is Prop or StepProp.
func (op Op) IsProposition() bool { return op == Prop || op == StepProp }

// IsBoolean reports whether op is Not, or a boolean operator between operands.
func (op Op) IsBoolean() bool { return op == Not || op == Iff || op.IsJunction() }

// IsJunction reports whether op is And or Or, or Implies, which is an Or with all its
// operands negated but the last.
func (op Op) IsJunction() bool { return op == And || op == Or || op == Implies }

// IsModality reports whether op is Diamond or Box.
func (op Op) IsModality() bool { return op == Diamond || op == Box }

// IsFixpoint reports whether op is Mu or Nu.
func (op Op) IsFixpoint() bool { return op == Mu || op == Nu }

// IsQuantifier reports whether op is AllPaths or SomePath.
func (op Op) IsQuantifier() bool { return op == AllPaths || op == SomePath }

// IsTemporal reports whether op speaks of a path.
func (op Op) IsTemporal() bool { return op.IsTemporalPrefix() || op.IsTemporalInfix() }

// IsTemporalPrefix reports whether op speaks of a path, and has one operand.
func (op Op) IsTemporalPrefix() bool {
	return op == Next || op == Finally || op == Globally || op == Previous || op == WeakPrevious || op == Once || op == Historically
}

// IsTemporalInfix reports whether op speaks of a path, and has two operands.
func (op Op) IsTemporalInfix() bool {
	return op == Until || op == Release || op == WeakUntil || op == Since || op == Trigger
}

// IsPast reports whether op speaks of the part of a path that lies behind.
func (op Op) IsPast() bool {
	return op == Previous || op == WeakPrevious || op == Once || op == Historically || op == Since || op == Trigger
}

var duals = [...][2]Op{
	{True, False}, {And, Or}, {Diamond, Box}, {Mu, Nu}, {Finally, Globally}, {Until, Release},
	{Previous, WeakPrevious}, {Once, Historically}, {Since, Trigger},
}

// Dual returns the operator that a negation turns op into, or op if there is no other.
func (op Op) Dual() Op {
	for _, pair := range duals {
		switch op {
		case pair[0]:
			return pair[1]
		case pair[1]:
			return pair[0]
		}
	}
	return op
}

// When returns op, or its dual under a negation.
func (op Op) When(negated bool) Op {
	if negated {
		return op.Dual()
	}
	return op
}
