// Package units holds the physical constants and unit conversions of the whole program.
//
// Packages exchange values in cgs, with temperatures, chemical potentials and neutrino energies in MeV and entropy in
// Boltzmann constants per baryon. Packages metric, hydro and transport set c = 1: they measure time in cm, and energy
// density, momentum density and pressure in g/cm³.
package units

// Constants of nature.
const (
	C             = 2.99792458e10      // speed of light, cm/s
	C2            = C * C              // erg/g
	G             = 6.6743e-8          // gravitational constant, cm³/(g s²)
	HbarC         = 197.3269804        // MeV fm
	FineStructure = 1 / 137.035999     // e²/ħc
	ElectronMass  = 0.51099895         // MeV
	NeutronMass   = 939.56542          // MeV
	ProtonMass    = 938.27209          // MeV
	BaryonMass    = NeutronMass * Gram // g; ρ = n·BaryonMass
	SolarMass     = 1.98841e33         // g
	SolarRadius   = 6.957e10           // cm
)

// Conversions. Multiply by one to go from the named unit to the program's.
const (
	MeV         = 1.602176634e-6  // erg
	Gram        = MeV / C2        // the mass of 1 MeV, g
	Kelvin      = 8.617333262e-11 // MeV
	Fermi       = 1e-13           // cm
	Kilometre   = 1e5             // cm
	Kiloparsec  = 3.0856776e21    // cm
	Millisecond = 1e-3            // s
)
