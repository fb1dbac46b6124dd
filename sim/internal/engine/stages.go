package engine

import (
	"math"

	"corebounce/physics/eos"
)

// stage is a part of a step.
type stage int

const (
	matterPredictStage stage = iota // reads neighbouring zones, writes the states on a zone's faces
	predictStage                    // likewise, for the neutrinos
	fluxStage                       // reads the states on both sides of a face, writes what crosses it
	updateStage                     // reads a zone's two faces, writes the zone
)

// runStage takes the zones of a span through a stage, as far as they are in blocks up to the given level.
func (e *Engine) runStage(t *thread, which stage, level int, within span) {
	s := &e.schedule
	if s.blocks[0] > 0 && s.coreLevel <= level {
		e.runBlock(t, which, span{0, s.blocks[0]}, within, math.Ldexp(s.step, s.coreLevel))
	}
	for k, dt := 0, s.step; k <= level && s.blocks[k] <= within.hi; k, dt = k+1, 2*dt {
		e.runBlock(t, which, span{s.blocks[k], s.blocks[k+1]}, within, dt)
	}
}

func (e *Engine) runBlock(t *thread, which stage, block, within span, dt float64) {
	if which == fluxStage {
		block = e.schedule.faces(block)
	}
	switch s := block.within(within); {
	case s.lo >= s.hi:
	case which == matterPredictStage:
		e.fluid.Predict(s.lo, s.hi, dt)
	case which == predictStage:
		for i := s.lo; i < min(s.hi, e.fieldZones); i++ {
			e.field.Predict(&t.work, i, dt)
		}
	case which == fluxStage:
		e.flux(t, s, dt)
	default:
		e.update(t, s, dt)
	}
}

func (e *Engine) flux(t *thread, s span, dt float64) {
	if e.sweep.withMatter {
		e.fluid.Solve(s.lo, s.hi, dt)
	}
	for i := s.lo; i < min(s.hi, e.fieldZones); i++ {
		energy := e.field.Flux(&t.work, i, e.fluid.FaceVel[i+1], dt, e.frozen())
		if i == e.fieldZones-1 {
			e.countEscaped(energy)
		}
	}
}

func (e *Engine) update(t *thread, s span, dt float64) {
	moving := !e.frozen()
	if e.sweep.withMatter {
		e.fluid.Update(s.lo, s.hi, dt)
		if zone := e.fluid.Recover(s.lo, s.hi); zone >= 0 {
			t.fail(zone)
			return
		}
	}
	if moving && e.fuel != nil {
		if zone := e.fuel.burn(s.lo, s.hi); zone >= 0 {
			t.fail(zone)
			return
		}
	}
	if moving {
		for i := s.lo; i < s.hi; i++ {
			if clamped := e.fluid.Thermo[i].Clamped; clamped != 0 {
				t.countClamps(clamped, i)
			}
		}
	}
	for i := s.lo; i < min(s.hi, e.fieldZones); i++ {
		e.interact(t, i, dt)
	}
	if moving {
		e.fluid.Finish(s.lo, s.hi)
	}
}

func (t *thread) countClamps(c eos.Clamp, zone int) {
	if c&(eos.RhoLow|eos.RhoHigh) != 0 {
		t.repaired(densityClamp, 1, zone)
	}
	if c&(eos.TempLow|eos.TempHigh) != 0 {
		t.repaired(temperatureClamp, 1, zone)
	}
	if c&(eos.YeLow|eos.YeHigh) != 0 {
		t.repaired(yeClamp, 1, zone)
	}
}

// interact ends the neutrinos' step in zone i and gives the matter what they give up.
func (e *Engine) interact(t *thread, i int, dt float64) {
	f, notes, m := e.fluid, &e.notes[i], &t.matter
	m.Rho, m.Vel, m.InnerVel, m.OuterVel, m.Frozen = f.Rho[i], f.Vel[i], f.FaceVel[i], f.FaceVel[i+1], e.frozen()
	if e.setup.Rates != nil {
		m.Thermo = &f.Thermo[i]
		e.keepRatesFresh(t, i, dt)
	}
	x := e.field.Advance(&t.work, i, m, dt)
	if math.IsNaN(x.Energy + x.Electrons) {
		t.fail(i)
		return
	}
	t.repaired(radiationFloor, x.Floors, i)
	t.repaired(fluxClamp, x.Clamps, i)
	t.repaired(collisionFloor, x.CollisionFloors, i)
	t.repaired(collisionClamp, x.CollisionClamps, i)

	if e.frozen() {
		notes[addedEnergy] -= x.Energy
		notes[addedElectrons] -= x.Electrons
	} else {
		if e.controls.HeatingFactor != 1 && x.Heat > 0 && inGainRegion(f.Rho[i], f.Thermo[i].Entropy) {
			extra := (e.controls.HeatingFactor - 1) * x.Heat / (1 - m.Vel*m.Vel)
			x.Energy, x.Momentum, x.Heat = x.Energy+extra, x.Momentum+m.Vel*extra, e.controls.HeatingFactor*x.Heat
			notes[addedEnergy] += extra
		}
		f.Exchange(i, dt, x.Energy, x.Momentum, x.Electrons)
	}
	perTime := 1 / dt
	notes[heatingRate], notes[electronRate] = x.Heat*perTime, x.Electrons*perTime
}

// inGainRegion reports whether matter is shocked and thin enough for its net heating to count as gain.
func inGainRegion(rho, entropy float64) bool { return rho < 3e10 && entropy > 6 }
