// Package eos gives the equation of state: pressure, energy and composition from density, temperature and electron
// fraction.
package eos

// State is matter in full: thermodynamics and composition. Energies and nucleon chemical potentials are measured from
// the free neutron's rest mass; Eps and MuE include the electron's.
type State struct {
	Rho     float64 // g/cm³
	Temp    float64 // MeV
	Ye      float64 // electrons less positrons per baryon
	Press   float64 // erg/cm³
	Eps     float64 // specific internal energy, erg/g
	Entropy float64 // k_B per baryon

	MuE, MuN, MuP  float64 // chemical potentials, MeV
	Xn, Xp, Xa, Xh float64 // mass fractions of neutrons, protons, alphas and heavy nuclei
	A, Z           float64 // mass and charge numbers of the heavy nucleus

	// The rest are zero where an equation of state does not give them.
	Xl        float64 // mass fraction of ²H, ³H and ³He, which the four above then leave out
	DeltaU    float64 // U_n − U_p, the difference of the free nucleons' potential energies, MeV
	MassShift float64 // m − m*, by which the free nucleons' effective mass lies below their rest mass, MeV
}

// MuHat returns μ̂ = μ_n − μ_p in MeV, rest masses included.
func (s State) MuHat() float64 { return s.MuN - s.MuP }

// MuNu returns μ_ν = μ_e − μ̂ in MeV, the chemical potential of electron neutrinos in equilibrium with the matter.
func (s State) MuNu() float64 { return s.MuE - s.MuHat() }

// Thermo is the part of a State that the solver needs in every step.
type Thermo struct {
	Temp    float64 // MeV
	Press   float64 // erg/cm³, positive
	Eps     float64 // erg/g
	Entropy float64 // k_B per baryon
	Sound2  float64 // ∂P/∂ρ at fixed entropy and Ye, cm²/s², positive; it lacks the relativistic factor 1/h
	MuNu    float64 // MeV

	// Derivatives at fixed density: by Eps at fixed Ye, and by Ye at fixed Eps.
	TempByEps, TempByYe   float64
	PressByEps, PressByYe float64
	MuNuByEps, MuNuByYe   float64

	Clamped Clamp // the inputs that lay outside the domain
}

// Clamp is a set of limits that a query ran into. The answer is then that of the nearest state in the domain.
type Clamp uint8

// The limits of an equation of state's domain.
const (
	RhoLow Clamp = 1 << iota
	RhoHigh
	TempLow
	TempHigh
	YeLow
	YeHigh
)

// EOS is an equation of state. Its methods are safe for concurrent use, allocate nothing, and never panic.
type EOS interface {
	// State returns the matter at a density, temperature and electron fraction.
	State(rho, temp, ye float64) State
	// AtTemp fills dst for a density, temperature and electron fraction.
	AtTemp(dst *Thermo, rho, temp, ye float64)
	// AtEnergy fills dst for a density, specific energy and electron fraction. The search starts from dst.Temp.
	AtEnergy(dst *Thermo, rho, eps, ye float64)
}
