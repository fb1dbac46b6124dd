package main

import (
	"fmt"
	"math"

	"corebounce/ui/plot"
)

func drawCentre(l *lab, all []source) error {
	var before, after []source
	for _, s := range all {
		before = append(before, source{s.name, s.Between(math.Inf(-1), 0).Against("rho_c")})
		after = append(after, source{s.name, s.Between(0, math.Inf(1))})
	}
	density, time := logAxis("Central density", "g/cm3", 1e10, 4e14), afterBounce(0, 250)
	entropy := axis("Central entropy", "kB/baryon", 0.7, 1.6)
	leptons := axis("Central Yl (above) and Ye", "", 0.25, 0.44)
	return l.draw("centre", g15Credit,
		overlay(density, entropy, 1, before, "entropy_c"), overlay(time, entropy, 1, after, "entropy_c"),
		overlay(density, leptons, 1, before, "yl_c", "ye_c"), overlay(time, leptons, 1, after, "yl_c", "ye_c"))
}

func luminosity(species string, lo, hi float64) plot.Axis {
	return axis("Luminosity"+species, "1e51 erg/s", lo, hi)
}

// bethe is the unit of energy in the figures, erg.
const bethe = 1e51

func drawLight(l *lab, all []source) error {
	time := afterBounce(-20, 250)
	return l.draw("light", g15Credit,
		overlay(afterBounce(-10, 30), luminosity(" of nue", 0, 500), bethe, all, "lum_fluid_nue"),
		overlay(time, luminosity(" of nue", 0, 100), bethe, all, "lum_fluid_nue"),
		overlay(time, luminosity(" of anue", 0, 100), bethe, all, "lum_fluid_anue"),
		overlay(time, luminosity(" of nux", 0, 50), bethe, all, "lum_fluid_nux"),
		overlay(time, axis("Rms energy of anue (above) and nue", "MeV", 6, 22), 1, all,
			"erms_fluid_anue", "erms_fluid_nue"),
		overlay(time, axis("Rms energy of nux", "MeV", 10, 26), 1, all, "erms_fluid_nux"))
}

func drawProfiles(l *lab, ours run, agileAt map[int]curves) error {
	var charts []plot.Chart
	radius := logAxis("Radius", "km", 2, 500)
	for _, moment := range []struct {
		ms  int
		lum plot.Axis
	}{
		{0, logAxis("Luminosity", "1e51 erg/s", 1e-3, 1e3)},
		{3, logAxis("Luminosity", "1e51 erg/s", 1e-2, 1e3)},
		{100, luminosity("", -10, 90)},
	} {
		both := []source{{"ours", ours.profileAt(float64(moment.ms))}, {"Agile", agileAt[moment.ms]}}
		matter := plot.Chart{X: radius, Y: axis("Entropy in kB/baryon, and 10 Ye", "", 0, 0)}
		for i, s := range both {
			stroke, name := [...]plot.Stroke{plot.Solid, plot.Dashed}[i], s.name
			s = source{name + ", entropy", s.Between(0, radius.Limits.Max)}
			matter.Series = append(matter.Series, s.line("entropy", 1, style(3, stroke)))
			s.name = name + ", 10 Ye"
			matter.Series = append(matter.Series, s.line("ye", 0.1, style(5, stroke)))
		}
		for _, chart := range []plot.Chart{
			bySpecies(radius, moment.lum, bethe, "lum_fluid_", both...),
			bySpecies(radius, logAxis("Rms energy", "MeV", 3, 300), 1, "erms_fluid_", both...), matter,
		} {
			chart.Title = fmt.Sprintf("%d ms after bounce", moment.ms)
			charts = append(charts, chart)
		}
	}
	return l.draw("profiles", "Agile: Liebendörfer et al. 2005", charts...)
}

func drawShock(l *lab, ours run, all []source, agileAt100 curves) error {
	var after []source
	for _, s := range all {
		after = append(after, source{s.name, s.Between(0, math.Inf(1))})
	}
	both := []source{{"ours", ours.profileAt(100)}, {"Agile", agileAt100}}
	radius := axis("Radius", "km", 40, 200)
	density := overlay(axis("Radius", "km", 0, 14), axis("Density at 100 ms", "1e14 g/cm3", 0, 5), 1e14, both, "rho")
	density.Series[1].Style.Stroke = plot.Points
	return l.draw("shock", g15Credit,
		overlay(afterBounce(0, 250), axis("Shock radius", "km", 0, 180), 1, after, "shock_km"), density,
		overlay(radius, axis("Net heating at 100 ms", "1e20 erg/g/s", -8, 4), 1e20, both, "heating"),
		overlay(radius, axis("Rate of change of Ye at 100 ms", "1/s", -25, 5), 1, both, "ye_rate"))
}
