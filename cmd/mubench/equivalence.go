package main

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// This file holds the modes that measure reducing models, and exploring CCS.

// reduction compares whole runs with those of mCRL2's ltsconvert, and then ten times the states of a chain.
func (b *bench) reduction() {
	withMCRL2 := b.peerRuns > 0 && b.have("ltsconvert")
	peerNames := map[string]string{"strong": "bisim", "branching": "branching-bisim"}
	b.table("Reduction, with i silent for branching", "Model", "Relation", "States left", "mucheck", "ltsconvert", "Ratio", "Peak: mucheck", "ltsconvert")
	for _, m := range []model{b.checkingSet()[0], random(b.sized(1_000_000))} {
		for _, relation := range []string{"strong", "branching"} {
			ours, states := b.reduce(m, relation)
			var theirs sample
			if withMCRL2 {
				output := filepath.Join(b.work, "ltsconvert.aut")
				command := []string{"ltsconvert", "--equivalence=" + peerNames[relation], b.aut(m), output}
				if relation == "branching" {
					command = append(command, "--tau=i")
				}
				theirs = b.median(b.peerRuns, command...)
				b.agree("mCRL2", m.name, b.sizeOf(output) == states)
			}
			b.row(m.name, relation, fmt.Sprint(states.states), seconds(ours.seconds), seconds(theirs.seconds), ratio(theirs.seconds, ours.seconds), size(ours.peak), size(theirs.peak))
		}
	}
	small := b.sized(200_000)
	b.table("Reducing a chain of ten times the states", "Model", "Relation", "States left", "Time", "Ten times larger", "Ratio")
	for _, family := range []func(int) model{chain("seen", "others"), chain("silent", "i"), chain("mixed", "others", "i"), ladder, comb} {
		for _, relation := range []string{"strong", "branching"} {
			s, states := b.reduce(family(small), relation)
			l, _ := b.reduce(family(10*small), relation)
			b.row(family(small).name, relation, fmt.Sprint(states.states), seconds(s.seconds), seconds(l.seconds), ratio(l.seconds, s.seconds))
		}
	}
}

func (b *bench) reduce(m model, relation string) (sample, autSize) {
	output := filepath.Join(b.work, "reduced.aut")
	command := []string{b.mucheck, "convert", b.aut(m), "--reduce", relation, "-o", output}
	if relation == "branching" {
		command = append(command, "--silent", "i")
	}
	return b.median(b.runs, command...), b.sizeOf(output)
}

type autSize struct{ states, transitions int }

// sizeOf reads the header of an .aut file.
func (b *bench) sizeOf(path string) (s autSize) {
	f, err := os.Open(path)
	if err != nil {
		b.fail(err)
		return s
	}
	defer f.Close() //nolint:errcheck // nothing was written
	_, err = fmt.Fscanf(f, "des (%d,%d,%d)", new(int), &s.transitions, &s.states)
	b.fail(err)
	return s
}

// chain is a path whose steps take the labels in turn.
func chain(kind string, labels ...string) func(n int) model {
	return func(n int) model {
		return model{fmt.Sprint(kind, "-chain-", n), func(emit func(int, string, int)) int {
			for s := range n - 1 {
				emit(s, labels[s%len(labels)], s+1)
			}
			return n
		}}
	}
}

// ladder is a silent path whose states all differ: they have loops with two labels in turn.
func ladder(n int) model {
	return model{fmt.Sprint("ladder-", n), func(emit func(int, string, int)) int {
		for s := range n - 1 {
			emit(s, "i", s+1)
			emit(s, []string{"plato", "others"}[s%2], s)
		}
		return n
	}}
}

// comb is a silent path beside one that is seen, with a step across from each of its states.
func comb(n int) model {
	return model{fmt.Sprint("comb-", n), func(emit func(int, string, int)) int {
		for s := 0; s+3 < n; s += 2 {
			emit(s, "i", s+2)
			emit(s, "plato", s+1)
			emit(s+1, "others", s+3)
		}
		return n
	}}
}

// scheduler writes Milner's scheduler for so many tasks, which start in turn and may finish in any order.
func (b *bench) scheduler(tasks int) string {
	return b.file(fmt.Sprintf("scheduler-%d.ccs", tasks), func(w *bufio.Writer) {
		var cyclers, tokens []string
		for i := range tasks {
			fmt.Fprintf(w, "Ready%d = start%[1]d.('go%d.finish%[1]d.Idle%[1]d + finish%[1]d.'go%[2]d.Idle%[1]d);\n", i, (i+1)%tasks)
			fmt.Fprintf(w, "Idle%d = go%[1]d.Ready%[1]d;\n", i)
			cyclers, tokens = append(cyclers, fmt.Sprint("Idle", i)), append(tokens, fmt.Sprint("go", i))
		}
		cyclers[0] = "Ready0"
		fmt.Fprintf(w, "Scheduler = (%s) \\ {%s};\n", strings.Join(cyclers, " | "), strings.Join(tokens, ", "))
	})
}

// exploring measures a whole run that writes the states of the scheduler to a file.
func (b *bench) exploring() {
	tasks := 14
	for share := 1.0; share > 1.5*b.scale && tasks > 3; share /= 2.2 { // the growth for each one more
		tasks--
	}
	output := filepath.Join(b.work, "scheduler.aut")
	s := b.median(b.runs, b.mucheck, "convert", b.scheduler(tasks), "-o", output)
	found := b.sizeOf(output)
	if want := 3 * tasks << (tasks - 1); found.states != want {
		b.fail(fmt.Errorf("the scheduler has %d states, and not %d", found.states, want))
	}
	b.table("Milner's scheduler, from CCS to an .aut file", "Tasks", "States", "Transitions", "Time", "Transitions a second", "Peak")
	b.row(fmt.Sprint(tasks), fmt.Sprint(found.states), fmt.Sprint(found.transitions), seconds(s.seconds), fmt.Sprintf("%.0f", float64(found.transitions)/s.seconds), size(s.peak))
}
