package transport

import (
	"math"
	"testing"

	"corebounce/physics/grid"
	"corebounce/physics/rates"
)

// shifted returns the rig's grid with its faces moved by up to a share of a zone.
func (r *rig) shifted(share float64) *grid.Grid {
	n := r.Zones()
	edges := grid.Uniform(n, float64(n)*rigZoneWidth)
	for i := 1; i < n; i++ {
		edges[i] += share * rigZoneWidth * math.Sin(math.Pi*float64(i)/float64(n))
	}
	return grid.New(grid.Spherical, edges)
}

func (r *rig) moveTo(to *grid.Grid) {
	from, vel := r.metric.Grid, make([]float64, r.Zones())
	r.metric.SetGrid(to)
	r.metric.Solve()
	for i := range vel {
		vel[i] = r.velocity(to.Centre[i])
	}
	r.Sweep(&r.work, from, vel)
}

// After a move each zone holds what a field laid on the new grid holds, to a small part of the change.
func TestSweepLeavesTheRadiationWhereItIs(t *testing.T) {
	const zones, radius = 100, 100 * rigZoneWidth
	lay := func(share float64) *rig {
		r := newRig(zones, 12, 3e11, Method{}, func(x float64) float64 { return -0.4 * x / radius })
		r.metric.SetGrid(r.shifted(share))
		r.metric.Solve()
		for i, x := range r.metric.Grid.Centre {
			r.fill(i, func(_ rates.Species, g int) (float64, float64) {
				return math.Exp(-3*x/radius) * fermi(r.groups.Centres[g], 15, 0), 0.2 + 0.4*x/radius
			})
		}
		return r
	}
	for _, share := range []float64{-0.05, 0.05} {
		r, before, want := lay(0), lay(0), lay(share)
		energy, _ := r.totals()
		number := func() (sum float64) {
			for i, z := range r.zones {
				v := r.velocity(r.metric.Grid.Centre[i])
				volume := r.metric.Grid.Volume[i] * r.metric.X[i] / math.Sqrt(1-v*v)
				for l := firstLane; l < r.end; l++ {
					sum += (z.E[l] - v*z.F[l]) * r.spectrum.perEnergy[l] * volume
				}
			}
			return sum
		}
		count := number()
		r.moveTo(want.metric.Grid)
		after, _ := r.totals()
		if math.Abs(after/energy-1) > 1e-13 || math.Abs(number()/count-1) > 1e-13 {
			t.Errorf("the energy changed by %g and the number by %g", after/energy-1, number()/count-1)
		}
		for name, of := range map[string]func(Group) float64{
			"E": func(g Group) float64 { return g.E }, "F": func(g Group) float64 { return g.F },
			"J":      func(g Group) float64 { return g.J },
			"f + vχ": func(g Group) float64 { return g.FluxFactor - 0.2*g.Eddington }, // χ follows in the next step
		} {
			at := func(r *rig) float64 { return of(r.Group(zones/2, rates.AntiNuE, 6)) }
			if ratio := (at(r) - at(before)) / (at(want) - at(before)); !(math.Abs(ratio-1) < 0.05) {
				t.Errorf("%s changed by %g times what it should", name, ratio)
			}
		}
	}
}

// A face that moves into the dark side of a front hands over darkness, and the other way round.
func TestSweepTakesFromTheZoneThatShrinks(t *testing.T) {
	const zones, front = 20, 10
	for share, shrinking := range map[float64]int{0.1: front, -0.1: front - 1} {
		r := newRig(zones, 12, 0, Method{}, still)
		for i := range zones {
			r.fillThermal(i, map[bool]float64{true: 10, false: 3}[i < front], 0)
		}
		edges, want := grid.Uniform(zones, zones*rigZoneWidth), r.Energy(shrinking)
		edges[front] += share * rigZoneWidth
		r.moveTo(grid.New(grid.Spherical, edges))
		near(t, "the energy density of the zone that has shrunk, over what it was", r.Energy(shrinking)/want, 1, 1e-6)
	}
}

// A step of the core and two of the zones outside it lose nothing on the face between them.
func TestInnerBorderSumsTheShortSteps(t *testing.T) {
	const zones, core, dt = 30, 10, 0.2 * rigZoneWidth
	r := newRig(zones, 12, 0, Method{}, still)
	for i := range core {
		r.fillThermal(i, 10, 0)
	}
	begin := func(lo, hi, firstFace, lastFace int, dt float64) {
		for i := lo; i < hi; i++ {
			r.Predict(&r.work, i, dt)
		}
		for face := firstFace; face <= lastFace; face++ {
			r.Flux(&r.work, face-1, 0, dt, true)
		}
	}
	end := func(lo, hi int, dt float64) {
		for i := lo; i < hi; i++ {
			r.Advance(&r.work, i, &Matter{Frozen: true}, dt)
		}
	}
	before, _ := r.totals()
	r.SetInnerBorder(core)
	for range 3 {
		begin(0, core, 1, core-1, 2*dt)
		for range 2 {
			begin(core, zones, core, zones, dt)
			end(core, zones, dt)
		}
		end(0, core, 2*dt)
	}
	after, _ := r.totals()
	near(t, "the energy, over what it was", after/before, 1, 1e-12)
	if crossed := r.Energy(core) / r.Energy(0); !(crossed > 0.1) {
		t.Errorf("the zone outside the core has %g of the centre's energy density", crossed)
	}
}

// Where one group holds all the neutrinos, a shift of MostShift is just what it can hand to the next.
func TestMostShiftIsWhatAGroupCanHandOn(t *testing.T) {
	r := newRig(4, 12, 0, Method{}, still)
	s, least := r.spectrum, math.Inf(1)
	for l := firstLane; l < firstLane+s.groups-1; l++ {
		w := new(Workspace)
		w.N[l], w.gainU[l], w.up[l] = 1, 100, s.perAbove[l]
		shift(r.zones[0], w, s, firstLane, r.end)
		least = min(least, w.U[l]+w.U[l+1]-1)
	}
	near(t, "the greatest shift", r.MostShift(), least, 1e-12)
}
