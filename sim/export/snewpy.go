package export

import (
	"fmt"
	"math"

	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// writeSNEWPY writes the layout that SNEWPY reads for O'Connor 2015: the time of bounce, then rows of the time in s,
// three luminosities (ν_x as the sum of four species), three mean and three rms energies, all in the lab frame.
//
// The layout has no empty cells. While a species does not shine its luminosity is zero, and its energies are the next
// that are defined, or else the last.
func writeSNEWPY(d *rundir.Dir, run *sim.Snapshot) error {
	if math.IsNaN(run.Now.Bounce) {
		return &sim.InputError{Err: fmt.Errorf("%s has not bounced, and SNEWPY counts time from bounce", d.Path)}
	}
	rows := make([][1 + 3*rates.NumSpecies]float64, len(run.Samples))
	for s := range rates.Species(rates.NumSpecies) {
		var shining *state.Light
		for i := range run.Samples {
			if l := &run.Samples[i].Light[s]; shines(l) {
				shining = l
			}
		}
		if shining == nil {
			return &sim.InputError{Err: fmt.Errorf("%s has no %s at the observer yet, and SNEWPY needs every species",
				d.Path, s)}
		}
		for i := len(rows) - 1; i >= 0; i-- {
			if l := &run.Samples[i].Light[s]; shines(l) {
				shining, rows[i][1+s] = l, l.Lum*s.Multiplicity()
			}
			rows[i][0], rows[i][4+s], rows[i][7+s] = run.Samples[i].Time, shining.MeanEnergy, shining.RMSEnergy
		}
	}
	text := fmt.Appendf(nil, "#tbounce=%.12f\n", run.Now.Bounce)
	for _, row := range rows {
		text = appendRow(text, row[:]...)
	}
	return d.Write(rundir.SNEWPY, text)
}

func shines(l *state.Light) bool { return l.Lum > 0 && l.MeanEnergy > 0 && l.RMSEnergy > 0 }

// appendRow appends numbers as Fortran would write them, unless one is undefined.
func appendRow(text []byte, values ...float64) []byte {
	row := text
	for _, x := range values {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return text
		}
		row = fmt.Appendf(row, "%.9E ", x)
	}
	return append(row[:len(row)-1], '\n')
}
