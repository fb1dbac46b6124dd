package transport

import (
	"math"
	"math/rand/v2"

	"corebounce/physics/grid"
	"corebounce/physics/metric"
	"corebounce/physics/rates"
)

// rig is a field of three species on frozen matter.
type rig struct {
	work Workspace // first, so that it begins on a cache line as the engine's does
	*Field
	groups   rates.Groups
	velocity func(r float64) float64
	scatters bool
	steps    int
	holds    bool // the rays are not traced again

	// What the matter and the outside have received, in g; numbers are times 1 MeV.
	energyGone, leptonsGone float64
}

const rigZoneWidth = 1e5

// newRig returns zones 1 km wide. Their matter has the given density, which may be zero.
func newRig(zones, groups int, density float64, method Method, velocity func(float64) float64) *rig {
	m := metric.New(grid.New(grid.Spherical, grid.Uniform(zones, float64(zones)*rigZoneWidth)), true)
	for i := range m.Matter.Energy {
		m.Matter.Energy[i] = density
	}
	m.Solve()
	r := &rig{groups: rates.NewGroups(groups, 250), velocity: velocity}
	r.Field = New(m, r.groups, zones)
	r.SetMethod(method)
	r.SetSpecies(rates.NumSpecies)
	r.AllocateScattering()
	return r
}

func still(float64) float64 { return 0 }

func fermi(energy, temp, mu float64) float64 { return 1 / (1 + math.Exp((energy-mu)/temp)) }

// fillThermal puts isotropic Fermi spectra in zone i.
func (r *rig) fillThermal(i int, temp, muNu float64) {
	r.fill(i, func(s rates.Species, g int) (float64, float64) {
		return fermi(r.groups.Centres[g], temp, s.LeptonNumber()*muNu), 0
	})
}

func (r *rig) fill(i int, at func(rates.Species, int) (float64, float64)) {
	v := r.velocity(r.metric.Grid.Centre[i])
	r.Fill(i, v, false, at)
	r.SetFrame(i, v)
}

// setMatter gives zone i grey opacities in 1/cm and an equilibrium.
func (r *rig) setMatter(i int, absorption, scattering, temp, muNu float64) {
	o := rates.NewOpacities(r.groups.Len())
	for s := range rates.NumSpecies {
		for g := range r.groups.Len() {
			o.Absorption[s][g], o.Scattering[s][g] = absorption, scattering
		}
	}
	r.SetOpacities(i, o, temp, muNu)
}

// setElectrons gives every zone the real kernels of scattering and of pairs.
func (r *rig) setElectrons(temp, muE, held float64) {
	source, k := rates.NewBuiltIn(r.groups), rates.NewKernels(r.groups.Len())
	for i := range r.zones {
		source.ElectronScattering(k, temp, muE)
		r.SetKernels(&r.work, i, k, 1, held, temp, 0)
		if r.method.PairKernels {
			source.PairKernels(k, temp, muE)
			r.SetPairKernels(i, k, temp)
		}
	}
	r.scatters = !r.method.ImplicitScattering
}

// holdIsotropicRays gives closure.Boltzmann the rays of a medium without end. Traced ones would see the grid's edge at once.
func (r *rig) holdIsotropicRays() {
	if r.holds = r.rays != nil; r.holds {
		for i := range r.zones {
			r.setMatter(i, 1e9, 0, 5, 0)
		}
		r.TraceRays(0)
	}
}

// step advances every zone by the given Courant factor.
func (r *rig) step(courant float64) {
	g, dt := r.metric.Grid, courant*rigZoneWidth
	if r.rays != nil && !r.holds && r.steps%10 == 0 {
		r.TraceRays(10 * dt)
	}
	r.steps++
	for i := range r.zones {
		r.Predict(&r.work, i, dt)
	}
	for i := range r.zones {
		r.Flux(&r.work, i, r.velocity(g.Edge[i+1]), dt, true)
	}
	for s := range rates.Species(rates.NumSpecies) {
		energy, number := r.Escaped(s)
		r.energyGone, r.leptonsGone = r.energyGone+energy, r.leptonsGone+s.LeptonNumber()*number
	}
	for i := range r.zones {
		if r.scatters {
			r.Scatter(&r.work, i)
		}
		matter := Matter{
			Vel: r.velocity(g.Centre[i]), InnerVel: r.velocity(g.Edge[i]), OuterVel: r.velocity(g.Edge[i+1]), Frozen: true,
		}
		x := r.Advance(&r.work, i, &matter, dt)
		r.energyGone += x.Energy * g.Volume[i]
		r.leptonsGone += x.Electrons * g.Volume[i] / neutronMass
	}
}

// totals returns the energy and the lepton number on the grid and gone from it.
func (r *rig) totals() (energy, leptons float64) {
	energy, leptons = r.energyGone, r.leptonsGone
	for i, volume := range r.metric.Grid.Volume {
		energy, leptons = energy+r.Energy(i)*volume, leptons+r.Leptons(i)*volume
	}
	return energy, leptons
}

// moments returns the number, in any unit, and the mean energy of ν_e in zone i.
func (r *rig) moments(i int) (number, meanEnergy float64) {
	var energy float64
	for g, epsilon := range r.groups.Centres {
		j := r.Group(i, rates.NuE, g).J
		number, energy = number+j/epsilon, energy+j
	}
	return number, energy / number
}

// randomRig returns a gravitating, moving field in which everything differs at random from zone to zone.
func randomRig(seed uint64, groups int, method Method) *rig {
	random := rand.New(rand.NewPCG(seed, 7))
	phase := 6 * random.Float64()
	r := newRig(8, groups, 3e14, method, func(x float64) float64 { return 0.3 * math.Sin(x/3e5+phase) * min(x/3e5, 1) })
	for i := range r.zones {
		r.fill(i, func(rates.Species, int) (float64, float64) {
			return math.Exp(-6 * random.Float64()), 1.9*random.Float64() - 0.95
		})
		opacity := func() float64 { return math.Exp(10*random.Float64()-6) / rigZoneWidth }
		r.setMatter(i, opacity(), opacity(), 2+20*random.Float64(), 100*random.Float64())
	}
	r.setElectrons(8, 60, rigZoneWidth)
	return r
}
