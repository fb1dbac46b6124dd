package meanfield

import (
	"math"

	"corebounce/physics/units"
)

// SFHo is the interaction of Steiner, Hempel & Fischer (2013, ApJ 774, 17). Its fields S, W and R act on one another:
//
//	Φ = W²/2c_ω² + ζW⁴/24 + R²/2c_ρ² + ξR⁴/24 + R²f − S²/2c_σ² − bMS³/3 − cS⁴/4
//	f = Σ a_i (S/g_σ)^i + Σ b_j (W/g_ω)^2j
//
// U = Wn + Rn₃/2 − Φ, at the W and R that make it stationary. As ζ < 0, symmetric matter has no such W above 1.99 fm⁻³.
type SFHo struct{}

// The constants are in powers of fm.
const (
	cSigma, cOmega, cRho = 3.1791606374, 2.2752188529, 2.4062374629
	gSigma, gOmega       = 7.5312818, 9.0223911
	cubic                = 7.3536466626e-3 * 939 / units.HbarC // bM
	quartic              = -3.8202821956e-3                    // c
	zeta, xi             = -1.6155896062e-3, 4.1286242877e-3
)

// Saturation implements Interaction.
func (SFHo) Saturation() float64 { return 0.1583 }

// polynomial returns Σ c_i (field/g)^i, i ≥ 1, and its first two derivatives by the field.
func polynomial(field, g float64, c *[6]float64) (value, slope, bend float64) {
	x := field * (1 / g)
	for i := len(c) - 1; i >= 0; i-- {
		value += c[i]
		bend, slope, value = bend*x+2*slope, slope*x+value, value*x
	}
	return value, slope * (1 / g), bend * (1 / (g * g))
}

func (SFHo) potential(neutrons, protons, shift float64) (u potential) {
	const mostSteps, tolerance, hc = 20, 1e-13, units.HbarC
	a := [6]float64{-0.19308602647, 0.56150318121, 0.28617603774, 2.7717729776, 1.2307286924, 0.61480060734}
	b := [6]float64{1: 5.5118461115, 3: -1.8007283681, 5: 426.10479708}

	n, half3, s := neutrons+protons, (protons-neutrons)/2, shift/hc
	fOfS, fByS, fBySS := polynomial(s, gSigma, &a)
	w, r := n*cOmega*cOmega, 0.0
	for step := range mostSteps {
		fOfW, fByW, fByWW := polynomial(w, gOmega, &b)
		mass := 1/(cRho*cRho) + 2*(fOfS+fOfW)
		if step == 0 {
			r = half3 / mass
		}
		// The second derivatives of Φ, and the first of U.
		ww, rr, wr := 1/(cOmega*cOmega)+zeta/2*w*w+r*r*fByWW, mass+xi/2*r*r, 2*r*fByW
		missW, missR := n-w*(1/(cOmega*cOmega)+zeta/6*w*w)-r*r*fByW, half3-r*(mass+xi/6*r*r)
		perDet := 1 / (ww*rr - wr*wr)
		if !(perDet > 0) {
			break
		}
		stepW, stepR := (rr*missW-wr*missR)*perDet, (ww*missR-wr*missW)*perDet
		if math.Abs(stepW)+math.Abs(stepR) > tolerance*w {
			w, r = w+stepW, r+stepR
			continue
		}
		phi := w*w*(1/(2*cOmega*cOmega)+zeta/24*w*w) + r*r*(mass/2+xi/24*r*r) -
			s*s*(1/(2*cSigma*cSigma)+s*(cubic/3+quartic/4*s))
		rs := 2 * r * fByS
		u.energy = hc * (w*n + r*half3 - phi)
		u.by = [3]float64{hc * w, hc * r / 2, s*(1/(cSigma*cSigma)+s*(cubic+quartic*s)) - r*r*fByS}
		u.by2[0] = [3]float64{hc * rr * perDet, -hc * wr * perDet / 2, wr * rs * perDet}
		u.by2[1][1], u.by2[1][2] = hc*ww*perDet/4, -ww*rs*perDet/2
		u.by2[2][2] = (1/(cSigma*cSigma) + s*(2*cubic+3*quartic*s) - r*r*fBySS + ww*rs*rs*perDet) / hc
		u.byNucleon()
		return u
	}
	nan := math.NaN()
	return potential{energy: nan, by: [3]float64{nan, nan, nan}}
}
