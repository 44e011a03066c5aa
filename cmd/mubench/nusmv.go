package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/mucheck/mucheck/internal/english"
)

// This file measures SMV models beside NuSMV. The table that -models names gives the verdicts, as
// a letter for each property of a kind.

var propertyKinds = []string{"ctl", "ltl", "invar"}

// smvModels measures the rows of that table whose class is usual.
func (b *bench) smvModels() {
	const slow = 0.5 // seconds, from which a model gets a row of its own
	withPeer, rows := b.have("NuSMV"), b.smvRows("usual")
	b.table("SMV models", "Model", "States", "Engine", "mucheck", "NuSMV", "Ratio", "Peak: mucheck", "NuSMV")
	var ourTotal, theirTotal sample
	var lost []string
	for _, row := range rows {
		checked, _ := b.checkSMV(context.Background(), row)
		ours, theirs := b.median(b.runs, b.mucheck, row["path"]), sample{}
		if withPeer {
			theirs = b.median(b.runs, "NuSMV", row["path"])
			b.agree("NuSMV", row["model"], checked.isConfirmedBy(theirs.output))
		}
		ourTotal, theirTotal = ourTotal.plus(ours), theirTotal.plus(theirs)
		if withPeer && theirs.seconds < ours.seconds {
			lost = append(lost, fmt.Sprintf("%s (%s against %s)", row["model"], seconds(ours.seconds), seconds(theirs.seconds)))
		}
		if max(ours.seconds, theirs.seconds) > slow {
			b.row(row["model"], checked.states(), checked.Model.Engine, seconds(ours.seconds), seconds(theirs.seconds), ratio(theirs.seconds, ours.seconds), size(ours.peak), size(theirs.peak))
		}
	}
	b.row(fmt.Sprintf("**all %d**", len(rows)), "", "", seconds(ourTotal.seconds), seconds(theirTotal.seconds),
		ratio(theirTotal.seconds, ourTotal.seconds), size(ourTotal.peak), size(theirTotal.peak))
	if withPeer {
		b.printf("\nNuSMV is faster on %d: %s.\n", len(lost), cmp.Or(strings.Join(lost, ", "), "none"))
	}
}

// hardSMVModels gives each row of the class hard one run, within the cap on time. NuSMV has two,
// which run side by side.
func (b *bench) hardSMVModels() {
	withPeer, rows := b.have("NuSMV"), b.smvRows("hard")
	b.table(fmt.Sprintf("Hard SMV models, within %v", b.patience), "Model", "States", "Engine", "mucheck", "Peak", "NuSMV", "NuSMV -dynamic")
	finished := make([]int, 4) // by mucheck, by each setting, and by either
	for _, row := range rows {
		ctx, cancel := context.WithTimeout(context.Background(), b.patience)
		checked, ours := b.checkSMV(ctx, row)
		cancel()
		theirs := make([]sample, 2)
		if withPeer && b.err == nil {
			var running sync.WaitGroup
			running.Go(func() { theirs[0] = b.withinTime("NuSMV", row["path"]) })
			running.Go(func() { theirs[1] = b.withinTime("NuSMV", "-dynamic", row["path"]) })
			running.Wait()
		}
		for i, s := range []sample{ours, theirs[0], theirs[1], theirs[0].plus(theirs[1])} {
			if s.seconds > 0 {
				finished[i]++
			}
		}
		for _, s := range theirs {
			b.agree("NuSMV", row["model"], s.seconds == 0 || ours.seconds == 0 || checked.isConfirmedBy(s.output))
		}
		b.row(row["model"], checked.states(), checked.Model.Engine, seconds(ours.seconds), size(ours.peak), seconds(theirs[0].seconds), seconds(theirs[1].seconds))
	}
	b.row(fmt.Sprintf("**finished, of %d**", len(rows)), "", "", strconv.Itoa(finished[0]), "", strconv.Itoa(finished[1]), strconv.Itoa(finished[2]))
	b.printf("\nNuSMV finishes %d with one setting or the other.\n", finished[3])
}

// withinTime runs a peer. The sample is empty if that fails, or passes the cap on time.
func (b *bench) withinTime(command ...string) sample {
	ctx, cancel := context.WithTimeout(context.Background(), b.patience)
	defer cancel()
	if s, err := measured(ctx, command...); err == nil {
		return s
	}
	return sample{}
}

// smvRows returns those of a class, each with the path of its model. It leaves out the small
// experiments in a folder named rules.
func (b *bench) smvRows(class string) []tableRow {
	if b.models == "" {
		b.fail(errors.New("this mode needs -models"))
		return nil
	}
	rows := slices.DeleteFunc(b.readTable(b.models), func(row tableRow) bool {
		return row["class"] != class || strings.Contains(row["model"], "rules/")
	})
	for _, row := range rows {
		row["path"] = filepath.Join(filepath.Dir(b.models), row["model"])
	}
	return rows
}

// An smvResult is a part of what mucheck prints with --json.
type smvResult struct {
	Model struct {
		States *big.Int
		Engine string
	}
	Properties []struct {
		Kind  string
		Holds bool
	}
}

// checkSMV runs mucheck on a row, and holds the result against it. Both are empty if ctx ends first.
func (b *bench) checkSMV(ctx context.Context, row tableRow) (r smvResult, s sample) {
	s, isDone := b.once(ctx, b.mucheck, "--json", row["path"])
	if !isDone {
		return r, s
	}
	// The warnings come first, on standard error.
	_, document, _ := strings.Cut("\n"+s.output, "\n{\n")
	b.fail(json.Unmarshal([]byte("{"+document), &r))
	for _, kind := range propertyKinds {
		b.agree("the table", row["model"], row[kind] == "?" || row[kind] == cmp.Or(r.letters(kind), "-"))
	}
	if want, err := strconv.ParseFloat(row["reachable"], 64); err == nil && b.err == nil {
		const sixDigits = 1e-5
		got, _ := r.Model.States.Float64()
		b.agree("the table", "the states of "+row["model"], math.Abs(got-want) <= sixDigits*want)
	}
	return r, s
}

func (r smvResult) states() string {
	if r.Model.States == nil {
		return "–"
	}
	return magnitude(r.Model.States)
}

// magnitude writes a number whole, or with two digits if it is large.
func magnitude(n *big.Int) string {
	if digits := n.String(); len(digits) > 7 {
		return fmt.Sprintf("%s.%s × 10^%d", digits[:1], digits[1:2], len(digits)-1)
	}
	return english.Huge(n)
}

func (r smvResult) letters(kind string) (letters string) {
	for _, p := range r.Properties {
		if p.Kind == kind {
			letters += strings.ToUpper(strconv.FormatBool(p.Holds))[:1]
		}
	}
	return letters
}

var nusmvVerdict = regexp.MustCompile(`(?m)^-- (specification|invariant) .* is (true|false)\s*$`)

// isConfirmedBy reports whether NuSMV's output has as many true and false properties of each kind.
// It lists CTL, then LTL, then PSL, which mucheck skips. Within a kind its order is its own.
func (r smvResult) isConfirmedBy(output string) bool {
	theirs := map[string]string{}
	for _, match := range nusmvVerdict.FindAllStringSubmatch(output, -1) {
		theirs[match[1]] += strings.ToUpper(match[2])[:1]
	}
	for _, kind := range propertyKinds {
		heading, ours := "specification", r.letters(kind)
		if kind == "invar" {
			heading = "invariant"
		}
		if len(theirs[heading]) < len(ours) || strings.Count(theirs[heading][:len(ours)], "T") != strings.Count(ours, "T") {
			return false
		}
		theirs[heading] = theirs[heading][len(ours):]
	}
	return true
}
