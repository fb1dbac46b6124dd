package rays

import (
	"fmt"
	"math"

	"corebounce/physics/boltzmann"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/state"
)

// TraceLeftOut names what the rays of Trace lack.
const TraceLeftOut = "time dependence"

// Trace is the quick counterpart of Solve, by the rays of the closure boltzmann. They feel the matter's motion and
// gravity. But they keep the frame's zones and scatter the solver's own field, so they depend on the run that they check.
func Trace(f *state.Frame, species rates.Species, group int) (*Check, error) {
	zones, err := medium(f, species, group)
	if err != nil {
		return nil, err
	}
	r, n := &f.Radiation, f.Radiation.Groups.Len()
	tracer, spectrum, slopes := boltzmann.NewTracer(len(zones), 1), make([]float64, n), make([]float64, n)
	for i, z := range zones {
		for g := range spectrum {
			spectrum[g] = max(float64(r.Occupation[r.Index(i, species, g)]), math.SmallestNonzeroFloat32)
		}
		boltzmann.SetSlopes(slopes, r.Groups.Centres, spectrum)
		layer := &tracer.Layers[i]
		layer.Outer, layer.Lapse, layer.RadialMetric, layer.Vel = z.Outer, f.Zones[i].Lapse, z.RadialMetric, f.Zones[i].Vel/units.C
		layer.Opacity[0], layer.Slope[0] = z.Absorption+z.Scattering, slopes[group]
		if layer.Opacity[0] > 0 {
			layer.Source[0] = (z.Absorption*z.Equilibrium + z.Scattering*spectrum[group]) / layer.Opacity[0]
		}
	}
	solution := tracer.Solve(0)
	for i, m := range solution.Moments {
		if !(m.J >= 0 && m.J < math.Inf(1)) {
			return nil, fmt.Errorf("the frame is not physical: its rays have J = %g in zone %d", m.J, i)
		}
	}
	return &Check{f, species, group, solution}, nil
}
