package cli

import (
	"io"

	"github.com/spf13/cobra"

	"corebounce/sim/format/progenitor"
)

func inspectCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "inspect FILE",
		Short:   "Say what a progenitor or a table holds",
		Long:    "Say what a progenitor, an equation of state table or a table of rates holds, and what was assumed.",
		Example: "  corebounce inspect s15s7b2.short\n  corebounce inspect SFHo.h5 --json",
		Args:    arguments("FILE"),
	}
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		read := inspectStar
		if isHDF5(args[0]) {
			read = inspectTable
		}
		contents, err := read(args[0])
		if err != nil {
			return badInput(err)
		}
		if *asJSON {
			return printJSON(cmd.OutOrStdout(), contents)
		}
		contents.print(cmd.OutOrStdout())
		return nil
	}
	return cmd
}

// contents describes a file, as JSON or for a reader.
type contents interface{ print(io.Writer) }

type starContents progenitor.Summary

func inspectStar(path string) (contents, error) {
	file, err := progenitor.Read(path)
	if err != nil {
		return nil, err
	}
	return starContents(file.Summary()), nil
}

func (s starContents) print(w io.Writer) {
	printf(w, "format       %s progenitor\n", s.Format)
	printf(w, "zones        %d\n", s.Zones)
	printf(w, "mass         %.4g Msun within %.4g km\n", s.Mass, s.Radius)
	printf(w, "centre       %.4g g/cm3, %.4g MeV, Ye = %.4f\n", s.CentralRho, s.CentralTemp, s.CentralYe)
	if s.Compactness != nil {
		printf(w, "compactness  %.3f at 1.75 Msun\n", *s.Compactness)
	}
	for _, note := range s.Notes {
		printf(w, "note         %s\n", note)
	}
}
