package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/outfile"
)

// An app is one run of the program.
type app struct {
	stdout *bufio.Writer // results; a failed write sticks and is reported at the end
	stderr *console
	cancel context.CancelCauseFunc
	// catchSignals must be called before making a file, or waiting for another process or a person.
	catchSignals func()

	inputs     []string // files that no output may replace
	jsonErrors bool     // exit 2 also writes {"errors": [...]}
	started    bool     // the command line was accepted
	strict     bool     // a warning ends the command
	timeout    time.Duration
	maxMemory  string
}

func newApp(cancel context.CancelCauseFunc) *app {
	stderr := new(console)
	stdout := bufio.NewWriterSize(stderr.sharing(os.Stdout), 1<<16)
	return &app{stdout: stdout, stderr: stderr, cancel: cancel, catchSignals: cancelOnSignals(cancel)}
}

func (a *app) execute(ctx context.Context, args []string) error {
	// Known before the flags are parsed, since parsing them may be what fails.
	a.jsonErrors = slices.Contains(args, "--json") || slices.Contains(args, "--json=true")

	root := rootCommand(a)
	root.Version = version()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.PersistentPreRunE = a.start
	root.PersistentFlags().Var((*duration)(&a.timeout), "timeout", "give up with exit code 3 after this long, such as 30s or 5m")
	root.PersistentFlags().StringVar(&a.maxMemory, "max-memory", "", "refuse a job estimated to need more than this `size`, such as 2G (default: what the machine has)")
	root.PersistentFlags().BoolVar(&a.strict, "strict", false, "treat every warning as an error, with exit code 2")
	a.addCommands(root, args)
	root.SetArgs(args)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	refuseLooseUsage(root)

	cmd, err := root.ExecuteContextC(ctx)
	if flushed := a.stdout.Flush(); flushed != nil && (err == nil || errors.Is(err, errFails) || errors.Is(err, flushed)) {
		return fmt.Errorf("cannot write the result: %w", outfile.Cause(flushed))
	}
	// Cobra checks which flags go together only after start.
	if err != nil && diag.From(err) == nil && (!a.started || cmd.ValidateFlagGroups() != nil) {
		return diag.Errorf("%v", err).WithHint("see `%s --help`", cmd.CommandPath())
	}
	return err
}

// start applies the flags that every command has.
func (a *app) start(cmd *cobra.Command, _ []string) error {
	a.started = true
	ctx := a.stderr.showProgress(cmd.Context())
	if a.maxMemory != "" {
		limit, err := memory.Parse(a.maxMemory)
		if err != nil {
			return err
		}
		ctx = memory.WithLimit(ctx, limit)
	}
	memory.Confine(ctx, a.cancel)
	if a.timeout > 0 {
		time.AfterFunc(a.timeout, func() { a.cancel(fmt.Errorf("no answer within the --timeout of %v", a.timeout)) })
	}
	cmd.SetContext(ctx)
	if data := cmd.Flags().Lookup(dataFlag); data != nil && data.Changed {
		return a.reads(data.Value.String())
	}
	return nil
}

// A duration is a flag that takes "1m30s", or a bare number of seconds.
type duration time.Duration

func (d *duration) Set(s string) error {
	value, err := time.ParseDuration(s)
	if err != nil {
		value, err = time.ParseDuration(s + "s")
	}
	if err != nil || value < 0 {
		return errors.New("expected a time such as 500ms, 30s or 5m")
	}
	*d = duration(value)
	return nil
}

func (d *duration) String() string {
	if *d == 0 {
		return "0"
	}
	return time.Duration(*d).String()
}

func (*duration) Type() string { return "duration" }

// arguments checks a command's arguments against their names. The last name
// may end in "...", for one or more.
func arguments(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) < len(names) {
			return fmt.Errorf("missing the argument %s", names[len(args)])
		}
		if len(args) > len(names) && (len(names) == 0 || !strings.HasSuffix(names[len(names)-1], "...")) {
			return fmt.Errorf("unexpected argument %s", diag.Code(args[len(names)]))
		}
		return nil
	}
}
