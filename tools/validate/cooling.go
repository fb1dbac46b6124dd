package main

import (
	"fmt"
	"math"
	"slices"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/state"
	"corebounce/tools/internal/published"
)

const coolingPart = "cooling"

// coolingStars measures whole signals: preset sn1987a, and z9.6 with modern physics and with classic.
func coolingStars(l *lab, r *report) error {
	const reach = "transport.radius_km" // the preset's own, not the paper's
	preset := recipe{"sn1987a", []string{"--preset", "sn1987a", "--set", reach + "=" + config.Default().Get(reach)}}
	z96 := preset.with("z96", "--eos", "ls220", "--progenitor", l.progenitor("z9.6_chimera.1d"), "--set", "mixing_length=0")
	shorter, finer := "solver.cooling_step=0.5", fmt.Sprint("grid.cooling_zones=", 2*config.Default().Grid.CoolingZones)
	runs, err := l.runs(preset, z96, z96.set("z96-classic", "interactions=classic", "core_convection=false"),
		preset.set("sn1987a-steps", shorter), preset.set("sn1987a-zones", finer), z96.set("z96-steps", shorter), z96.set("z96-zones", finer))
	if err != nil {
		return err
	}
	for _, run := range runs {
		if run.Outcome != sim.NeutronStar {
			return fmt.Errorf("%s left no neutron star: %s", run.Dir, run.Message)
		}
	}
	r.remnants([]string{"", "`sn1987a`", "z9.6", "z9.6, classic"}, runs[:3])
	r.table("Steps and zones", []string{"", "Luminosities to 12 s", "to 20 s", "Mean energies", "Energy radiated"}, [][]string{
		lightShift("`sn1987a`, half the step", runs[0], runs[3]), lightShift("`sn1987a`, twice the zones", runs[0], runs[4]),
		lightShift("z9.6, half the step", runs[1], runs[5]), lightShift("z9.6, twice the zones", runs[1], runs[6]),
	})
	garching, err := l.data().Z96()
	if err != nil {
		return err
	}
	r.againstGarching(garching.Score(runs[1].curves, published.Live))

	nakazato, err := l.data().Nakazato()
	if err != nil {
		return err
	}
	all := []source{{"classic", inSeconds(runs[2].curves)}, {"Nakazato", inSeconds(nakazato)}, {"modern, convection", inSeconds(runs[1].curves)}}
	time := logAxis("Time after bounce", "s", 0.1, 20)
	return l.draw("cooling", "Ours: z9.6. Nakazato et al. 2013: 13 solar masses",
		overlay(time, logAxis("Luminosity of anue", "1e51 erg/s", 0.02, 100), bethe, all, "lum_anue"),
		overlay(time, logAxis("Luminosity of nux", "1e51 erg/s", 0.02, 100), bethe, all, "lum_nux"),
		overlay(time, axis("Mean energy of anue", "MeV", 2, 18), 1, all, "emean_anue"),
		overlay(time, axis("Mean energy of nux", "MeV", 2, 18), 1, all, "emean_nux"))
}

func inSeconds(c curves) curves {
	c.Derive("seconds", func(i int) float64 { return c.X[i] * units.Millisecond })
	return c.Against("seconds").Between(0.1, math.Inf(1))
}

// remnants tabulates how runs end.
func (r *report) remnants(header []string, runs []run) {
	rows := [][]string{
		{"Hand-over after bounce (s)"}, {"End (s)"}, {"Rest mass (M☉)"}, {"Radius at the end (km)"}, {"Energy radiated (erg)"},
		{"against the cold star's binding energy"}, {"against the fall in mass, from the hand-over on"},
		{"90 % of it is out after (s)"}, {"Net leptons radiated"},
	}
	for _, run := range runs {
		end, radiated := &run.Now, run.Last("radiated_energy")
		first := &run.Samples[slices.IndexFunc(run.Samples, func(s state.Sample) bool { return s.Remnant.HandOver > 0 })].Energy
		fall := first.Matter + first.Neutrinos - end.Energy.Matter - end.Energy.Neutrinos // together, the star's mass less its rest mass
		for k, cell := range []string{
			number(end.Remnant.HandOver - end.Bounce), number(end.Time - end.Bounce), fmt.Sprintf("%.3f", end.Remnant.RestMass/units.SolarMass),
			number(run.Last("core_km")), number(radiated), percent(radiated/end.Remnant.BindingEnergy - 1),
			fmt.Sprintf("%+.2f %%", 100*((end.Energy.Radiated-first.Radiated)/fall-1)),
			number(run.X[slices.IndexFunc(run.Y["radiated_energy"], func(e float64) bool { return e >= 0.9*radiated })] * units.Millisecond),
			number(run.Last("radiated_number_nue") - run.Last("radiated_number_anue")),
		} {
			rows[k] = append(rows[k], cell)
		}
	}
	r.table("Remnants", header, rows)
}

// lightShift returns a row with the largest changes that a variant makes to any species' light, at any time of the cooling.
func lightShift(label string, base, variant run) []string {
	largest := func(quantity string, until float64) string {
		var most float64
		cooled := base.Between((base.Now.Remnant.HandOver-base.Now.Bounce)*perMs, until*perMs)
		for _, species := range published.Species {
			for i, value := range cooled.Y[quantity+species] {
				if shift := variant.At(quantity+species, cooled.X[i])/value - 1; math.Abs(shift) > math.Abs(most) {
					most = shift
				}
			}
		}
		return judged(most, 0.03)
	}
	return []string{
		label, largest("lum_", 12), largest("lum_", 20), largest("emean_", 20),
		percent(variant.Last("radiated_energy")/base.Last("radiated_energy") - 1),
	}
}

func (r *report) againstGarching(score published.Score) {
	var rows [][]string
	for _, f := range score {
		rows = append(rows, []string{f.Label, number(f.Ours), number(f.Published), judged(f.Off(), f.Limit), fmt.Sprintf("%.0f %%", 100*f.Limit)})
	}
	r.table("z9.6", []string{"", "Ours", "Garching", "Off by", "Limit"}, rows)
}
