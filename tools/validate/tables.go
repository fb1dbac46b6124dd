package main

import (
	"math"
	"os"
	"path/filepath"
	"slices"
)

// exportLimit is how far a run on our exported tables may lie from one on the built-in physics.
const exportLimit = 0.02

// tables runs the standard star on tables made by the original codes, and on those that we export.
func tables(l *lab, r *report) error {
	eos, rates := filepath.Join(l.out, "eos.h5"), filepath.Join(l.out, "rates.h5")
	for kind, path := range map[string]string{"eos": eos, "rates": rates} {
		args := []string{"tables", kind, path, "--resolution", "live"}
		if err := l.discardStale(path, args); err != nil {
			return err
		} else if _, err := os.Stat(path); err == nil {
			continue
		}
		if err := l.corebounce(args...); err != nil {
			return err
		}
	}
	theirEOS := filepath.Join(l.reference, "tables", "LS180_coarse.h5")
	theirRates := filepath.Join(l.reference, "tables", "NuLib_LS180_noweak_coarse.h5")
	base := l.short("150ms")
	runs, err := l.runs(l.s15("live"),
		base.with("tables-eos", "--eos", theirEOS), base.with("tables-rates", "--rates", theirRates),
		base.with("tables-both", "--eos", theirEOS, "--rates", theirRates),
		base.with("tables-exported", "--eos", eos, "--rates", rates))
	if err != nil {
		return err
	}
	var all []source
	for i, name := range []string{"Built in", "Their EOS", "Their rates", "Both", "Ours, exported"} {
		all = append(all, source{name, runs[i].curves})
	}
	r.differences("Tables", slices.Concat([]measure{
		timeToBounce(), valueAt("Central lepton fraction", "yl_c", 100),
		valueAt("Central entropy (k_B)", "entropy_c", 100), burstPeak(), largestShock(),
	}, lightAt(100)), all[0], all[1:]...)

	var rows [][]string
	for _, name := range []string{
		"lum_nue", "lum_anue", "lum_nux", "erms_nue", "erms_anue", "erms_nux", "shock_km",
	} {
		ms, difference := worstDifference(runs[4].curves, runs[0].curves, name)
		rows = append(rows, []string{"`" + name + "`", judged(difference, exportLimit), number(ms)})
	}
	r.table("Exported tables, at their worst", []string{"", "Difference", "At (ms)"}, rows)

	time := afterBounce(0, 150)
	return l.draw("tables", "Their tables: Lattimer & Swesty's code and NuLib",
		overlay(time, luminosity(" of nue", 0, 100), bethe, all, "lum_fluid_nue"),
		overlay(time, luminosity(" of nux", 0, 35), bethe, all, "lum_fluid_nux"),
		overlay(time, axis("Rms energy of anue (above) and nue", "MeV", 8, 18), 1, all,
			"erms_fluid_anue", "erms_fluid_nue"),
		overlay(time, axis("Shock radius", "km", 0, 180), 1, all, "shock_km"))
}

// worstDifference returns the largest a/b − 1 of a column from 10 to 149 ms after bounce, and its time.
func worstDifference(a, b curves, name string) (ms, difference float64) {
	for t := 10.0; t < 150; t++ {
		m := valueAt("", name, t)
		d := m.of(a)/m.of(b) - 1
		if math.IsNaN(d) {
			return t, d
		} else if math.Abs(d) > math.Abs(difference) {
			ms, difference = t, d
		}
	}
	return ms, difference
}
