package main

import (
	"fmt"
	"math"
	"slices"

	"corebounce/physics/units"
	"corebounce/sim/state"
)

// The matter is held for frozenFor, and the count is taken over the last steadyFor of that, in ms. Light takes 2 ms to
// reach the observer, and diffuses out of the core at 9×10¹¹ g/cm³ in about as long.
const (
	frozenFor = 40
	steadyFor = 10
)

// numberConservation repeats the test of O'Connor 2015, §5.3: on matter that is held still, the neutrinos that it
// emits must be those that leave the grid. Every variant is frozen in the same state, and changes method only then.
func numberConservation(l *lab, r *report) error {
	runs, err := l.runs(l.study())
	if err != nil {
		return err
	}
	collapse := runs[0].Between(math.Inf(-1), -1).Against("rho_c")
	var rows [][]string
	for _, moment := range []struct {
		label, name string
		ms          float64 // from the start
		paper       string
	}{
		{"10¹¹ g/cm³", "1e11", collapse.At("time_ms", 1e11), "0.27 %, 0.27 %"},
		{"9×10¹¹ g/cm³", "9e11", collapse.At("time_ms", 9e11), "0.76 %, 0.53 %"},
		{"100 ms after bounce", "100ms", runs[0].bounce() + 100, "3 %, 3 %"},
	} {
		overNuE, overNet := []string{moment.label}, []string{"… over ν_e − ν̄_e radiated"}
		for _, scheme := range []string{"balanced", "paper"} {
			for _, scattering := range []string{"on", "off"} {
				at := fmt.Sprintf("t=%.3fms:", moment.ms)
				frozen, err := l.runs(l.short(fmt.Sprintf("t=%.3fms", moment.ms+frozenFor)).with(
					fmt.Sprintf("frozen-%s-%s-%s", moment.name, scheme, scattering), "--set", "transport.groups=18",
					"--at", at+"solver.freeze_matter=true", "--at", at+"solver.scheme="+scheme,
					"--at", at+"processes.electron_scattering="+scattering))
				if err != nil {
					return err
				}
				miss, nue, net := steadyCount(frozen[0].Samples)
				overNuE, overNet = append(overNuE, smallPercent(miss/nue)), append(overNet, smallPercent(miss/net))
			}
		}
		rows = append(rows, append(overNuE, moment.paper))
		if moment.ms > runs[0].bounce() {
			rows = append(rows, append(overNet, absent))
		}
	}
	r.table("Number conservation", []string{
		"Frozen at", "`balanced`", "`balanced`, no scattering", "`paper` scheme", "`paper` scheme, no scattering",
		"The paper reports",
	}, rows)
	return nil
}

// steadyCount returns the changes over a run's last steadyFor in the lepton ledger's miss, in the ν_e radiated, and in
// the lepton number radiated.
func steadyCount(samples []state.Sample) (miss, nue, net float64) {
	end := samples[len(samples)-1]
	start := samples[slices.IndexFunc(samples, func(s state.Sample) bool {
		return s.Time >= end.Time-steadyFor*units.Millisecond
	})]
	return end.Leptons.Miss() - start.Leptons.Miss(), end.Light[0].RadiatedNumber - start.Light[0].RadiatedNumber,
		end.Leptons.Radiated - start.Leptons.Radiated
}

func smallPercent(fraction float64) string { return fmt.Sprintf("%+.2g %%", 100*fraction) }
