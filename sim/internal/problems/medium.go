package problems

import (
	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/rates"
	"corebounce/physics/star"
	"corebounce/physics/units"
	"corebounce/sim/internal/engine"
	"corebounce/sim/state"
)

// The ideal gas of the test problems.
const (
	adiabaticIndex = 5.0 / 3
	dustPressure   = 1e-9 // P/ρc² of matter that stands for dust
	thinDensity    = 1e-3 // g/cm³, of matter that only carries opacity and velocity
)

// brightest is the occupation number that stands for 1 in the grey problems.
const brightest = 0.5

// gas returns the ideal gas at rest with a density in g/cm³ and P/ρc².
func gas(rho, pressByRho float64) star.Shell {
	return star.Shell{Rho: rho, Temp: pressByRho * units.NeutronMass, Ye: 0.5}
}

// frozenSetup returns radiation in a prescribed medium, on thin matter at rest in flat space.
func frozenSetup(g *grid.Grid, medium engine.Medium) engine.Setup {
	matter := make([]star.Shell, g.Len())
	for i := range matter {
		matter[i] = gas(thinDensity, dustPressure)
	}
	return engine.Setup{
		Grid: g, EOS: eos.IdealGas{Gamma: adiabaticIndex}, Matter: matter, Frozen: true, Medium: &medium,
	}
}

// greyGroups returns a single energy group.
func greyGroups() rates.Groups { return rates.Groups{Edges: []float64{0, 2}, Centres: []float64{1}} }

// greyField returns the energy density, in units of brightest, and the flux factor of a grey problem.
func greyField(f *state.Frame, zone int) (energy, fluxFactor float64) {
	at := f.Radiation.Index(zone, rates.NuE, 0)
	return float64(f.Radiation.Occupation[at]) / brightest, float64(f.Radiation.FluxFactor[at])
}

// paperSteps are the controls of a problem whose surface no zone resolves. The error there grows with the step, so the
// problem fixes the step as it does the zones, at the paper's.
func paperSteps() engine.Controls {
	c := engine.DefaultControls()
	c.StepLimit, c.Courant = engine.LightLimit, engine.LightCourant
	return c
}
