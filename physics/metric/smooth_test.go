package metric

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"corebounce/physics/grid"
	"corebounce/physics/units"
)

// A star of matter and neutrinos given by formulae. Each part of each matters, and 2Gm/r reaches 0.5.
func smoothMatter(r float64) (E, S, T float64) {
	x := r / radius
	return 7e14 * math.Exp(-x*x), -2e14 * x * math.Exp(-x*x), 2e14 * math.Exp(-1.5*x*x)
}

func smoothNeutrinos(r float64) (E, S, T float64) {
	x := r / radius
	return 2e14 / (1 + x*x), 6e13 * x / (1 + x*x), 9e13 / (1 + x*x)
}

func TestMetricSolvesEinsteinsEquations(t *testing.T) {
	const zones, edge, G = 1000, 2 * radius, units.G / units.C2
	const tolerance = 5e-5 // second order in 1/200, the width over the radius of the innermost zone looked at
	m := New(grid.New(grid.Spherical, grid.Uniform(zones, edge)), true)
	for i, r := range m.Grid.Centre {
		m.Matter.Energy[i], m.Matter.Momentum[i], m.Matter.Stress[i] = smoothMatter(r)
		m.Neutrinos.Energy[i], m.Neutrinos.Momentum[i], m.Neutrinos.Stress[i] = smoothNeutrinos(r)
	}
	m.Solve()

	// The solver finds αX first. This integrates φ′ itself.
	both := func(r float64) (E, S, T float64) {
		E, S, T = smoothMatter(r)
		e, s, t := smoothNeutrinos(r)
		return E + e, S + s, T + t
	}
	mass := func(r float64) float64 {
		return quad.Fixed(func(r float64) float64 { E, _, _ := both(r); return 4 * math.Pi * r * r * E }, 0, r, 20, nil, 0)
	}
	X := func(r float64) float64 { return math.Sqrt(r / (r - 2*G*mass(r))) }
	pull := func(r float64) float64 {
		_, _, T := both(r)
		return G * (mass(r) + 4*math.Pi*r*r*r*T) / (r * (r - 2*G*mass(r)))
	}
	lapse := func(r float64) float64 { return math.Exp(-quad.Fixed(pull, r, edge, 20, nil, 0)) / X(edge) }
	for _, i := range []int{200, 500, zones - 1} {
		r, face, h := m.Grid.Centre[i], m.Grid.Edge[i+1], 1e-4*radius
		_, S, _ := both(r)
		massRate := -4 * math.Pi * r * r * lapse(r) / X(r) * S
		for name, c := range map[string][2]float64{
			"m": {m.Mass[i+1], mass(face)}, "X on the face": {m.FaceX[i+1], X(face)}, "X": {m.X[i], X(r)},
			"α on the face": {m.FaceLapse[i+1], lapse(face)}, "α": {m.Lapse[i], lapse(r)}, "φ′": {m.Pull[i], pull(r)},
			"Ẋ/X":        {m.Stretch[i], G * massRate / (r - 2*G*mass(r))},
			"∂ln(αX)/∂r": {m.Focusing(i), pull(r) + math.Log(X(r+h)/X(r-h))/(2*h)},
		} {
			if !(math.Abs(c[0]/c[1]-1) <= tolerance) {
				t.Errorf("zone %d: %s = %.8g, want %.8g", i, name, c[0], c[1])
			}
		}
	}
}

// In the first zone of a uniform ball, X − 1 goes as r². At the middle it would be 42 % of its mean, and at the centre of
// volume it is 94 %.
func TestXIsNearTheZonesMean(t *testing.T) {
	m := ball(40, 0.3)
	if share := (m.X[0] - 1) / (0.6 * (m.FaceX[1] - 1)); !(math.Abs(share-15.0/16) <= 1e-3) {
		t.Errorf("X − 1 is %g of its mean, want 15/16", share)
	}
}

func TestFacesAreTakenAtHalfTime(t *testing.T) {
	const face, dt = 20, 1e4
	m := ball(40, 0.3)
	m.Outflow[face] = m.Mass[face] / (3 * dt) // so 2Gm/r falls from 0.3 to 0.2
	m.BeginFaces(face, face+1, dt, false)
	if want := 1 / math.Sqrt(1-0.25); !(math.Abs(m.FaceX[face]-want) <= 1e-12) {
		t.Errorf("X = %g, want %g", m.FaceX[face], want)
	}
}
