package main

import (
	"errors"
	"math"
	"slices"
)

// standardStar compares s15s7b2 at each resolution with Agile-BOLTZTRAN and VERTEX (O'Connor 2015, §5.1).
func standardStar(l *lab, r *report) error {
	runs, err := l.runs(l.s15("live"), l.s15("fine"), l.s15("paper"))
	if err != nil {
		return err
	}
	agile, agileErr := l.g15Series("AB")
	vertex, vertexErr := l.g15Series("VX")
	agileAt := map[int]curves{}
	for _, ms := range []int{0, 3, 100} {
		var profileErr error
		agileAt[ms], profileErr = l.agileProfile(ms)
		err = errors.Join(err, profileErr)
	}
	if err = errors.Join(err, agileErr, vertexErr); err != nil {
		return err
	}
	ours := []source{{"`live`", runs[0].curves}, {"`fine`", runs[1].curves}, {"`paper`", runs[2].curves}}
	published := []source{{"Agile", agile}, {"VERTEX", vertex}}

	r.sideBySide("s15s7b2", standardMeasures(), ours, published)
	reportCore(r, runs, agile, vertex, agileAt[0])
	reportCentralDensity(r, runs[2], published)
	all := slices.Concat([]source{{"ours", runs[2].curves}}, published,
		[]source{{"ours, fine", runs[1].curves}, {"ours, live", runs[0].curves}})
	return errors.Join(drawCentre(l, all), drawLight(l, all), drawProfiles(l, runs[2], agileAt),
		drawShock(l, runs[2], all, agileAt[100]))
}

func standardMeasures() []measure {
	return slices.Concat([]measure{
		timeToBounce(0.2),
		valueAt("Central density (g/cm³)", "rho_c", 10, 0.1),
		valueAt("Central density (g/cm³)", "rho_c", 100, 0.1),
		valueAt("Central Ye", "ye_c", 100, 0.04),
		valueAt("Central lepton fraction", "yl_c", 100, 0.04),
		valueAt("Central entropy (k_B)", "entropy_c", 100, 0.15),
		burstPeak(0.2),
		{"Its time (ms)", 0.25, func(c curves) float64 { t, _ := c.peak("lum_fluid_nue", 1, 20); return t }},
		{"ν_e energy from 0 to 20 ms (erg)", 0, func(c curves) float64 {
			return c.mean("lum_fluid_nue", 0, 20) * 20 / perMs
		}},
	}, lightAt(100, 0.2, 0.09), []measure{
		largestShock(0.16),
		valueAt("Shock radius (km)", "shock_km", 100, 0.2),
		valueAt("Shock radius (km)", "shock_km", 149, 0.2),
		valueAt("Shock radius (km)", "shock_km", 249, 0),
	})
}

// shockMasses brackets the shock in a profile at bounce: it returns the rest mass inside the highest entropy within
// 30 km, just behind the shock, and inside the fastest infall, just ahead of it.
func shockMasses(p curves) (behind, ahead float64) {
	hottest, _ := p.peak("entropy", 0, 30)
	p.derive("infall", func(i int) float64 { return -p.y["vel"][i] })
	fastest, _ := p.peak("infall", 0, 30)
	return p.at("mass", hottest), p.at("mass", fastest)
}

func reportCore(r *report, runs []run, agile, vertex, agileAtBounce curves) {
	rows := [][]string{
		{"Mass inside the shock at bounce (M☉)"}, {"… inside the entropy peak behind it"},
		{"… inside the fastest infall ahead of it"}, {"Drift of the central entropy, 5 to 249 ms"},
		{"Lepton ledger's miss"}, {"Energy ledger's miss"},
	}
	add := func(series, atBounce curves) {
		behind, ahead := shockMasses(atBounce)
		for i, cell := range []string{
			number(series.between(0, math.Inf(1)).first("shock_msun")), number(behind), number(ahead),
			percent(entropyDrift(series, 249)),
			number(series.last("lepton_error")), number(series.last("energy_error")),
		} {
			rows[i] = append(rows[i], cell)
		}
	}
	for _, run := range runs {
		add(run.curves, run.profileAt(0))
	}
	add(agile, agileAtBounce)
	add(vertex, curves{y: map[string][]float64{}})
	r.table("The core", []string{"", "`live`", "`fine`", "`paper`", "Agile", "VERTEX"}, rows)
}

// reportCentralDensity compares densities at the radius of the other codes' innermost zones, which are far wider.
func reportCentralDensity(r *report, ours run, published []source) {
	var rows [][]string
	for _, code := range published {
		for _, ms := range []float64{100, 200} {
			p, radius, theirs := ours.profileAt(ms), code.at("centre_km", ms), code.at("rho_c", ms)
			rows = append(rows, []string{
				code.name + " at " + number(ms) + " ms", number(radius), number(theirs),
				percent(p.first("rho")/theirs - 1), percent(p.at("rho", radius)/theirs - 1),
			})
		}
	}
	r.table("Central density", []string{
		"", "Its innermost zone (km)", "Its density (g/cm³)", "Ours at the centre", "Ours at that radius",
	}, rows)
}
