// Package ensemble solves the statistical model of Hempel & Schaffner-Bielich (2010, Nucl. Phys. A 837, 210): some
// thousands of kinds of nuclei in equilibrium with a gas of interacting nucleons.
//
// Each baryon takes up a volume 1/n₀ that is closed to nuclei, and nuclei close theirs to the gas. With primes for the
// gas, κ = 1 − n/n₀ and φ = κ/(1 − n′/n₀), a nucleus of N neutrons, Z protons, binding B and mass M has the density
//
//	n_i = κ g (MT/2πħ²)^(3/2) exp[(Nμ′_n + Zμ′_p + B − E_C − P′A/n₀)/T]
//
// where g counts its states and E_C is the Coulomb energy of its cell of electrons. The gas's two degeneracies are the
// unknowns. They are set by the counts
//
//	φn′_n + ΣN n_i = n(1 − Ye)      φn′_p + ΣZ n_i = nYe
//
// Units are MeV and fm.
package ensemble

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"

	"corebounce/physics/eos/internal/fermi"
	"corebounce/physics/eos/internal/meanfield"
	"corebounce/physics/units"
)

const (
	charge2 = 1.439964 // e², MeV fm
	// hottest is the temperature above which the model has no nuclei.
	hottest = 50.0
)

// nucleus is a species as the sums need it. In a cell of radius R/x about a nucleus of radius R,
//
//	E_C = −C(3x − x³)/2,  C = 0.6 Z²e²/R,  x = (nYe A/n₀Z)^(1/3)
//
// so that −E_C = linear·y − cubic·y³ with y = (nYe)^(1/3).
type nucleus struct {
	n, z, perA    float64
	linear, cubic float64
}

// isotherm is all that depends on the temperature alone.
type isotherm struct {
	temp   float64
	plasma *fermi.Plasma
	// For each nucleus, ln[g (MT/2πħ²)^(3/2)] + B/T, and the entropy 5/2 + dln g/dln T + ln[g (MT/2πħ²)^(3/2)].
	// Both are nil where there are no nuclei.
	lnWeight, entropy []float64
}

// Model is the ensemble for one interaction, at a list of temperatures. It is safe for concurrent use.
type Model struct {
	nucleons   *meanfield.Model
	saturation float64
	nuclei     []nucleus // in order of Z/A
	mostLinear float64   // the greatest linear/A
	isotherms  []isotherm
}

// New returns the model. It takes about a millisecond for each temperature.
func New(interaction meanfield.Interaction, temps []float64) *Model {
	m := &Model{nucleons: meanfield.New(interaction), saturation: interaction.Saturation()}
	all := chart()
	for _, s := range all {
		a, z := float64(s.n+s.z), float64(s.z)
		c := 0.6 * z * z * charge2 * math.Cbrt(4*math.Pi*m.saturation/(3*a))
		x3 := a / (m.saturation * z)
		m.nuclei = append(m.nuclei, nucleus{float64(s.n), z, 1 / a, 1.5 * c * math.Cbrt(x3), 0.5 * c * x3})
		m.mostLinear = max(m.mostLinear, 1.5*c*math.Cbrt(x3)/a)
	}
	var rule gaussRule
	quad.Legendre{}.FixedLocations(rule.nodes[:], rule.weights[:], 0, 1)
	for _, temp := range temps {
		t := isotherm{temp: temp, plasma: fermi.NewPlasma(temp)}
		for i := 0; i < len(all) && temp <= hottest; i++ {
			s := &all[i]
			mass := float64(s.n)*units.NeutronMass + float64(s.z)*units.ProtonMass - s.binding
			states, lnByLnTemp := s.states(temp, &rule)
			ln := math.Log(states) + 1.5*math.Log(mass*temp/(2*math.Pi*units.HbarC*units.HbarC))
			t.lnWeight, t.entropy = append(t.lnWeight, ln+s.binding/temp), append(t.entropy, 2.5+lnByLnTemp+ln)
		}
		m.isotherms = append(m.isotherms, t)
	}
	return m
}

// gaussRule is a Gauss–Legendre rule on [0, 1].
type gaussRule struct{ nodes, weights [32]float64 }

// states returns g and dln g/dln T, with the excited states of Fái & Randrup (1982) up to the binding energy:
//
//	g = g₀ + 0.2 A^(−5/3) ∫₀^B exp(√(2aE) − E/T) dE      a = (A/8)(1 − 0.8 A^(−1/3))
func (s *species) states(temp float64, rule *gaussRule) (g, lnByLnTemp float64) {
	a := float64(s.n + s.z)
	ground := float64(1 + (s.n+s.z)%2)
	if a == 2 {
		ground = 3
	}
	// In u = √E the integrand is u times a Gaussian, of which the rule takes the part above e^−depth of its greatest.
	const depth = 25
	radius, end := math.Cbrt(a), math.Sqrt(s.binding)
	slope := math.Sqrt(a / 4 * (1 - 0.8/radius))
	peak := slope * temp / 2
	beyond := max(peak-end, 0)
	reach := math.Sqrt(beyond*beyond + depth*temp)
	from, to := max(peak-reach, 0), min(peak+reach, end)
	var excited, energy float64
	for k, node := range rule.nodes {
		u := from + node*(to-from)
		term := rule.weights[k] * u * math.Exp(u*(slope-u/temp))
		excited, energy = excited+term, energy+term*u*u
	}
	scale := 0.4 * (to - from) / (a * radius * radius)
	g = ground + scale*excited
	return s.weight * g, scale * energy / (temp * g)
}
