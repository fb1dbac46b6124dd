// Package detector counts the inverse beta decays, ν̄_e + p → n + e⁺, that a supernova causes on Earth:
//
//	rate = N_p/(4πd²) ∫ dE σ(E) ε(E) [p̄ Ṅ_ν̄e(E) + (1 − p̄) Ṅ_νx(E)]
//
// N_p is the number of free protons, d the distance, Ṅ the star's number luminosity per unit energy in one species,
// p̄ the chance that a ν̄_e is still one on arrival, and ε the share of the events that are counted. Today's detectors
// are taken as ideal: every event above the threshold counts, and none below. The three that saw SN 1987A have their
// own efficiencies and resolutions (response.go), and their events and backgrounds (sn1987a.go).
package detector

import (
	"fmt"
	"math"
	"slices"

	"corebounce/physics/units"
)

// Detector is a tank of liquid.
type Detector struct {
	Name         string // in configuration files; it also chooses the efficiency and the resolution
	Title        string
	Liquid       Liquid
	MassKt       float64
	ThresholdMeV float64 // the least total energy of a positron that is seen, as the detector measures it
}

// The names of the detectors that saw SN 1987A.
const (
	kamiokande = "kamiokande"
	imb        = "imb"
	baksan     = "baksan"
)

// All returns the built-in detectors. The masses are those of the inner volumes, all of which serve in a burst.
func All() []Detector {
	return []Detector{
		{"super-k", "Super-Kamiokande", Water, 32, 5},
		{"hyper-k", "Hyper-Kamiokande", Water, 220, 5},
		{"juno", "JUNO", Scintillator, 20, 0},
		{kamiokande, "Kamiokande-II", Water, 2.14, 7.5},
		{imb, "IMB", Water, 6.8, 15},
		{baksan, "Baksan", WhiteSpirit, 0.2, 10},
	}
}

// String returns the detector's title, or its description if it is not a built-in one.
func (d Detector) String() string {
	if slices.Contains(All(), d) {
		return d.Title
	}
	tank := fmt.Sprintf("%g kt of %s above %g MeV", d.MassKt, d.Liquid, d.ThresholdMeV)
	if _, isReal := d.response(); !isReal {
		return tank
	}
	if built := d.asBuilt(); d.MassKt != built.MassKt || d.Liquid != built.Liquid {
		return tank + " with the efficiency of " + built.Title
	}
	return fmt.Sprintf("%s above %g MeV", d.Title, d.ThresholdMeV)
}

// Liquid is what a detector is filled with.
type Liquid int

// The liquids.
const (
	Water        Liquid = iota
	Scintillator        // linear alkylbenzene
	WhiteSpirit         // Baksan's scintillator, C₉H₂₀
)

// Liquids returns every liquid.
func Liquids() []Liquid { return []Liquid{Water, Scintillator, WhiteSpirit} }

// String returns the liquid's name in configuration files.
func (l Liquid) String() string { return [...]string{"water", "scintillator", "white-spirit"}[l] }

// Protons returns the number of free protons: the nuclei of hydrogen.
func (d Detector) Protons() float64 {
	const gramsPerKt, hydrogenMass = 1e9, 1.6738e-24 // g
	hydrogenShare := [...]float64{Water: 0.1119, Scintillator: 0.12, WhiteSpirit: 0.1572}
	return d.MassKt * gramsPerKt * hydrogenShare[d.Liquid] / hydrogenMass
}

// Ordering is the order of the neutrinos' masses, which decides how flavours convert as they leave the star.
type Ordering int

// The orderings.
const (
	NoOscillation Ordering = iota
	Normal
	Inverted
)

// Orderings returns every ordering.
func Orderings() []Ordering { return []Ordering{NoOscillation, Normal, Inverted} }

// String returns the ordering's name in configuration files.
func (o Ordering) String() string { return [...]string{"none", "normal", "inverted"}[o] }

// Survival returns p̄ for adiabatic conversion in the star's envelope. A ν̄_e leaves as the lightest mass state, so p̄
// is |U_e1|² = cos²θ₁₂ cos²θ₁₃ in the normal ordering and |U_e3|² = sin²θ₁₃ in the inverted.
func (o Ordering) Survival() float64 {
	const sin2Theta12, sin2Theta13 = 0.304, 0.022
	return [...]float64{1, (1 - sin2Theta12) * (1 - sin2Theta13), sin2Theta13}[o]
}

// Observation is a detector at a distance from the star.
type Observation struct {
	Detector
	DistanceKpc float64
	Ordering    Ordering
}

// String describes the observation in a few words.
func (o Observation) String() string {
	mixing := o.Ordering.String() + " ordering"
	if o.Ordering == NoOscillation {
		mixing = "no oscillation"
	}
	return fmt.Sprintf("%s at %g kpc, %s", o.Detector, o.DistanceKpc, mixing)
}

// Rate returns the events a second, given what Fold returns for the star's ν̄_e and for one of its heavy species.
func (o Observation) Rate(antiNuE, nuX float64) float64 {
	distance, survival := o.DistanceKpc*units.Kiloparsec, o.Ordering.Survival()
	return o.Protons() / (4 * math.Pi * distance * distance) * (survival*antiNuE + (1-survival)*nuX)
}
