package engine

import (
	"corebounce/physics/hydro"
	"corebounce/physics/rates"
	"corebounce/physics/transport"
)

// Scattering is a way to take the scattering between groups, which in dense matter is faster than a step.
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

// PairMethod is a way to make ν_x pairs, by the processes that have kernels.
type PairMethod int

// The ways.
const (
	EffectivePairs PairMethod = iota // the unblocked emission, with an opacity from Kirchhoff's law
	KernelPairs                      // production and annihilation between all groups, if the rates have the kernels
)

// String returns the name used in settings.
func (p PairMethod) String() string { return [...]string{"effective", "kernels"}[p] }

// implicitCouplingLapse is the central lapse below which explicit coupling between groups turns implicit. The infall
// then passes 0.4c, and a neutrino's energy changes by a group's width across the shock.
const implicitCouplingLapse = 0.45

// methods are the numerical methods of the fluid and the field.
type methods struct {
	matter    hydro.Method
	neutrinos transport.Method
}

// applyControls passes the settings on to the fluid and the field, as they apply to the present state.
func (e *Engine) applyControls() {
	c := &e.controls
	e.pairs = nil
	if source, ok := e.setup.Rates.(rates.KernelSource); ok && c.PairMethod == KernelPairs && c.Processes.Annihilating() != 0 {
		e.pairs = source
	}
	m := e.stepper().choose(methods{
		hydro.Method{Reconstruction: c.Reconstruction, Riemann: c.Riemann, Vector: c.VectorKernels},
		transport.Method{
			Closure: c.Closure, Coupling: c.Coupling, Vector: c.VectorKernels, PairKernels: e.pairs != nil,
			ImplicitScattering: c.Scattering == ImplicitScattering && e.setup.Rates != nil && c.Processes.Inelastic(),
		},
	})
	e.fluid.Method, e.fluid.Open, e.metric.Vector = m.matter, e.open(), c.VectorKernels
	if e.field == nil {
		return
	}

	if c.FreezeMatter {
		for i := range e.fieldZones {
			e.fluid.Thermo[i] = e.thermo(i) // no step will
		}
	}
	if c.Coupling == transport.ExplicitCoupling && e.metric.Lapse[0] < implicitCouplingLapse {
		m.neutrinos.Coupling = transport.ImplicitCoupling
	}
	e.field.SetMethod(m.neutrinos)
	e.field.SetSpecies(int(e.clock.species))
}

func (e *Engine) frozen() bool { return e.setup.Frozen || e.controls.FreezeMatter }
