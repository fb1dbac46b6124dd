package config

import "corebounce/sim/internal/engine"

// Controls are the settings that the solver takes between steps. docs/configuration.md gives the meaning and range of
// each under its key, which Config.Set checks and a direct assignment does not.
//
//	Closure             closure.Closure       closure
//	Courant             float64               courant
//	Processes           rates.Processes       processes.*
//	HeatingFactor       float64               heating_factor
//	MixingLength        float64               mixing_length
//	CoreConvection      bool                  core_convection
//	CoolingStep         float64               solver.cooling_step
//	Scheme              Scheme                solver.scheme
//	Scattering          Scattering            solver.scattering_method
//	PairMethod          PairMethod            solver.pair_method
//	Reconstruction      hydro.Reconstruction  solver.reconstruction
//	Riemann             hydro.Riemann         solver.riemann
//	Coupling            transport.Coupling    solver.coupling
//	VectorKernels       bool                  solver.vector_kernels
//	FreezeMatter        bool                  solver.freeze_matter
//	NoRetries           bool                  solver.retries, negated
//	FollowSurface       bool                  solver.follow_surface
//	StepLimit           StepLimit             solver.step_limit
//	StepLevels          int                   solver.step_levels
//	RateTolerance       float64               solver.rate_tolerance
//	ScatteringInterval  int                   solver.scattering_interval
//	LateSpecies         bool                  solver.late_species
//	CoarseStart         bool                  solver.coarse_start
type Controls = engine.Controls

// Scheme is a way of stepping.
type Scheme = engine.Scheme

// The schemes: ours, and O'Connor's (2015).
const (
	BalancedScheme = engine.BalancedScheme
	PaperScheme    = engine.PaperScheme
)

// Scattering is a way to take the scattering between groups.
type Scattering = engine.Scattering

// The ways: slowed only where it would be unstable, suppressed in dense matter as in the paper, or implicit.
const (
	LimitedScattering    = engine.LimitedScattering
	SuppressedScattering = engine.SuppressedScattering
	ImplicitScattering   = engine.ImplicitScattering
)

// PairMethod is a way to make heavy-lepton pairs.
type PairMethod = engine.PairMethod

// The ways: by an effective opacity, or by kernels between all groups.
const (
	EffectivePairs = engine.EffectivePairs
	KernelPairs    = engine.KernelPairs
)

// StepLimit is the time of which a zone's step is the Courant factor's share.
type StepLimit = engine.StepLimit

// The limits: the time that light takes to cross the zone, or the fastest wave.
const (
	LightLimit  = engine.LightLimit
	SignalLimit = engine.SignalLimit
)
