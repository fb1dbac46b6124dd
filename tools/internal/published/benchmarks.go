package published

import (
	"errors"
	"fmt"
	"math"
)

// G15 is s15s7b2 with LS180 and no weak magnetism, to 150 ms after bounce. Its sources are the Boltzmann codes
// Agile-BOLTZTRAN and VERTEX (Liebendörfer et al. 2005), in that order.
func (dir Folder) G15() (Benchmark, error) {
	ab, agileErr := dir.g15Series("AB")
	vx, vertexErr := dir.g15Series("VX")
	if err := errors.Join(agileErr, vertexErr); err != nil {
		return Benchmark{}, err
	}
	agile, vertex := Source{"Agile", ab}, Source{"VERTEX", vx}

	// Published collapse times run from 172 to 225 ms, so ours is held against the middle.
	collapse := agile.collapse(0.2, 0.2)
	collapse.From, collapse.Value = "172 to 225", 198
	targets := []Target{collapse}
	for _, ms := range []float64{10, 100} {
		targets = append(targets,
			// Agile's innermost zone lies 3.7 km out, where the density is well below the centre's.
			vertex.at("Central density (g/cm³)", "rho_c", ms, 0.06, 0.05),
			agile.at("Central Ye", "ye_c", ms, 0.06, 0.04),
			agile.at("Central lepton fraction", "yl_c", ms, 0.08, 0.04),
			agile.at("Central entropy (k_B)", "entropy_c", ms, 0.3, 0.15))
	}
	targets = append(targets,
		agile.Target("Peak of the ν_e burst (erg/s)", highest("lum_fluid_nue", 1, 20), 0.35, 0.2),
		agile.Target("Time of that peak (ms)", func(c Curves) float64 {
			ms, _ := c.Peak("lum_fluid_nue", 1, 20)
			return ms
		}, 0.4, 0.25))
	for _, ms := range []float64{50, 100} {
		targets = append(targets, agile.eachSpecies("luminosity (erg/s)", "lum_fluid_", ms, 0.25, 0.2)...)
		targets = append(targets, agile.eachSpecies("rms energy (MeV)", "erms_fluid_", ms, 0.12, 0.09)...)
	}
	targets = append(targets, agile.largestShock(125, 0.2, 0.16))
	for _, ms := range []float64{25, 100, 149} {
		targets = append(targets, agile.at("Shock radius (km)", "shock_km", ms, 0.25, 0.2))
	}
	return Benchmark{[]Source{agile, vertex}, targets}, nil
}

// S40 is s40WH07 with LS220 and weak magnetism, to the black hole. Its source is GR1D (O'Connor 2015).
func (dir Folder) S40() (Benchmark, error) {
	c, err := dir.s40Series()
	if err != nil {
		return Benchmark{}, err
	}
	gr1d := Source{"GR1D", c}
	targets := []Target{gr1d.collapse(0.2, 0.2), gr1d.Target("Black hole after bounce (ms)", last(BlackHoleTime), 0.15, 0.08)}
	for s, name := range Species {
		targets = append(targets, gr1d.Target(SpeciesLabels[s]+" energy radiated (erg)",
			func(c Curves) float64 { return c.Total("lum_" + name) }, 0.2, 0.1))
	}
	for _, ms := range []float64{100, 250, 400} {
		targets = append(targets, gr1d.eachSpecies("luminosity (erg/s)", "lum_", ms, 0.25, 0.12)...)
		targets = append(targets, gr1d.eachSpecies("mean energy (MeV)", "emean_", ms, 0.12, 0.06)...)
	}
	return Benchmark{[]Source{gr1d}, targets}, nil
}

// S20 is s20WH07 with SFHo, the classic rates and weak magnetism, to 400 ms after bounce. Its source is GR1D.
func (dir Folder) S20() (Benchmark, error) {
	c, err := dir.s20Series()
	if err != nil {
		return Benchmark{}, err
	}
	gr1d := Source{"GR1D", c}
	targets := []Target{
		gr1d.collapse(0.07, 0.05), gr1d.Target("Oxygen shell at 500 km (ms)", oxygenShell, 0.12, 0.08),
		gr1d.largestShock(150, 0.07, 0.05),
	}
	for _, ms := range []float64{50, 150, 390} {
		light := gr1d.eachSpecies("luminosity (erg/s)", "lum_", ms, 0.08, 0.07)
		light[len(light)-1].Limits[Live] = 0.12 // ν_x come from the core's steep edge
		targets = append(append(targets, light...), gr1d.eachSpecies("mean energy (MeV)", "emean_", ms, 0.05, 0.04)...)
	}
	return Benchmark{[]Source{gr1d}, targets}, nil
}

// Z96 is z9.6 with LS220, modern rates and convection, cooled for 10 s or more. Its source is the Garching group's run.
func (dir Folder) Z96() (Benchmark, error) {
	c, err := dir.lightCurves("garching_z9.6_LS220")
	if err != nil {
		return Benchmark{}, err
	}
	garching := Source{"Garching", c}
	var targets []Target
	for s, name := range Species {
		radiated := func(seconds, limit float64) Target {
			return garching.Target(fmt.Sprintf("%s energy radiated to %g s (erg)", SpeciesLabels[s], seconds),
				totalUntil("lum_"+name, seconds*perMs), limit, limit)
		}
		targets = append(targets, radiated(1, 0.25), radiated(10, 0.15))
	}
	for _, ms := range []float64{1000, 3000, 5000} {
		targets = append(targets, garching.eachSpecies("luminosity (erg/s)", "lum_", ms, 0.35, 0.35)...)
		targets = append(targets, garching.eachSpecies("mean energy (MeV)", "emean_", ms, 0.15, 0.15)...)
	}
	return Benchmark{[]Source{garching}, targets}, nil
}

// totalUntil integrates a column up to a time, which the curves must reach.
func totalUntil(name string, ms float64) func(Curves) float64 {
	return func(c Curves) float64 {
		if math.IsNaN(c.At(name, ms)) {
			return math.NaN()
		}
		return c.Between(math.Inf(-1), ms).Total(name)
	}
}

// oxygenShell returns the first time after 50 ms at which the accretion is below 0.6 M☉/s.
func oxygenShell(c Curves) float64 {
	for i, rate := range c.Y["accretion_rate"] {
		if c.X[i] > 50 && rate < 0.6 {
			return c.X[i]
		}
	}
	return math.NaN()
}

func last(name string) func(Curves) float64 { return func(c Curves) float64 { return c.Last(name) } }

func highest(name string, from, to float64) func(Curves) float64 {
	return func(c Curves) float64 { _, y := c.Peak(name, from, to); return y }
}

func (s Source) collapse(live, paper float64) Target {
	return s.Target("Time to bounce (ms)", last(CollapseTime), live, paper)
}

func (s Source) largestShock(until, live, paper float64) Target {
	return s.Target(fmt.Sprintf("Largest shock radius to %g ms (km)", until), highest("shock_km", 5, until), live, paper)
}

func (s Source) at(label, name string, ms, live, paper float64) Target {
	return s.Target(fmt.Sprintf("%s at %g ms", label, ms), func(c Curves) float64 { return c.Smoothed(name, ms) }, live, paper)
}

func (s Source) eachSpecies(label, prefix string, ms, live, paper float64) (targets []Target) {
	for k, name := range Species {
		targets = append(targets, s.at(SpeciesLabels[k]+" "+label, prefix+name, ms, live, paper))
	}
	return targets
}
