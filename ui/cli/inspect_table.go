package cli

import (
	"bytes"
	"fmt"
	"io"
	"os"

	"corebounce/physics/eos"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/format/nulib"
	"corebounce/sim/format/stellarcollapse"
)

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
