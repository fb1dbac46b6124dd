package transport

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// These tests call Advance with nothing on the faces, so only the collisions act.

// anisotropic fills the central zone with a spectrum that is far from equilibrium, with a flux that differs by group.
func anisotropic(r *rig) {
	r.fill(0, func(s rates.Species, g int) (float64, float64) {
		return 0.7 * fermi(r.groups.Centres[g], 14, 20*float64(s)), 0.3 * math.Cos(float64(g))
	})
}

func TestCollisionsAreTheBoostedForceAtTheEndOfTheStep(t *testing.T) {
	const v, dt, absorption, scattering, temp, muNu = 0.4, rigZoneWidth, 0.7 / rigZoneWidth, 0.9 / rigZoneWidth, 9, 30
	r := newRig(4, 12, 1e16, Method{}, func(float64) float64 { return v })
	r.setMatter(0, absorption, scattering, temp, muNu)
	anisotropic(r)
	r.setElectrons(temp, 40, dt)
	r.Scatter(&r.work, 0)
	z, before := r.zones[0], *r.zones[0]
	x := r.Advance(&r.work, 0, &Matter{Vel: v, InnerVel: v, OuterVel: v, Frozen: true}, dt)

	// The geometry of the first zone shifts V even so; the collisions start from what it leaves.
	W := 1 / math.Sqrt(1-v*v)
	var energy, momentum, heat, leptons, stress float64
	for s := range rates.Species(rates.NumSpecies) {
		for g, epsilon := range r.groups.Centres {
			l, now := r.spectrum.lane(s, g), r.Group(0, s, g)
			B := fermi(epsilon, temp, s.LeptonNumber()*muNu) * r.spectrum.full[l]
			H := now.J * now.FluxFactor
			G0 := absorption*(B-now.J) + z.scatterJ[l]
			G1 := -(absorption+scattering+now.Inelastic)*H + z.scatterH[l]
			boost, U, V := r.metric.Lapse[0]*W*dt, r.work.U[l], r.work.V[l]
			near(t, "ΔE", now.E-W*W*(U+v*V), boost*(G0+v*G1), 1e-9*now.E)
			near(t, "ΔF", now.F-W*W*(V+v*U), boost*(G1+v*G0), 1e-9*now.E)
			K := before.chi[l] * now.J
			near(t, "E", now.E, W*W*(now.J+2*v*H+v*v*K), 1e-9*now.E)
			P := W * W * (K + 2*v*H + v*v*now.J)
			near(t, "P", z.POverE[l]*now.E, P+(now.Eddington*now.J-K), 1e-9*now.E) // E − P = J − K, with the new K
			near(t, "χ", now.Eddington, r.method.Closure.Chi(now.FluxFactor, 0), 1e-12)
			energy, momentum, heat = energy+boost*(G0+v*G1), momentum+boost*(G1+v*G0), heat+boost*G0/(W*W)
			leptons += s.LeptonNumber() * r.metric.X[0] * boost * G0 / (W * epsilon)
			stress += P
		}
	}
	near(t, "the matter's energy", x.Energy/energy, -1, 1e-9)
	near(t, "the matter's momentum", x.Momentum/momentum, -1, 1e-9)
	near(t, "the matter's heat", x.Heat/heat, -1, 1e-9)
	near(t, "the matter's electrons", x.Electrons/(leptons*units.NeutronMass), -1, 1e-9)

	r.Advance(&r.work, 0, &Matter{Vel: v, InnerVel: v, OuterVel: v}, 1e-9*dt)
	near(t, "the metric's stress", r.metric.Neutrinos.Stress[0]/stress, 1, 0.01) // χ has moved on by a step
	near(t, "the metric's energy", r.metric.Neutrinos.Energy[0]/r.Energy(0), 1, 1e-12)
}

// In very opaque matter the neutrinos must end in equilibrium with the matter as they leave it, up to second order.
func TestOpaqueStepEndsInEquilibriumWithTheChangedMatter(t *testing.T) {
	const rho, temp, muNu, nudge = 1e12, 10.0, 25.0, 1e-3
	thermo := eos.Thermo{
		Temp: temp * (1 + nudge), MuNu: muNu * (1 - 2*nudge),
		TempByEps: 5e-19, TempByYe: -20, MuNuByEps: -1e-18, MuNuByYe: 300,
	}
	r := newRig(4, 18, 0, Method{}, still)
	r.setMatter(0, 1e6/rigZoneWidth, 0, temp, muNu)
	r.fillThermal(0, temp, muNu)
	x := r.Advance(&r.work, 0, &Matter{Rho: rho, Thermo: &thermo}, rigZoneWidth)
	eps, ye := x.Heat*units.C2/rho, x.Electrons/rho
	newTemp := thermo.Temp + thermo.TempByEps*eps + thermo.TempByYe*ye
	newMu := thermo.MuNu + thermo.MuNuByEps*eps + thermo.MuNuByYe*ye
	if math.Abs(newTemp-thermo.Temp) < 0.2*nudge*temp {
		t.Fatalf("T went only from %g to %g, so this tests nothing", thermo.Temp, newTemp)
	}
	for s := range rates.Species(rates.NumSpecies) {
		for g, epsilon := range r.groups.Centres[:12] {
			want := fermi(epsilon, newTemp, s.LeptonNumber()*newMu)
			near(t, s.String(), r.Group(0, s, g).Occupation/want, 1, 100*nudge*nudge)
		}
	}
}

// angular returns the distribution in the direction cosine that has a group's first three moments.
func angular(g Group) func(mu float64) float64 {
	return func(mu float64) float64 {
		return g.Occupation * (1 + 3*g.FluxFactor*mu + 7.5*(g.Eddington-1.0/3)*(1.5*mu*mu-0.5))
	}
}

// collisionIntegral returns the zeroth and first moments of (2πħc)⁻³ ∫ ε′² dε′ dΩ′ rate, over c, for one group, by
// quadrature over both directions. rate is given the two occupation numbers and the mean cosine between them.
func collisionIntegral(r *rig, s rates.Species, g int, rate func(other int, own, partner, cosine float64) float64) (
	zeroth, first float64,
) {
	const volume = 2 * math.Pi * units.HbarC * units.Fermi
	own := angular(r.Group(0, s, g))
	mean := func(of func(float64) float64) float64 { return quad.Fixed(of, -1, 1, 4, nil, 0) / 2 }
	for other, epsilon := range r.groups.Centres {
		partner := angular(r.Group(0, s, other))
		states := 4 * math.Pi * epsilon * epsilon * r.groups.Width(other) / (volume * volume * volume * units.C)
		at := func(mu float64) float64 {
			return states * mean(func(mu2 float64) float64 { return rate(other, own(mu), partner(mu2), mu*mu2) })
		}
		zeroth, first = zeroth+mean(at), first+mean(func(mu float64) float64 { return mu * at(mu) })
	}
	return zeroth, first
}

// checkRates compares a very short step with the collision integral.
func checkRates(t *testing.T, r *rig, s rates.Species, rate func(g, other int, own, partner, cosine float64) float64) {
	t.Helper()
	const dt = 1e-7 * rigZoneWidth
	n := r.groups.Len()
	before, zeroth, first := make([]Group, n), make([]float64, n), make([]float64, n)
	for g := range n {
		before[g] = r.Group(0, s, g)
		zeroth[g], first[g] = collisionIntegral(r, s, g,
			func(other int, own, partner, cosine float64) float64 { return rate(g, other, own, partner, cosine) })
	}
	r.Advance(&r.work, 0, &Matter{Frozen: true}, dt)
	for g := range n - 2 {
		now, size := r.Group(0, s, g), math.Hypot(zeroth[g], first[g])
		near(t, "dn/dτ", (now.Occupation-before[g].Occupation)/dt, zeroth[g], 1e-3*size)
		near(t, "dh/dτ", (now.Occupation*now.FluxFactor-before[g].Occupation*before[g].FluxFactor)/dt, first[g], 1e-3*size)
	}
}

func TestScatteringIsTheCollisionIntegral(t *testing.T) {
	const groups, temp, muE = 12, 9, 60
	for _, method := range []Method{{}, {ImplicitScattering: true}} {
		for s := range rates.Species(rates.NumSpecies) {
			r := newRig(4, groups, 0, method, still)
			r.setMatter(0, 0, 0, temp, 0)
			anisotropic(r)
			r.setElectrons(temp, muE, 0)
			if r.scatters {
				r.Scatter(&r.work, 0)
			}
			k := rates.NewKernels(groups)
			rates.NewBuiltIn(r.groups).ElectronScattering(k, temp, muE)
			kernel := func(from, to int, cosine float64) float64 {
				return k.Phi0[s][from*groups+to]/2 + 1.5*k.Phi1[s][from*groups+to]*cosine
			}
			checkRates(t, r, s, func(g, other int, own, partner, cosine float64) float64 {
				return kernel(other, g, cosine)*partner*(1-own) - kernel(g, other, cosine)*own*(1-partner)
			})
		}
	}
}

func TestPairsAreTheCollisionIntegral(t *testing.T) {
	const groups, temp, muE = 12, 25, 20
	r := newRig(4, groups, 0, Method{PairKernels: true}, still)
	r.setMatter(0, 0, 0, temp, 0)
	anisotropic(r)
	r.setElectrons(temp, muE, 0)
	k := rates.NewKernels(groups)
	rates.NewBuiltIn(r.groups).PairKernels(k, temp, muE)
	checkRates(t, r, rates.NuX, func(g, other int, own, partner, cosine float64) float64 {
		annihilation := k.Phi0[rates.NuX][g*groups+other]/2 + 1.5*k.Phi1[rates.NuX][g*groups+other]*cosine
		production := annihilation * math.Exp(-(r.groups.Centres[g]+r.groups.Centres[other])/temp)
		return production*(1-own)*(1-partner) - annihilation*own*partner
	})
}

// Near equilibrium the scattering is linear, so a long implicit step must satisfy backward Euler: Δn = τ C(n + Δn).
func TestImplicitScatteringTakesTheRateAtTheEndOfTheStep(t *testing.T) {
	const temp, dt = 9, 10 * rigZoneWidth
	r := newRig(4, 12, 0, Method{ImplicitScattering: true}, still)
	r.setMatter(0, 0, 0, temp, 0)
	r.fill(0, func(_ rates.Species, g int) (float64, float64) {
		return fermi(r.groups.Centres[g], temp, 30) * (1 + 1e-3*math.Cos(float64(g))), 0
	})
	r.setElectrons(temp, 60, 0)
	z, before := r.zones[0], *r.zones[0]
	r.Advance(&r.work, 0, &Matter{Frozen: true}, dt)
	r.Scatter(&r.work, 0)
	for l := firstLane; l < firstLane+9; l++ {
		near(t, "ΔJ", z.J[l]-before.J[l], dt*z.scatterJ[l], 1e-5*z.J[l])
	}
}

// An opaque group's eddies swap equal masses, each with its own neutrinos.
func TestMixingSwapsNeutrinosWithTheMass(t *testing.T) {
	const density, swapped = 1e14, 1e27
	for opacity, trapped := range map[float64]float64{1e6: 1, 1: 0.5, 1e-6: 0} {
		r := newRig(2, 12, 0, Method{}, still)
		for i := range r.zones {
			r.setMatter(i, 0, opacity/rigZoneWidth, 1, 0)
			r.fillThermal(i, 10, 100-50*float64(i))
		}
		inner, outer := r.Leptons(0), r.Leptons(1)
		r.Mix([]float64{0, swapped}, []float64{density, density})
		moved := (inner - r.Leptons(0)) * r.metric.Grid.Volume[0]
		near(t, "the share that went along", moved/(swapped*(inner-outer)/density), trapped, 1e-6)
	}
}
