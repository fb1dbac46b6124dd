package export

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"corebounce/physics/units"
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
		"rho.xg":                    " \"Time = 3.0000E-01\n1.0E+05 3.0E+14\n\n\n",
		"shock_radius_t.dat":        "3.0E-01 1.0E+07\n",
		"M1_flux_lum.dat":           "1.0E-01 1.0E+52 1.0E+52 0.0E+00\n3.0E-01 1.0E+52 1.0E+52 4.0E+52\n",
		"M1_flux_aveenergy_lab.dat": "1.0E-01 1.0E+01 1.0E+01 0.0E+00\n3.0E-01 1.0E+01 1.0E+01 1.0E+01\n",
		"M1_flux_rmsenergy_lab.dat": "1.0E-01 1.2E+01 1.2E+01 0.0E+00\n3.0E-01 1.2E+01 1.2E+01 1.2E+01\n",
	} {
		if got, err := written(t, writeGR1D, filepath.Join(rundir.GR1D, name)); got != want {
			t.Errorf("%s: %v: %q", name, err, got)
		}
	}
}

func TestBounceFile(t *testing.T) {
	// A star of even density, with 2.5 M☉ inside 5000 km at bounce. It is twice as large before, and half after.
	const density = 2.5 * units.SolarMass / (5e8 * 5e8 * 5e8)
	star := func(time, bounce, scale float64, radii ...float64) *state.Frame {
		f := &state.Frame{Sample: state.Sample{Time: time, Bounce: bounce}}
		for _, r := range radii {
			f.Zones = append(f.Zones, state.Zone{Radius: scale * r, RestMass: density * r * r * r})
		}
		return f
	}
	nan := math.NaN()
	for outer, want := range map[float64][]float64{8e8: {0.25, 5e8, 0.5, 0.6, 2.5}, 4e8: {0.25, 4e8, 0.32, 0.6, 1.28}} {
		run := &sim.Snapshot{
			Now: state.Sample{Bounce: 0.25},
			Samples: []state.Sample{
				{Bounce: nan, ShockMass: nan}, {Bounce: 0.25, ShockMass: nan},
				{Bounce: 0.25, ShockMass: 0.6 * units.SolarMass}, {Bounce: 0.25, ShockMass: units.SolarMass},
			},
			History: []*state.Frame{
				star(0, nan, 2, 3e8, outer), star(0.25, 0.25, 1, 3e8, outer), star(0.3, 0.25, 0.5, 3e8, outer),
			},
		}
		lines := strings.Split(strings.TrimSpace(string(bounceFile(run))), "\n")
		if !slices.EqualFunc(lines, want, func(line string, want float64) bool {
			got, _ := strconv.ParseFloat(line, 64)
			return math.Abs(got/want-1) < 1e-9
		}) {
			t.Errorf("got %q, want %g", lines, want)
		}
		if notes := bounceNotes(run); (len(notes) == 1) != (want[4] < 2.5) {
			t.Errorf("with %g M☉ the notes are %q", want[4], notes)
		}
	}
	if text := bounceFile(&sim.Snapshot{Now: state.Sample{Bounce: nan}}); text != nil {
		t.Errorf("without a bounce: %s", text)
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
