package engine

import (
	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/rates"
	"corebounce/physics/star"
)

// Setup is what is fixed for the whole of a run.
type Setup struct {
	Grid    *grid.Grid
	EOS     eos.EOS
	Matter  []star.Shell // at the start, zone by zone. The outer boundary starts as a wall
	Gravity bool         // without it space is flat
	Frozen  bool         // hold the matter and the metric as they start
	Threads int          // the most to use; zero: one for each core

	// Scalars are carried along by the matter: for each name, its value in each zone at the start.
	Scalars map[string][]float64
	Burning *Burning // nil if all matter is in nuclear statistical equilibrium

	// Collapse marks a star that is expected to bounce. Only then are bounce and the shock looked for, and the
	// shortcuts for early collapse taken.
	Collapse bool
	// CoolingZones is the number of zones of the quasi-static star that takes over once an explosion has ended accretion.
	// With zero none does.
	CoolingZones int

	// Neutrinos interact by Rates, or else by Medium. With neither there are none.
	Rates  rates.Source
	Medium *Medium
	// Radiation gives the fluid-frame field at the start. If it is nil the star starts empty.
	Radiation func(zone int, s rates.Species, group int) (occupation, fluxFactor float64)

	TransportRadius float64 // neutrinos leave the grid here, cm; zero: at its edge
	ObserverRadius  float64 // light curves are taken here, cm; zero: in the last zone with neutrinos
}

// Medium prescribes the opacities of a test problem, in which electron neutrinos alone are evolved on frozen matter.
type Medium struct {
	Groups rates.Groups
	// At returns the opacities in 1/cm and the equilibrium occupation number, which is below one.
	At func(zone, group int) (absorption, scattering, equilibrium float64)
}
