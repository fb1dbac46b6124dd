package hydro

import "gonum.org/v1/gonum/lapack/gonum"

// Eddy is convection across one face of a core whose neutrinos are trapped.
type Eddy struct {
	Diffusivity float64 // cm, as c = 1
	// What the inner zone's matter holds over the outer's, for each unit of rest mass: TΔs + μ_ν ΔYl, and ΔYl.
	Heat, Leptons float64
}

// Convection is the eddies on the outer faces of the first zones, and the memory in which they act.
type Convection struct {
	Eddies  []Eddy
	scratch []float64
}

// Convect lets eddies act for dt. All zones must be at one time.
// The matter takes the neutrinos' share too, which collisions soon pass on. The conserved variables
// have changed: solve the metric, then Recover and Finish every zone.
//
// Eddies swap the mass w = 4πr² αρD dt/(XΔr) through a face. It may exceed the zones' masses m, so what crosses, F, goes
// by the difference Δ as it will be afterwards:
//
//	F = w [Δ − (F − F₋)/m₋ − (F − F₊)/m₊]
func (f *Fluid) Convect(c *Convection, dt float64) {
	m, g, n := f.metric, f.metric.Grid, len(c.Eddies)
	if n == 0 {
		return
	}
	if len(c.scratch) < 5*n {
		c.scratch = make([]float64, 5*g.Len())
	}
	below, diagonal, above, crossed := c.scratch[:n], c.scratch[n:2*n], c.scratch[2*n:3*n], c.scratch[3*n:5*n]
	for i, eddy := range c.Eddies {
		face := i + 1
		rho, distance := (f.Rho[i]+f.Rho[face])/2, m.FaceX[face]*(g.Centre[face]-g.Centre[i])
		swapped := dt * m.FaceLapse[face] * g.Area[face] * rho * eddy.Diffusivity / distance
		below[i], above[i] = -swapped/(f.D[i]*g.Volume[i]), -swapped/(f.D[face]*g.Volume[face])
		diagonal[i], crossed[2*i], crossed[2*i+1] = 1-below[i]-above[i], swapped*eddy.Heat, swapped*eddy.Leptons
	}
	gonum.Implementation{}.Dgtsv(n, 2, below[1:], diagonal, above, crossed, 2) // the diagonal dominates, so it cannot fail
	for i := range n {
		energy, leptons := crossed[2*i]/m.FaceX[i+1], crossed[2*i+1]
		m.Matter.Energy[i] -= energy / g.Volume[i]
		m.Matter.Energy[i+1] += energy / g.Volume[i+1]
		f.DYe[i] -= leptons / g.Volume[i]
		f.DYe[i+1] += leptons / g.Volume[i+1]
	}
}
