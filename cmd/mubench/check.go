package main

import (
	"bufio"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// This file holds the modes that measure model checking.

// checkSet compares whole runs with mCRL2's, and with Oink's solving alone.
func (b *bench) checkSet() {
	withMCRL2, withOink := b.peerRuns > 0 && b.have("lts2pbes", "pbessolve"), b.have("oink")
	b.table("The model-checking set", "Model", "Formula", "Holds", "mucheck", "mCRL2", "Ratio", "Oink, solving only", "Ratio", "Peak: mucheck", "mCRL2", "Ratio")
	var totals [3]sample
	row := func(model, formula, holds, solver string, s [3]sample) {
		b.row(model, formula, holds, seconds(s[0].seconds), seconds(s[1].seconds), ratio(s[1].seconds, s[0].seconds),
			seconds(s[2].solving)+solver, ratio(s[2].solving, s[0].seconds), size(s[0].peak), size(s[1].peak), ratio(s[1].peak, s[0].peak))
	}
	for _, m := range b.checkingSet() {
		for i, f := range formulas {
			var s [3]sample
			model, spec, solver := b.aut(m), b.formula(f), ""
			s[0] = b.median(b.runs, b.mucheck, model, spec)
			holds := s[0].code == 0
			if withMCRL2 {
				s[1] = b.mcrl2(model, b.text("actions.mcrl2", "act plato, others, i;\ninit delta;\n"), spec)
				b.agree("mCRL2", model, strings.HasSuffix(strings.TrimSpace(s[1].output), fmt.Sprint(holds)))
			}
			if withOink {
				game, solution := filepath.Join(b.work, "product.pg"), filepath.Join(b.work, "oink.sol")
				b.median(1, b.mucheck, "game", model, spec, "-o", game)
				s[2], solver = b.bestOink(game, solution, 1)
				b.agree("Oink", model, (b.winners(solution)[0] == '0') == holds)
				solver = " (" + solver + ")"
			}
			row(m.name, fmt.Sprint(i+1), fmt.Sprint(holds), solver, s)
			for j := range totals {
				totals[j] = totals[j].plus(s[j])
			}
		}
	}
	row("**all**", "", "", "", totals)
}

func (b *bench) agree(peer, input string, agrees bool) {
	if !agrees {
		b.fail(fmt.Errorf("%s and mucheck disagree on %s", peer, input))
	}
}

func (b *bench) mcrl2(model, declarations, spec string) sample {
	pbes := filepath.Join(b.work, "product.pbes")
	return b.median(b.peerRuns, "lts2pbes", "--mcrl2="+declarations, "--formula="+spec, model, pbes).plus(b.median(b.peerRuns, "pbessolve", pbes))
}

// winners returns each node's winner in a solution that lists nodes in order.
func (b *bench) winners(path string) string {
	f, err := os.Open(path)
	if err != nil {
		b.fail(err)
		return "?"
	}
	defer f.Close() //nolint:errcheck // nothing was written
	var winners []byte
	for lines := bufio.NewScanner(f); lines.Scan(); {
		if id, rest, ok := bytes.Cut(lines.Bytes(), []byte(" ")); ok && string(id) != "paritysol" && len(rest) > 0 {
			winners = append(winners, rest[0])
		}
	}
	return string(winners) + "?"
}

// allFormulas returns the cost of checking each formula on a model in turn.
func (b *bench) allFormulas(model string) (total sample) {
	for _, f := range formulas {
		total = total.plus(b.median(b.runs, b.mucheck, model, b.formula(f)))
	}
	return total
}

// scaling compares ten times the states, and .ks with .aut.
func (b *bench) scaling() {
	small, large := b.sized(200_000), 10*b.sized(200_000)
	b.table("Ten times the states (the four formulas in turn)", "Model", "Format", "Time", "Ten times larger", "Ratio", "Peak", "Ten times larger", "Ratio", "Against .aut")
	for _, family := range []func(int) model{ring, random} {
		var aut sample
		for _, write := range []func(model) string{b.aut, b.ks} {
			path := write(family(small))
			s, l := b.allFormulas(path), b.allFormulas(write(family(large)))
			b.row(family(small).name, filepath.Ext(path), seconds(s.seconds), seconds(l.seconds), ratio(l.seconds, s.seconds),
				size(s.peak), size(l.peak), ratio(l.peak, s.peak), ratio(l.seconds, aut.seconds))
			aut = l
		}
	}
}

// large checks the last formula on ten million states.
func (b *bench) large() {
	b.table("Ten million states, formula 4", "Model", "Holds", "Time", "Peak")
	for _, m := range []model{random(b.sized(10_000_000)), ring(b.sized(10_000_000))} {
		s := b.median(1, b.mucheck, b.aut(m), b.formula(formulas[3]))
		b.row(m.name, fmt.Sprint(s.code == 0), seconds(s.seconds), size(s.peak))
	}
}
