package engine

import "slices"

// shockMargin is the number of zones behind the shock's middle in which there is no turbulence.
const shockMargin = 2

// stir lets the turbulence behind the shock and the core's convection act for the length of a cycle, in cm. Eddies turn over
// in milliseconds, so they need not take part in the steps.
func (e *Engine) stir(length float64) *Failure {
	f := e.fluid
	if _, bounced := e.Bounce(); !bounced || e.frozen() {
		return nil
	}
	turbulent := e.controls.MixingLength > 0 || slices.ContainsFunc(f.Turbulence, func(k float64) bool { return k > 0 })
	convecting := e.convectingZones()
	if !turbulent && convecting == 0 {
		return nil
	}
	e.convect(convecting, length)
	if turbulent {
		e.stirBehindShock(length)
	}
	e.metric.Solve()
	if zone := f.Recover(0, len(f.D)); zone >= 0 {
		return e.failureIn(zone, 0)
	}
	f.Finish(0, len(f.D))
	return nil
}

func (e *Engine) stirBehindShock(length float64) {
	end := 0
	if shocked, _ := e.shock(); e.controls.MixingLength > 0 {
		end = max(shocked+1-shockMargin, 0)
	}
	mixed, added := e.fluid.Stir(e.controls.MixingLength, length, end)
	e.totals.addedEnergy += added
	if e.field != nil {
		e.field.Mix(mixed[:min(end, e.fieldZones)], e.fluid.D)
	}
}
