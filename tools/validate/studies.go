package main

import (
	"fmt"
	"math"
	"slices"

	"corebounce/sim"
)

// study is the standard star with the paper's groups on the live grid.
func (l *lab) study() recipe { return l.short("205ms").set("study-default", "transport.groups=18") }

// approximations repeats the studies of O'Connor 2015, §5.2. As there, the pairs are studied with suppressed
// scattering, and the scattering with the pairs' kernels and no bremsstrahlung.
func approximations(l *lab, r *report) error {
	usual := l.study()
	suppressed := usual.set("study-suppressed", "solver.scattering_method=explicit")
	pairsOnly := suppressed.set("study-pairs-only", "processes.bremsstrahlung=false")
	kernels := pairsOnly.set("study-kernels", "solver.pair_method=kernels")
	kernelsImplicit := usual.set("study-kernels-implicit",
		"processes.bremsstrahlung=false", "solver.pair_method=kernels", "solver.scattering_method=implicit")
	implicit := usual.set("study-implicit", "solver.scattering_method=implicit")

	var rows [][]string
	var ratios []source
	for _, study := range []struct {
		label, legend string
		with, against recipe
		from, to      float64 // ms
		paper         string
	}{
		{"Effective pair opacity, against kernels", "effective pairs", pairsOnly, kernels, 20, 150, "−7 %, −2 %"},
		{"Bremsstrahlung, against none", "bremsstrahlung", suppressed, pairsOnly, 20, 150, "+7 %, −1 MeV"},
		{"… later", "", suppressed, pairsOnly, 195, 205, absent},
		{"`explicit` scattering, against `implicit`", "explicit scattering", kernels, kernelsImplicit, 195, 205,
			"−2 %, +2 %"},
		{"… with the default pairs and bremsstrahlung", "", suppressed, implicit, 195, 205, absent},
		{"`limited` against `implicit`, likewise", "limited scattering", usual, implicit, 195, 205, absent},
	} {
		runs, err := l.runs(study.with, study.against)
		if err != nil {
			return err
		}
		with, against := runs[0], runs[1]
		mean := func(r run, name string) float64 { return r.Mean(name, study.from, study.to) }
		change := func(name string) float64 { return mean(with, name)/mean(against, name) - 1 }
		var others float64
		for _, name := range []string{"lum_fluid_nue", "lum_fluid_anue", "erms_fluid_nue", "erms_fluid_anue"} {
			others = max(others, math.Abs(change(name)))
		}
		const lum, rms = "lum_fluid_nux", "erms_fluid_nux"
		rows = append(rows, []string{
			study.label, number(study.from) + " to " + number(study.to), percent(change(lum)),
			fmt.Sprintf("%s (%+.2f MeV)", percent(change(rms)), mean(with, rms)-mean(against, rms)),
			study.paper, percent(others)[1:],
		})
		if study.legend != "" {
			ratios = append(ratios, source{study.legend, ratio(with.Between(10, 205), against.curves, lum, rms)})
		}
	}
	r.table("Approximations", []string{
		"", "Mean over (ms)", "ν_x luminosity", "ν_x rms energy", "The paper's", "ν_e and ν̄_e, at most",
	}, rows)

	runs, err := l.runs(usual, suppressed, pairsOnly, kernels)
	if err != nil {
		return err
	}
	g15, err := l.data().G15()
	if err != nil {
		return err
	}
	all := []source{
		{"default", runs[0].curves}, {"Agile", g15.Sources[0].Curves}, {"explicit scattering", runs[1].curves},
		{"and no bremsstrahlung", runs[2].curves}, {"and pair kernels", runs[3].curves},
	}
	time := afterBounce(0, 200)
	return l.draw("approximations", "Agile: Liebendörfer et al. 2005",
		overlay(time, luminosity(" of nux", 0, 35), bethe, all, "lum_fluid_nux"),
		overlay(time, axis("Rms energy of nux", "MeV", 14, 22), 1, all, "erms_fluid_nux"),
		overlay(time, axis("Change in nux luminosity", "%", -20, 30), 0.01, ratios, "lum_fluid_nux"),
		overlay(time, axis("Change in nux rms energy", "%", -8, 8), 0.01, ratios, "erms_fluid_nux"))
}

// ratio returns a/b − 1 for some columns, at the rows of a.
func ratio(a, b curves, names ...string) curves {
	c := curves{X: a.X, Y: map[string][]float64{}}
	for _, name := range names {
		c.Derive(name, func(i int) float64 { return a.Y[name][i]/b.At(name, a.X[i]) - 1 })
	}
	return c
}

// schemes sets our approximation of the paper's scheme beside our own, on the live grid and on a coarser one.
func schemes(l *lab, r *report) error {
	const paper, coarse = "solver.scheme=paper", "grid.central_width_km=1"
	base := l.short("150ms")
	measures := slices.Concat([]measure{
		timeToBounce(), valueAt("Central entropy (k_B)", "entropy_c", 5),
		{label: "Its drift from 5 to 149 ms (%)", of: func(c curves) float64 { return 100 * entropyDrift(c, 149) }},
		valueAt("Central lepton fraction", "yl_c", 149),
		final("Lepton ledger's miss", "lepton_error"), final("Energy ledger's miss", "energy_error"),
		burstPeak(), largestShock(),
	}, lightAt(100)[:1])
	header, rows := []string{""}, make([][]string, len(measures))
	for i, m := range measures {
		rows[i] = []string{m.label}
	}
	wall, outcome := []string{"Wall time (s)"}, []string{"Outcome"}
	for _, variant := range []struct {
		label string
		recipe
	}{
		{"`balanced`, 600 m", base.with("scheme-balanced")},
		{"`paper`, 600 m", base.set("scheme-paper", paper)},
		{"`balanced`, 1 km", base.set("scheme-balanced-coarse", coarse)},
		{"`paper`, 1 km", base.set("scheme-paper-coarse", paper, coarse)},
	} {
		run, err := l.attempt(variant.recipe)
		if err != nil {
			return err
		}
		header = append(header, variant.label)
		for i, m := range measures {
			rows[i] = append(rows[i], number(m.of(run.curves)))
		}
		ending := "`" + string(run.Outcome) + "`"
		if run.Outcome == sim.Failed {
			ending += ": " + run.Message
		}
		wall, outcome = append(wall, number(run.Summary().Wall)), append(outcome, ending)
	}
	r.table("The paper's scheme", header, append(rows, wall, outcome))
	return nil
}
