package flat

import (
	"fmt"
	"strings"
)

// longestText bounds String, since shared parts can make a text exponentially long.
const longestText = 10_000

// How tightly operators bind, loosest first.
const (
	bindsImplies = iota
	bindsIff
	bindsOr
	bindsAnd
	bindsComparison
	bindsIn
	bindsShift
	bindsSum
	bindsProduct
	bindsConcat
	bindsPrefix
	bindsPrimary
)

// infix returns how an operator is spelled between its arguments, if it is, and how tightly it binds.
func (op Op) infix() (spelling string, binds int) {
	switch op {
	case Implies:
		return "->", bindsImplies
	case Iff:
		return "<->", bindsIff
	case Or:
		return "|", bindsOr
	case Xor:
		return "xor", bindsOr
	case Xnor:
		return "xnor", bindsOr
	case And:
		return "&", bindsAnd
	case Equal:
		return "=", bindsComparison
	case NotEqual:
		return "!=", bindsComparison
	case Less:
		return "<", bindsComparison
	case LessEqual:
		return "<=", bindsComparison
	case Greater:
		return ">", bindsComparison
	case GreaterEqual:
		return ">=", bindsComparison
	case In:
		return "in", bindsIn
	case ShiftLeft:
		return "<<", bindsShift
	case ShiftRight:
		return ">>", bindsShift
	case Add:
		return "+", bindsSum
	case Subtract:
		return "-", bindsSum
	case Multiply:
		return "*", bindsProduct
	case Divide:
		return "/", bindsProduct
	case Mod:
		return "mod", bindsProduct
	case Concat:
		return "::", bindsConcat
	case Not, Negate:
		return "", bindsPrefix
	case Range:
		return "", bindsIn + 1
	}
	return "", bindsPrimary
}

// String returns e as it could be typed in main: with full names, and
// defines by their names. A text of over ten thousand bytes ends early, in an ellipsis.
func (e *Expr) String() string {
	var p printer
	p.expr(e, bindsImplies)
	if p.Len() > longestText {
		return p.String()[:longestText] + "…"
	}
	return p.String()
}

type printer struct{ strings.Builder }

// expr writes e, in brackets if it binds less tightly than its place requires.
func (p *printer) expr(e *Expr, required int) {
	if p.Len() > longestText {
		return
	}
	spelling, binds := e.Op.infix()
	if binds < required {
		p.WriteString("(")
		defer p.WriteString(")")
	}
	if spelling == "" {
		p.other(e)
		return
	}
	first, later := binds, binds+1
	if e.Op == Implies {
		first, later = later, first
	}
	p.expr(e.Args[0], first)
	for _, arg := range e.Args[1:] {
		p.WriteString(" " + spelling + " ")
		p.expr(arg, later)
	}
}

// other writes an expression whose operator is not infix.
func (p *printer) other(e *Expr) {
	switch e.Op {
	case Const:
		p.WriteString(e.Value.String())
	case Var:
		p.WriteString(e.Variable.Name)
	case Define:
		p.WriteString(e.Name)
	case Running:
		if e.Process.Index > 0 {
			p.WriteString(e.Process.Name + ".")
		}
		p.WriteString("running")
	case Not:
		p.WriteString("!")
		p.expr(e.Args[0], bindsPrefix)
	case Negate:
		p.negation(e.Args[0])
	case Bits:
		p.expr(e.Args[0], bindsPrimary)
		fmt.Fprintf(&p.Builder, "[%d:%d]", e.High, e.Low)
	case Range:
		fmt.Fprintf(&p.Builder, "%d..%d", e.Low, e.High)
	case Index:
		p.index(e)
	case Case:
		p.cases(e.Args)
	case Union:
		p.list("{", e.Args, "}")
	case Resize:
		p.list("resize(", e.Args, fmt.Sprintf(", %d)", e.Type.Width))
	default:
		p.list(e.function()+"(", e.Args, ")")
	}
}

// negation keeps two minus signs apart, which would begin a comment.
func (p *printer) negation(arg *Expr) {
	if arg.Op == Const && arg.Value.Number() < 0 {
		p.list("-(", []*Expr{arg}, ")")
		return
	}
	p.WriteString("-")
	p.expr(arg, bindsPrimary)
}

func (p *printer) index(e *Expr) {
	p.WriteString(e.Name)
	p.list("[", e.Args[:1], "]"+e.After)
}

func (p *printer) cases(args []*Expr) {
	p.WriteString("case ")
	for i := 0; i < len(args); i += 2 {
		p.expr(args[i], bindsImplies)
		p.WriteString(" : ")
		p.expr(args[i+1], bindsImplies)
		p.WriteString("; ")
	}
	p.WriteString("esac")
}

func (p *printer) list(open string, args []*Expr, end string) {
	p.WriteString(open)
	for i, arg := range args {
		if i > 0 {
			p.WriteString(", ")
		}
		p.expr(arg, bindsImplies)
	}
	p.WriteString(end)
}

// function returns the name of an operator that is written as a call.
func (e *Expr) function() string {
	switch e.Op {
	case Next:
		return "next"
	case Abs:
		return "abs"
	case Min:
		return "min"
	case Max:
		return "max"
	case Count:
		return "count"
	}
	switch {
	case e.Type.Kind == Boolean:
		return "bool"
	case e.Type.Kind == Integer:
		return "toint"
	case e.Type.Kind == Signed:
		return "signed"
	case e.Args[0].Type.Kind == Boolean:
		return "word1"
	}
	return "unsigned"
}
