package engine

import (
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/state"
)

// totals is what has been counted since the start. Energies are in g, and numbers of particles are times 1 MeV, in g.
type totals struct {
	initialEnergy, initialLeptons float64
	addedEnergy, addedLeptons     float64
	escapedEnergy, escapedNumber  [rates.NumSpecies]float64
	redshifted                    float64 // the part of the escaped energy that went on into the matter outside
	ejectedEnergy, ejectedLeptons float64 // with the matter that has left the grid; the energy is less its rest mass
	ejectedUnbound                float64 // that matter's share of the explosion energy
	escapedInCycle                float64

	repairs [repairKinds]repairTotal
}

// perMeV turns a number of particles times 1 MeV, in g, into the number.
const perMeV = 1 / units.Gram

// countEscaped books what has just left the last zone with neutrinos.
func (e *Engine) countEscaped(energy float64) {
	e.totals.escapedInCycle += energy
	for s := range rates.Species(rates.NumSpecies) {
		energy, number := e.field.Escaped(s)
		e.totals.escapedEnergy[s] += energy
		e.totals.escapedNumber[s] += number
	}
}

func (e *Engine) openLedgers() {
	leptons, energy := e.ledgers()
	e.totals.initialLeptons, e.totals.initialEnergy = leptons.Matter+leptons.Neutrinos, energy.Matter+energy.Neutrinos
}

// closeLedgers ends a cycle's accounts.
func (e *Engine) closeLedgers() {
	for i := range e.notes {
		notes := &e.notes[i]
		e.totals.addedEnergy += notes[addedEnergy] * e.grid.Volume[i]
		e.totals.addedLeptons += notes[addedElectrons] * e.grid.Volume[i] / units.BaryonMass
		notes[addedEnergy], notes[addedElectrons] = 0, 0
	}
	if !e.frozen() {
		e.passThroughEnvelope(e.totals.escapedInCycle)
	}
	e.totals.escapedInCycle = 0
	e.countOutflow()
	e.countRepairs()
}

// passThroughEnvelope lets escaped neutrinos of the given mass cross the zones beyond the transport, all at once. The
// enclosed mass falls there, and the matter's E rises by (E + T) G X² δm/r, which the neutrinos lose to redshift.
func (e *Engine) passThroughEnvelope(mass float64) {
	m := e.metric
	for i := e.fieldZones; i < e.grid.Len(); i++ {
		gain := (m.Matter.Energy[i] + m.Matter.Stress[i]) * m.G * m.X[i] * m.X[i] * mass / e.grid.Centre[i]
		m.Matter.Energy[i] += gain
		e.totals.redshifted += gain * e.grid.Volume[i]
	}
}

// ledgers counts the lepton number and the energy. The energy is the gravitational mass less the rest mass.
func (e *Engine) ledgers() (leptons, energy state.Ledger) {
	for i, volume := range e.grid.Volume {
		leptons.Matter += e.fluid.DYe[i] * volume / units.BaryonMass
		energy.Matter += (e.metric.Matter.Energy[i] - e.fluid.D[i]) * volume * units.C2
		if i < e.fieldZones {
			leptons.Neutrinos += e.field.Leptons(i) * volume * perMeV
			energy.Neutrinos += e.field.Energy(i) * volume * units.C2
		}
	}
	t := &e.totals
	leptons.Initial, leptons.Added = t.initialLeptons, t.addedLeptons
	energy.Initial, energy.Added, energy.Radiated = t.initialEnergy, t.addedEnergy*units.C2, -t.redshifted*units.C2
	leptons.Dropped, energy.Dropped = t.ejectedLeptons, t.ejectedEnergy*units.C2
	for s := range rates.Species(rates.NumSpecies) {
		leptons.Radiated += s.LeptonNumber() * t.escapedNumber[s] * perMeV
		energy.Radiated += t.escapedEnergy[s] * units.C2
	}
	return leptons, energy
}
