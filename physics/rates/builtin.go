package rates

import (
	"math"

	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// BuiltIn computes the rates of O'Connor 2015, Table 1, and the modern ones, from the composition of the matter.
//
// Electron scattering, pairs and the modern bremsstrahlung come from tables in temperature and degeneracy that fill as
// they are used. The first call in a new part of a table is slower and allocates; no result depends on the order of the
// calls.
type BuiltIn struct {
	groups   Groups
	perGroup []groupConstants

	panelRule, angleRule, partnerRule *rule

	scattering   *lazyTable[[2]moments]
	pairOpacity  *lazyTable[float64]
	annihilation *lazyTable[moments]
	spins        *lazyTable[float32]
}

// groupConstants holds the factors that depend on the neutrino's energy alone.
type groupConstants struct {
	energy         float64    // MeV
	bremsstrahlung float64    // ε^−0.6
	capture        [2]float64 // cross-sections of ν_e on a free neutron and ν̄_e on a free proton, cm²
	magnetism      weakMagnetism
}

// Steps of the tables in ln T, and in ln η where η is large. Interpolation errors go as their squares.
const (
	kernelStep      = 0.07
	pairOpacityStep = 0.2
	spinStep        = 0.1
)

// Orders of the Gauss rules: for each panel of an integral over an electron's energy or a partner neutrino's, and for
// the angle of scattering on nuclei.
const (
	panelOrder   = 6
	partnerOrder = 5
	angleOrder   = 7
)

// NewBuiltIn returns the rates at the centres of the groups, which must be positive and increasing. Only the exchange
// of energy with nucleons needs the edges.
func NewBuiltIn(groups Groups) *BuiltIn {
	b := &BuiltIn{
		groups: groups, panelRule: newRule(panelOrder), angleRule: newRule(angleOrder), partnerRule: newRule(partnerOrder),
	}
	recoilRule := newRule(recoilOrder)
	for _, energy := range groups.Centres {
		b.perGroup = append(b.perGroup, groupConstants{
			energy:         energy,
			bremsstrahlung: math.Pow(energy, -0.6),
			capture: [2]float64{
				captureStrength * leptonPhaseSpace(energy+massDifference),
				captureStrength * leptonPhaseSpace(energy-massDifference),
			},
			magnetism: newWeakMagnetism(energy, recoilRule),
		})
	}
	electrons := etaAxis{minElectronEta, maxElectronEta, electronEtaScale}
	b.scattering = newLazyTable(electrons, kernelStep, b.scatteringNode)
	b.pairOpacity = newLazyTable(electrons, pairOpacityStep, b.pairOpacityNode)
	b.annihilation = newLazyTable(electrons, kernelStep, b.annihilationNode)
	b.spins = newLazyTable(etaAxis{minSpinEta, maxSpinEta, spinEtaScale}, spinStep, b.spinNode)
	return b
}

// Groups returns the energy groups.
func (b *BuiltIn) Groups() Groups { return b.groups }

// Opacities fills dst with the sum of the given processes. Every value is finite and not negative.
func (b *BuiltIn) Opacities(dst *Opacities, matter eos.State, on Processes) {
	m := newTargets(&matter)
	// Nuclei scatter every species alike.
	coherent := dst.Scattering[NuE]
	clear(coherent)
	if on.Has(AlphaScattering) {
		b.addAlphaScattering(coherent, &m)
	}
	if on.Has(NucleusScattering) {
		b.addNucleusScattering(coherent, &m, on)
	}
	copy(dst.Scattering[AntiNuE], coherent)
	copy(dst.Scattering[NuX], coherent)
	if on.Has(NucleonScattering) {
		b.addNucleonScattering(dst, &m, on)
	}

	for s := range NumSpecies {
		clear(dst.Absorption[s])
	}
	if on.Has(NucleonAbsorption) {
		b.addNucleonAbsorption(dst, &m, on)
	}
	if on.Has(NucleusAbsorption) {
		b.addNucleusAbsorption(dst.Absorption[NuE], &m, on)
	}
	if on.Has(Pairs) {
		b.addPairs(dst.Absorption[NuX], m.temp, m.logTemp, m.muE)
	}
	if on.Has(Bremsstrahlung | HannestadRaffelt) {
		b.addHannestadRaffelt(dst.Absorption[NuX], &m)
	} else if on.Has(Bremsstrahlung) {
		b.addBremsstrahlung(dst.Absorption[NuX], &m)
	}
}

// Inputs are limited to these bounds, which lie far outside any star, so that nothing overflows.
const (
	minTemp      = 1e-4 // MeV
	maxEnergy    = 1e6  // MeV, for temperatures and chemical potentials
	maxDensity   = 1e20 // g/cm³
	minFraction  = 1e-30
	minHeavyMass = 4 // interpolation across a phase boundary gives lighter "nuclei", down to A = 0
	maxHeavyMass = 1e6
)

// targets is the matter as the neutrinos see it.
type targets struct {
	rho, temp, logTemp, ye float64
	muE, muHat             float64
	deltaU, massShift      float64 // as in eos.State
	a, z                   float64 // of the heavy nucleus

	baryons, electrons, neutrons, protons, alphas, nuclei float64 // 1/cm³
}

func newTargets(s *eos.State) targets {
	rho := within(s.Rho, minFraction, maxDensity)
	baryons := rho / units.BaryonMass
	share := func(fraction float64) float64 {
		if fraction > minFraction {
			return baryons * min(fraction, 1)
		}
		return 0
	}
	a, temp := within(s.A, minHeavyMass, maxHeavyMass), within(s.Temp, minTemp, maxEnergy)
	return targets{
		rho: rho, temp: temp, logTemp: math.Log(temp), ye: within(s.Ye, 0, 1),
		deltaU: s.DeltaU, massShift: s.MassShift,
		muE: within(s.MuE, -maxEnergy, maxEnergy), muHat: within(s.MuHat(), -maxEnergy, maxEnergy),
		a: a, z: a * within(s.Z/s.A, 0, 1),
		baryons: baryons, electrons: share(s.Ye),
		neutrons: share(s.Xn), protons: share(s.Xp), alphas: share(s.Xa) / 4, nuclei: share(s.Xh) / a,
	}
}

// fermiMomentum returns p_F c in MeV for fermions of spin ½ at a density in 1/cm³.
func fermiMomentum(density float64) float64 { return hbarC * cubeRoot(3*math.Pi*math.Pi*density) }
