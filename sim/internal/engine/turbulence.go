package engine

import "slices"

// shockMargin is the number of zones behind the shock's middle in which there is no turbulence.
const shockMargin = 2

// stir lets the turbulence behind the shock act for the length of a cycle, in cm. Eddies turn over in milliseconds, so
// it need not take part in the steps.
func (e *Engine) stir(length float64) *Failure {
	f := e.fluid
	_, bounced := e.Bounce()
	if !bounced || e.frozen() ||
		e.controls.MixingLength == 0 && !slices.ContainsFunc(f.Turbulence, func(k float64) bool { return k > 0 }) {
		return nil
	}
	end := 0
	if shocked, _ := e.shock(); e.controls.MixingLength > 0 {
		end = max(shocked+1-shockMargin, 0)
	}
	mixed, added := f.Stir(e.controls.MixingLength, length, end)
	e.totals.addedEnergy += added
	if e.field != nil {
		e.field.Mix(mixed[:min(end, e.fieldZones)], f.D)
	}
	e.metric.Solve()
	if zone := f.Recover(0, len(f.D)); zone >= 0 {
		return e.failureIn(zone, 0)
	}
	f.Finish(0, len(f.D))
	return nil
}
