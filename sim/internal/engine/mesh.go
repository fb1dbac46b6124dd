package engine

import (
	"maps"
	"slices"
	"sort"

	"corebounce/physics/grid"
	"corebounce/physics/hydro"
	"corebounce/physics/metric"
	"corebounce/physics/rates"
	"corebounce/physics/star"
	"corebounce/physics/transport"
)

// mesh is everything that lives on one grid. Refining the grid makes a new one.
type mesh struct {
	grid       *grid.Grid
	metric     *metric.Metric
	fluid      *hydro.Fluid
	fuel       *fuel            // nil without burning
	field      *transport.Field // nil without neutrinos
	fieldZones int              // the number of zones with neutrinos
	notes      []zoneNotes      // for those zones
	rayClock   rayClock

	limits []float64 // on each zone's step in the last cycle, cm
	backup backup
}

// zoneNotes is what the engine keeps about a zone with neutrinos.
type zoneNotes [noteCount]float64

// The places in zoneNotes.
const (
	opacityRho = iota // the state at which the opacities were found; zero if they must be found again
	opacityTemp
	opacityYe
	kernelRho // likewise for the scattering kernels
	kernelYe
	kernelTemp
	kernelMuE
	kernelMuNu
	kernelHeld     // the proper time for which they were slowed
	sinceScatter   // steps since the scattering was evaluated
	heatingRate    // by neutrinos in the last step: g/cm³ per cm
	electronRate   // likewise, of D·Ye
	addedEnergy    // from outside in this cycle, g/cm³
	addedElectrons // likewise, of D·Ye
	noteCount      = 16
)

// useMesh puts the engine on a new grid with the given matter and no neutrinos yet.
func (e *Engine) useMesh(g *grid.Grid, matter []star.Shell) {
	m := &mesh{grid: g, metric: metric.New(g, e.setup.Gravity), limits: make([]float64, g.Len())}
	m.fluid = hydro.New(m.metric, e.setup.EOS, matter)
	for _, name := range slices.Sorted(maps.Keys(e.setup.Scalars)) {
		m.fluid.AddScalar(name, nil)
	}
	if b := e.setup.Burning; b != nil {
		m.fuel = carryFuel(m.fluid, b, e.setup.EOS)
	}
	if e.groups.Len() > 0 {
		m.fieldZones = g.Len()
		if radius := e.setup.TransportRadius; radius > 0 {
			m.fieldZones = min(max(sort.SearchFloat64s(g.Edge, radius), 2), m.fieldZones)
		}
		m.field, m.notes = transport.New(m.metric, e.groups, m.fieldZones), make([]zoneNotes, m.fieldZones)
		if e.setup.Rates != nil {
			m.field.AllocateScattering()
		}
	}
	e.mesh = m
	e.applyControls()
}

// start lays the setup's initial data on its own grid.
func (e *Engine) start() {
	s := &e.setup
	e.useMesh(s.Grid, s.Matter)
	if e.fuel != nil {
		e.fuel.start(s.Burning.Mixes, s.Matter)
	}
	for _, scalar := range e.fluid.Scalars() {
		copy(scalar.Value, s.Scalars[scalar.Name])
	}
	for i := range e.fieldZones {
		if s.Radiation != nil {
			e.field.Fill(i, e.fluid.Vel[i], !s.Frozen, func(species rates.Species, group int) (float64, float64) {
				return s.Radiation(i, species, group)
			})
		}
		if s.Rates == nil {
			for g := range e.groups.Len() {
				absorption, scattering, equilibrium := s.Medium.At(i, g)
				e.field.SetMedium(i, g, absorption, scattering, equilibrium)
			}
		}
	}
	e.fluid.Settle()
	e.settleField()
}

// settleField completes the field's initial data once the metric is known.
func (e *Engine) settleField() {
	for i := range e.fieldZones {
		e.field.SetFrame(i, e.fluid.Vel[i])
		if e.setup.Rates != nil {
			e.setOpacities(e.threads[0], i, e.pointOf(i))
		}
	}
}
