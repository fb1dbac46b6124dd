package engine

import (
	"corebounce/physics/hydro"
	"corebounce/physics/rates"
	"corebounce/physics/transport"
	"corebounce/physics/units"
)

// Scheme is a whole set of fluxes and time stepping.
type Scheme int

// The schemes.
const (
	BalancedScheme Scheme = iota
	// PaperScheme is O'Connor's (2015): one step for all zones, HLLE and Runge–Kutta for the matter, then a first-order
	// step for the neutrinos. It overrides the choice of reconstruction and Riemann solver: it uses TVD until the central
	// density reaches 10¹² g/cm³ and PPM from then on, at half the Courant factor until 20 ms after bounce.
	PaperScheme
)

// String returns the name used in settings.
func (s Scheme) String() string { return [...]string{"balanced", "paper"}[s] }

const (
	paperBounceDensity = 1e12 // g/cm³
	paperBounceEnds    = 20 * units.Millisecond
	paperAdvice        = "The paper's scheme needs zones of about 200 m in the core: use the paper's resolution, " +
		"or the balanced scheme"
)

// Scattering is a way to take the scattering on electrons, which in dense matter is faster than a step.
type Scattering int

// The ways.
const (
	LimitedScattering    Scattering = iota // explicit, and slowed only where it would be unstable
	SuppressedScattering                   // the same, and divided by (ρ/suppressionDensity)^(3/2) as in the paper
	ImplicitScattering
)

const suppressionDensity = 5e12 // g/cm³

// String returns the name used in settings.
func (s Scattering) String() string { return [...]string{"limited", "explicit", "implicit"}[s] }

// PairMethod is a way to make ν_x pairs from electrons and positrons.
type PairMethod int

// The ways.
const (
	EffectivePairs PairMethod = iota // the unblocked emission, with an opacity from Kirchhoff's law
	KernelPairs                      // production and annihilation between all groups, if the rates have the kernels
)

// String returns the name used in settings.
func (p PairMethod) String() string { return [...]string{"effective", "kernels"}[p] }

// pairSource is a rates.Source that has the kernels of pair annihilation.
type pairSource interface {
	PairKernels(dst *rates.Kernels, temp, muE float64)
}

// implicitCouplingLapse is the central lapse below which explicit coupling between groups turns implicit. The infall
// then passes 0.4c, and a neutrino's energy changes by a group's width across the shock.
const implicitCouplingLapse = 0.45

// applyControls passes the settings on to the fluid and the field, as they apply to the present state.
func (e *Engine) applyControls() {
	c := &e.controls
	paper := c.Scheme == PaperScheme
	e.stagedMatter = !e.frozen() && !paper
	matter := hydro.Method{Reconstruction: c.Reconstruction, Riemann: c.Riemann, Vector: c.VectorKernels}
	if paper {
		matter.Reconstruction, matter.Riemann = hydro.TVD, hydro.HLLE
		if e.setup.Collapse && e.fluid.Rho[0] >= paperBounceDensity {
			matter.Reconstruction = hydro.PPM
		}
	}
	e.fluid.Method = matter
	if e.field == nil {
		return
	}

	if c.FreezeMatter {
		for i := range e.lit {
			e.fluid.Thermo[i] = e.thermo(i) // no step will
		}
	}

	e.pairs = nil
	if source, ok := e.setup.Rates.(pairSource); ok && c.PairMethod == KernelPairs && c.Processes.Has(rates.Pairs) {
		e.pairs = source
	}
	neutrinos := transport.Method{
		Closure: c.Closure, Coupling: c.Coupling, Vector: c.VectorKernels, PairKernels: e.pairs != nil,
		ImplicitScattering: c.Scattering == ImplicitScattering && e.setup.Rates != nil &&
			c.Processes.Has(rates.ElectronScattering),
		Paper: paper, Parabolic: matter.Reconstruction == hydro.PPM,
	}
	if c.Coupling == transport.ExplicitCoupling && e.metric.Lapse[0] < implicitCouplingLapse {
		neutrinos.Coupling = transport.ImplicitCoupling
	}
	e.field.SetMethod(neutrinos)
	e.field.SetSpecies(int(e.clock.species))
}

func (e *Engine) frozen() bool { return e.setup.Frozen || e.controls.FreezeMatter }

// courant returns the Courant factor in force.
func (e *Engine) courant() float64 {
	bounce, bounced := e.Bounce()
	if e.controls.Scheme == PaperScheme && e.setup.Collapse && e.fluid.Rho[0] >= paperBounceDensity &&
		(!bounced || e.clock.time < bounce+paperBounceEnds) {
		return e.controls.Courant / 2
	}
	return e.controls.Courant
}
