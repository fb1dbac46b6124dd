package exact

import (
	"math"
	"sort"
)

// MomentSphere is the steady state that the two-moment equations, closed by Minerbo's χ(f), reach around the sphere of
// [HomogeneousSphere]. It is what a solver of those equations must converge to. With f = F/E and P = χE they are
//
//	F′ = κ(1 − E) − 2F/r,        P′ = −κF − (3χ − 1)E/r.
//
// As P′ = (χ − fχ_f)E′ + χ_f F′, they are singular where χ = fχ_f. At this critical flux factor, 0.665, the inward waves
// stand still, as sound does in the throat of a nozzle. A smooth passage would need (1 − χ)/r = κ(f + χ_f(1/E − 1)). The
// left side is the greater in a vacuum, and the right side inside a sphere with κ ≥ 1. So the critical point sits on the
// surface, where κ jumps, and E and f go as √|r − 1| on both sides of it.
//
// In a parameter s with dr/ds = |χ − fχ_f| the equations are regular. We integrate them outwards by Runge and Kutta's
// rule, and choose the central E for which f turns critical at r = 1.
type MomentSphere struct {
	path []momentState // by increasing radius
}

// momentState is a point of the solution. It holds 1 − E, which is 10⁻¹⁸⁶ in the middle of an opaque sphere.
type momentState struct{ r, deficit, flux float64 }

func (m momentState) fluxFactor() float64 { return m.flux / (1 - m.deficit) }

func (m momentState) plus(h float64, rate momentState) momentState {
	return momentState{m.r + h*rate.r, m.deficit + h*rate.deficit, m.flux + h*rate.flux}
}

// minerbo returns χ − 1/3 and dχ/df.
func minerbo(f float64) (excess, slope float64) {
	return 2 * f * f * (3 - f + 3*f*f) / 15, 2 * f * (2 - f + 4*f*f) / 5
}

// subcritical returns χ − fχ_f, which is positive while waves can travel inwards.
func subcritical(f float64) float64 {
	excess, slope := minerbo(f)
	return 1.0/3 + excess - f*slope
}

// rate returns d/ds, for dr/ds = χ − fχ_f.
func (m momentState) rate(opacity float64) momentState {
	f := m.fluxFactor()
	excess, slope := minerbo(f)
	dFlux := opacity*m.deficit - 2*m.flux/m.r
	dPress := -opacity*m.flux - 3*excess*(1-m.deficit)/m.r
	return momentState{subcritical(f), slope*dFlux - dPress, subcritical(f) * dFlux}
}

func (m momentState) step(opacity, h float64) momentState {
	k1 := m.rate(opacity)
	k2 := m.plus(h/2, k1).rate(opacity)
	k3 := m.plus(h/2, k2).rate(opacity)
	k4 := m.plus(h, k3).rate(opacity)
	return m.plus(h/6, k1).plus(h/3, k2).plus(h/3, k3).plus(h/6, k4)
}

// NewMomentSphere solves for an opacity between 1 and 300, out to a radius.
func NewMomentSphere(opacity, outer float64) MomentSphere {
	return solveMomentSphere(opacity, outer, 0.002)
}

// solveMomentSphere takes steps in s of a fraction of the radius, or of the mean free path where that is shorter.
func solveMomentSphere(opacity, outer, fraction float64) MomentSphere {
	var path []momentState
	// shoot follows the matter outwards from a central ln(1 − E) until f is critical, and returns the radius of that.
	shoot := func(logDeficit float64) float64 {
		r, deficit := 1e-4/opacity, math.Exp(logDeficit)
		m := momentState{r, deficit, opacity * deficit * r / 3}
		for path = append(path[:0], m); ; path = append(path, m) {
			h := fraction * min(m.r, 1/opacity)
			if m.deficit < 1e-6 { // a smooth exponential, which needs no fine table
				h *= 20
			}
			if next := m.step(opacity, h); subcritical(next.fluxFactor()) > 0 {
				m = next
				continue
			}
			h = Root(func(h float64) float64 { return subcritical(m.step(opacity, h).fluxFactor()) }, 0, h)
			path = append(path, m.step(opacity, h))
			return path[len(path)-1].r
		}
	}
	// In diffusion 1 − E grows as sinh(x)/x, with x = √3 κr.
	x := math.Sqrt(3) * opacity
	guess := math.Log(x / math.Sinh(x))
	shoot(Root(func(logDeficit float64) float64 { return shoot(logDeficit) - 1 }, guess-3, guess-0.3))

	for m := path[len(path)-1]; m.r < outer; path = append(path, m) {
		m = m.step(0, -fraction*m.r/4) // beyond the critical point r grows as s falls
	}
	return MomentSphere{path}
}

// At returns the energy density and the flux, in units of the equilibrium energy density.
func (s MomentSphere) At(r float64) (energy, flux float64) {
	k := sort.Search(len(s.path)-2, func(k int) bool { return s.path[k+1].r >= r })
	a, b := s.path[k], s.path[k+1]
	w := (r - a.r) / (b.r - a.r)
	return 1 - a.deficit - w*(b.deficit-a.deficit), a.flux + w*(b.flux-a.flux)
}
