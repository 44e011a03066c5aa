package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"
)

// An smvFamily is a model of any size, with a property that holds.
type smvFamily struct {
	name     string
	model    func(n int) string
	property string // as SMV states it, or else in the µ-calculus, which NuSMV does not have
}

var smvFamilies = []smvFamily{
	{"philosophers", diners, "SPEC AG (!(p0.eats & p1.eats) & EF p0.eats)"},
	// From everywhere, there is a path on which the first eats again and again, and the second only for a while.
	{"philosophers", diners, "[true*] mu X. nu Y. mu Z. (p1.eats && <true>X) || (!p1.eats && (p0.eats && <true>Y || <true>Z))"},
	{"token ring", tokenRing, "SPEC AG (!(s0.works & s1.works) & (s0.waits -> AF s0.works))"},
	{"counter", counter, "SPEC AG EF full"},
	{"counter", counter, "SPEC AG AF full"},
}

// diners has philosophers who take the left fork and then the right one, but for the last, who takes them the other way round.
func diners(n int) string {
	var text strings.Builder
	text.WriteString(`MODULE diner(first, second)
VAR pc : {thinking, hungry, holding, eating};
DEFINE eats := pc = eating;
ASSIGN
  init(pc) := thinking;
  next(pc) := case pc = thinking : hungry; pc = hungry & !first : holding; pc = holding & !second : eating; eats : thinking; TRUE : pc; esac;
  next(first) := case pc = hungry : TRUE; eats : FALSE; TRUE : first; esac;
  next(second) := case pc = holding : TRUE; eats : FALSE; TRUE : second; esac;
MODULE main
`)
	n = max(n, 2)
	for i := range n {
		fmt.Fprintf(&text, "VAR fork%d : boolean; p%[1]d : process diner(fork%d, fork%d); ASSIGN init(fork%[1]d) := FALSE;\n", i, min(i, (i+1)%n), max(i, (i+1)%n))
	}
	return text.String()
}

// tokenRing has stations that work only with the token, and that each run again and again.
func tokenRing(n int) string {
	var text strings.Builder
	text.WriteString(`MODULE station(token, neighbour)
VAR pc : {idle, waiting, working};
DEFINE waits := pc = waiting; works := pc = working; passes := token & !waits;
ASSIGN
  init(pc) := idle;
  next(pc) := case pc = idle : {idle, waiting}; waits & token : working; works : idle; TRUE : pc; esac;
  next(token) := token & !passes;
  next(neighbour) := neighbour | passes;
FAIRNESS running
MODULE main
`)
	n = max(n, 2)
	for i := range n {
		fmt.Fprintf(&text, "VAR token%d : boolean; s%[1]d : process station(token%[1]d, token%d); ASSIGN init(token%[1]d) := %[3]s;\n", i, (i+1)%n, strings.ToUpper(strconv.FormatBool(i == 0)))
	}
	return text.String()
}

// counter has n bits, the highest first, and adds one at each step.
func counter(n int) string {
	var text strings.Builder
	text.WriteString("MODULE cell(carry) VAR bit : boolean; ASSIGN init(bit) := FALSE; next(bit) := bit xor carry; DEFINE out := bit & carry;\nMODULE main\n")
	for i := n - 1; i > 0; i-- {
		fmt.Fprintf(&text, "VAR c%d : cell(c%d.out);\n", i, i-1)
	}
	fmt.Fprintf(&text, "VAR c0 : cell(TRUE); DEFINE full := c%d.out;\n", n-1)
	return text.String()
}

// smvFamilySizes finds the largest member of each family that each tool checks in time.
func (b *bench) smvFamilySizes() {
	const most = 4096
	withPeer := b.have("NuSMV")
	b.table(fmt.Sprintf("The largest SMV models that are checked in %v", b.patience), "Family", "Property", "mucheck: size", "States", "Time", "Peak", "NuSMV: size", "Time")
	for _, f := range smvFamilies {
		ours, theirs := b.largest(most, func(n int) (sample, string) { return b.checkMember(f, n) }), record{}
		if withPeer && f.isInSMV() {
			theirs = b.largest(most, func(n int) (sample, string) { return b.peerOnMember(f, n) })
		}
		var counted smvResult
		if ours.size > 0 {
			counted, _ = b.checkSMV(context.Background(), tableRow{"path": b.scratch("member.smv", f.model(ours.size)), "ctl": "-", "ltl": "-", "invar": "-"})
		}
		property := "`" + strings.ReplaceAll(strings.TrimPrefix(f.property, "SPEC "), "|", `\|`) + "`"
		b.row(f.name, property, sizeOrDash(ours.size), counted.states(), seconds(ours.seconds), size(ours.peak), sizeOrDash(theirs.size), seconds(theirs.seconds))
	}
}

func (f smvFamily) isInSMV() bool { return strings.HasPrefix(f.property, "SPEC") }

func (b *bench) checkMember(f smvFamily, n int) (s sample, failure string) {
	ctx, cancel := context.WithTimeout(context.Background(), b.patience)
	defer cancel()
	arguments := []string{b.scratch("member.smv", f.model(n)+f.property)}
	if !f.isInSMV() {
		arguments = []string{b.scratch("member.smv", f.model(n)), "-e", f.property}
	}
	s, _ = measured(ctx, append([]string{b.mucheck}, arguments...)...)
	switch {
	case ctx.Err() != nil:
		return s, outOfTime
	case s.code == 2:
		return s, "a limit"
	}
	b.agree("the known answer", fmt.Sprint(f.name, " ", n, "\n", s.output), s.code == 0)
	return s, ""
}

func (b *bench) peerOnMember(f smvFamily, n int) (s sample, failure string) {
	s = b.withinTime("NuSMV", b.scratch("member.smv", f.model(n)+f.property))
	if s.seconds == 0 {
		return s, outOfTime
	}
	b.agree("NuSMV", fmt.Sprint(f.name, " ", n), strings.Contains(s.output, "is true"))
	return s, ""
}
