package quantity

import (
	"math"
	"slices"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/state"
)

// OfSamples are the columns of timeseries.csv. Add new ones at the end.
var OfSamples = slices.Concat(centreQuantities, lightQuantities(), diagnosticQuantities)

var centreQuantities = []Quantity[state.Sample]{
	{"time_ms", "time", "ms", Linear,
		"Time since the start, on a distant clock",
		func(s *state.Sample) float64 { return s.Time / units.Millisecond }},
	{"rho_c", "central density", "g/cm3", Log,
		"Rest-mass density in the central zone",
		func(s *state.Sample) float64 { return s.RhoC }},
	{"temp_c", "central temperature", "MeV", Linear,
		"Temperature in the central zone",
		func(s *state.Sample) float64 { return s.TempC }},
	{"ye_c", "central Ye", "", Linear,
		"Electrons per baryon in the central zone",
		func(s *state.Sample) float64 { return s.YeC }},
	{"yl_c", "central Yl", "", Linear,
		"Electrons and trapped neutrinos per baryon in the central zone",
		func(s *state.Sample) float64 { return s.YlC }},
	{"entropy_c", "central entropy", "kB/baryon", Linear,
		"Entropy of the matter in the central zone",
		func(s *state.Sample) float64 { return s.EntropyC }},
	{"lapse_c", "central lapse", "", Linear,
		"Rate of a clock at the centre; it falls to zero as a black hole forms",
		func(s *state.Sample) float64 { return s.LapseC }},
	{"shock_km", "shock radius", "km", Linear,
		"Middle of the shock's jump in velocity, until it leaves the grid",
		func(s *state.Sample) float64 { return s.ShockRadius / units.Kilometre }},
}

var diagnosticQuantities = []Quantity[state.Sample]{
	{"after_bounce_ms", "time after bounce", "ms", Linear,
		"Time since the entropy inside 30 km first reached 3",
		func(s *state.Sample) float64 { return (s.Time - s.Bounce) / units.Millisecond }},
	{"shock_msun", "mass inside the shock", "Msun", Linear,
		"Rest mass inside the shock",
		func(s *state.Sample) float64 { return s.ShockMass / units.SolarMass }},
	{"gain_km", "gain radius", "km", Linear,
		"Where neutrino heating begins to exceed cooling",
		func(s *state.Sample) float64 { return s.GainRadius / units.Kilometre }},
	{"accretion_rate", "accretion rate", "Msun/s", Log,
		"Rest mass falling through the observer's radius",
		func(s *state.Sample) float64 { return s.AccretionRate / units.SolarMass }},
	{"core_km", "core radius", "km", Linear,
		"Radius of the proto-neutron star, where the density falls to 1e11 g/cm3",
		func(s *state.Sample) float64 { return s.CoreRadius / units.Kilometre }},
	{"core_rest_msun", "core rest mass", "Msun", Linear,
		"Baryonic mass of the proto-neutron star",
		func(s *state.Sample) float64 { return s.CoreRestMass / units.SolarMass }},
	{"core_grav_msun", "core gravitational mass", "Msun", Linear,
		"Gravitational mass of the proto-neutron star",
		func(s *state.Sample) float64 { return s.CoreGravitationalMass / units.SolarMass }},
	{"gain_heating", "net heating", "erg/s", Linear,
		"Net neutrino heating between the gain radius and the shock",
		func(s *state.Sample) float64 { return s.GainHeating }},
	{"advection_ms", "advection time", "ms", Log,
		"Time that matter spends in the gain region",
		func(s *state.Sample) float64 { return s.AdvectionTime / units.Millisecond }},
	{"heating_ms", "heating time", "ms", Log,
		"Time that heating would take to unbind the gain region",
		func(s *state.Sample) float64 { return s.HeatingTime / units.Millisecond }},
	{"explosion_energy", "explosion energy", "erg", Linear,
		"Energy of the unbound matter behind the shock",
		func(s *state.Sample) float64 { return s.ExplosionEnergy }},
	{"lepton_error", "lepton error", "", Log,
		"Lepton number unaccounted for, over that radiated",
		func(s *state.Sample) float64 { return s.Leptons.RelativeMiss() }},
	{"energy_error", "energy error", "", Log,
		"Energy unaccounted for, over that radiated",
		func(s *state.Sample) float64 { return s.Energy.RelativeMiss() }},
	{"step_ms", "time step", "ms", Log,
		"Time step of the finest zones",
		func(s *state.Sample) float64 { return s.Step / units.Millisecond }},
	{"event_rate", "event rate", "1/s", Linear,
		"Inverse beta decays each second in the detector on Earth",
		func(s *state.Sample) float64 { return s.Events.Rate }},
	{"events_total", "events so far", "", Linear,
		"Inverse beta decays in the detector since the start",
		func(s *state.Sample) float64 { return s.Events.Total }},
	{"added_energy", "added heat", "erg", Linear,
		"Energy put in so far by the heating factor and turbulence, or by matter that is held fixed",
		func(s *state.Sample) float64 { return s.Energy.Added }},
	{"radiated_energy", "energy radiated", "erg", Linear,
		"Energy that all six species have carried off so far",
		(*state.Sample).RadiatedEnergy},
	{"cooling_ms", "time of cooling", "ms", Linear,
		"Time since the hand-over to the quasi-static star",
		func(s *state.Sample) float64 { return ofRemnant(s, (s.Time-s.Remnant.HandOver)/units.Millisecond) }},
	{"binding_energy", "binding energy", "erg", Linear,
		"While cooling, what the star will have given up once it is cold, counted from iron",
		func(s *state.Sample) float64 { return ofRemnant(s, s.Remnant.BindingEnergy) }},
	{"dropped_msun", "mass dropped", "Msun", Linear,
		"While cooling, the rest mass of the envelope that was left behind",
		func(s *state.Sample) float64 { return ofRemnant(s, s.Remnant.DroppedMass/units.SolarMass) }},
}

// ofRemnant leaves a property of the cooling star undefined before there is one.
func ofRemnant(s *state.Sample, value float64) float64 {
	if !s.QuasiStatic() {
		return math.NaN()
	}
	return value
}

// lightQuantities returns the quantities that exist once for each species, named like lum_nue.
func lightQuantities() []Quantity[state.Sample] {
	families := []struct {
		name, label, unit, meaning string
		value                      func(*state.Sample, rates.Species) float64
	}{
		{"lum", "luminosity", "erg/s", "Energy carried off each second, in the lab frame",
			func(s *state.Sample, sp rates.Species) float64 { return s.Light[sp].Lum }},
		{"emean", "mean energy", "MeV", "Mean energy at the observer, in the lab frame",
			func(s *state.Sample, sp rates.Species) float64 { return s.Light[sp].MeanEnergy }},
		{"erms", "rms energy", "MeV", "Root mean square energy at the observer, in the lab frame",
			func(s *state.Sample, sp rates.Species) float64 { return s.Light[sp].RMSEnergy }},
		{"lum_fluid", "fluid-frame luminosity", "erg/s", "Luminosity as the infalling matter sees it",
			func(s *state.Sample, sp rates.Species) float64 { return s.Light[sp].FluidLum }},
		{"emean_fluid", "fluid-frame mean energy", "MeV", "Mean energy as the infalling matter sees it",
			func(s *state.Sample, sp rates.Species) float64 { return s.Light[sp].FluidMeanEnergy }},
		{"erms_fluid", "fluid-frame rms energy", "MeV", "Root mean square energy as the infalling matter sees it",
			func(s *state.Sample, sp rates.Species) float64 { return s.Light[sp].FluidRMSEnergy }},
		{"radiated_energy", "energy radiated", "erg", "Energy that has left the grid so far",
			func(s *state.Sample, sp rates.Species) float64 { return s.Light[sp].RadiatedEnergy }},
		{"radiated_number", "number radiated", "", "Neutrinos that have left the grid so far",
			func(s *state.Sample, sp rates.Species) float64 { return s.Light[sp].RadiatedNumber }},
		{"sphere_km", "neutrinosphere", "km", "Where the spectrum's mean optical depth is 2/3",
			func(s *state.Sample, sp rates.Species) float64 { return s.Neutrinosphere[sp] / units.Kilometre }},
	}
	who := [rates.NumSpecies]string{"electron neutrinos", "electron antineutrinos", "one of the four heavy species"}
	var list []Quantity[state.Sample]
	for _, f := range families {
		for sp := range rates.Species(rates.NumSpecies) {
			list = append(list, Quantity[state.Sample]{
				f.name + "_" + sp.String(), sp.String() + " " + f.label, f.unit, Linear, f.meaning + ": " + who[sp],
				func(s *state.Sample) float64 { return f.value(s, sp) },
			})
		}
	}
	return list
}
