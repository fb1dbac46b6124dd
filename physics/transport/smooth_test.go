package transport

import (
	"math"

	"corebounce/physics/closure"
	"corebounce/physics/grid"
	"corebounce/physics/metric"
	"corebounce/physics/rates"
)

// smooth is radiation in a moving, gravitating medium, all given by formulae, so that the equations' right-hand sides can
// be evaluated without any of the solver's code. The medium is so compact and so fast that every term matters.
type smooth struct {
	speed, jerk float64 // v and ∂v/∂t × smoothRadius at the probe
	opacity     float64 // of elastic scattering, over the width of a zone
}

const (
	smoothZones  = 600
	smoothProbe  = 400 // the zone that is looked at
	smoothRadius = smoothProbe * rigZoneWidth
	smoothGroups = 24

	// The matter's E and T are uniform, and its S grows as r. These give 2Gm/r = 0.3 at the probe.
	smoothEnergy   = 3e11
	smoothStress   = 1e11
	smoothMomentum = -1.5e11
	newtonG        = 7.426e-29 // G/c², cm/g
)

func (s smooth) vel(r float64) float64 { return s.speed * math.Pow(r/smoothRadius, 2.5) }

func (smooth) X(r float64) float64 {
	return 1 / math.Sqrt(1-8*math.Pi/3*newtonG*smoothEnergy*r*r)
}

// pull is φ′.
func (s smooth) pull(r float64) float64 {
	return 4 * math.Pi * newtonG * r * s.X(r) * s.X(r) * (smoothEnergy/3 + smoothStress)
}

// lapse integrates pull inward from the edge, where α = 1/X.
func (s smooth) lapse(r float64) float64 {
	const edge, power = smoothZones * rigZoneWidth, 0.5 + 1.5*smoothStress/smoothEnergy
	return math.Pow(s.X(r)/s.X(edge), power) / s.X(edge)
}

// stretch is Ẋ/X.
func (s smooth) stretch(r float64) float64 {
	return -4 * math.Pi * newtonG * r * s.lapse(r) * s.X(r) * smoothMomentum * r / smoothRadius
}

// spectrum is the occupation number at the probe. It vanishes at both ends, so nothing is shifted off the groups.
func (smooth) spectrum(energy float64) float64 {
	return 0.1 * math.Exp(-math.Pow(math.Log(energy/25), 2)*4)
}

// J is in units of its value at the probe.
func (smooth) J(r float64) float64 { return math.Exp(1.3 * (1 - r/smoothRadius)) }

// fluid returns J, H and K in those units. In opaque matter there is no flux to speak of.
func (s smooth) fluid(r float64) (J, H, K float64) {
	J, f := s.J(r), 0.35*math.Sqrt(r/smoothRadius)
	if s.opacity > 1 {
		f = 0
	}
	return J, f * J, closure.Minerbo.Chi(f, 0) * J
}

// lab returns E, F and P in the same units, by the textbook boost.
func (s smooth) lab(r float64) (E, F, P float64) {
	J, H, K := s.fluid(r)
	v := s.vel(r)
	W2 := 1 / (1 - v*v)
	return W2 * (J + 2*v*H + v*v*K), W2 * ((1+v*v)*H + v*(J+K)), W2 * (K + 2*v*H + v*v*J)
}

func derivative(of func(r float64) float64, r float64) float64 {
	const h = 1e-5 * smoothRadius
	return (of(r+h) - of(r-h)) / (2 * h)
}

// conservationLaws returns Ė and Ḟ from ∇·T = 0 in its 3+1 form, and the part of Ė that is not the fluxes'.
func (s smooth) conservationLaws(r float64) (dE, dF, work float64) {
	E, F, P := s.lab(r)
	lapse, X := s.lapse(r), s.X(r)
	energyFlux := func(r float64) float64 { _, F, _ := s.lab(r); return r * r * s.lapse(r) * F }
	momentumFlux := func(r float64) float64 { _, _, P := s.lab(r); return r * r * s.lapse(r) * s.X(r) * P }
	dXE := -derivative(energyFlux, r)/(r*r) - P*X*s.stretch(r) - lapse*F*s.pull(r)
	dXXF := -derivative(momentumFlux, r)/(r*r) + lapse*X*(-E*s.pull(r)+P*derivative(s.X, r)/X+(E-P)/r)
	dE, dF = dXE/X-E*s.stretch(r), dXXF/(X*X)-2*F*s.stretch(r)
	return dE, dF, dE + derivative(func(r float64) float64 { return energyFlux(r) / s.X(r) }, r)/(r*r)
}

// energyFluxes returns R_t + O_t and (R_r + O_r)/X as O'Connor (2015, §2.4) prints them, in coordinate components.
func (s smooth) energyFluxes(r float64) (ofE, ofF float64) {
	J, H, K := s.fluid(r)
	E, F, P := s.lab(r)
	v, lapse, X, chi := s.vel(r), s.lapse(r), s.X(r), K/J
	W := 1 / math.Sqrt(1-v*v)
	lorentz := func(r float64) float64 { return 1 / math.Sqrt(1-s.vel(r)*s.vel(r)) }
	u := W * v / X
	uPrime := derivative(func(r float64) float64 { return lorentz(r) * s.vel(r) / s.X(r) }, r)
	vDot := s.jerk / smoothRadius
	WPrime, WDot, uDot := derivative(lorentz, r), W*W*W*v*vDot, W*W*W*vDot/X-u*s.stretch(r)

	// The third moments: 𝒲^rrr, and 𝒲^rθ_θ, which is 𝒲^rφ_φ too.
	L, b := H*(0.6*1.5*(1-chi)+(3*chi-1)/2), W/X
	third := b*b*b*L + 3*u*b*b*K + 3*u*u*b*H + u*u*u*J
	thirdAcross := b*(H-L)/2 + u*(J-K)/2

	X3 := X * X * X
	Z := (E + v*F + v*v*P + W*v*v*v*X3*third) / W
	Y := (F + v*P + W*v*v*X3*third) / (W * X)   // 𝒴^r
	XX := (P + W*v*X3*third) / (W * X * X)      // 𝒳^rr
	across := ((E-P)/2 + W*v*X*thirdAcross) / W // 𝒳^θ_θ
	grr, grrPrime, curvature := X*X, 2*X*derivative(s.X, r), -X*X*s.stretch(r)/lapse
	bracket := func(z, y, x, xAcross float64) float64 {
		R := lapse * W * ((z*v/X-y)*s.pull(r) - v/(2*X)*(x*grrPrime+4*xAcross/r) + x*curvature)
		return R + z*WDot + lapse*y*WPrime - grr*y*uDot - lapse*grr*x*uPrime
	}
	return bracket(Z, Y, XX, across), bracket(grr*Y, grr*XX, grr*third, grr*thirdAcross) / X
}

// rig returns the solver's version of the medium and the radiation.
func (s smooth) rig(method Method) *rig {
	m := metric.New(grid.New(grid.Spherical, grid.Uniform(smoothZones, smoothZones*rigZoneWidth)), true)
	for i, r := range m.Grid.Centre {
		m.Matter.Energy[i], m.Matter.Stress[i] = smoothEnergy, smoothStress
		m.Matter.Momentum[i] = smoothMomentum * r / smoothRadius
	}
	m.Solve()
	r := &rig{groups: rates.NewGroups(smoothGroups, 250), velocity: s.vel}
	r.Field = New(m, r.groups, smoothProbe+20)
	r.SetMethod(method)
	for i := range r.zones {
		J, H, _ := s.fluid(m.Grid.Centre[i])
		r.fill(i, func(_ rates.Species, g int) (float64, float64) { return J * s.spectrum(r.groups.Centres[g]), H / J })
		r.setMatter(i, 0, s.opacity/rigZoneWidth, 1, 0)
	}
	return r
}

// step takes the step of an instant, through which the medium moves on, and returns what the probe's matter receives.
func (s smooth) step(r *rig) (x Exchange) {
	const dt = instant
	m := r.metric
	for i := range r.zones {
		r.Predict(&r.work, i, dt)
	}
	for i := range r.zones {
		r.Flux(&r.work, i, s.vel(m.Grid.Edge[i+1]), dt, true)
	}
	for i := range r.zones {
		m.X[i] *= 1 + dt*m.Stretch[i]
		got := r.Advance(&r.work, i, &Matter{
			Vel:      r.zones[i].scalars[frameVel] + dt*s.jerk/smoothRadius,
			InnerVel: s.vel(m.Grid.Edge[i]), OuterVel: s.vel(m.Grid.Edge[i+1]), Frozen: true,
		}, dt)
		if i == smoothProbe {
			x = got
		}
	}
	return x
}

// weighed sums lanes over the groups, each times a power of its ε, in units of the same sum of J at the probe.
func (s smooth) weighed(r *rig, values *lanes, power float64) (sum float64) {
	for g, energy := range r.groups.Centres {
		sum += math.Pow(energy, power) * values[firstLane+g]
	}
	return sum / s.unit(r, power)
}

func (s smooth) unit(r *rig, power float64) (sum float64) {
	for g, energy := range r.groups.Centres {
		sum += math.Pow(energy, power) * r.spectrum.full[firstLane+g] * s.spectrum(energy)
	}
	return sum
}
