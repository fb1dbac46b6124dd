// Package liquiddrop solves the compressible liquid-drop model of Lattimer & Swesty (1991, Nucl. Phys. A 535, 331).
//
// Nuclei of density nᵢ and proton fraction x fill a fraction u of space, in a vapour of nucleons and alphas:
//
//	f = u f_bulk(inside) + β𝒟(u) + f_tr + (1−u)[(1 − n_α v_α) f_bulk(outside) + f_α]
//
// Matter takes the lower of the minimum of f and the uniform phase, u = 0, or near saturation a mixture of the two.
// Units are MeV and fm, and energies count from the free neutron's rest mass.
package liquiddrop

import (
	"math"

	"corebounce/physics/eos/internal/fermi"
	"corebounce/physics/eos/internal/nuclear"
	"corebounce/physics/units"
)

const (
	saturation     = 0.155  // n_s, fm⁻³
	binding        = 16.0   // B, of symmetric matter at saturation, MeV
	symmetry       = 29.3   // S_v, MeV
	surfaceTension = 1.15   // σ_s, MeV/fm²
	surfaceSymm    = 45.8   // S_s, MeV
	massDifference = 1.2935 // Δ = m_n − m_p, MeV
	typicalMass    = 60.0   // A₀, the mass number in the nuclei's translational energy
	alphaVolume    = 24.0   // v_α, fm³
	charge2        = 1.44   // e², MeV fm
	alphaBinding   = 28.3   // B_α as published, MeV
)

// Model holds the constants of one variant. It is safe for concurrent use.
type Model struct {
	a, b, c, delta float64 // of the potential energy a n² + 4b n_n n_p + c n^(1+δ)
	alphaBinding   float64
	critical       float64 // T_c/(x(1−x)), MeV
	q              float64 // sets how the surface tension falls with asymmetry
	coulomb        float64 // β/(x nᵢ σ)^(2/3)
	integrals      *fermi.Integrals
}

// New returns the model with incompressibility k. With correctedAlpha, B_α gains the 2Δ that the paper left out.
func New(k float64, correctedAlpha bool) *Model {
	fermiMomentum := units.HbarC * math.Cbrt(1.5*math.Pi*math.Pi*saturation)
	kinetic := 0.3 * fermiMomentum * fermiMomentum / units.NeutronMass
	r0 := math.Cbrt(3 / (4 * math.Pi * saturation))
	m := &Model{
		delta:        (k + 2*kinetic) / (3*kinetic + 9*binding),
		b:            (kinetic*(math.Cbrt(4)-1) - symmetry) / saturation,
		alphaBinding: alphaBinding,
		critical:     87.76 * math.Sqrt(k/375),
		q:            384*math.Pi*r0*r0*surfaceTension/surfaceSymm - 16,
		coulomb:      9 * math.Cbrt(math.Pi*charge2/15),
		integrals:    fermi.NewIntegrals(),
	}
	m.c = (kinetic/3 + binding) / (math.Pow(saturation, m.delta) * (m.delta - 1))
	m.a = (2*kinetic/3-m.delta*(kinetic+binding))/(saturation*(m.delta-1)) - m.b
	if correctedAlpha {
		m.alphaBinding += 2 * massDifference
	}
	return m
}

// Point is the conditions of matter.
type Point = nuclear.Point

// Matter is the state at a Point.
type Matter = nuclear.Matter
