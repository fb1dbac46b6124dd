package cooling

import (
	"math"

	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// A star is stable while its slowest radial pulsation has a real frequency. At zero frequency, and with ζ = r²δr/α, e the
// energy density, φ = ln α and c = 1, Chandrasekhar's equation of the pulsations is
//
//	(Πζ′)′ + Qζ = 0        Π = α³X ΓP/r²        Q = α³X (e + P) [φ′² + 4φ′/r − 8πG X² P]/r²
//
// Πζ′ is in proportion to the change of pressure that a layer feels. If it changes sign on the way out from the centre, the
// star inside that place gains by shrinking under a fixed load, and collapses. Γ is that at fixed entropy and Ye.

// relativisticLapse is the central lapse below which the test is made. The heaviest stable stars have about 0.4 to 0.5, and
// a hot, wide star with a soft mantle is held by the neutrinos' heating and cooling, not by its Γ.
const relativisticLapse = 0.6

// checkStability ends a step, or a round of settling. It returns ErrBlackHole if the star has no stable structure.
func (s *Star) checkStability() error {
	if s.lapse[0] < relativisticLapse && !s.stable() {
		s.clock.collapsed = 1
		return ErrBlackHole
	}
	return nil
}

func (s *Star) stable() bool {
	// The layers above this share of the central pressure have no say in a collapse, and nothing to hold them in the test.
	const mantle = 1e-3
	var thermo eos.Thermo
	var zeta, force float64 // ζ on the inner face, and Πζ′ in the zone
	for i := range s.zones {
		z, inner, outer := &s.zones[i], s.faces[i].radius, s.faces[i+1].radius
		if z.Press < mantle*s.zones[0].Press {
			break
		}
		s.setup.EOS.AtTemp(&thermo, z.Rho, z.Temp, z.Ye)
		weight := z.lapse * z.lapse * z.lapse * z.shape.X
		stiffness := weight * (z.Rho*thermo.Sound2 + 4*z.K/3) / units.C2 // Πr²
		if i == 0 {
			force = stiffness
		}
		zeta += force * (sphere(outer) - sphere(inner)) / (4 * math.Pi * stiffness)

		above := &s.zones[min(i+1, len(s.zones)-1)]
		press := (z.Press + z.K + above.Press + above.K) / (2 * units.C2)
		enthalpy := press + (z.Rho+above.Rho)/2 + (z.Rho*z.Eps+z.J+above.Rho*above.Eps+above.J)/(2*units.C2)
		X2, lapse := 1/(1-2*gravity*z.mass/outer), s.faces[i+1].lapse
		pull := gravity * X2 * (z.mass/(outer*outer) + 4*math.Pi*outer*press)
		bracket := pull*pull + 4*pull/outer - 8*math.Pi*gravity*X2*press
		force -= lapse * lapse * lapse * math.Sqrt(X2) * enthalpy * bracket / (outer * outer) * zeta * (above.shape.middle - z.shape.middle)
		if force < 0 {
			return false
		}
	}
	return true
}
