package sim

import (
	"fmt"
	"math"
	"strconv"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/state"
)

var sampleQuantities, zoneQuantities = SampleQuantities(), ZoneQuantities()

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

func seriesHeader() (b []byte) {
	for _, q := range sampleQuantities {
		b = append(append(b, q.Name...), ',')
	}
	return endRow(b)
}

func appendSeries(b []byte, samples []state.Sample) []byte {
	for i := range samples {
		b = appendCell(b, sampleQuantities[0].Value(&samples[i]), timeDigits)
		for _, q := range sampleQuantities[1:] {
			b = appendCell(b, q.Value(&samples[i]), valueDigits)
		}
		b = endRow(b)
	}
	return b
}

// profileCSV has a row for each zone.
func profileCSV(f *state.Frame) (b []byte) {
	for _, q := range zoneQuantities {
		if b = append(b, q.Name...); q.Unit != "" {
			b = fmt.Appendf(b, " [%s]", q.Unit)
		}
		b = append(b, ',')
	}
	b = append(b, "time [ms]\n"...)
	for i := range f.Zones {
		for _, q := range zoneQuantities {
			b = appendCell(b, q.Value(&f.Zones[i]), valueDigits)
		}
		b = endRow(appendCell(b, milliseconds(f.Time), timeDigits))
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
			b = appendCell(b, spectralLuminosity(&f.Light[s], groups, g), valueDigits)
			b = appendCell(b, numberLuminosity(&f.Light[s], g), valueDigits)
		}
		b = endRow(appendCell(b, milliseconds(f.Time), timeDigits))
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

// spectralLuminosity returns dL/dε in erg/(s MeV), in the lab frame. The Doppler shifts of the group's energy and of
// its width cancel.
func spectralLuminosity(l *state.Light, groups rates.Groups, group int) float64 {
	return numberLuminosity(l, group) * groups.Centres[group] * units.MeV / groups.Width(group)
}
