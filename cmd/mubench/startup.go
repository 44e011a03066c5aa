package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// This file holds the mode that measures the start of a small run.

// startup compares a check of ten states with a Go program that does nothing.
func (b *bench) startup() {
	empty := b.median(20*b.runs, b.build("empty", b.text("empty.go", "package main\n\nfunc main() {}\n")))
	ours := b.median(20*b.runs, b.mucheck, b.ks(ring(10)), b.formula(formulas[3]))
	b.table("Start-up", "Ten states", "An empty Go program", "Difference")
	b.row(seconds(ours.seconds), seconds(empty.seconds), seconds(ours.seconds-empty.seconds))
	if b.against != "" {
		b.startupAgainst()
	}
}

// A contender is a program whose runs of the example are timed.
type contender struct {
	program   string
	wall, cpu []float64
}

// startupAgainst runs the README's example with two programs in turn, so that the load of the
// machine falls on both alike. How a file lies in the system's cache can change its start by
// several percent, so each round has a fresh copy of each program. That is read from the disk, as an
// installed one is: a file that has just been written lies in larger pages, which favours a large program.
func (b *bench) startupAgainst() {
	const turnsPerRound = 40
	examples := filepath.Join(b.moduleFolder(), "examples")
	ours, theirs := &contender{program: b.mucheck}, &contender{program: b.against}
	for range b.runs {
		ourCopy, theirCopy := b.copyProgram(ours.program, "ours"), b.copyProgram(theirs.program, "theirs")
		for range turnsPerRound {
			b.timeExample(ours, ourCopy, examples)
			b.timeExample(theirs, theirCopy, examples)
		}
	}
	if b.err != nil {
		return
	}
	b.table("The README's example", "Median", "mucheck", "The other", "Ratio")
	row := func(name string, our, their float64) { b.row(name, seconds(our), seconds(their), ratio(our, their)) }
	row("wall time", middle(ours.wall), middle(theirs.wall))
	row("processor time", middle(ours.cpu), middle(theirs.cpu))
}

// timeExample adds one run of a contender's copy to its times.
func (b *bench) timeExample(c *contender, program, examples string) {
	if b.err != nil {
		return
	}
	s, err := measured(context.Background(), program, filepath.Join(examples, "vending.ks"), filepath.Join(examples, "vending.mu"))
	if oneFails := s.code == 1 && strings.Contains(s.output, "1 held, 1 failed"); !oneFails {
		b.fail(errors.Join(fmt.Errorf("%s does not give the example's verdicts:\n%s", c.program, s.output), err))
	}
	c.wall, c.cpu = append(c.wall, s.seconds), append(c.cpu, s.cpu)
}

// copyProgram returns a new copy in the work folder, which has been written to the disk.
func (b *bench) copyProgram(program, name string) string {
	path := filepath.Join(b.work, name+".exe")
	b.fail(copyExecutable(path, program))
	return path
}

func copyExecutable(to, program string) error {
	from, err := exec.LookPath(program)
	if err != nil {
		return err
	}
	content, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	file, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o777)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	return errors.Join(err, file.Sync(), forget(file), file.Close())
}

func (b *bench) moduleFolder() string {
	folder, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/mucheck/mucheck").Output()
	if err != nil {
		b.fail(fmt.Errorf("cannot find the module's examples: %w", err))
	}
	return strings.TrimSpace(string(folder))
}
