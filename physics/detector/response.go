package detector

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"corebounce/physics/units"
)

// response is how a real detector answers to a positron of total energy E, in MeV. It triggers with the chance η(E),
// and measures E′ = E + gain with a Gaussian error σ. The event counts if that reaches the threshold E_min:
//
//	counted share = live η(E) ½ [1 + erf((E′ − E_min)/(√2 σ))],   σ = a √(E′/10) + b E′/10
//
// The figures are those of the analyses that follow Vissani 2015 (J. Phys. G 42, 013001).
type response struct {
	trigger func(positron float64) float64 // η
	least   float64                        // MeV; η is zero below this
	a, b    float64                        // MeV
	gain    float64                        // MeV
	live    float64                        // the share of the time in which it could record
}

// response returns that of the detector's name, and false for an ideal detector.
func (d Detector) response() (response, bool) {
	switch d.Name {
	case kamiokande:
		return response{trigger: kamiokandeTrigger, least: 2.6, a: 1.27, b: 1, live: 1}, true
	case imb:
		return response{trigger: imbTrigger, least: imbOnset, a: 3.3, b: 0.2, live: 0.9055}, true
	case baksan: // a scintillator also sees the electron with which the positron annihilates
		return response{trigger: func(float64) float64 { return 1 }, b: 2, gain: units.ElectronMass, live: 1}, true
	}
	return response{live: 1}, false
}

func kamiokandeTrigger(positron float64) float64 {
	return max(0, 0.93*(1-0.2/positron-2.5*2.5/(positron*positron)))
}

const imbOnset = 15.5 // MeV

func imbTrigger(positron float64) float64 {
	w := max(0, positron/imbOnset-1)
	return min(1, w*(0.379+w*w*w*(-0.006+0.001*w)))
}

// LiveFraction returns the share of the time in which the detector could record an event.
func (d Detector) LiveFraction() float64 {
	r, _ := d.response()
	return r.live
}

// Efficiency returns the share of the positrons of a total energy in MeV that are counted while the detector is live.
func (d Detector) Efficiency(positron float64) float64 {
	r, isReal := d.response()
	switch {
	case isReal && positron > 0:
		return r.trigger(positron) * d.reading(positron).passing()
	case !isReal && positron >= d.ThresholdMeV:
		return 1
	}
	return 0
}

// positronEnergy returns the mean total energy of the positron that a neutrino makes. A real detector's allows for the
// neutron's recoil, E = (E_ν − Δ)/(1 + E_ν/m_p), which matters where the efficiency climbs steeply.
func (d Detector) positronEnergy(neutrino float64) float64 {
	if _, isReal := d.response(); isReal {
		return (neutrino - massDifference) / (1 + neutrino/units.ProtonMass)
	}
	return neutrino - massDifference
}

// reading is the distribution of a positron's measured energy: a Gaussian, of which the part above a threshold counts.
type reading struct{ centre, sigma, threshold float64 }

func (d Detector) reading(positron float64) reading {
	r, _ := d.response()
	centre := positron + r.gain
	return reading{centre, r.a*math.Sqrt(centre/10) + r.b*centre/10, d.ThresholdMeV}
}

// cut returns the threshold's distance above the centre, in σ.
func (r reading) cut() float64 { return (r.threshold - r.centre) / r.sigma }

// passing returns the share that counts. 1 − erf would lose the far tail.
func (r reading) passing() float64 { return math.Erfc(r.cut()/math.Sqrt2) / 2 }

// moments returns the mean and the mean square of the readings that count. With the hazard h = φ(cut)/passing, they
// are c + σh and c² + σ² + σh (c + threshold).
func (r reading) moments() (mean, square float64) {
	shift := 0.0
	if r.sigma > 0 {
		shift = r.sigma * distuv.UnitNormal.Prob(r.cut()) / r.passing()
	}
	return r.centre + shift, r.centre*r.centre + r.sigma*r.sigma + shift*(r.centre+r.threshold)
}

// exceeded returns the energy above which a share, in (0, 1], of the counted readings lie.
func (r reading) exceeded(share float64) float64 {
	if r.sigma == 0 {
		return max(r.centre, r.threshold)
	}
	return max(r.centre-r.sigma*distuv.UnitNormal.Quantile(share*r.passing()), r.threshold)
}
