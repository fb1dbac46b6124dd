package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"corebounce/physics/star"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/format/progenitor"
	"corebounce/sim/sweep"
)

const (
	modelPresets = "s10,s15,s20,s40"
	closures     = "minerbo,levermore,kershaw,wilson,janka,mefd,eddington"
)

// modelStars sets the built-in stars beside one another, and s15 beside the star that it was fitted to.
func modelStars(l *lab, r *report) error {
	names := strings.Split(modelPresets, ",")
	var recipes []recipe
	for _, name := range names {
		recipes = append(recipes, recipe{"model-" + name, []string{"--preset", name, "--until", "250ms"}})
	}
	runs, err := l.runs(append(recipes, l.s15("live"))...)
	if err != nil {
		return err
	}
	measures := []measure{
		timeToBounce(), burstPeak(), valueAt("Accretion (M☉/s)", "accretion_rate", 100),
		valueAt("ν̄_e luminosity (erg/s)", "lum_anue", 100),
		valueAt("ν̄_e luminosity (erg/s)", "lum_anue", 249),
		valueAt("ν̄_e mean energy (MeV)", "emean_anue", 249), largestShock(),
	}
	rows := [][]string{{"Compactness ξ₁.₇₅"}}
	for _, m := range measures {
		rows = append(rows, []string{m.label})
	}
	var all []source
	names = append(names, "s15s7b2")
	for i, run := range runs {
		compactness, err := l.compactness(run.Config)
		if err != nil {
			return err
		}
		rows[0] = append(rows[0], number(compactness))
		for j, m := range measures {
			rows[j+1] = append(rows[j+1], number(m.of(run.curves)))
		}
		all = append(all, source{fmt.Sprintf("%s, compactness %.2f", names[i], compactness), run.curves})
	}
	r.table("Model stars", append([]string{""}, names...), rows)
	time := afterBounce(-20, 250)
	return l.draw("stars", "s15s7b2: Woosley & Weaver 1995",
		overlay(time, luminosity(" of anue", 0, 160), bethe, all, "lum_anue"),
		overlay(time, axis("Mean energy of anue", "MeV", 6, 20), 1, all, "emean_anue"),
		overlay(time, logAxis("Accretion rate", "Msun/s", 0.1, 20), 1, all, "accretion_rate"),
		overlay(time, axis("Shock radius", "km", 0, 180), 1, all, "shock_km"))
}

// compactness returns ξ at 1.75 M☉ of a run's star before it is laid on the grid, which may hold less than that.
func (l *lab) compactness(cfg config.Config) (float64, error) {
	var whole star.Profile
	if cfg.Progenitor != "" {
		file, err := progenitor.Options{Radii: cfg.Star.Radii}.Read(cfg.Progenitor)
		if err != nil {
			return 0, err
		}
		whole = file.Profile
	} else {
		matter, _, err := sim.Microphysics(context.Background(), cfg, l.threads, func(sim.Progress) {})
		if err != nil {
			return 0, err
		}
		if whole, err = cfg.Star.Model.Build(matter); err != nil {
			return 0, err
		}
	}
	if xi, ok := whole.Compactness(1.75); ok {
		return xi, nil
	}
	return math.NaN(), nil
}

// everyStar sweeps every built-in and sample star with every closure to 50 ms after bounce.
func everyStar(l *lab, r *report) error {
	entries, err := os.ReadDir(l.progenitor(""))
	if err != nil {
		return err
	}
	var files []string
	for _, entry := range entries {
		files = append(files, strings.ReplaceAll(l.progenitor(entry.Name()), ",", `\,`))
	}
	var rows [][]string
	var failures error
	for _, stars := range []struct{ key, values string }{
		{"preset", modelPresets}, {"progenitor", strings.Join(files, ",")},
	} {
		dir := filepath.Join(l.out, "runs", "sweep-"+stars.key)
		args := []string{"sweep", "--out", dir, "--until", "50ms", "--set", papersTransport,
			"--vary", stars.key + "=" + stars.values, "--vary", "closure=" + closures}
		if err := l.discardStale(dir, args); err != nil {
			return err
		}
		failures = errors.Join(failures, l.corebounce(args...))
		s, err := sweep.Open(dir)
		if err != nil {
			return errors.Join(failures, err)
		}
		results, err := s.Collect()
		if err != nil {
			return err
		}
		if slices.ContainsFunc(results, func(r sweep.Result) bool { return !r.Settled }) {
			return errors.Join(failures, fmt.Errorf("%s is unfinished", dir))
		}
		perStar := strings.Count(closures, ",") + 1
		for i := 0; i < len(results); i += perStar {
			rows = append(rows, sweepRow(filepath.Base(s.Members[i].Varied[0].Value), results[i:i+perStar]))
		}
	}
	r.table("Every star with every closure", []string{
		"Star", "Reached 50 ms", "Bounce with `minerbo` (ms)", "Largest shock radius (km)",
		"Peak of the burst (10⁵¹ erg/s)",
	}, rows)
	return failures
}

// sweepRow sums up one star's results, of which the first has the default closure.
func sweepRow(name string, results []sweep.Result) []string {
	span := func(value func(sweep.Result) float64) string {
		lo, hi := math.Inf(1), math.Inf(-1)
		for _, r := range results {
			lo, hi = min(lo, value(r)), max(hi, value(r))
		}
		return number(lo) + " to " + number(hi)
	}
	var reached int
	for _, r := range results {
		if r.Outcome == sim.ReachedEnd {
			reached++
		}
	}
	return []string{
		"`" + name + "`", fmt.Sprintf("%d of %d", reached, len(results)), fmt.Sprintf("%.1f", results[0].Bounce*perMs),
		span(func(r sweep.Result) float64 { return r.LargestShock * perKm }),
		span(func(r sweep.Result) float64 { return r.BurstPeak / bethe }),
	}
}
