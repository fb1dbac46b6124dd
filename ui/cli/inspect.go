package cli

import (
	"bytes"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"corebounce/physics/eos"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/format/nulib"
	"corebounce/sim/format/progenitor"
	"corebounce/sim/format/stellarcollapse"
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

func isHDF5(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false // a pipe can be read only once
	}
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }()
	signature := []byte("\x89HDF\r\n\x1a\n")
	start := make([]byte, len(signature))
	_, err = io.ReadFull(f, start)
	return err == nil && bytes.Equal(start, signature)
}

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

type tableContents struct {
	Format   string    `json:"format"`
	Rho      tableAxis `json:"rho"`
	Temp     tableAxis `json:"temp"`
	Ye       tableAxis `json:"ye"`
	Energies []float64 `json:"energies,omitempty"`
	Kernels  *bool     `json:"electron_scattering,omitempty"`
}

type tableAxis struct {
	Min float64 `json:"min"`
	Max float64 `json:"max"`
	N   int     `json:"points"`
}

func describeTable(format string, a eos.Axes) tableContents {
	return tableContents{Format: format, Rho: tableAxis(a.Rho), Temp: tableAxis(a.Temp), Ye: tableAxis(a.Ye)}
}

func inspectTable(path string) (contents, error) {
	f, err := hdf5.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	isRates := f.Has("neutrino_energies")
	f.Close()
	if !isRates {
		table, err := stellarcollapse.Read(path)
		if err != nil {
			return nil, err
		}
		return describeTable("stellarcollapse", table.Axes()), nil
	}
	table, err := nulib.Read(path)
	if err != nil {
		return nil, err
	}
	t := describeTable("nulib", table.Axes())
	t.Energies, t.Kernels = table.Groups().Centres, new(table.HasKernels())
	return t, nil
}

func (t tableContents) print(w io.Writer) {
	printf(w, "format       %s table\n", t.Format)
	printf(w, "density      %d points from %.4g to %.4g g/cm3\n", t.Rho.N, t.Rho.Min, t.Rho.Max)
	printf(w, "temperature  %d points from %.4g to %.4g MeV\n", t.Temp.N, t.Temp.Min, t.Temp.Max)
	printf(w, "Ye           %d points from %.4g to %.4g\n", t.Ye.N, t.Ye.Min, t.Ye.Max)
	if n := len(t.Energies); n > 0 {
		printf(w, "groups       %d from %.4g to %.4g MeV\n", n, t.Energies[0], t.Energies[n-1])
		printf(w, "kernels      %s\n", map[bool]string{true: "electron scattering", false: "none"}[*t.Kernels])
	}
}
