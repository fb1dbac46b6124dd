package hydro

import (
	"math"
	"slices"
	"testing"
)

// eddiesOf returns eddies of one diffusivity on the first faces, which carry Ye, and a tenth of it as heat.
func eddiesOf(f *Fluid, faces int, diffusivity float64) *Convection {
	c := &Convection{}
	for i := range faces {
		excess := f.DYe[i]/f.D[i] - f.DYe[i+1]/f.D[i+1]
		c.Eddies = append(c.Eddies, Eddy{Diffusivity: diffusivity, Heat: excess / 10, Leptons: excess})
	}
	return c
}

// In a short time, a proper area passes ρD times the proper gradient for each unit of proper time.
func TestConvectionDiffusesInProperUnits(t *testing.T) {
	const face, diffusivity, dt = 12, 1e3, 10.0
	f := envelope(2)
	m, r := f.metric, f.metric.Grid.Edge[face]
	energy, electrons := slices.Clone(m.Matter.Energy), slices.Clone(f.DYe)
	f.Convect(eddiesOf(f, face, diffusivity), dt)

	gradient := 0.1 / 2e7 / m.FaceX[face]
	want := 4 * math.Pi * r * r * 1e10 / (r / 1e7) * diffusivity * gradient * m.FaceLapse[face] * dt
	gained := func(now, before []float64) float64 { return (now[face] - before[face]) * m.Grid.Volume[face] }
	if got := gained(f.DYe, electrons); !(math.Abs(got/want-1) < 0.005) {
		t.Errorf("%g g of electrons crossed, want %g", got, want)
	}
	if got := gained(m.Matter.Energy, energy); !(math.Abs(got*m.FaceX[face]/(want/10)-1) < 0.005) {
		t.Errorf("%g g of energy crossed, want %g", got, want/10/m.FaceX[face])
	}
}

func TestFastConvectionLevelsAndConserves(t *testing.T) {
	const faces = 60
	f := envelope(2)
	energy, electrons, outside := total(f, f.metric.Matter.Energy), total(f, f.DYe), f.DYe[faces+1]
	f.Convect(eddiesOf(f, faces, 1e10), 1e12)
	if inner, outer := f.DYe[0]/f.D[0], f.DYe[faces]/f.D[faces]; !(math.Abs(inner-outer) < 1e-6) || f.DYe[faces+1] != outside {
		t.Errorf("Ye runs from %g to %g, or has changed outside the eddies", inner, outer)
	}
	if e, n := total(f, f.metric.Matter.Energy), total(f, f.DYe); !(math.Abs(e/energy-1) < 1e-13 && math.Abs(n/electrons-1) < 1e-13) {
		t.Errorf("the energy went from %g to %g, and the electrons from %g to %g", energy, e, electrons, n)
	}
}
