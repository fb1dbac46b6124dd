package nulib

import (
	"math"
	"slices"
	"strings"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/sim/format/internal/datasets/datasetstest"
)

func validFile() datasetstest.Memory {
	list := datasetstest.List
	return datasetstest.Memory{
		"neutrino_energies": list(2, 7), "bin_bottom": list(0, 4), "bin_top": list(4, 10),
		"number_groups": list(2), "number_species": list(3),
		"rho_points": list(1e8, 1e10), "temp_points": list(1, 4), "ye_points": list(0.1, 0.5),
		"nrho": list(2), "ntemp": list(2), "nye": list(2),
		"temp_Ipoints": list(1, 4), "eta_Ipoints": list(1, 100), "Itemp": list(2), "Ieta": list(2),
		"absorption_opacity": filled(1e-9, 1e-5), "scattering_opacity": filled(1e-8, 1e-6),
		"inelastic_phi0": filled(1e-30, 4e-30), "inelastic_phi1": filled(0.5e-30, 2e-30),
	}
}

func filled(values ...float64) datasetstest.Array {
	return datasetstest.Array{Shape: []int{2, 3, 2, 2, 2}, Values: values}
}

func mustDecode(t *testing.T, m datasetstest.Memory) *Table {
	t.Helper()
	table, err := decode(m)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// near allows for logarithms that are held in single precision.
func near(got, want float64) bool { return math.Abs(got-want) <= 1e-5*math.Abs(want) }

func TestOpacitiesInsideAndOutside(t *testing.T) {
	table, got := mustDecode(t, validFile()), rates.NewOpacities(2)
	for rho, want := range map[float64]float64{1e9: 1e-7, 1e6: 1e-11, 1e14: 1e-5} {
		table.Opacities(got, eos.State{Rho: rho, Temp: 100, Ye: 0.3}, rates.AllProcesses)
		if !near(got.Absorption[rates.NuE][1], want) {
			t.Errorf("ρ = %g: κ = %g, want %g", rho, got.Absorption[rates.NuE][1], want)
		}
	}
}

func TestSumsSwitchWhole(t *testing.T) {
	table, got := mustDecode(t, validFile()), rates.NewOpacities(2)
	table.Opacities(got, eos.State{Rho: 1e9, Temp: 2, Ye: 0.3}, rates.Pairs)
	if got.Absorption[rates.NuE][0] != 0 || got.Scattering[rates.NuX][0] != 0 ||
		!near(got.Absorption[rates.NuX][0], 1e-7) {
		t.Errorf("pairs alone give %+v", got)
	}
	if got := table.Effective(rates.Pairs | rates.WeakMagnetism); got != rates.Pairs|rates.Bremsstrahlung {
		t.Errorf("in force: %v", got)
	}
}

func TestKernelsKeepDetailedBalance(t *testing.T) {
	got := rates.NewKernels(2)
	mustDecode(t, validFile()).ElectronScattering(got, 2, 20)
	phi0, phi1 := got.Phi0[rates.NuE], got.Phi1[rates.NuE]
	if !near(phi0[2], 2e-30) || !near(phi1[2], 1e-30) || math.Abs(phi0[1]/phi0[2]/math.Exp(-2.5)-1) > 1e-14 {
		t.Errorf("Φ₀ = %g, Φ₁ = %g", phi0, phi1)
	}
}

func TestSixSpeciesWithoutKernels(t *testing.T) {
	m := validFile()
	delete(m, "inelastic_phi0")
	var values []float64
	for _, opacity := range []float64{1, 2, 3, 4, 5, 6} {
		values = append(values, slices.Repeat([]float64{opacity}, 8)...)
	}
	array := datasetstest.Array{Shape: []int{2, 6, 2, 2, 2}, Values: values}
	m["number_species"], m["absorption_opacity"], m["scattering_opacity"] = datasetstest.List(6), array, array
	table, got, kernels := mustDecode(t, m), rates.NewOpacities(2), rates.NewKernels(2)
	table.Opacities(got, eos.State{Rho: 1e9, Temp: 2, Ye: 0.3}, rates.AllProcesses)
	if !near(got.Scattering[rates.AntiNuE][1], 2) || !near(got.Scattering[rates.NuX][1], 4.5) {
		t.Errorf("got %+v", got)
	}
	kernels.Phi0[rates.NuE][0] = 1
	table.ElectronScattering(kernels, 2, 20)
	if table.Effective(rates.AllProcesses).Has(rates.ElectronScattering) || kernels.Phi0[rates.NuE][0] != 0 {
		t.Error("a file without kernels scatters on electrons")
	}
}

func TestScatteringDeltaGivesTheTransportOpacity(t *testing.T) {
	// Nuclei scatter forward with δ = 1, and neutrons slightly backward.
	for delta, want := range map[float64]float64{1: 2e-8 / 3, 0: 1e-8, -0.12: 1.04e-8} {
		m, got := validFile(), rates.NewOpacities(2)
		m["scattering_delta"] = filled(delta, 0)
		table := mustDecode(t, m)
		table.Opacities(got, eos.State{Rho: 1e8, Temp: 2, Ye: 0.3}, rates.AllProcesses)
		if !near(got.Scattering[rates.NuX][1], want) || !near(got.Absorption[rates.NuX][1], 1e-9) ||
			!strings.Contains(strings.Join(table.Notes(), ""), "1 - delta/3") {
			t.Errorf("δ = %g: %+v, %q", delta, got, table.Notes())
		}
	}
	m := validFile()
	m["scattering_opacity"], m["scattering_delta"] = filled(1e-30, 1e-6), filled(math.NaN(), 1)
	if table := mustDecode(t, m); table.Mended() != 0 {
		t.Error("δ counts where nothing scatters")
	}
}

func TestNotes(t *testing.T) {
	if notes := mustDecode(t, validFile()).Notes(); len(notes) != 0 {
		t.Errorf("a sound file has the notes %q", notes)
	}
	m, got := validFile(), rates.NewOpacities(2)
	m["absorption_opacity"] = filled(append([]float64{math.NaN()}, slices.Repeat([]float64{1e-9}, 47)...)...)
	m["epannihil_phi0"] = filled(0)
	table := mustDecode(t, m)
	table.Opacities(got, eos.State{Rho: 1e8, Temp: 1, Ye: 0.1}, rates.AllProcesses)
	if notes := table.Notes(); len(notes) != 2 || !strings.Contains(notes[0], "1 value of absorption_opacity") ||
		!strings.Contains(notes[1], "annihilation (epannihil_phi0) are not read") ||
		!near(got.Absorption[rates.NuE][0], 1e-9) {
		t.Errorf("notes %q, opacities %+v", notes, got)
	}
}

func TestFaultsAreNamed(t *testing.T) {
	list, ramp := datasetstest.List, datasetstest.Ramp
	for cause, changes := range map[string]datasetstest.Memory{
		"should be 3, 4 or 6":                              {"number_species": list(5)},
		"group 0 ends at 3 MeV, but the next starts at 4":  {"bin_top": list(3, 10)},
		"hold its centre":                                  {"neutrino_energies": list(2, 17)},
		`"rho_points" has 2 points, but "nrho" says 82`:    {"nrho": list(82)},
		`"temp_points": element [0] is -1`:                 {"temp_points": list(-1, 1)},
		"should lie between 0 and 1":                       {"ye_points": list(10, 50)},
		`"scattering_opacity": element [0 0 0 0 1] is -1`:  {"scattering_opacity": filled(1, -1)},
		`"absorption_opacity": element [0 0 0 0 0] is NaN`: {"absorption_opacity": filled(math.NaN())},
		`"inelastic_phi1": its shape is [1]`:               {"inelastic_phi1": list(0)},
		`"scattering_delta": its shape is [1]`:             {"scattering_delta": list(0)},
		`"scattering_delta": element [0 0 0 0 1] is 4`:     {"scattering_delta": filled(1, 4)},
		"a list of 1 to 128 points":                        {"neutrino_energies": {Shape: []int{1 << 30}}},
		"the most is 134217728": {
			"rho_points": ramp(1, 1, 4096), "temp_points": ramp(1, 1, 4096), "nrho": list(4096), "ntemp": list(4096),
		},
	} {
		m := validFile()
		for name, array := range changes {
			m[name] = array
		}
		if _, err := decode(m); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got error %v, want %q", err, cause)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte{}, 1e9, 2.0, 20.0)
	f.Add([]byte("\x02\x04\x01\x40\x59\x00\x00\x00\x00\x00\x00"), 0.0, 0.0, -1.0)
	f.Add([]byte{}, math.NaN(), math.NaN(), math.Inf(1))
	f.Fuzz(func(t *testing.T, edits []byte, rho, temp, muE float64) {
		m := validFile()
		m["scattering_delta"] = filled(1, -0.1)
		m.Damage(edits)
		table, err := decode(m)
		if err != nil {
			return
		}
		opacities, kernels := rates.NewOpacities(table.groups.Len()), rates.NewKernels(table.groups.Len())
		table.Opacities(opacities, eos.State{Rho: rho, Temp: temp, Ye: 0.3}, rates.AllProcesses)
		table.ElectronScattering(kernels, temp, muE)
		for s := range rates.NumSpecies {
			for _, value := range slices.Concat(opacities.Absorption[s], opacities.Scattering[s], kernels.Phi0[s]) {
				if !(value >= 0) || math.IsInf(value, 0) {
					t.Fatalf("an accepted table gives %g", value)
				}
			}
		}
	})
}
