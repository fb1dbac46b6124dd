package metric

import (
	"math"
	"slices"
	"testing"

	"corebounce/physics/grid"
	"corebounce/physics/units"
)

const radius = 10 * units.Kilometre

// ball returns a uniform ball of dust at rest whose radius is the grid's inner half, with 2GM/R = compactness.
func ball(zones int, compactness float64) *Metric {
	m := New(grid.New(grid.Spherical, grid.Uniform(zones, 2*radius)), true)
	for i := range zones / 2 {
		m.Matter.Energy[i] = compactness * radius / (2 * m.G) / m.Grid.VolumeBetween(0, radius)
	}
	m.Solve()
	return m
}

func TestBallOfDustHasItsExactMetric(t *testing.T) {
	const compactness = 0.5
	const tolerance = 2e-5 // second order in 1/200
	m := ball(400, compactness)
	for f, r := range m.Grid.Edge {
		inside := 1 - compactness*r*r/(radius*radius)
		x, lapse := 1/math.Sqrt(inside), math.Pow(1-compactness, 0.75)*math.Pow(inside, -0.25)
		if r > radius {
			lapse = math.Sqrt(1 - compactness*radius/r)
			x = 1 / lapse
		}
		if !(math.Abs(m.FaceX[f]/x-1) <= 1e-12) || !(math.Abs(m.FaceLapse[f]/lapse-1) <= tolerance) {
			t.Fatalf("face %d: X = %.8g, α = %.8g, want %.8g and %.8g", f, m.FaceX[f], m.FaceLapse[f], x, lapse)
		}
	}
}

func TestPullIsTheGradientOfTheLapse(t *testing.T) {
	m := ball(400, 0.5)
	for i := range m.Matter.Stress {
		m.Matter.Stress[i] = 0.1 * m.Matter.Energy[i]
	}
	m.Solve()
	for i := 5; i < m.Grid.Len(); i++ {
		if want := math.Log(m.FaceLapse[i+1]/m.FaceLapse[i]) / m.Grid.Width[i]; !(math.Abs(m.Pull[i]/want-1) <= 1e-3) {
			t.Fatalf("zone %d: φ' = %g, want %g", i, m.Pull[i], want)
		}
	}
}

func TestNeutrinosWeighAsMatterDoes(t *testing.T) {
	matter, neutrinos := ball(40, 0.3), ball(40, 0.3)
	for i, e := range matter.Matter.Energy {
		matter.Matter.Stress[i], matter.Matter.Momentum[i] = e/3, e/10
	}
	neutrinos.Neutrinos, neutrinos.Matter = matter.Matter, neutrinos.Neutrinos
	matter.Solve()
	neutrinos.Solve()
	if !slices.Equal(matter.Lapse, neutrinos.Lapse) || !slices.Equal(matter.Stretch, neutrinos.Stretch) {
		t.Error("the same stress–energy gives another metric when neutrinos carry it")
	}
	if !(matter.Stretch[10] < 0) {
		t.Errorf("Ẋ/X = %g in an outflow, want it negative", matter.Stretch[10])
	}
}

func TestVectorKernelsMatchPlainOnes(t *testing.T) {
	a, b := ball(38, 0.4), ball(38, 0.4)
	for f := range a.Outflow {
		a.Outflow[f], b.Outflow[f] = a.Mass[f]*1e-6, a.Mass[f]*1e-6
	}
	a.BeginFaces(1, 39, 1e3, true)
	a.UpdateZones(0, 38, true)
	b.BeginFaces(1, 39, 1e3, false)
	b.UpdateZones(0, 38, false)
	for i := range a.X {
		if !(math.Abs(a.X[i]/b.X[i]-1)+math.Abs(a.Pull[i]/b.Pull[i]-1)+math.Abs(a.FaceX[i]/b.FaceX[i]-1) <= 1e-14) {
			t.Fatalf("zone %d differs", i)
		}
	}
}
