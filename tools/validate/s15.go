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
	g15, err := l.data().G15()
	agileAt := map[int]curves{}
	for _, ms := range []int{0, 3, 100} {
		var profileErr error
		agileAt[ms], profileErr = l.data().AgileProfile(ms)
		err = errors.Join(err, profileErr)
	}
	if err != nil {
		return err
	}
	ours := []source{{"`live`", runs[0].curves}, {"`fine`", runs[1].curves}, {"`paper`", runs[2].curves}}
	agile, vertex := g15.Sources[0].Curves, g15.Sources[1].Curves
	theirs := []source{{"Agile", agile}, {"VERTEX", vertex}}

	r.scored("s15s7b2", g15, []measure{
		valueAt("Shock radius (km)", "shock_km", 249),
		{"ν_e energy from 0 to 20 ms (erg)", func(c curves) float64 {
			return c.Mean("lum_fluid_nue", 0, 20) * 20 / perMs
		}},
	}, ours)
	reportCore(r, runs, agile, vertex, agileAt[0])
	reportCentralDensity(r, runs[2], theirs)
	all := slices.Concat([]source{{"ours", runs[2].curves}}, theirs,
		[]source{{"ours, fine", runs[1].curves}, {"ours, live", runs[0].curves}})
	return errors.Join(drawCentre(l, all), drawLight(l, all), drawProfiles(l, runs[2], agileAt),
		drawShock(l, runs[2], all, agileAt[100]))
}

// shockMasses brackets the shock in a profile at bounce: it returns the rest mass inside the highest entropy within
// 30 km, just behind the shock, and inside the fastest infall, just ahead of it.
func shockMasses(p curves) (behind, ahead float64) {
	hottest, _ := p.Peak("entropy", 0, 30)
	p.Derive("infall", func(i int) float64 { return -p.Y["vel"][i] })
	fastest, _ := p.Peak("infall", 0, 30)
	return p.At("mass", hottest), p.At("mass", fastest)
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
			number(series.Between(0, math.Inf(1)).First("shock_msun")), number(behind), number(ahead),
			percent(entropyDrift(series, 249)),
			number(series.Last("lepton_error")), number(series.Last("energy_error")),
		} {
			rows[i] = append(rows[i], cell)
		}
	}
	for _, run := range runs {
		add(run.curves, run.profileAt(0))
	}
	add(agile, agileAtBounce)
	add(vertex, curves{Y: map[string][]float64{}})
	r.table("The core", []string{"", "`live`", "`fine`", "`paper`", "Agile", "VERTEX"}, rows)
}

// reportCentralDensity compares densities at the radius of the other codes' innermost zones, which are far wider.
func reportCentralDensity(r *report, ours run, theirs []source) {
	var rows [][]string
	for _, code := range theirs {
		for _, ms := range []float64{100, 200} {
			p, radius, theirs := ours.profileAt(ms), code.At("centre_km", ms), code.At("rho_c", ms)
			rows = append(rows, []string{
				code.name + " at " + number(ms) + " ms", number(radius), number(theirs),
				percent(p.First("rho")/theirs - 1), percent(p.At("rho", radius)/theirs - 1),
			})
		}
	}
	r.table("Central density", []string{
		"", "Its innermost zone (km)", "Its density (g/cm³)", "Ours at the centre", "Ours at that radius",
	}, rows)
}
