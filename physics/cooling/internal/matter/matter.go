// Package matter holds the local thermodynamics of a cooling star: the equation of state below its least Ye, neutrinos in
// equilibrium, and buoyancy.
package matter

import (
	"math"

	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// At returns the state of matter. Cold neutron-rich matter can want fewer electrons than a table holds, and with a
// clamped μ_ν it would go on losing them. So below the table the chemical potentials go on as those of degenerate electrons
// and dilute protons, which are too few to change anything else.
func At(e eos.EOS, rho, temp, ye float64) eos.State {
	s := e.State(rho, temp, ye)
	if ye < s.Ye {
		share := ye / s.Ye
		s.Ye, s.Xp = ye, s.Xp*share
		s.MuE *= math.Cbrt(share)
		s.MuP += s.Temp * math.Log(share)
	}
	return s
}

// Neutrinos is all six species in equilibrium with matter.
type Neutrinos struct {
	Press            float64 // erg/cm³
	Entropy, Leptons float64 // per baryon
}

// Trapped returns the neutrinos in equilibrium with s. With μ = μ_ν, their pressure is
//
//	P (ħc)³ = μ⁴/(24π²) + μ²T²/12 + 7π²T⁴/120
//
// and its derivatives by T and μ are the densities of entropy and of lepton number.
func Trapped(s *eos.State) Neutrinos {
	const (
		pi2   = math.Pi * math.Pi
		hbarC = units.HbarC * units.Fermi
		cell  = hbarC * hbarC * hbarC
	)
	mu, temp, perBaryon := s.MuNu(), s.Temp, units.BaryonMass/(cell*s.Rho)
	mu2, temp2 := mu*mu, temp*temp
	return Neutrinos{
		Press:   units.MeV / cell * (mu2*mu2/(24*pi2) + mu2*temp2/12 + 7*pi2/120*temp2*temp2),
		Entropy: perBaryon * temp * (mu2/6 + 7*pi2/30*temp2),
		Leptons: perBaryon * mu * (mu2/(6*pi2) + temp2/6),
	}
}
