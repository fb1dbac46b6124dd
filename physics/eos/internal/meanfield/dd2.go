package meanfield

import (
	"math"

	"corebounce/physics/units"
)

// DD2 is the interaction of Typel et al. (2010, Phys. Rev. C 81, 015803). Its mesons are free fields, whose couplings Γ
// depend on the density. With C = Γ²/m² for each,
//
//	U = C_ω n²/2 + C_ρ n₃²/2 + S²/2C_σ
type DD2 struct{}

const dd2Saturation = 0.149065 // fm⁻³

// Saturation implements Interaction.
func (DD2) Saturation() float64 { return dd2Saturation }

// coupling is C in MeV fm³, with C′/C and (C′/C)′, where a prime is a derivative by n.
type coupling struct{ value, slope, bend float64 }

func newCoupling(mass, gamma, lnByX, lnByXX float64) coupling {
	const cube = units.HbarC * units.HbarC * units.HbarC
	return coupling{
		cube * gamma * gamma / (mass * mass), 2 / dd2Saturation * lnByX, 2 / (dd2Saturation * dd2Saturation) * lnByXX,
	}
}

// rational returns the coupling Γ = Γ₀ a (1 + b y²)/(1 + c y²), y = x + d, at x = n/n₀.
func rational(x, mass, gamma0, a, b, c, d float64) coupling {
	y := x + d
	top, bottom := 1+b*y*y, 1+c*y*y
	up, down := 2*b/top, 2*c/bottom
	return newCoupling(mass, gamma0*a*top/bottom, y*(up-down), (up-down)*(1-y*y*(up+down)))
}

func (DD2) potential(neutrons, protons, shift float64) (u potential) {
	const rhoDecay = 0.518903
	n, n3 := neutrons+protons, protons-neutrons
	x := n / dd2Saturation
	sigma := rational(x, 546.212459, 10.686681, 1.357630, 0.634442, 1.005358, 0.575810)
	omega := rational(x, 783, 13.342362, 1.369718, 0.496475, 0.817753, 0.638452)
	rho := newCoupling(763, 3.626940*math.Exp(-rhoDecay*(x-1)), -rhoDecay, 0)

	w, r, source := omega.value*n, rho.value*n3, shift/sigma.value
	ofOmega, ofRho, ofSigma := w*n/2, r*n3/2, source*shift/2
	u.energy = ofOmega + ofRho + ofSigma
	u.by = [3]float64{w + ofOmega*omega.slope + ofRho*rho.slope - ofSigma*sigma.slope, r, source}
	u.by2[0][0] = omega.value + 2*w*omega.slope + ofOmega*(omega.slope*omega.slope+omega.bend) +
		ofRho*rho.slope*rho.slope + ofSigma*(sigma.slope*sigma.slope-sigma.bend)
	u.by2[0][1], u.by2[0][2] = r*rho.slope, -source*sigma.slope
	u.by2[1][1], u.by2[2][2] = rho.value, 1/sigma.value
	u.byNucleon()
	return u
}
