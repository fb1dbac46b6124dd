package quantity

import (
	"math"

	"corebounce/physics/units"
	"corebounce/sim/state"
)

// OfZones are the columns of a profile.
var OfZones = []Quantity[state.Zone]{
	{"radius", "radius", "km", Log,
		"Areal radius of the middle of the zone",
		func(z *state.Zone) float64 { return z.Radius / units.Kilometre }},
	{"mass", "enclosed mass", "Msun", Linear,
		"Rest mass inside this radius",
		func(z *state.Zone) float64 { return z.RestMass / units.SolarMass }},
	{"vel", "velocity", "km/s", Linear,
		"Radial velocity; negative is inward",
		func(z *state.Zone) float64 { return z.Vel / units.Kilometre }},
	{"rho", "density", "g/cm3", Log,
		"Rest-mass density",
		func(z *state.Zone) float64 { return z.Rho }},
	{"temp", "temperature", "MeV", Linear,
		"Temperature; 1 MeV is 1.16e10 K",
		func(z *state.Zone) float64 { return z.Temp }},
	{"entropy", "entropy", "kB/baryon", Linear,
		"Entropy of the matter; the shock and neutrino heating raise it",
		func(z *state.Zone) float64 { return z.Entropy }},
	{"ye", "electron fraction", "", Linear,
		"Electrons less positrons per baryon",
		func(z *state.Zone) float64 { return z.Ye }},
	{"yl", "lepton fraction", "", Linear,
		"Ye plus electron neutrinos less antineutrinos per baryon",
		func(z *state.Zone) float64 { return z.Yl }},
	{"press", "pressure", "erg/cm3", Log,
		"Pressure of the matter and photons",
		func(z *state.Zone) float64 { return z.Press }},
	{"eps", "internal energy", "erg/g", Linear,
		"Specific internal energy, from the free neutron's rest mass",
		func(z *state.Zone) float64 { return z.Eps }},
	{"sound_speed", "sound speed", "km/s", Log,
		"Adiabatic speed of sound",
		func(z *state.Zone) float64 { return z.SoundSpeed / units.Kilometre }},
	{"turbulent_speed", "turbulent speed", "km/s", Linear,
		"Speed of the modelled convective eddies",
		func(z *state.Zone) float64 { return z.TurbulentSpeed / units.Kilometre }},
	{"heating", "net heating", "erg/g/s", Linear,
		"Energy gained from neutrinos less that lost to them",
		func(z *state.Zone) float64 { return z.Heating }},
	{"ye_rate", "change of Ye", "1/s", Linear,
		"Rate at which neutrinos change the electron fraction",
		func(z *state.Zone) float64 { return z.YeRate }},
	{"mu_e", "electron chemical potential", "MeV", Linear,
		"Chemical potential of electrons, with their rest mass",
		func(z *state.Zone) float64 { return z.MuE }},
	{"mu_hat", "mu_n - mu_p", "MeV", Linear,
		"Chemical potential of neutrons less that of protons",
		func(z *state.Zone) float64 { return z.MuHat }},
	{"mu_nu", "neutrino chemical potential", "MeV", Linear,
		"Chemical potential of electron neutrinos in equilibrium with the matter",
		func(z *state.Zone) float64 { return z.MuNu }},
	{"xn", "neutron fraction", "", Linear,
		"Fraction of the mass in free neutrons",
		func(z *state.Zone) float64 { return z.Xn }},
	{"xp", "proton fraction", "", Linear,
		"Fraction of the mass in free protons",
		func(z *state.Zone) float64 { return z.Xp }},
	{"xa", "alpha fraction", "", Linear,
		"Fraction of the mass in alpha particles",
		func(z *state.Zone) float64 { return z.Xa }},
	{"xh", "heavy fraction", "", Linear,
		"Fraction of the mass in heavy nuclei",
		func(z *state.Zone) float64 { return z.Xh }},
	{"a", "nuclear mass number", "", Linear,
		"Nucleons in the typical heavy nucleus",
		func(z *state.Zone) float64 { return ofNuclei(z, z.A) }},
	{"z", "nuclear charge", "", Linear,
		"Protons in the typical heavy nucleus",
		func(z *state.Zone) float64 { return ofNuclei(z, z.Z) }},
	{"grav_mass", "gravitational mass", "Msun", Linear,
		"Gravitational mass inside this radius",
		func(z *state.Zone) float64 { return z.GravitationalMass / units.SolarMass }},
	{"lapse", "lapse", "", Linear,
		"Rate of a clock at rest here, against a distant one",
		func(z *state.Zone) float64 { return z.Lapse }},
	{"radial_metric", "radial metric", "", Linear,
		"Proper length per unit of radius",
		func(z *state.Zone) float64 { return z.RadialMetric }},
	{"step", "time step", "ms", Log,
		"This zone's own time step",
		func(z *state.Zone) float64 { return z.Step / units.Millisecond }},
}

// ofNuclei leaves a property of the heavy nuclei undefined where there are none.
func ofNuclei(z *state.Zone, value float64) float64 {
	if z.Xh <= 0 {
		return math.NaN()
	}
	return value
}
