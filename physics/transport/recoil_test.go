package transport

import (
	"math"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
)

const recoilOnly = rates.NucleonScattering | rates.NucleonEnergyExchange

var hotNucleons = eos.State{Rho: 3e13, Temp: 9, Ye: 0.2, Xn: 0.8, Xp: 0.2}

// recoilSource returns dn/dτ of each lane in a zone with the given neutrinos, for a source that is held for a time.
func recoilSource(occupation func(s rates.Species, g int) float64, held float64) (r *rig, rate func(rates.Species, int) float64) {
	r = newRig(4, 12, 0, Method{}, still)
	r.fill(0, func(s rates.Species, g int) (float64, float64) { return occupation(s, g), 0 })
	kernels := make([]rates.Recoil, r.groups.Len()-1)
	rates.Recoils(kernels, rates.NewBuiltIn(r.groups), hotNucleons, recoilOnly)
	r.SetRecoil(0, kernels, held)
	r.Scatter(&r.work, 0)
	return r, func(s rates.Species, g int) float64 {
		l := r.spectrum.lane(s, g)
		return r.zones[0].scatterJ[l] * r.spectrum.perFull[l]
	}
}

func TestRecoilIsTheCollisionIntegralAndNoOpacity(t *testing.T) {
	groups := rates.NewGroups(12, 250)
	n, k := groups.Len(), rates.NewKernels(groups.Len())
	rates.Scatter(k, rates.NewBuiltIn(groups), hotNucleons, recoilOnly)
	hot := func(s rates.Species, g int) float64 { return fermi(groups.Centres[g], 20, 30*s.LeptonNumber()) }
	r, rate := recoilSource(hot, 1e-9)
	for s := range rates.Species(rates.NumSpecies) {
		for g := range n {
			var want float64
			for other, energy := range groups.Centres {
				gain := k.Phi0[s][other*n+g]*hot(s, other)*(1-hot(s, g)) - k.Phi0[s][g*n+other]*hot(s, g)*(1-hot(s, other))
				want += kernelToOpacity / 2 * energy * energy * groups.Width(other) * gain
			}
			near(t, "dn/dτ", rate(s, g), want, 1e-9*math.Abs(want))
			near(t, "the opacity", r.Group(0, s, g).Inelastic, 0, 0)
		}
	}
}

// Near equilibrium the recoil is linear, so a source that is held for long must satisfy backward Euler: S = C(n + τS).
func TestRecoilTakesTheRateAtTheEndOfItsTime(t *testing.T) {
	const held, ripple = 30 * rigZoneWidth, 1e-6
	groups := rates.NewGroups(12, 250)
	equilibrium := func(g int) float64 { return fermi(groups.Centres[g], hotNucleons.Temp, 20) }
	before := func(_ rates.Species, g int) float64 { return equilibrium(g) * (1 + ripple*math.Cos(float64(g))) }
	_, source := recoilSource(before, held)
	_, atEnd := recoilSource(func(s rates.Species, g int) float64 { return before(s, g) + held*source(s, g) }, 1e-9)
	var number, moved float64
	for g, energy := range groups.Centres {
		near(t, "Δn", held*source(rates.NuX, g), held*atEnd(rates.NuX, g), 1e-3*ripple*equilibrium(g))
		change := energy * energy * groups.Width(g) * source(rates.NuX, g)
		number, moved = number+change, moved+math.Abs(change)
	}
	near(t, "the change in number", number/moved, 0, 1e-12)
}
