// Package metric solves Einstein's equations in the radial gauge with polar slicing (O'Connor 2015, §2.1):
//
//	ds² = −α² dt² + X² dr² + r² dΩ²        X = (1 − 2Gm/r)^(−1/2)        α = e^φ
//
// With E, S and T the energy density, momentum density and radial stress of matter and neutrinos together, as an
// observer at rest measures them,
//
//	∂m/∂r = 4πr² E          ∂m/∂t = −4πr² (α/X) S
//	∂φ/∂r = G X² (m/r² + 4πr T)        ∂ln(αX)/∂r = 4πG r X² (E + T)
//
// The enclosed mass follows the time equation from step to step, which needs nothing but the flux through each face, so
// zones can take steps of different lengths. Solve integrates the radial equations whenever all zones are at one time.
//
// Here c = 1: time is in cm, and densities of energy, momentum and stress are in g/cm³.
package metric

import (
	"math"

	"corebounce/physics/grid"
	"corebounce/physics/units"
)

// Source is one component's share of the stress–energy, zone by zone.
type Source struct {
	Energy, Momentum, Stress []float64
}

// Metric is spacetime on a grid.
type Metric struct {
	Grid *grid.Grid
	G    float64 // G/c² in cm/g, or zero in flat space

	Vector bool // Solve uses vector instructions where the processor has them

	Matter, Neutrinos Source

	// On faces.
	Mass      []float64 // enclosed gravitational mass m, g
	Outflow   []float64 // −∂m/∂t in the face's last step
	FaceX     []float64 // X in the middle of the face's step
	FaceLapse []float64

	// In zones.
	X       []float64 // at the centre of volume, so that it is the zone's mean to second order
	Lapse   []float64
	Pull    []float64 // ∂φ/∂r
	Stretch []float64 // ∂lnX/∂t

	// Geometry of each zone: the share of its volume inside its middle and inside its centre of volume.
	middleShare, centroidShare []float64
	// 2G/r at each face and at each zone's centre of volume.
	faceCompactness, centroidCompactness []float64
}

// New returns an empty spacetime. Without gravity it stays flat.
func New(g *grid.Grid, gravity bool) *Metric {
	n := g.Len()
	zones := func() []float64 { return make([]float64, n) }
	faces := func() []float64 { return make([]float64, n+1) }
	m := &Metric{
		Matter: Source{zones(), zones(), zones()}, Neutrinos: Source{zones(), zones(), zones()},
		Mass: faces(), Outflow: faces(), FaceX: faces(), FaceLapse: faces(),
		X: zones(), Lapse: zones(), Pull: zones(), Stretch: zones(),
		middleShare: zones(), centroidShare: zones(), faceCompactness: faces(), centroidCompactness: zones(),
	}
	if gravity {
		m.G = units.G / units.C2
	}
	m.SetGrid(g)
	m.Solve()
	return m
}

// SetGrid moves the faces to those of a grid with as many zones. Move the sources too, and Solve.
func (m *Metric) SetGrid(g *grid.Grid) {
	m.Grid = g
	for i := range g.Len() {
		in, out := g.Edge[i], g.Edge[i+1]
		centroid := 0.75 * (out + in) * (out*out + in*in) / (out*out + out*in + in*in)
		m.middleShare[i] = g.VolumeBetween(in, g.Centre[i]) / g.Volume[i]
		m.centroidShare[i] = g.VolumeBetween(in, centroid) / g.Volume[i]
		m.centroidCompactness[i] = 2 * m.G / centroid
		m.faceCompactness[i+1] = 2 * m.G / out
	}
}

// Solve finds the whole metric from its sources. The lapse joins Schwarzschild's at the outer edge.
// Inside a horizon the result is NaN.
func (m *Metric) Solve() {
	n := m.Grid.Len()
	m.FaceX[0] = 1
	for i, volume := range m.Grid.Volume {
		m.Mass[i+1] = m.Mass[i] + (m.Matter.Energy[i]+m.Neutrinos.Energy[i])*volume
	}
	m.BeginFaces(1, n+1, 0, m.Vector)
	m.UpdateZones(0, n, m.Vector)

	lapseTimesX := 1.0
	m.FaceLapse[n] = 1 / m.FaceX[n]
	for i := n - 1; i >= 0; i-- {
		halfZone := math.Exp(-m.Focusing(i) * m.Grid.Width[i] / 2)
		lapseTimesX *= halfZone * halfZone
		m.FaceLapse[i] = lapseTimesX / m.FaceX[i]
		m.Lapse[i] = math.Sqrt(m.FaceLapse[i] * m.FaceLapse[i+1])
	}
	m.UpdateZones(0, n, m.Vector) // Stretch holds the lapse
}

// Focusing returns ∂ln(αX)/∂r in zone i. It vanishes in vacuum.
func (m *Metric) Focusing(i int) float64 {
	enthalpy := m.Matter.Energy[i] + m.Matter.Stress[i] + m.Neutrinos.Energy[i] + m.Neutrinos.Stress[i]
	return 4 * math.Pi * m.G * m.Grid.Centre[i] * m.X[i] * m.X[i] * enthalpy
}

// VisitNamed calls visit on each array that changes during a run. Checkpoints store the arrays under these names.
func (m *Metric) VisitNamed(visit func(name string, values []float64)) {
	visit("matter_energy", m.Matter.Energy)
	visit("matter_momentum", m.Matter.Momentum)
	visit("matter_stress", m.Matter.Stress)
	visit("neutrino_energy", m.Neutrinos.Energy)
	visit("neutrino_momentum", m.Neutrinos.Momentum)
	visit("neutrino_stress", m.Neutrinos.Stress)
	visit("mass", m.Mass)
	visit("outflow", m.Outflow)
	visit("face_X", m.FaceX)
	visit("face_lapse", m.FaceLapse)
	visit("X", m.X)
	visit("lapse", m.Lapse)
	visit("pull", m.Pull)
	visit("stretch", m.Stretch)
}

// Visit is VisitNamed without the names. The order is always the same.
func (m *Metric) Visit(f func([]float64)) {
	m.VisitNamed(func(_ string, values []float64) { f(values) })
}
