package record

import (
	"fmt"
	"math"
	"strconv"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/internal/quantity"
	"corebounce/sim/state"
)

// Significant digits in a table. Times have enough to tell any two steps apart.
const (
	valueDigits = 8
	timeDigits  = 12
)

// appendCell appends a number and a comma. An undefined number leaves the cell empty.
func appendCell(b []byte, x float64, digits int) []byte {
	switch {
	case x == 0: // of either sign: a checkpoint does not keep it
		b = append(b, '0')
	case !math.IsNaN(x) && !math.IsInf(x, 0):
		b = strconv.AppendFloat(b, x, 'g', digits, 64)
	}
	return append(b, ',')
}

// endRow turns the last comma into the end of the line.
func endRow(b []byte) []byte { return append(b[:len(b)-1], '\n') }

// SeriesHeader returns the first line of timeseries.csv.
func SeriesHeader() (b []byte) {
	for _, q := range quantity.OfSamples {
		b = append(append(b, q.Name...), ',')
	}
	return endRow(b)
}

// AppendSeries appends rows of timeseries.csv.
func AppendSeries(b []byte, samples []state.Sample) []byte {
	for i := range samples {
		b = appendCell(b, quantity.OfSamples[0].Value(&samples[i]), timeDigits)
		for _, q := range quantity.OfSamples[1:] {
			b = appendCell(b, q.Value(&samples[i]), valueDigits)
		}
		b = endRow(b)
	}
	return b
}

// profileCSV has a row for each zone.
func profileCSV(f *state.Frame) (b []byte) {
	for _, q := range quantity.OfZones {
		if b = append(b, q.Name...); q.Unit != "" {
			b = fmt.Appendf(b, " [%s]", q.Unit)
		}
		b = append(b, ',')
	}
	b = append(b, "time [ms]\n"...)
	for i := range f.Zones {
		for _, q := range quantity.OfZones {
			b = appendCell(b, q.Value(&f.Zones[i]), valueDigits)
		}
		b = endRow(appendCell(b, f.Time/units.Millisecond, timeDigits))
	}
	return b
}

// spectrumCSV has a row for each group, with the spectrum at the observer.
func spectrumCSV(f *state.Frame) []byte {
	b := []byte("energy_fluid [MeV],width_fluid [MeV],energy [MeV],")
	for s := range rates.Species(rates.NumSpecies) {
		b = fmt.Appendf(b, "dlum_%[1]s [erg/s/MeV],number_%[1]s [1/s],", s)
	}
	b = append(b, "time [ms]\n"...)
	groups := f.Radiation.Groups
	for g, energy := range groups.Centres {
		for _, x := range []float64{energy, groups.Width(g), energy * f.Light[rates.NuE].Doppler} {
			b = appendCell(b, x, valueDigits)
		}
		for s := range f.Light {
			b = appendCell(b, SpectralLuminosity(&f.Light[s], groups, g), valueDigits)
			b = appendCell(b, numberLuminosity(&f.Light[s], g), valueDigits)
		}
		b = endRow(appendCell(b, f.Time/units.Millisecond, timeDigits))
	}
	return b
}

// numberLuminosity returns the particles a second in a group, or NaN for a species that is not evolved.
func numberLuminosity(l *state.Light, group int) float64 {
	if group >= len(l.NumberLum) {
		return math.NaN()
	}
	return l.NumberLum[group]
}

// SpectralLuminosity returns dL/dε in erg/(s MeV), in the lab frame. The Doppler shifts of the group's energy and of
// its width cancel.
func SpectralLuminosity(l *state.Light, groups rates.Groups, group int) float64 {
	return numberLuminosity(l, group) * groups.Centres[group] * units.MeV / groups.Width(group)
}
