package main

import (
	"fmt"
	"strings"
)

// This file writes the scalable families of formulas that are used to measure procedures for
// satisfiability: those of Friedmann and Lange for the µ-calculus and CTL*, those of Goré,
// Thomson and Widmann for CTL, and some usual ones for LTL.

// A family has a formula for each size from 1.
type family struct {
	name          string
	isTotal       bool // it is meant for structures without deadlocks
	isSatisfiable bool
	formula       func(n int) string
}

var families = []family{
	{"afaq", true, true, func(n int) string { return refuted(strings.Repeat("AF G ", n)+"q", strings.Repeat("AF AG ", n)+"q") }},
	{"egeq", true, false, func(n int) string { return refuted(strings.Repeat("EG F ", n)+"q", strings.Repeat("EG EF ", n)+"q") }},
	{"exp_sat", true, true, ctlCounter},
	{"exp_unsat", true, false, func(n int) string { return ctlCounter(n) + " && AG (" + each(0, n, " || ", "!p{i}") + ")" }},
	{"fairscheduler", true, false, func(n int) string {
		return refuted("q0 && "+around(n, "AG (q{i} => EX F q{next})"), "E ("+each(0, n, " && ", "G F q{i}")+")")
	}},
	{"guardedtest", false, true, func(n int) string {
		return binders(n, "nu", "mu") + each(1, n+1, " || ", "Y{i}") + " || <>(" + each(1, n+1, " && ", "Y{i}") + ")"
	}},
	{"guardedtestx", false, false, func(n int) string { return refuted(unguardedStairs(n, "b", "a"), unguardedStairs(n, "a", "b")) }},
	{"include", false, false, func(n int) string {
		word := "nu Y0. " + strings.Repeat("q && <a>(", 2*n) + "!q && <a>Y0" + strings.Repeat(")", 2*n)
		return refuted(word, "nu Z. mu Y. (!q && <a>Z) || (q && <a>(q && <a>Y))")
	}},
	{"limitclosure", false, false, limitClosure},
	{"ltl_counter", true, true, func(n int) string {
		return each(0, n, "", "!c{i} && ") + "G ((c0 <=> X !c0)" + each(0, n-1, "", " && (X c{next} <=> (c{next} <=> (c{i} => X c{i})))") + ")"
	}},
	{"ltl_gf", true, true, func(n int) string { return each(1, n+1, " && ", "G F p{i}") }},
	{"ltl_o2", true, false, func(n int) string {
		return each(1, n, "", "F G (p{i} <=> p{next}) && ") + fmt.Sprintf("F G (p%d <=> !p1)", n)
	}},
	{"ltl_r", true, true, func(n int) string { return each(1, n+1, " && ", "(G F p{i} || F G p{next})") }},
	{"montali_sat2", true, true, func(n int) string {
		return "AF (p0 && AX AF p0) && " + each(0, n, " && ", "AG (!p{i} || AX AF p{next})")
	}},
	{"montali_unsat2", true, false, func(n int) string {
		return fmt.Sprintf("AF (p0 && AX AF p0) && EG (!p%d || EX EG !p%[1]d) && ", n) + each(0, n, " && ", "AG (!p{i} || AX A (!p{i} U p{next}))")
	}},
	{"mucounter", false, true, func(n int) string {
		const bit = " && ((!c{i} || <a>c{i}) => ((c{next} => [a]c{next}) && (!c{next} => [a]!c{next})))" +
			" && ((c{i} && <a>!c{i}) => ((c{next} => [a]!c{next}) && (!c{next} => [a]c{next})))"
		return "[a*](<a>true && (c0 => [a]!c0) && (!c0 => [a]c0)" + each(0, n-1, "", bit) + ")" + each(0, n, "", " && !c{i}")
	}},
	{"nester", false, false, func(n int) string {
		nest := binders(n, "mu", "nu") + each(1, n, "", "q{i} || <a>(Y{i} && (") + fmt.Sprintf("q%d || <a>Y%[1]d", n) + strings.Repeat("))", n-1)
		return refuted(nest, nest)
	}},
	{"paritybuechi", false, false, parityAsBuchi},
	{"pattern_e", true, true, func(n int) string { return each(0, n, " && ", "AF p{i}") }},
	{"petri", false, false, petriNet},
	{"starnester", false, false, func(n int) string {
		return refuted("<(a + b)*>q", "<"+strings.Repeat("(a*.(", n)+"nil"+strings.Repeat(").b*)*", n)+">q")
	}},
	{"step_fair", true, false, func(n int) string {
		return fmt.Sprintf("AG AF p0 && EF EG !p%d && ", n-1) + around(n, "AG (!p{i} || AX AF p{next})")
	}},
	{"step_induction", true, false, func(n int) string { return "p0 && EF EG !p0 && " + around(n, "AG (!p{i} || AX p{next})") }},
}

// fill puts two numbers into a template, for {i} and {next}.
func fill(template string, i, next int) string {
	return strings.NewReplacer("{i}", fmt.Sprint(i), "{next}", fmt.Sprint(next)).Replace(template)
}

// each joins the instances of a template for the numbers from first up to end.
func each(first, end int, separator, template string) string {
	var parts []string
	for i := first; i < end; i++ {
		parts = append(parts, fill(template, i, i+1))
	}
	return strings.Join(parts, separator)
}

// around is the conjunction of n instances of a template, where 0 comes after the last.
func around(n int, template string) string {
	return each(0, n-1, "", template+" && ") + fill(template, n-1, 0)
}

// refuted returns the negation of an implication.
func refuted(premise, conclusion string) string {
	return "!((" + premise + ") => (" + conclusion + "))"
}

// binders returns those of Y1 to Yn, which alternate in kind.
func binders(n int, kinds ...string) (text string) {
	for i := range n {
		text += fmt.Sprintf("%s Y%d. ", kinds[i%2], i+1)
	}
	return text
}

// ctlCounter has a case for each bit that may be the lowest one to be off.
func ctlCounter(n int) string {
	var cases []string
	for off := range n {
		kept := each(off+1, n, "", " && (!p{i} || AX p{i}) && (p{i} || AX !p{i})")
		cases = append(cases, "("+each(0, off, "", "p{i} && AX !p{i} && ")+fill("!p{i} && AX p{i}", off, 0)+kept+")")
	}
	cases = append(cases, "("+each(0, n, " && ", "p{i} && AX !p{i}")+")")
	return each(0, n, "", "!p{i} && ") + "AG (" + strings.Join(cases, " || ") + ")"
}

// unguardedStairs says that steps of two actions lead to q, with n fixpoints that are not guarded.
func unguardedStairs(n int, action, other string) string {
	text := "mu Y0. Y1 || <" + other + ">Y0"
	for i := 1; i < n; i++ {
		text = fill("mu Y{i}. Y{next} || <"+action+">Y{i} || (", i, i+1) + text + ")"
	}
	return fill("mu Y{i}. q || <"+action+">Y{i} || (", n, 0) + text + ")"
}

// limitClosure applies the law of that name to itself. Abbreviations keep the text linear.
func limitClosure(n int) string {
	const law = "let f{next} = (nu Z. (f{i} => <>f{i}) && []Z) => (f{i} => (nu Y. f{i} && <>Y));\n"
	return "let f0 = p;\n" + each(0, n, "", law) + fmt.Sprintf("!f%d", n)
}

// exactly says that of the propositions with a prefix and the numbers from 0 to n, just one holds.
func exactly(prefix string, i, n int) string {
	return fmt.Sprintf("%s%d", prefix, i) + each(0, i, "", " && !"+prefix+"{i}") + each(i+1, n+1, "", " && !"+prefix+"{i}")
}

// parityAsBuchi denies that a parity condition with the priorities 0 to n is a union of Büchi conditions.
func parityAsBuchi(n int) string {
	var priorities, conditions []string
	parity := each(0, n+1, " || ", "(q{i} && <>Y{i})")
	for i := range n + 1 {
		priorities = append(priorities, "("+exactly("q", i, n)+")")
		parity = fmt.Sprintf("(%s Y%d. %s)", []string{"mu", "nu"}[i%2], i, parity)
		if i%2 == 1 {
			conditions = append(conditions, fmt.Sprintf("(nu Z. mu Y. (q%d && <>Z) || ((%s) && <>Y))", i, each(0, i, " || ", "q{i}")))
		}
	}
	buchi := "mu V. <>V || " + strings.Join(conditions, " || ")
	return refuted("nu Z. ("+strings.Join(priorities, " || ")+") && []Z", parity+" <=> ("+buchi+")")
}

// petriNet denies three properties of a net in which one token visits n places in turn.
func petriNet(n int) string {
	home, run := exactly("p", 0, n), "Z"
	var safe []string
	for i := n; i > 0; i-- {
		run = fmt.Sprintf("%s && <t%d>(%s && <s%[2]d>(%[4]s))", home, i, exactly("p", i, n), run)
		safe = append(safe, fmt.Sprintf("<t%d>(Z && %s) || <s%[1]d>(Z && %[3]s)", i, exactly("p", i, n), home))
	}
	returns := "nu Z. p0 && (" + each(1, n+1, " || ", "<t{i}>(p{i} && <s{i}>Z)") + ")"
	isLive := "nu Z. mu Y. <t1>Z || <s1>Y" + each(2, n+1, "", " || <t{i}>Y || <s{i}>Y")
	return refuted("nu Z. "+run, "("+returns+") && ("+isLive+") && (nu Z. "+strings.Join(safe, " || ")+")")
}
