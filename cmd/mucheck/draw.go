package main

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"
)

func drawCommand(a *app) *cobra.Command {
	var flags inputFlags
	var output string
	cmd := &cobra.Command{
		Use:   "draw MODEL",
		Short: "Draw a model",
		Args:  arguments("MODEL"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := cmp.Or(a.reads(args...), a.checkDrawing(output)); err != nil {
				return err
			}
			flags.job.InRounds = true // the first round is more than a drawing holds
			m, err := flags.forModel(args[0]).ReadModel(cmd.Context())
			if err != nil {
				return err
			}
			if err := a.warn(m.Warnings()...); err != nil {
				return err
			}
			return a.draw(cmd.Context(), output, func(w io.Writer) error { return m.WriteDOT(w, nil) })
		},
	}
	flags.registerModel(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "-", "draw to this `file` (.dot, .svg, .png or .pdf); - is DOT on standard output")
	return cmd
}
