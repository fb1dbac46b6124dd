package main

import (
	"fmt"
	"math"
	"strings"

	"corebounce/physics/units"
	"corebounce/sim"
)

// shortcutsOff holds the settings that switch each shortcut off.
var shortcutsOff = []string{
	"solver.step_limit=light courant=0.5", "solver.step_levels=0", "solver.rate_tolerance=0",
	"solver.scattering_interval=1", "solver.late_species=false",
	"solver.coarse_start=false", "transport.radius_km=15000",
}

// shortcuts compares the default live run with runs that do without each shortcut, and without all. They take one
// thread, so that a time is the work done, whatever a second core would make of it.
func (b *bench) shortcuts() error {
	run := func(settings ...string) (result, *sim.Snapshot, error) {
		flags := b.s15("--until", "150ms", "--threads", "1")
		for s := range strings.FieldsSeq(strings.Join(settings, " ")) {
			flags = append(flags, "--set", s)
		}
		r, err := b.run(b.now, flags...)
		if err != nil {
			return r, nil, err
		}
		stored, err := sim.Load(r.dir)
		return r, stored, err
	}
	r, usual, err := run()
	if err != nil {
		return err
	}
	fmt.Printf("With all: %.1f s; ledgers %.1e and %.1e\n\n", r.busy, r.LeptonError, r.EnergyError)
	fmt.Println("| Switched off by | Processor time, s | Luminosity, % | Mean energy, % | Shock, % | Ledgers |")
	fmt.Println("|---|--:|--:|--:|--:|--:|")
	for k := range len(shortcutsOff) + 1 {
		settings, name := shortcutsOff, "all"
		if k < len(shortcutsOff) {
			settings, name = shortcutsOff[k:k+1], "`"+shortcutsOff[k]+"`"
		}
		r, other, err := run(settings...)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.0f | %.2f | %.2f | %.2f | %.1e |\n", name, r.busy,
			largestChange(usual, other, "lum_nue", "lum_anue", "lum_nux"),
			largestChange(usual, other, "emean_nue", "emean_anue", "emean_nux"),
			largestChange(usual, other, "shock_km"), max(r.LeptonError, r.EnergyError))
	}
	return nil
}

// window is the length of the means that are compared, in s.
const window = 5 * units.Millisecond

// largestChange returns the largest difference in per cent between two runs' columns, over the windows from 5 to 150 ms
// after each one's bounce.
func largestChange(a, b *sim.Snapshot, columns ...string) (largest float64) {
	for _, column := range columns {
		for k := 1; k < 30; k++ {
			start := float64(k) * window
			largest = max(largest, 100*math.Abs(mean(a, column, start)/mean(b, column, start)-1))
		}
	}
	return largest
}

// mean returns a column's mean over time, in the window that starts at a time after bounce.
func mean(s *sim.Snapshot, column string, start float64) float64 {
	quantity, _ := sim.SampleQuantity(column)
	start += s.Now.Bounce
	var sum float64
	for i := 1; i < len(s.Samples); i++ {
		before, after := &s.Samples[i-1], &s.Samples[i]
		if overlap := min(after.Time, start+window) - max(before.Time, start); overlap > 0 {
			sum += overlap * (quantity.Value(before) + quantity.Value(after)) / 2
		}
	}
	return sum / window
}
