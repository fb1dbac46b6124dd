package export

import (
	"fmt"
	"math"
	"path/filepath"

	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// gr1dProfiles are the .xg files, in cgs and MeV.
var gr1dProfiles = map[string]func(*state.Zone) float64{
	"rho":         func(z *state.Zone) float64 { return z.Rho },
	"v":           func(z *state.Zone) float64 { return z.Vel },
	"ye":          func(z *state.Zone) float64 { return z.Ye },
	"ynu":         func(z *state.Zone) float64 { return z.Yl - z.Ye },
	"temperature": func(z *state.Zone) float64 { return z.Temp },
	"entropy":     func(z *state.Zone) float64 { return z.Entropy },
	"press":       func(z *state.Zone) float64 { return z.Press },
	"eps":         func(z *state.Zone) float64 { return z.Eps },
	"cs":          func(z *state.Zone) float64 { return z.SoundSpeed },
	"alpha":       func(z *state.Zone) float64 { return z.Lapse },
	"X":           func(z *state.Zone) float64 { return z.RadialMetric },
	"mass_bary":   func(z *state.Zone) float64 { return z.RestMass },
	"mass_grav":   func(z *state.Zone) float64 { return z.GravitationalMass },
	"xn":          func(z *state.Zone) float64 { return z.Xn },
	"xp":          func(z *state.Zone) float64 { return z.Xp },
	"xa":          func(z *state.Zone) float64 { return z.Xa },
	"xh":          func(z *state.Zone) float64 { return z.Xh },
}

// gr1dScalars are the .dat files of one value.
var gr1dScalars = map[string]func(*state.Sample) float64{
	"rho_c_t":         func(s *state.Sample) float64 { return s.RhoC },
	"ye_c_t":          func(s *state.Sample) float64 { return s.YeC },
	"temperature_c_t": func(s *state.Sample) float64 { return s.TempC },
	"entropy_c_t":     func(s *state.Sample) float64 { return s.EntropyC },
	"alpha_c_t":       func(s *state.Sample) float64 { return s.LapseC },
	"shock_radius_t":  func(s *state.Sample) float64 { return s.ShockRadius },
}

// gr1dLight are the .dat files of one value for each species. The count is the number of species that ν_x stands for.
var gr1dLight = map[string]func(l *state.Light, count float64) float64{
	"M1_flux_lum":             func(l *state.Light, count float64) float64 { return l.Lum * count },
	"M1_flux_lum_fluid":       func(l *state.Light, count float64) float64 { return l.FluidLum * count },
	"M1_flux_aveenergy_lab":   func(l *state.Light, _ float64) float64 { return l.MeanEnergy },
	"M1_flux_aveenergy_fluid": func(l *state.Light, _ float64) float64 { return l.FluidMeanEnergy },
	"M1_flux_rmsenergy_lab":   func(l *state.Light, _ float64) float64 { return l.RMSEnergy },
	"M1_flux_rmsenergy_fluid": func(l *state.Light, _ float64) float64 { return l.FluidRMSEnergy },
}

// orDark gives zero for the luminosity and energies of a species that does not shine yet, so that all the files of
// gr1dLight have the same rows.
func orDark(x float64) float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return 0
	}
	return x
}

// writeGR1D writes profiles as xgraph files and time series as plain columns, under GR1D's names. Any other row with
// an undefined value is left out, and so is a file with no rows.
func writeGR1D(d *rundir.Dir, run *sim.Snapshot) error {
	files := map[string][]byte{"tbounce.dat": bounceFile(run)}
	for name, value := range gr1dProfiles {
		var text []byte
		for _, f := range run.History {
			text = fmt.Appendf(text, " \"Time = %.12E\n", f.Time)
			for i := range f.Zones {
				text = appendRow(text, f.Zones[i].Radius, value(&f.Zones[i]))
			}
			text = append(text, "\n\n"...)
		}
		files[name+".xg"] = text
	}
	for i := range run.Samples {
		s := &run.Samples[i]
		for name, value := range gr1dScalars {
			files[name+".dat"] = appendRow(files[name+".dat"], s.Time, value(s))
		}
		if math.IsNaN(s.Light[rates.NuE].Lum) { // there are no neutrinos
			continue
		}
		for name, value := range gr1dLight {
			row := []float64{s.Time}
			for sp := range rates.Species(rates.NumSpecies) {
				row = append(row, orDark(value(&s.Light[sp], sp.Multiplicity())))
			}
			files[name+".dat"] = appendRow(files[name+".dat"], row...)
		}
	}
	for name, text := range files {
		if len(text) == 0 {
			continue
		}
		if err := d.Write(filepath.Join(rundir.GR1D, name), text); err != nil {
			return err
		}
	}
	return nil
}
