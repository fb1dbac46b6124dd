// Package rates gives the rates at which neutrinos are absorbed, emitted and scattered by matter.
//
// Emission is never stored: it is the absorption opacity times the equilibrium spectrum (Kirchhoff's law).
package rates

import "corebounce/physics/eos"

// Species is a kind of neutrino.
type Species int

// The species that are evolved. NuX stands for each of ν_μ, ν_τ and their antiparticles.
const (
	NuE Species = iota
	AntiNuE
	NuX
	NumSpecies = 3
)

// String returns the name used in output columns: nue, anue or nux.
func (s Species) String() string { return [NumSpecies]string{"nue", "anue", "nux"}[s] }

// LeptonNumber returns the electron lepton number of one particle.
func (s Species) LeptonNumber() float64 { return [NumSpecies]float64{1, -1, 0}[s] }

// Multiplicity returns the number of physical species that s stands for.
func (s Species) Multiplicity() float64 { return [NumSpecies]float64{1, 1, 4}[s] }

// Processes is a set of interactions and corrections.
type Processes uint32

// The interactions of O'Connor 2015, Table 1, and the corrections to them.
const (
	NucleonAbsorption Processes = 1 << iota
	NucleusAbsorption
	NucleonScattering
	AlphaScattering
	NucleusScattering
	ElectronScattering
	Pairs
	Bremsstrahlung
	WeakMagnetism // with recoil
	IonCorrelation
	FormFactor
	ElectronPolarization
	AllProcesses Processes = 1<<iota - 1
)

// The modern rates, which AllProcesses leaves out. Each changes one of the interactions above, and does nothing while
// that is off.
const (
	LangankeCapture       Processes = (AllProcesses + 1) << iota // NucleusAbsorption by Langanke et al. 2003
	MeanFields                                                   // shifts NucleonAbsorption; adds inverse neutron decay
	ManyBody                                                     // blocks and suppresses NucleonScattering
	StrangeQuarks                                                // changes the axial coupling in NucleonScattering
	NucleonEnergyExchange                                        // makes NucleonScattering inelastic
	HannestadRaffelt                                             // Bremsstrahlung by Hannestad & Raffelt 1998
	ModernRates           Processes = (AllProcesses+1)<<iota - 1 - AllProcesses
)

// Has reports whether every member of q is in p.
func (p Processes) Has(q Processes) bool { return p&q == q }

// Opacities holds the opacities of one state of matter in 1/cm, by species and group.
type Opacities struct {
	Absorption [NumSpecies][]float64 // stimulated absorption included; for ν_x, that of the thermal processes
	Scattering [NumSpecies][]float64 // elastic transport opacity
}

// NewOpacities allocates opacities for n groups.
func NewOpacities(n int) *Opacities {
	return &Opacities{Absorption: bySpecies(n), Scattering: bySpecies(n)}
}

// Kernels holds the Legendre moments Φ₀ and Φ₁ of a kernel R ≈ Φ₀/2 + (3/2)Φ₁μ in cm³/s. For n groups, element i·n + j
// belongs to scattering out of group i into group j.
type Kernels struct {
	Phi0, Phi1 [NumSpecies][]float64
}

// NewKernels allocates kernels for n groups.
func NewKernels(n int) *Kernels { return &Kernels{Phi0: bySpecies(n * n), Phi1: bySpecies(n * n)} }

func bySpecies(n int) (s [NumSpecies][]float64) {
	for i := range s {
		s[i] = make([]float64, n)
	}
	return s
}

// Source supplies rates on fixed energy groups. Its methods are safe for concurrent use and allocate nothing.
type Source interface {
	// Groups returns the energy groups.
	Groups() Groups
	// Opacities fills dst with the sum of the given processes. Every value is finite and not negative.
	Opacities(dst *Opacities, matter eos.State, on Processes)
	// ElectronScattering fills dst at a temperature and electron chemical potential in MeV, in detailed balance.
	ElectronScattering(dst *Kernels, temp, muE float64)
}
