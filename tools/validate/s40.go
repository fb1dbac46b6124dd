package main

import (
	"fmt"
	"math"

	"corebounce/sim"
)

// blackHole compares the 40 M☉ star with O'Connor 2015, §5.4.
func blackHole(l *lab, r *report) error {
	star := recipe{args: []string{"--preset", "s40", "--progenitor", l.progenitor(s40File)}}
	runs, err := l.runs(star.with("s40-live", "--resolution", "live"), star.with("s40-paper", "--resolution", "paper"))
	if err != nil {
		return err
	}
	s40, err := l.data().S40()
	if err != nil {
		return err
	}
	paper := s40.Sources[0].Curves
	for _, run := range runs {
		if run.Outcome != sim.BlackHole {
			return fmt.Errorf("%s made no black hole: %s", run.Dir, run.Message)
		}
		for _, total := range []string{"radiated_energy", "radiated_number"} {
			run.Derive(total, func(i int) float64 {
				return run.Y[total+"_nue"][i] + run.Y[total+"_anue"][i] + 4*run.Y[total+"_nux"][i]
			})
		}
	}
	// The paper's text gives these for the end of its run.
	for name, value := range map[string]float64{
		"core_grav_msun": 2.251, "core_rest_msun": 2.377, "radiated_energy": 182.6e51, "radiated_number": 8.92e57,
		"lapse_c": 0.023, "rho_c": 3.4e15,
	} {
		paper.Hold(name, value)
	}

	measures := []measure{
		highest("Gravitational mass (M☉)", "core_grav_msun", 0, math.Inf(1)),
		highest("Baryonic mass (M☉)", "core_rest_msun", 0, math.Inf(1)),
		final("Energy radiated (erg)", "radiated_energy"), final("Neutrinos radiated", "radiated_number"),
		final("Last central lapse", "lapse_c"), final("Last central density (g/cm³)", "rho_c"),
	}
	theirs := source{"GR1D", paper}
	r.scored("s40", s40, measures, []source{{"`live`", runs[0].curves}, {"`paper`", runs[1].curves}})

	live, best := source{"live", runs[0].curves}, source{"ours", runs[1].curves}
	time, ours := afterBounce(0, 600), []source{best, live}
	return l.draw("black-hole", s40Credit,
		bySpecies(time, luminosity("", 0, 160), bethe, "lum_", best, theirs, live),
		bySpecies(time, axis("Mean energy", "MeV", 5, 30), 1, "emean_", best, theirs, live),
		overlay(time, axis("Central lapse", "", 0, 1), 1, ours, "lapse_c"),
		overlay(time, axis("Shock radius", "km", 0, 180), 1, ours, "shock_km"))
}
