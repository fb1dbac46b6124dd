package hydro

import (
	"math"

	"corebounce/physics/grid"
)

// Sweep hands what lies between each face and its place in another grid to the zone that gains that space. The grids have
// the same ends and as many zones, and no face moves by more than a small part of a zone. What is handed over has the
// state that Predict finds on that side of the face, so moving a face is as accurate as a flow through it. Mass,
// electrons, scalars, momentum, energy and the turbulence's energy are conserved.
//
// All zones must be at one time. Then give the metric the new grid, and Recover and Finish every zone.
func (f *Fluid) Sweep(to *grid.Grid) {
	m, n := f.metric, len(f.D)
	f.Predict(0, n, 0)
	// What goes outward through each face, as it moves inward. These arrays are free between steps.
	t, eddies := &f.last, f.last.impulse
	for face := range n + 1 {
		volume := m.Grid.VolumeBetween(to.Edge[face], m.Grid.Edge[face])
		side, zone := &f.left, face-1
		if volume <= 0 {
			side, zone = &f.right, min(face, n-1)
		}
		d, s, e := conserved(side.rho[face], side.vel[face], side.press[face], side.eps[face])
		t.mass[face], t.momentum[face], t.energy[face] = volume*m.FaceX[face]*d, volume*s, volume*e
		t.electrons[face], eddies[face] = t.mass[face]*side.ye[face], t.mass[face]*f.Turbulence[zone]
	}
	carry := func(density, through []float64) {
		for i := range density {
			gained := through[i] - through[i+1] - density[i]*(to.Volume[i]-m.Grid.Volume[i])
			density[i] += gained / to.Volume[i]
		}
	}

	for i := range n {
		f.Turbulence[i] *= f.D[i]
	}
	carry(f.Turbulence, eddies)
	carry(f.D, t.mass)
	carry(f.DYe, t.electrons)
	carry(m.Matter.Momentum, t.momentum)
	carry(m.Matter.Energy, t.energy)
	for i := range n {
		f.Turbulence[i] = math.Max(f.Turbulence[i]/f.D[i], 0)
	}
	for _, s := range f.scalars {
		s.solve(f, 0, n)
		carry(s.D, s.last)
	}
	f.Restored()
}
