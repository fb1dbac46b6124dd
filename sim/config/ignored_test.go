package config

import (
	"slices"
	"strings"
	"testing"
)

func TestIgnored(t *testing.T) {
	const paper = "solver.scheme=paper solver.riemann=hlle solver.step_levels=0 "
	// Each note is given up to its reason.
	for given, want := range map[string]string{
		"": "",
		"resolution=fine star.model=s40 corrected_alpha=true solver.riemann=hlle 5ms:closure=wilson": "",

		"solver.scheme=paper":             "solver.reconstruction = ppm, solver.riemann = hllc, solver.step_levels = 5 have",
		paper:                             "solver.reconstruction = ppm has",
		paper + "5ms:solver.riemann=hllc": "solver.reconstruction = ppm, 5ms:solver.riemann=hllc have",
		paper + "5ms:solver.riemann=hllc 5ms:solver.scheme=balanced":   "",
		paper + "5ms:solver.riemann=hllc t=9ms:solver.scheme=balanced": "",
		"9ms:solver.riemann=hllc 5ms:solver.scheme=paper":              "9ms:solver.riemann=hllc has",

		"eos=SFHo.h5 corrected_alpha=true":                 "corrected_alpha = true has",
		"eos=SFHo.h5":                                      "",
		"rates=r.h5 processes.form_factor=false":           "processes.weak_magnetism = true, processes.form_factor = false have",
		"progenitor=s.short star.iron_ye=0.4":              "star.iron_ye = 0.4 has",
		"progenitor=s.short star.model=s40":                "star.model = s40 has",
		"progenitor=s.short star.model=s40 preset=s40":     "",
		"until=t=5ms time_limit=1s":                        "time_limit = 1s has",
		"solver.freeze_matter=true heating_factor=2":       "heating_factor = 2 has",
		"processes.pairs=false solver.pair_method=kernels": "solver.pair_method = kernels has",
		"output.bounce_interval=1ms":                       "output.bounce_interval = 1ms has",
		"until=10ms 20ms:closure=wilson":                   "20ms:closure=wilson has",
		"1ms:solver.late_species=false":                    "1ms:solver.late_species=false has",

		"problem=shock-tube resolution=fine closure=wilson solver.riemann=hlle":     "resolution = fine has; closure = wilson has",
		"problem=opaque-sphere closure=wilson solver.riemann=hlle":                  "solver.riemann = hlle has",
		"problem=static-star resolution=fine eos=ls180 mixing_length=1 courant=0.3": "mixing_length = 1 has",
	} {
		c := Default()
		for _, word := range strings.Fields(given) {
			key, value, _ := strings.Cut(word, "=")
			if change, err := ParseChange(word); err == nil {
				c.Schedule(change)
			} else if err := c.Set(key, value); err != nil {
				t.Fatal(err)
			}
		}
		var got []string
		for _, note := range c.Ignored() {
			values, _, _ := strings.Cut(note, " no effect: ")
			got = append(got, values)
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%s:\n got %q\nwant %s", given, c.Ignored(), want)
		}
	}
}

func TestExclusionsNameSettings(t *testing.T) {
	for _, e := range exclusions {
		for _, pattern := range strings.Fields(e.keys) {
			one := exclusion{keys: pattern}
			if !slices.ContainsFunc(settings, func(s Setting) bool { return one.covers(s.Key) }) {
				t.Errorf("no setting is like %s", pattern)
			}
		}
	}
}
