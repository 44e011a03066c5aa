package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// satisfiability measures mucheck sat on a table of formulas, beside MLSolver, and mucheck
// compare on a class's answers.
func (b *bench) satisfiability() {
	if b.formulas != "" {
		b.formulaTable()
	}
	b.marking()
}

// A satTotal is the cost of some formulas.
type satTotal struct {
	count        int
	ours, theirs sample
	slowest      float64
}

func (t *satTotal) add(ours, theirs sample) {
	t.count++
	t.ours, t.theirs, t.slowest = t.ours.plus(ours), t.theirs.plus(theirs), max(t.slowest, ours.seconds)
}

// formulaTable runs both tools on each formula that has a time in the table, and mucheck on the rest.
func (b *bench) formulaTable() {
	withPeer := b.have("mlsolver")
	var logics []string
	totals := map[string]*satTotal{}
	var timed, others satTotal
	unfinished := 0
	for _, row := range b.readTable(b.formulas) {
		isTotal := row["flags"] == "--total"
		ours := b.median(b.runs, b.mucheck, "sat", b.scratch("formula.mu", row["formula"]), "--notation=mu", "--total="+strconv.FormatBool(isTotal))
		b.agree(b.formulas, row["id"], strconv.FormatBool(ours.code == 0) == row["satisfiable"])
		if row["seconds"] == "" {
			others.add(ours, sample{})
			continue
		}
		var theirs sample
		if withPeer {
			theirs = b.mlsolver(row, isTotal)
			if theirs.output == "" {
				unfinished++
			}
		}
		if totals[row["logic"]] == nil {
			logics, totals[row["logic"]] = append(logics, row["logic"]), new(satTotal)
		}
		totals[row["logic"]].add(ours, theirs)
		timed.add(ours, theirs)
	}
	b.table("Satisfiability", "Formulas", "Count", "mucheck", "MLSolver", "Ratio", "Slowest: mucheck", "Peak: mucheck", "MLSolver")
	row := func(name string, t *satTotal) {
		b.row(name, strconv.Itoa(t.count), seconds(t.ours.seconds), seconds(t.theirs.seconds), ratio(t.theirs.seconds, t.ours.seconds),
			seconds(t.slowest), size(t.ours.peak), size(t.theirs.peak))
	}
	for _, name := range slices.Sorted(slices.Values(logics)) {
		row(name, totals[name])
	}
	row("all with a time", &timed)
	row("those without", &others)
	if unfinished > 0 {
		b.printf("\nMLSolver did not finish %d of them in %v, which counts as its time there.\n", unfinished, b.patience)
	}
}

// mlsolver returns the cost of whichever of MLSolver's settings is fastest on a formula. It
// has no output if none of them finished.
func (b *bench) mlsolver(row tableRow, isTotal bool) sample {
	procedure, formula, err := mlsolverInput(row["formula"], row["logic"], isTotal)
	b.fail(err)
	command := []string{"mlsolver", "-sat", procedure, "-pgs", "recursive", "-env", b.scratch("formula.ml", "#f := "+formula+";"), "#f"}
	best := sample{seconds: b.patience.Seconds()}
	for _, setting := range []string{"-opt woguarded", "-opt comp", "-opt comp -opt woguarded"} {
		ctx, cancel := context.WithTimeout(context.Background(), time.Duration(best.seconds*float64(time.Second)))
		s, isDone := b.once(ctx, slices.Concat(command, strings.Fields(setting))...)
		cancel()
		if isDone && s.seconds < best.seconds {
			b.agree("MLSolver", row["id"], strconv.FormatBool(strings.Contains(s.output, "is satisfiable")) == row["satisfiable"])
			best = s
		}
	}
	return best
}

// marking compares two hundred different answers with the reference of one exercise.
func (b *bench) marking() {
	const reference = "G (request -> F grant) && G (grant -> !request W idle)"
	responses := []string{
		"G (request -> F grant)", "AG (request -> AF grant)", "nu Z. []Z && (request => mu Y. grant || <>true && []Y)",
		"G (!request || true U grant)", "!F (request && G !grant)", "G (request -> X F grant)", "AG (request -> EF grant)",
		"G F request -> G F grant", "request -> F grant", "G (request -> request U grant)",
		"[true*](request => mu Y. grant || []Y)", "F G !request || G F grant", "G (request -> grant || X F grant)",
		"nu Z. mu Y. nu V. grant && []Z || request && []Y || !request && []V", "G (F request -> F grant)",
		"!EF (request && EG !grant)", "G ((!grant S (request && !grant)) -> F grant)", "AG AF grant", "G (request -> F F grant)",
		"G (request -> !grant U grant)",
	}
	pauses := []string{
		"G (grant -> !request W idle)", "AG (grant -> A[!request W idle])", "G (grant -> !request U idle)", "G (grant -> idle R !request)",
		"G (grant -> (!request U idle) || G !request)", "[true*](grant => nu Y. idle || !request && []Y)", "G (grant -> X !request)",
		"!EF (grant && E[!idle U request && !idle])", "G (request && !idle -> !(!idle S (grant && !idle)))", "G (grant -> F idle)",
	}
	command := []string{b.mucheck, "compare", "--csv", "--notation=mu", b.scratch("reference.mu", reference)}
	for _, response := range responses[:min(b.sized(len(responses)), len(responses))] {
		for _, pause := range pauses {
			command = append(command, b.scratch(fmt.Sprint("answer", len(command), ".mu"), fmt.Sprintf("A(%s) && A(%s)", response, pause)))
		}
	}
	s := b.median(b.runs, command...)
	count := func(part string) string { return strconv.Itoa(strings.Count(s.output, part)) }
	b.table("Marking", "Answers", "Proved equivalent", "Differ", "Not proved", "Time", "Peak")
	b.row(strconv.Itoa(len(command)-5), count(",true\n"), count(",differs,"), count("not proved;"), seconds(s.seconds), size(s.peak))
}

// familySizes finds the largest member of each family that mucheck sat decides in time.
func (b *bench) familySizes() {
	b.table(fmt.Sprintf("The largest formulas that are decided in %v", b.patience), "Family", "Satisfiable", "Size", "Time", "Peak", "Next size tried", "It ends at")
	for _, f := range families {
		r := b.largest(1024, func(n int) (sample, string) { return b.member(f, n) })
		b.row(f.name, strconv.FormatBool(f.isSatisfiable), strconv.Itoa(r.size), seconds(r.seconds), size(r.peak), sizeOrDash(r.tooLarge), r.ending)
	}
}

// member returns the cost of deciding one formula of a family, or else why that failed.
func (b *bench) member(f family, n int) (s sample, failure string) {
	ctx, cancel := context.WithTimeout(context.Background(), b.patience)
	defer cancel()
	s, err := measured(ctx, b.mucheck, "sat", "-q", "--notation=mu", "--total="+strconv.FormatBool(f.isTotal), b.scratch("member.mu", f.formula(n)))
	switch _, hasExited := errors.AsType[*exec.ExitError](err); {
	case ctx.Err() != nil:
		return s, outOfTime
	case err != nil && !hasExited:
		b.fail(err)
	case s.code == 2:
		return s, "a limit on the text"
	case strings.Contains(s.output, "Büchi"):
		return s, "the limit on Büchi automata"
	case strings.Contains(s.output, "no answer within the limit"):
		return s, "the limit on the game"
	}
	b.agree("the known answer", fmt.Sprint(f.name, " ", n, "\n", s.output), s.code == 0 && f.isSatisfiable || s.code == 1 && !f.isSatisfiable)
	return s, ""
}

// scratch writes a file in the work folder, in place of any with that name.
func (b *bench) scratch(name, content string) string {
	path := filepath.Join(b.work, name)
	b.fail(os.WriteFile(path, []byte(content), 0o666))
	return path
}
