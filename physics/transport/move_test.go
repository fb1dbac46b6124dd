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
				for l := firstLane; l < r.end; l++ {
					sum += z.number(l) * r.spectrum.perEnergy[l] * r.metric.Grid.Volume[i]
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
