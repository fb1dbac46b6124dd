package engine

import (
	"math"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

func TestHealthCountsTheZonesInAScaleHeight(t *testing.T) {
	e := open(t, quickSetup(t), Controls{Courant: 0.5})
	for i := range e.grid.Len() {
		e.fluid.Rho[i] = 3e14 * math.Exp(-float64(i)/0.7)
	}
	if got := e.health(math.NaN()).SurfaceZones; got != 0 {
		t.Errorf("%g zones before bounce", got)
	}
	e.clock.bounce = 0
	h := e.health(100 * units.Kilometre)
	if math.Abs(h.SurfaceZones-0.7) > 1e-9 || h.CentralWidth != 1.2*units.Kilometre || h.ShockAtEdge {
		t.Errorf("got %+v", h)
	}
	if !e.health(e.grid.Centre[e.grid.Len()-2]).ShockAtEdge {
		t.Error("a shock in the last zone but one is not at the edge")
	}
}

// boundedRates end at a density, as a table does.
type boundedRates struct {
	rates.Source
	densest float64
}

func (b boundedRates) Axes() eos.Axes {
	return eos.Axes{Rho: eos.Axis{Max: b.densest}, Temp: eos.Axis{Max: 100}, Ye: eos.Axis{Max: 1}}
}

func TestHealthWeighsTheMatterOutsideTheTables(t *testing.T) {
	e := open(t, quickSetup(t), Controls{Courant: 0.5})
	mass := func(i int) float64 { return e.fluid.D[i] * e.grid.Volume[i] }
	e.fluid.Ye[e.grid.Len()-1] = 0.001 // too thin to matter
	if got := e.health(0).OutsideTables; got != 0 {
		t.Errorf("%g g at the start", got)
	}
	e.fluid.Ye[20] = 0.001
	e.setup.Rates = boundedRates{e.setup.Rates, e.fluid.Rho[2]}
	if got, want := e.health(0).OutsideTables, mass(0)+mass(1)+mass(20); math.Abs(got/want-1) > 1e-12 {
		t.Errorf("got %g g, want %g g", got, want)
	}
}
