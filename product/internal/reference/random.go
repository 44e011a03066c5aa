// Package reference is what the tests hold mucheck against: random models and
// formulas, as text, and their meaning computed straight from the definitions.
// It imports nothing of the project, and only tests import it.
package reference

import (
	"fmt"
	"slices"
	"strings"
)

// Dice returns a number from 0 to n-1.
type Dice func(n int) int

// A Model has the states s0, s1, ..., the propositions p, q and r, and the
// actions a and b.
type Model struct {
	Props   []map[string]bool // by state
	Edges   []Edge
	Initial []int
}

// An Edge is a transition. Its Action may be empty.
type Edge struct {
	From, To int
	Action   string
}

var props = []string{"p", "q", "r"}

// RandomModel returns a model with at most so many states. It may have
// deadlocks, unreachable states and several initial states.
func RandomModel(dice Dice, states int) *Model {
	m := &Model{Props: make([]map[string]bool, 1+dice(states))}
	for s := range m.Props {
		m.Props[s] = map[string]bool{}
		for _, p := range props {
			m.Props[s][p] = dice(2) == 1
		}
		for range []int{1, 2, 2, 1, 3, 0}[dice(6)] {
			m.Edges = append(m.Edges, Edge{s, dice(len(m.Props)), []string{"a", "b", "a", ""}[dice(4)]})
		}
		if s == 0 || dice(8) == 7 {
			m.Initial = append(m.Initial, s)
		}
	}
	return m
}

// String returns m as a .ks file.
func (m *Model) String() string {
	text := "props p, q, r; actions a, b\n"
	for s, holds := range m.Props {
		text += fmt.Sprintf("s%d {%s}\n", s, strings.Join(slices.DeleteFunc(slices.Clone(props), func(p string) bool { return !holds[p] }), ", "))
	}
	for _, s := range m.Initial {
		text += fmt.Sprintf("init s%d\n", s)
	}
	for _, e := range m.Edges {
		text += strings.TrimSuffix(fmt.Sprintf("s%d -> s%d : %s", e.From, e.To, e.Action), " : ") + "\n"
	}
	return text
}

// A Formula is a tree of operators, spelled as they are typed. A leaf is a
// constant, a proposition, a variable or an action.
type Formula struct {
	Op    string
	Name  string   // the variable of a binder
	Steps *Formula // of a modality; nil for any step
	Args  []*Formula
}

// New returns an operator applied to operands.
func New(op string, args ...*Formula) *Formula { return &Formula{Op: op, Args: args} }

// String returns f fully bracketed.
func (f *Formula) String() string {
	switch {
	case f == nil:
		return ""
	case len(f.Args) == 0:
		return f.Op
	case f.Name != "":
		return fmt.Sprintf("(%s %s. %v)", f.Op, f.Name, f.Args[0])
	case f.Op == "<>" || f.Op == "[]":
		return fmt.Sprintf("(%s%v%s%v)", f.Op[:1], f.Steps, f.Op[1:], f.Args[0])
	case len(f.Args) == 2:
		return fmt.Sprintf("(%v %s %v)", f.Args[0], f.Op, f.Args[1])
	case f.Op == "*" || f.Op == "+":
		return fmt.Sprintf("(%v%s)", f.Args[0], f.Op)
	}
	return fmt.Sprintf("(%s %v)", f.Op, f.Args[0])
}

// A Logic selects the operators of random formulas.
type Logic struct {
	Fixpoints, CTL, Paths bool
	Past                  bool // in the result of RandomPath, outside its state formulas
}

// A variable is usable where its sign is positive. Zero marks one that is
// unusable under any number of negations.
type signs map[string]int

func (s signs) times(factor int) signs {
	t := signs{}
	for name, sign := range s {
		t[name] = sign * factor
	}
	return t
}

// Random returns a closed, monotone state formula of about the given size.
// Variables may be shadowed, unguarded or unused.
func (l Logic) Random(dice Dice, size int) *Formula { return l.state(dice, size, signs{}) }

func (l Logic) state(dice Dice, size int, in signs) *Formula {
	if size <= 1 {
		leaves := []string{"p", "q", "r", "p", "q", "true", "false"}
		for _, name := range []string{"X", "Y", "Z", "V"} {
			if in[name] > 0 {
				leaves = append(leaves, name, name, name, name)
			}
		}
		return New(leaves[dice(len(leaves))])
	}
	ops := []string{"&&", "||", "&&", "||", "!", "=>", "<=>"}
	if l.Fixpoints {
		ops = append(ops, "<>", "[]", "<>", "[]", "mu", "nu", "mu", "nu")
	}
	if l.CTL {
		ops = append(ops, "ctl", "ctl", "ctl", "ctl", "ctl")
	}
	if l.Paths {
		ops = append(ops, "path", "path", "path", "path", "path")
	}
	left := 1 + dice(size-1)
	quantifier := []string{"A", "E"}[dice(2)]
	switch op := ops[dice(len(ops))]; op {
	case "!":
		return New(op, l.state(dice, size-1, in.times(-1)))
	case "=>":
		return New(op, l.state(dice, left, in.times(-1)), l.state(dice, size-left, in))
	case "<=>":
		return New(op, l.state(dice, left, signs{}), l.state(dice, size-left, signs{}))
	case "<>", "[]":
		f := New(op, l.state(dice, size-1, in))
		if dice(4) > 0 {
			f.Steps = regular(dice, 1+dice(2)*dice(5))
		}
		return f
	case "mu", "nu":
		name, inner := []string{"X", "Y", "Z", "V"}[dice(4)], in.times(1)
		inner[name] = 1
		return &Formula{Op: op, Name: name, Args: []*Formula{l.state(dice, size-1, inner)}}
	case "ctl":
		if i := dice(6); i < 3 {
			return New(quantifier, New("XFG"[i:i+1], l.state(dice, size-1, in)))
		}
		return New(quantifier, New([]string{"U", "R", "W"}[dice(3)], l.state(dice, left, in), l.state(dice, size-left, in)))
	case "path":
		return New(quantifier, l.RandomPath(dice, min(size-1, 7)))
	default:
		return New(op, l.state(dice, left, in), l.state(dice, size-left, in))
	}
}

// RandomPath returns a path formula. With the zero Logic it is LTL.
func (l Logic) RandomPath(dice Dice, size int) *Formula {
	if size <= 1 || size <= 3 && dice(4) == 0 {
		l.Past = false
		return l.Random(dice, size)
	}
	if l.Past && dice(3) == 0 {
		return l.past(dice, size)
	}
	ops := []string{"!", "X", "F", "G", "F", "G", "GF", "FG", "U", "R", "W", "U", "&&", "||", "&&", "=>", "<=>"}
	switch i := dice(len(ops)); {
	case i < 6:
		return New(ops[i], l.RandomPath(dice, size-1))
	case i < 8:
		return New(ops[i][:1], New(ops[i][1:], l.RandomPath(dice, size-2)))
	default:
		left := 1 + dice(size-1)
		return New(ops[i], l.RandomPath(dice, left), l.RandomPath(dice, size-left))
	}
}

func (l Logic) past(dice Dice, size int) *Formula {
	op := []string{"Y", "Z", "O", "H", "S", "T"}[dice(6)]
	if op != "S" && op != "T" {
		return New(op, l.RandomPath(dice, size-1))
	}
	left := 1 + dice(size-1)
	return New(op, l.RandomPath(dice, left), l.RandomPath(dice, size-left))
}

func regular(dice Dice, size int) *Formula {
	if size <= 1 {
		a, b := New("a"), New("b")
		steps := []*Formula{a, b, New("true"), a, b, New("!", a), New("||", a, b), New("=>", a, b), New("&&", New("!", a), New("!", b)), New("false"), New("nil")}
		return steps[dice(len(steps))]
	}
	i, left := dice(5), 1+dice(size-1)
	if i < 3 {
		return New("**+"[i:i+1], regular(dice, size-1))
	}
	return New(".+"[i-3:i-2], regular(dice, left), regular(dice, size-left))
}
