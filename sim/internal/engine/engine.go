// Package engine couples the metric, the matter and the neutrinos, and advances them in time.
//
// One call of Step is a cycle (cycle.go), at both ends of which all zones are at one time. A stepper takes the star
// through it (stepper.go). In ours each zone takes steps of its own length, a power of two times the shortest
// (schedule.go), and each step goes through its stages (stages.go), band by band of zones (sweep.go).
// The results don't depend on how zones are shared among threads.
//
// The package speaks cgs. Inside, as in the physics packages, time is in cm.
package engine

import (
	"errors"
	"fmt"
	"math"
	"runtime"

	"corebounce/physics/grid"
	"corebounce/physics/hydro"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/internal/workers"
)

const (
	// lateSpeciesDensity is the central density in g/cm³ below which ν̄_e and ν_x are hardly made (O'Connor 2015, §5.1).
	lateSpeciesDensity = 1e12
	// blackHoleLapse is the central lapse at which the core counts as a black hole. This metric holds no horizon.
	blackHoleLapse = 0.05
	// zonesPerThread is the least number of zones that repays a thread's hand-offs.
	zonesPerThread = 64
)

// Engine is one evolving star or test problem. One goroutine at a time may use it.
type Engine struct {
	setup    Setup
	controls Controls
	groups   rates.Groups

	pairs rates.KernelSource // nil unless pairs are made by their kernels; see applyControls

	convection hydro.Convection // scratch

	*mesh
	clock  clock
	totals totals

	pool     *workers.Pool
	threads  []*thread
	tuner    workers.Tuner // how many of them to use
	schedule schedule
	sweep    sweep
}

// clock is where the run has got to. Like everything that is saved, its fields are float64.
type clock struct {
	time, bounce float64 // s; bounce is NaN until then
	steps, step  float64 // the count of shortest steps, and the last one's length in cm
	species      float64 // how many are evolved
	coarsening   float64 // the central zones are 2^coarsening times as wide as the setup's
	lapseRate    float64 // |d ln α/dt| at the centre in the last cycle, 1/cm
	caution      float64 // factor on the step after a failure, at most 1
	limitingZone float64
	borders      [maxLevel]float64 // the first zone of each level above the lowest in the last cycle, then zeros
	core         float64           // the zones inside this one took longer steps than those outside it,
	coreLevel    float64           // of this level
	moves, moved float64           // how often the faces have followed the surface, and the last time in s
	outlet       float64           // the state of the grid's outer end
}

// New returns an engine at time zero.
func New(setup Setup, controls Controls) (*Engine, error) {
	e := &Engine{setup: setup, controls: controls, clock: clock{bounce: math.NaN(), species: 1, caution: 1}}
	switch {
	case setup.Rates != nil:
		e.groups = setup.Rates.Groups()
	case setup.Medium != nil:
		e.groups = setup.Medium.Groups
	}
	if err := e.checkSetup(); err != nil {
		return nil, err
	}
	if setup.Rates != nil && (!setup.Collapse || !controls.LateSpecies) {
		e.clock.species = rates.NumSpecies
	}

	threads := setup.Threads
	if threads <= 0 {
		threads = min(runtime.GOMAXPROCS(0), max(setup.Grid.Len()/zonesPerThread, 1))
	}
	for range threads {
		e.threads = append(e.threads, newThread(e.groups.Len()))
	}
	e.sweep.Engine, e.tuner = e, workers.NewTuner(threads)

	e.start()
	if err := e.findFailure(); err != nil {
		return nil, fmt.Errorf("the initial star is not physical: %w", err)
	}
	if controls.CoarseStart && setup.Collapse && !setup.Frozen {
		e.regrid(e.coarseningFor(e.fluid.Rho[0]))
	}
	e.openLedgers()
	e.pool = workers.New(threads)
	return e, nil
}

func (e *Engine) checkSetup() error {
	const fewestZones = 4
	switch s := &e.setup; {
	case s.Grid.Len() < fewestZones:
		return fmt.Errorf("the grid has %d zones and needs at least %d", s.Grid.Len(), fewestZones)
	case len(s.Matter) != s.Grid.Len():
		return fmt.Errorf("there is matter for %d zones on a grid of %d", len(s.Matter), s.Grid.Len())
	case e.groups.Len() > MaxGroups:
		return fmt.Errorf("there are %d energy groups and the most is %d", e.groups.Len(), MaxGroups)
	case s.Grid.Geometry != grid.Spherical && (e.groups.Len() > 0 || s.Gravity):
		return errors.New("neutrinos and gravity need a spherical grid")
	}
	return nil
}

// Close stops the engine's threads.
func (e *Engine) Close() { e.pool.Close() }

// Time returns the time since the start in s.
func (e *Engine) Time() float64 { return e.clock.time }

// Bounce returns the time of bounce in s, if the core has bounced.
func (e *Engine) Bounce() (float64, bool) { return e.clock.bounce, !math.IsNaN(e.clock.bounce) }

// BlackHole reports whether the core has become a black hole, which ends a run.
func (e *Engine) BlackHole() bool { return e.metric.Lapse[0] < blackHoleLapse }

// Bounce is when the entropy inside bounceRadius first reaches bounceEntropy, in a core denser than bounceDensity.
const (
	bounceRadius  = 30 * units.Kilometre
	bounceEntropy = 3
	bounceDensity = 1e13
)

func (e *Engine) watchForBounce() {
	if _, bounced := e.Bounce(); bounced || !e.setup.Collapse || e.frozen() || e.fluid.Rho[0] < bounceDensity {
		return
	}
	for i := 0; i < e.grid.Len() && e.grid.Centre[i] < bounceRadius; i++ {
		if e.fluid.Thermo[i].Entropy >= bounceEntropy {
			e.clock.bounce = e.clock.time
			return
		}
	}
}
