package detector

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/interp"

	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// Energies in MeV.
const (
	massDifference    = 1.293332 // Δ, of the neutron and the proton
	reactionThreshold = 1.806    // of the neutrino, with the neutron's recoil
	highestEnergy     = 300      // the cross section's formula holds up to here
)

// CrossSection returns that of inverse beta decay in cm², for a neutrino of energy E in MeV up to 300. It is the
// approximation of Strumia & Vissani 2003 (Phys. Lett. B 564, 42), with the positron's E_e = E − Δ and momentum p_e:
//
//	σ = 10⁻⁴³ cm² p_e E_e E^(−0.07056 + 0.02018 ln E − 0.001953 ln³E)
func CrossSection(energy float64) float64 {
	if energy <= reactionThreshold {
		return 0
	}
	positron, ln := energy-massDifference, math.Log(energy)
	momentum := math.Sqrt(positron*positron - units.ElectronMass*units.ElectronMass)
	return 1e-43 * momentum * positron * math.Exp(ln*(-0.07056+0.02018*ln-0.001953*ln*ln*ln))
}

// Spectrum is what a star gives off in one species.
type Spectrum struct {
	Groups    rates.Groups
	NumberLum []float64 // particles a second in each group
	Doppler   float64   // their energy on Earth over the group's
}

// Fold returns ∫ dE σ ε Ṅ, in cm²/s, where ε is the share that is counted. It is zero for a spectrum that is empty.
func (d Detector) Fold(s Spectrum) float64 {
	return s.integrate(d.countedCrossSection, d.lowestNeutrino())
}

// countedCrossSection returns σε for a neutrino of at least the lowest energy.
func (d Detector) countedCrossSection(neutrino float64) float64 {
	return CrossSection(neutrino) * d.LiveFraction() * d.Efficiency(d.positronEnergy(neutrino))
}

// lowestNeutrino returns the least energy that can be counted. A real detector may overrate any positron that
// triggers it. To begin there keeps the kink of its efficiency out of the Gauss rule.
func (d Detector) lowestNeutrino() float64 {
	if r, isReal := d.response(); isReal {
		return max((r.least+massDifference)/(1-r.least/units.ProtonMass), reactionThreshold)
	}
	return max(d.ThresholdMeV+massDifference, reactionThreshold)
}

// integrate returns ∫ dE weight(E) Ṅ(E) from the lowest energy up.
func (s Spectrum) integrate(weight func(energy float64) float64, lowest float64) (sum float64) {
	s.eachNode(weight, lowest, func(n node) { sum += n.term })
	return sum
}

// node is one term of an integral, taken at an energy on Earth that stands for the range around it.
type node struct{ from, energy, to, term float64 }

// eachNode visits the terms of ∫ dE weight(E) Ṅ(E).
//
// Groups are too wide for a sum: σ can double across one, and the threshold falls inside one. A group's content is the
// spectrum at its centre times its width, so ln(Ṅ/ε²) is known at the centres. That is a straight line for a Boltzmann
// spectrum and nearly one for a star's, so a monotone cubic joins the points well.
func (s Spectrum) eachNode(weight func(energy float64) float64, lowest float64, visit func(node)) {
	const (
		faintest = 1e-30 // of the brightest group; stands for an empty group, or one that flows inwards
		points   = 5     // of the Gauss rule between two centres
	)
	centres := s.Groups.Centres
	if len(centres) < 2 || len(s.NumberLum) != len(centres) || !(s.Doppler > 0) {
		return
	}
	logs, brightest := make([]float64, len(centres)), 0.0
	for g, centre := range centres {
		logs[g] = s.NumberLum[g] / (s.Groups.Width(g) * centre * centre)
		brightest = max(brightest, logs[g])
	}
	if !(faintest*brightest > 0) {
		return
	}
	for g := range logs {
		logs[g] = math.Log(max(logs[g], faintest*brightest))
	}
	var curve interp.FritschButland
	_ = curve.Fit(centres, logs) // it never fails

	var places, weights [points]float64
	quad.Legendre{}.FixedLocations(places[:], weights[:], 0, 1)
	from := lowest / s.Doppler
	for _, centre := range centres {
		to := min(centre, highestEnergy/s.Doppler)
		if to <= from {
			continue
		}
		upper := to // the places descend, and each lies in a range as wide as its weight
		for i, place := range places {
			energy, width := from+(to-from)*place, (to-from)*weights[i]
			term := width * weight(s.Doppler*energy) * energy * energy * math.Exp(curve.Predict(energy))
			visit(node{s.Doppler * (upper - width), s.Doppler * energy, s.Doppler * upper, term})
			upper -= width
		}
		from = to
	}
}
