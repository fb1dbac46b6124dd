package export

import (
	"encoding/json"
	"fmt"
	"math"
	"os"

	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// writeHDF5 writes the whole run as one file, in which every dataset carries its unit and its meaning.
func writeHDF5(d *rundir.Dir, run *sim.Snapshot) error {
	settings, err := os.ReadFile(d.Join(rundir.Config))
	if err != nil {
		return err
	}
	summary, err := json.MarshalIndent(run.Summary(), "", "  ")
	if err != nil {
		return err
	}
	return hdf5.Write(d.Join(rundir.HDF5), func(w *hdf5.Writer) error {
		w.Attribute("/", "format", "corebounce run 1")
		w.Attribute("/", "config", string(settings))
		w.Attribute("/", "summary", string(summary))
		w.Attribute("/", "conventions",
			"Undefined values are NaN. Species are nue, anue and nux; nux is one of the four heavy species.")
		w.Group("timeseries")
		columns(w, "timeseries", sim.SampleQuantities(), run.Samples)
		if groups := run.Frame.Radiation.Groups; groups.Len() > 0 {
			spectra(w, groups, run.Samples)
		}
		w.Group("frames")
		for i, f := range run.History {
			frame(w, fmt.Sprintf("frames/%05d", i), f)
		}
		return nil
	})
}

func dataset(w *hdf5.Writer, name, unit, meaning string, values []float64, shape ...int) {
	w.Floats(name, values, shape...)
	w.Attribute(name, "unit", unit)
	w.Attribute(name, "meaning", meaning)
}

func columns[T state.Sample | state.Zone](w *hdf5.Writer, group string, quantities []sim.Quantity[T], rows []T) {
	values := make([]float64, len(rows))
	for _, q := range quantities {
		for i := range rows {
			values[i] = q.Value(&rows[i])
		}
		dataset(w, group+"/"+q.Name, q.Unit, q.Meaning, values)
	}
}

func spectra(w *hdf5.Writer, groups rates.Groups, samples []state.Sample) {
	var number, doppler []float64
	for i := range samples {
		doppler = append(doppler, samples[i].Light[rates.NuE].Doppler)
		for _, l := range samples[i].Light {
			number = append(number, l.NumberLum...)
			for range groups.Len() - len(l.NumberLum) {
				number = append(number, math.NaN())
			}
		}
	}
	w.Group("spectra")
	dataset(w, "spectra/energy", "MeV", "Energy of each group, in the fluid frame", groups.Centres)
	dataset(w, "spectra/energy_edges", "MeV", "Edges of the groups, in the fluid frame", groups.Edges)
	dataset(w, "spectra/doppler", "", "Lab-frame over fluid-frame energy at the observer, by time", doppler)
	dataset(w, "spectra/number", "1/s", "Neutrinos passing the observer, by time, species and group", number,
		len(samples), rates.NumSpecies, groups.Len())
}

func frame(w *hdf5.Writer, group string, f *state.Frame) {
	w.Group(group)
	time, _ := sim.SampleQuantity("time_ms")
	dataset(w, group+"/"+time.Name, time.Unit, time.Meaning, []float64{time.Value(&f.Sample)})
	dataset(w, group+"/edges", "cm", "Radii of the zones' faces", f.Edges)
	columns(w, group, sim.ZoneQuantities(), f.Zones)
	r := &f.Radiation
	for _, field := range []struct {
		name, unit, meaning string
		values              []float32
	}{
		{"occupation", "", "Angle-averaged occupation number", r.Occupation},
		{"equilibrium", "", "Occupation number in equilibrium with the matter", r.Equilibrium},
		{"flux_factor", "", "Flux over energy density", r.FluxFactor},
		{"eddington", "", "Radial pressure over energy density", r.Eddington},
		{"absorption", "1/cm", "Absorption opacity", r.Absorption},
		{"scattering", "1/cm", "Elastic transport opacity", r.Scattering},
		{"inelastic", "1/cm", "Opacity of scattering on electrons, and of energy exchange with nucleons", r.Inelastic},
	} {
		if len(field.values) == 0 {
			continue
		}
		values := make([]float64, len(field.values))
		for i, x := range field.values {
			values[i] = float64(x)
		}
		dataset(w, group+"/"+field.name, field.unit, field.meaning+", in the fluid frame, by zone, species and group",
			values, r.Zones, rates.NumSpecies, r.Groups.Len())
	}
}
