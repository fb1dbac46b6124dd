package engine

import (
	"strconv"

	"corebounce/physics/rates"
)

// The engine's state is a set of named numbers and arrays. A name, once released, keeps its meaning. To add state, visit it
// under a new name, here or in the VisitNamed of its package: a checkpoint that lacks it leaves it as New makes it.

// owner is the part of the engine that holds an array. It is the first part of the array's stored name.
type owner string

const (
	ofMetric owner = "metric."
	ofFluid  owner = "fluid."
	ofField  owner = "field."
	ofNotes  owner = "notes."
	ofRays   owner = "rays."
)

// visitArrays calls visit on each array of the state. Those of the field and the notes come in pieces, zone after zone.
func (e *Engine) visitArrays(visit func(of owner, name string, values []float64)) {
	e.metric.VisitNamed(func(name string, values []float64) { visit(ofMetric, name, values) })
	e.fluid.VisitNamed(func(name string, values []float64) { visit(ofFluid, name, values) })
	for i := range e.fieldZones {
		e.field.VisitNamed(i, func(name string, values []float64) { visit(ofField, name, values) })
		for k, name := range noteNames {
			visit(ofNotes, name, e.notes[i][k:k+1])
		}
	}
	e.visitRays(visit)
}

var noteNames = [...]string{
	opacityRho: "opacity_rho", opacityTemp: "opacity_temp", opacityYe: "opacity_ye",
	kernelRho: "kernel_rho", kernelYe: "kernel_ye", kernelTemp: "kernel_temp", kernelMuE: "kernel_mu_e",
	kernelMuNu: "kernel_mu_nu", kernelHeld: "kernel_held", sinceScatter: "since_scatter",
	heatingRate: "heating_rate", electronRate: "electron_rate",
	addedEnergy: "added_energy", addedElectrons: "added_electrons",
}

// visitNumbers calls visit on each single number of the state.
func visitNumbers(c *clock, t *totals, visit func(name string, x *float64)) {
	visit("clock.time", &c.time)
	visit("clock.bounce", &c.bounce)
	visit("clock.steps", &c.steps)
	visit("clock.step", &c.step)
	visit("clock.species", &c.species)
	visit("clock.coarsening", &c.coarsening)
	visit("clock.lapse_rate", &c.lapseRate)
	visit("clock.caution", &c.caution)
	visit("clock.limiting_zone", &c.limitingZone)
	for level := range c.borders {
		visit("clock.border_"+strconv.Itoa(level), &c.borders[level])
	}
	visit("clock.core", &c.core)
	visit("clock.core_level", &c.coreLevel)
	visit("clock.moves", &c.moves)
	visit("clock.moved", &c.moved)
	visit("clock.outlet", &c.outlet)
	visit("totals.ejected_energy", &t.ejectedEnergy)
	visit("totals.ejected_leptons", &t.ejectedLeptons)
	visit("totals.ejected_unbound", &t.ejectedUnbound)
	visit("totals.initial_energy", &t.initialEnergy)
	visit("totals.initial_leptons", &t.initialLeptons)
	visit("totals.added_energy", &t.addedEnergy)
	visit("totals.added_leptons", &t.addedLeptons)
	visit("totals.redshifted", &t.redshifted)
	for s := range rates.Species(rates.NumSpecies) {
		visit("totals.escaped_energy_"+s.String(), &t.escapedEnergy[s])
		visit("totals.escaped_number_"+s.String(), &t.escapedNumber[s])
	}
	for kind := range repairKinds {
		r, name := &t.repairs[kind], "repairs."+string(kind.name())
		visit(name+".count", &r.count)
		visit(name+".time", &r.time)
		visit(name+".zone", &r.zone)
		visit(name+".radius", &r.radius)
	}
}
