package engine

import (
	"math"
	"slices"
	"testing"

	vectors "gonum.org/v1/gonum/floats"
)

// The scalar is the enclosed mass at the start, which the matter keeps as it falls.
func TestScalarSurvivesRegriddingAndACheckpoint(t *testing.T) {
	setup := quickSetup(t)
	enclosed := func(rho, volume []float64) []float64 {
		mass := vectors.CumSum(make([]float64, len(rho)), vectors.MulTo(make([]float64, len(rho)), rho, volume))
		for i := range mass {
			mass[i] -= rho[i] * volume[i] / 2
		}
		return mass
	}
	var rho []float64
	for _, shell := range setup.Matter {
		rho = append(rho, shell.Rho)
	}
	setup.Scalars = map[string][]float64{"mass": enclosed(rho, setup.Grid.Volume)}
	e := open(t, setup, DefaultControls())
	total := func() float64 { return vectors.Dot(e.fluid.Scalars()[0].D, e.grid.Volume) }
	before, zones := total(), e.grid.Len()
	advance(t, e, func() bool { return e.fluid.Rho[0] > 4e10 })
	if e.grid.Len() == zones || !(math.Abs(total()/before-1) <= 1e-12) {
		t.Errorf("from %d zones to %d the total went from %.15g to %.15g", zones, e.grid.Len(), before, total())
	}
	const zone = 20
	got, want := e.fluid.Scalars()[0].Value[zone], enclosed(e.fluid.D, e.grid.Volume)[zone]
	if !(math.Abs(got/want-1) <= 0.01) {
		t.Errorf("the scalar is %g where the enclosed mass is %g", got, want)
	}

	copied := open(t, setup, DefaultControls())
	if err := copied.UnmarshalBinary(marshal(t, e)); err != nil {
		t.Fatal(err)
	}
	cycles(t, e, 2)
	if cycles(t, copied, 2); !slices.Equal(e.fluid.Scalars()[0].D, copied.fluid.Scalars()[0].D) {
		t.Error("the restored scalar went another way")
	}
}
