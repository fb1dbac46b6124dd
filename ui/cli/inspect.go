package cli

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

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
	printf(w, "infall       %.0f km/s at the fastest\n", s.Infall)
	if s.Compactness != nil {
		printf(w, "compactness  %#.3g at 1.75 Msun\n", *s.Compactness)
	}
	printf(w, "isotopes     %s\n", listIsotopes(s.Isotopes))
	printf(w, "layers       %-10s  %7s  %9s\n", "", "to Msun", "to km")
	for _, layer := range s.Layers {
		row := fmt.Sprintf("%-10s  %7.3f  %9.4g  %s", layer.Material, layer.OuterMass, layer.Radius, commonest(layer))
		printf(w, "             %s\n", strings.TrimSpace(row))
	}
	for _, note := range s.Notes {
		printf(w, "note         %s\n", note)
	}
}

func listIsotopes(names []string) string {
	const fitting = 6
	switch n := len(names); {
	case n == 0:
		return "none, so the layers go by Ye and temperature"
	case n > fitting:
		return fmt.Sprintf("%d: %s ... %s", n, strings.Join(names[:fitting-1], ", "), names[n-1])
	}
	return fmt.Sprintf("%d: %s", len(names), strings.Join(names, ", "))
}

// commonest lists the three isotopes that make up most of a layer.
func commonest(layer progenitor.Layer) string {
	x := layer.Fractions
	names := slices.SortedFunc(maps.Keys(x), func(a, b string) int {
		return cmp.Or(cmp.Compare(x[b], x[a]), cmp.Compare(a, b))
	})
	names = names[:min(len(names), 3)]
	for i, name := range names {
		names[i] = fmt.Sprintf("%s %.0f%%", name, 100*x[name])
	}
	return strings.Join(names, ", ")
}
