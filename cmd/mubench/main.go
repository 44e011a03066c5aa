// Mubench measures mucheck beside Oink, mCRL2, MLSolver and NuSMV, and repeats the experiments
// of the APT paper. It prints Markdown tables. See docs/performance.md.
//
//	go run ./cmd/mubench [flags] MODE...
//
// The modes are check, games, hard, scale, large, startup, paper, sat, families, reduce, ccs, data, smv,
// smv-hard, smv-families and assumptions.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/mucheck/mucheck/cmd/internal/decimal"
	"github.com/mucheck/mucheck/cmd/internal/gobuild"
	"github.com/mucheck/mucheck/internal/memory"
)

// A bench is one run of the benchmark.
type bench struct {
	out      io.Writer
	work     string // holds the generated inputs
	mucheck  string
	against  string
	runs     int
	peerRuns int
	scale    float64
	games    string
	hard     string
	formulas string
	models   string
	patience time.Duration
	memory   int64
	plot     string
	err      error // the first fault; after it nothing more is run
}

var modes = map[string]func(*bench){
	"check": (*bench).checkSet, "games": (*bench).gameFamilies, "scale": (*bench).scaling,
	"large": (*bench).large, "startup": (*bench).startup, "paper": (*bench).paper,
	"sat": (*bench).satisfiability, "families": (*bench).familySizes,
	"hard": (*bench).hardGames, "assumptions": (*bench).assumptions,
	"reduce": (*bench).reduction, "ccs": (*bench).exploring,
	"data": (*bench).dataFormulas, "smv": (*bench).smvModels, "smv-hard": (*bench).hardSMVModels, "smv-families": (*bench).smvFamilySizes,
}

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "mubench:", err)
		os.Exit(1)
	}
}

func run(args []string, out io.Writer) (err error) {
	b := &bench{out: out}
	flags := flag.NewFlagSet("mubench [flags] "+strings.Join(slices.Sorted(maps.Keys(modes)), "|")+"...", flag.ContinueOnError)
	flags.StringVar(&b.work, "work", "", "keep generated inputs in this `folder`, and reuse them (default: a temporary one)")
	flags.StringVar(&b.mucheck, "mucheck", "", "the `program` to measure (default: built from this module)")
	flags.StringVar(&b.against, "against", "", "startup: also run the README's example in turn with this other `program`, such as a release")
	flags.IntVar(&b.runs, "runs", 5, "runs for each median")
	flags.IntVar(&b.peerRuns, "mcrl2-runs", 1, "the same for mCRL2, which takes minutes; 0 leaves it out")
	flags.Float64Var(&b.scale, "scale", 1, "multiply the sizes of all inputs by this")
	flags.StringVar(&b.games, "games", "", "games: also measure the .pg files in this `folder`")
	flags.StringVar(&b.hard, "hard", "", "hard: measure the games in this `table`; docs/performance.md has its columns")
	flags.StringVar(&b.formulas, "formulas", "", "sat: also measure the formulas in this `table`; docs/performance.md has its columns")
	flags.StringVar(&b.models, "models", "", "data, smv, smv-hard: measure the models in this `table`; docs/performance.md has its columns")
	flags.DurationVar(&b.patience, "time-cap", 10*time.Second, "give up on one solver of one game, formula or model after this long")
	limit := flags.String("memory-cap", "12G", "paper: skip what needs more than this `size`")
	flags.StringVar(&b.plot, "plot", "", "paper: write a plot to this SVG `file`")
	decimal.Flags(flags)
	if err := flags.Parse(args); err != nil {
		return err
	}
	if b.memory, err = memory.Parse(*limit); err != nil {
		return err
	}
	chosen := flags.Args()
	if len(chosen) == 0 {
		chosen = []string{"check", "games"}
	}
	if i := slices.IndexFunc(chosen, func(mode string) bool { return modes[mode] == nil }); i >= 0 || b.runs < 1 || b.scale <= 0 {
		flags.Usage()
		return errors.New("give flags first and then modes, at least one run, and a scale above 0")
	}
	if b.work == "" {
		if b.work, err = os.MkdirTemp("", "mubench"); err != nil {
			return err
		}
		defer os.RemoveAll(b.work) //nolint:errcheck // the system clears its temporary folder too
	}
	if b.err = os.MkdirAll(b.work, 0o777); b.mucheck == "" {
		b.mucheck = b.build("mucheck", "github.com/mucheck/mucheck/cmd/mucheck")
	}
	for _, mode := range chosen {
		modes[mode](b)
	}
	return b.err
}

func (b *bench) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *bench) printf(format string, args ...any) {
	if b.err == nil {
		_, b.err = fmt.Fprintf(b.out, format, args...)
	}
}

// table starts a Markdown table.
func (b *bench) table(title string, columns ...string) {
	b.printf("\n### %s\n\n| %s |\n|%s\n", title, strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
}

func (b *bench) row(cells ...string) { b.printf("| %s |\n", strings.Join(cells, " | ")) }

func (b *bench) sized(n int) int { return max(int(float64(n)*b.scale), 10) }

// build compiles a Go package or file into the work folder.
func (b *bench) build(name, source string) string {
	program := filepath.Join(b.work, name+".exe")
	if output, err := gobuild.Command("-o", program, source).CombinedOutput(); err != nil {
		b.fail(fmt.Errorf("cannot build %s: %w\n%s", source, err, output))
	}
	return program
}

// have reports whether all the programs are on PATH, and says so if not.
func (b *bench) have(programs ...string) bool {
	all := true
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			b.printf("\n%s is not on PATH, so it is left out.\n", program)
			all = false
		}
	}
	return all
}
