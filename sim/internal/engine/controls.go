package engine

import (
	"corebounce/physics/closure"
	"corebounce/physics/hydro"
	"corebounce/physics/rates"
	"corebounce/physics/transport"
)

// MaxGroups is the largest number of energy groups.
const MaxGroups = transport.MaxGroups

// Controls are the settings that may change between steps.
type Controls struct {
	Closure   closure.Closure
	Courant   float64 // a zone's step over its StepLimit, at most
	Processes rates.Processes

	Scheme         Scheme
	Scattering     Scattering
	PairMethod     PairMethod
	Reconstruction hydro.Reconstruction
	Riemann        hydro.Riemann
	Coupling       transport.Coupling
	VectorKernels  bool

	// NoRetries lets the first cycle that fails end the run, where shorter steps might have hidden an instability.
	NoRetries bool
	// FreezeMatter holds the matter and the metric as they are, while the neutrinos go on.
	FreezeMatter bool
	// HeatingFactor multiplies the net heating in the gain region. The extra energy comes from nowhere.
	HeatingFactor float64
	// MixingLength is α_Λ of the turbulence behind the shock, in pressure scale heights. Zero switches it off.
	MixingLength float64
	// CoreConvection mixes the proto-neutron star where it is unstable, by mixing-length theory.
	CoreConvection bool
	// CoolingStep multiplies the steps of the cooling.
	CoolingStep float64
	// FollowSurface moves zones to the core's surface once it is too steep for the setup's, and lets a shock leave the grid.
	FollowSurface bool

	// Shortcuts for speed.
	StepLimit          StepLimit
	StepLevels         int     // wide zones take up to 2^StepLevels of the shortest steps in one
	RateTolerance      float64 // a zone keeps its rates until its state has moved by this fraction
	ScatteringInterval int     // steps between evaluations of the scattering on electrons
	LateSpecies        bool    // evolve ν_e alone until the central density reaches lateSpeciesDensity
	CoarseStart        bool    // start with wide central zones and refine them as the core shrinks; read by New only
}

// DefaultControls returns the settings of an ordinary run, with every process.
func DefaultControls() Controls {
	return Controls{
		Courant: SignalCourant, Processes: rates.AllProcesses, VectorKernels: true, HeatingFactor: 1, FollowSurface: true,
		StepLimit: SignalLimit, StepLevels: 5, RateTolerance: 0.01, ScatteringInterval: 4, LateSpecies: true, CoarseStart: true,
		CoolingStep: 1,
	}
}

// SetControls changes the settings from the next step on.
func (e *Engine) SetControls(c Controls) {
	old := e.controls
	e.controls, e.backup.valid = c, false
	e.applyControls()
	if c.Closure != old.Closure {
		e.rayClock = rayClock{}
	}
	if c.Processes != old.Processes || c.ScatteringInterval != old.ScatteringInterval ||
		c.Scattering != old.Scattering || c.PairMethod != old.PairMethod {
		e.forgetRates()
	}
}
