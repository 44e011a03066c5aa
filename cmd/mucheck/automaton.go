package main

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/logic"
)

func automatonCommand(a *app) *cobra.Command {
	var flags inputFlags
	var output string
	cmd := &cobra.Command{
		Use:   "automaton SPEC...",
		Short: "Show the alternating parity automaton of each property",
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := cmp.Or(a.reads(args...), a.checkOutput(output)); err != nil {
				return err
			}
			spec, err := flags.loadSpec(cmd.Context(), args)
			if err != nil {
				return err
			}
			if err := a.warn(spec.Warnings()...); err != nil {
				return err
			}
			if output != "-" && !isDrawing(output) {
				return a.writeAutomata(cmd.Context(), spec, output)
			}
			p, err := only(spec)
			if err != nil {
				return err
			}
			automaton, err := p.Automaton(cmd.Context())
			if err != nil {
				return err
			}
			return a.draw(cmd.Context(), output, automaton.WriteDOT)
		},
	}
	flags.registerFormulas(cmd)
	flags.registerReading(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to this `file`: a drawing if it ends in .dot, .svg, .png or .pdf (- for DOT), and else text")
	return cmd
}

func (a *app) writeAutomata(ctx context.Context, spec *logic.Spec, path string) error {
	automata := make([]*logic.Automaton, len(spec.Properties))
	for i, p := range spec.Properties {
		var err error
		if automata[i], err = p.Automaton(ctx); err != nil {
			return err
		}
	}
	return a.write(path, func(w io.Writer) error {
		gap := ""
		for i, p := range spec.Properties {
			if _, err := fmt.Fprintf(w, "%s%s: %s\n  %s, starting in q0; %s; alternation depth %d\n", gap,
				diag.Printable(lexeme.Spell(p.Name)), diag.Printable(diag.Clip(p.Text, 200)), english.Count(len(automata[i].States), "state"),
				english.Count(automata[i].Priorities(), "priority"), automata[i].AlternationDepth()); err != nil {
				return err
			}
			if err := automata[i].WriteText(w); err != nil {
				return err
			}
			gap = "\n"
		}
		return nil
	})
}
