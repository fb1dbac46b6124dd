package cli

import (
	"fmt"
	"io"

	"corebounce/physics/eos"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/format/nulib"
	"corebounce/sim/format/stellarcollapse"
)

func isHDF5(path string) bool { return hdf5.Recognise(path) }

type tableContents struct {
	Format   string    `json:"format"`
	Rho      tableAxis `json:"rho"`
	Temp     tableAxis `json:"temp"`
	Ye       tableAxis `json:"ye"`
	Energies []float64 `json:"energies,omitempty"`
	Kernels  *bool     `json:"electron_scattering,omitempty"`

	Mended            int      `json:"mended_values"`
	NegativeSound2    *int     `json:"negative_cs2,omitempty"`
	SuperluminalSound *int     `json:"superluminal_cs2,omitempty"`
	Notes             []string `json:"notes"`
}

type tableAxis struct {
	Min float64 `json:"min"`
	Max float64 `json:"max"`
	N   int     `json:"points"`
}

func describeTable(format string, a eos.Axes, mended int, notes []string) tableContents {
	return tableContents{
		Format: format, Rho: tableAxis(a.Rho), Temp: tableAxis(a.Temp), Ye: tableAxis(a.Ye),
		Mended: mended, Notes: append([]string{}, notes...),
	}
}

func inspectTable(path string) (contents, error) {
	f, err := hdf5.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	switch {
	case stellarcollapse.Recognise(f):
		return inspectEOS(path)
	case nulib.Recognise(f):
		return inspectRates(path)
	}
	return nil, fmt.Errorf("%s: this HDF5 file is not a stellarcollapse equation of state, a NuLib table of rates "+
		"or a star; it holds %s", path, f.Contents())
}

func inspectEOS(path string) (contents, error) {
	file, err := stellarcollapse.ReadFile(path)
	if err != nil {
		return nil, err
	}
	t := describeTable("stellarcollapse", file.Table.Axes(), file.Flaws.Mended, file.Notes)
	t.NegativeSound2, t.SuperluminalSound = &file.Flaws.NegativeSound2, &file.Flaws.SuperluminalSound
	return t, nil
}

func inspectRates(path string) (contents, error) {
	table, err := nulib.Read(path)
	if err != nil {
		return nil, err
	}
	t := describeTable("nulib", table.Axes(), table.Mended(), table.Notes())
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
	for _, note := range t.Notes {
		printf(w, "note         %s\n", note)
	}
}
