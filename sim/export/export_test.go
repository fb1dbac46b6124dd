package export

import (
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"corebounce/sim"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// written exports a run in which the heavy species start to shine late, and returns one of the files.
func written(t *testing.T, write func(*rundir.Dir, *sim.Snapshot) error, name string) (string, error) {
	nan := math.NaN()
	shining := state.Light{Lum: 1e52, MeanEnergy: 10, RMSEnergy: 12}
	dark := state.Light{Lum: nan, MeanEnergy: nan, RMSEnergy: nan}
	run := &sim.Snapshot{Samples: []state.Sample{
		{Time: 0.1, ShockRadius: nan, Light: [3]state.Light{shining, shining, dark}},
		{Time: 0.3, Bounce: 0.25, ShockRadius: 1e7, Light: [3]state.Light{shining, shining, shining}},
	}}
	run.Now = run.Samples[1]
	run.History = []*state.Frame{{Sample: run.Now, Zones: []state.Zone{{Radius: 1e5, Rho: 3e14}}}}
	d, err := rundir.Claim(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	if err := write(d, run); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(d.Join(name))
	return strings.ReplaceAll(string(data), "00000000E", "E"), err
}

func TestSNEWPY(t *testing.T) {
	const energies = " 1.0E+01 1.0E+01 1.0E+01 1.2E+01 1.2E+01 1.2E+01\n"
	want := "#tbounce=0.250000000000\n1.0E-01 1.0E+52 1.0E+52 0.0E+00" + energies +
		"3.0E-01 1.0E+52 1.0E+52 4.0E+52" + energies
	if got, err := written(t, writeSNEWPY, rundir.SNEWPY); got != want {
		t.Errorf("%v:\n%s", err, got)
	}
}

func TestGR1D(t *testing.T) {
	for name, want := range map[string]string{
		"rho.xg":             " \"Time = 3.0000E-01\n1.0E+05 3.0E+14\n\n\n",
		"shock_radius_t.dat": "3.0E-01 1.0E+07\n",
		"M1_flux_lum.dat":    "1.0E-01 1.0E+52 1.0E+52 0.0E+00\n3.0E-01 1.0E+52 1.0E+52 4.0E+52\n",
		"tbounce.dat":        "2.5E-01\n",
	} {
		if got, err := written(t, writeGR1D, filepath.Join(rundir.GR1D, name)); got != want {
			t.Errorf("%s: %v: %q", name, err, got)
		}
	}
}

func TestHDF5AgreesWithTheTimeSeries(t *testing.T) {
	format, err := Find("HDF5")
	if err != nil {
		t.Skip(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../../testdata/run-1")); err != nil {
		t.Fatal(err)
	}
	run, err := sim.Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	path, err := format.Write(run)
	if err != nil {
		t.Fatal(err)
	}
	f, err := hdf5.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	series, _ := os.ReadFile(filepath.Join(dir, rundir.Series))
	rows := strings.Fields(string(series))
	cells := strings.Split(rows[len(rows)-1], ",")
	for i, name := range strings.Split(rows[0], ",") {
		values, err := f.Floats("timeseries/"+name, len(rows)-1)
		if err != nil {
			t.Fatal(err)
		}
		want, _ := strconv.ParseFloat(cells[i], 64)
		got := values[len(values)-1]
		if math.IsNaN(got) != (cells[i] == "") || math.Abs(got-want) > 1e-7*math.Abs(want) {
			t.Errorf("%s is %g, and %q in the CSV", name, got, cells[i])
		}
	}
	shape, err := f.Shape("frames/00001/occupation")
	if err != nil || len(shape) != 3 || shape[1] != 3 || shape[2] != run.Config.Transport.Groups {
		t.Errorf("the radiation has shape %v: %v", shape, err)
	}
}
