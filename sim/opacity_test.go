package sim

import (
	"math"
	"slices"
	"testing"

	"corebounce/physics/rates"
	"corebounce/sim/state"
)

func TestOpacitiesShowTheModernRates(t *testing.T) {
	groups := rates.NewGroups(8, 250)
	source, values := rates.NewBuiltIn(groups), rates.NumSpecies*groups.Len()
	zone := state.Zone{
		Rho: 1e14, Temp: 10, Ye: 0.1, MuE: 100, MuHat: 70, DeltaU: 30, MassShift: 150, Xn: 0.8, Xp: 0.05, Xh: 0.15, A: 90, Z: 30,
	}
	f := &state.Frame{Zones: []state.Zone{zone}, Radiation: state.Radiation{
		Groups: groups, Zones: 1, Occupation: make([]float32, values), Inelastic: slices.Repeat([]float32{0.5}, values),
	}}
	split := func(settings ...string) map[string]float64 {
		opacities := map[string]float64{}
		for _, part := range (&Snapshot{Config: configure(settings...), rates: source}).Opacities(f, 0) {
			opacities[part.Label] = part.Opacity[rates.NuE][4]
		}
		return opacities
	}

	modern, sum := split("interactions=modern"), 0.0
	for _, opacity := range modern {
		sum += opacity
	}
	matter, want := matterOf(&zone), rates.NewOpacities(groups.Len())
	matter.DeltaU, matter.MassShift = 30, 150
	source.Opacities(want, matter, rates.AllProcesses|rates.ModernRates)
	if total := want.Absorption[rates.NuE][4] + want.Scattering[rates.NuE][4]; math.Abs((sum-0.5)/total-1) > 1e-9 {
		t.Errorf("the parts %v do not add up to %g and the inelastic 0.5", modern, total)
	}
	const exchange = "energy exchange with nucleons (modern)"
	for _, label := range []string{
		"absorption on nucleons (modern)", "absorption on nuclei (modern)", "scattering on nucleons (modern)",
		"scattering on electrons", exchange,
	} {
		if !(modern[label] > 0) {
			t.Errorf("no %s in %v", label, modern)
		}
	}
	if got := split("interactions=modern", "processes.electron_scattering=false"); got[exchange] != 0.5 {
		t.Errorf("without electrons the nucleons have %g of the inelastic 0.5", got[exchange])
	}
	if classic := split(); classic["scattering on electrons"] != 0.5 || classic["absorption on nucleons"] == 0 {
		t.Errorf("the classic parts are %v", classic)
	}
}
