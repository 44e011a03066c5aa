package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/cmd/internal/decimal"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
)

// refuseLooseUsage mends what cobra lets pass: it reads 010 as eight, and answers a
// mistake in its own two commands with a page of help and exit code 0. The root must
// have all its commands, and its output.
func refuseLooseUsage(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = helpTopic
		case "completion":
			// Cobra checks arguments only for a command that can run.
			cmd.Args, cmd.Run = unknownShell, func(*cobra.Command, []string) {}
		}
	}
	readDecimals(root)
}

func readDecimals(cmd *cobra.Command) {
	decimal.PFlags(cmd.PersistentFlags())
	decimal.PFlags(cmd.Flags())
	for _, sub := range cmd.Commands() {
		readDecimals(sub)
	}
}

// helpTopic checks that the arguments of help name a command.
func helpTopic(help *cobra.Command, args []string) error {
	parent, rest, err := help.Root().Find(args)
	if err != nil || len(rest) == 0 {
		return err
	}
	return diag.Errorf("%s has no command named %s", diag.Code(parent.CommandPath()), diag.Code(rest[0])).
		WithHint("see `%s --help`", parent.CommandPath())
}

// unknownShell is reached only if no argument names one of the shells.
func unknownShell(completion *cobra.Command, args []string) error {
	var shells []string
	for _, shell := range completion.Commands() {
		shells = append(shells, shell.Name())
	}
	problem := "missing the argument SHELL"
	if len(args) > 0 {
		problem = fmt.Sprintf("there is no completion for a shell named %s", diag.Code(args[0]))
	}
	return diag.Errorf("%s", problem).WithHint("the shells are %s", english.List(shells, len(shells)))
}
