// Package nuclear holds what the models of nuclear matter share: its state, and the Maxwell construction. Units are MeV
// and fm, and energies count from the free neutron's rest mass.
package nuclear

import "corebounce/physics/eos/internal/fermi"

// Point is the conditions of matter.
type Point struct {
	N    float64 // baryons per fm³
	Temp float64 // MeV
	Ye   float64
}

// Matter is the state at a Point.
type Matter struct {
	Press, Energy      float64 // MeV/fm³
	Entropy            float64 // k_B/fm³
	MuE, MuN, MuP      float64 // MeV
	Xn, Xp, Xa, Xh, Xl float64 // mass fractions, as in eos.State
	A, Z               float64 // of the heavy nucleus
	DeltaU, MassShift  float64 // MeV, as in eos.State
}

// FreeEnergy returns f = e − Ts in MeV/fm³.
func (m *Matter) FreeEnergy(temp float64) float64 { return m.Energy - temp*m.Entropy }

// With adds electrons, positrons and photons to the baryons.
func (m Matter) With(g fermi.Gas) Matter {
	m.Press, m.Energy, m.Entropy, m.MuE = m.Press+g.Press, m.Energy+g.Energy, m.Entropy+g.Entropy, g.Mu
	return m
}

// NewGrid returns matter indexed [density][temperature].
func NewGrid(densities, temps int) [][]Matter {
	grid := make([][]Matter, densities)
	for i := range grid {
		grid[i] = make([]Matter, temps)
	}
	return grid
}
