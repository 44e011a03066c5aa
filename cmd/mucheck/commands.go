package main

import (
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// A maker makes a subcommand, with its flags.
type maker func(*app) *cobra.Command

// commands has each subcommand by its name, and the help lists them in that order.
var commands = map[string]maker{
	// A model, a specification, or both.
	"check": checkCommand, "draw": drawCommand, "convert": convertCommand, "automaton": automatonCommand, "game": gameCommand,
	// Two models.
	"equiv": equivCommand,
	// Formulas without a model.
	"sat": satCommand, "valid": validCommand, "compare": compareCommand,
	// Teaching.
	"explain": explainCommand, "play": playCommand, "mark": markCommand,
	// Parity games.
	"solve": solveCommand, "verify": verifyCommand, "generate": generateCommand,
}

// addCommands gives the root the subcommands that a command line can come to use or to
// list. Making all of them would add a tenth to a small run.
func (a *app) addCommands(root *cobra.Command, args []string) {
	needed := commandsFor(args)
	for _, command := range needed {
		root.AddCommand(command(a))
	}
	root.CompletionOptions.DisableDefaultCmd = len(needed) < len(commands)
}

func commandsFor(args []string) []maker {
	switch {
	case len(args) == 0 || slices.ContainsFunc(args, mayAskForHelp):
	case commands[args[0]] != nil:
		return []maker{commands[args[0]]}
	case isPath(args[0]) && !isFlag(args[0]):
		return nil
	}
	return slices.Collect(maps.Values(commands))
}

// mayAskForHelp is true of --help, of -h among other letters, and harmlessly of some other flags.
func mayAskForHelp(arg string) bool { return isFlag(arg) && strings.Contains(arg, "h") }

func isFlag(arg string) bool { return strings.HasPrefix(arg, "-") }

// isPath reports whether an argument cannot be meant for the name of a command.
func isPath(arg string) bool { return strings.ContainsAny(arg, `./\`) }
