package cooling

import (
	"math"

	"corebounce/physics/boltzmann"
	"corebounce/physics/closure"
	"corebounce/physics/cooling/internal/steady"
	"corebounce/physics/units"
)

// A step holds χ in each zone and K/H on the surface. They depend only on the shape of the field, and are found anew
// after it: for a formula χ(f) from the steady equation of the flux (package steady), and otherwise from rays. To take
// f = h/n from the step itself would not converge beyond the critical flux factor.

type closureScratch struct {
	faces      []steady.Face
	fluxFactor []float64
}

func newClosureScratch(zones int) closureScratch {
	return closureScratch{make([]steady.Face, zones), make([]float64, zones+1)}
}

// close sets χ and K/H for the next step, from the solution of this one.
func (s *Star) close() {
	if s.controls.Closure == closure.Boltzmann {
		s.closeByRays()
		return
	}
	faces, f, last := s.column.faces, s.column.fluxFactor, len(s.zones)-1
	for i := range faces {
		faces[i].Spread = s.spread(i, &s.faces[i+1])
		if i < last {
			faces[i].Spread -= s.spread(i+1, &s.faces[i+1])
		}
	}
	for l := range s.lanes {
		for i := range faces {
			s.describeFace(&faces[i], i, l)
			f[i] = math.Abs(s.fluxFactor(i, l, s.faces[i].flow[l], s.faces[i+1].flow[l], s.zones[i].shape.middle))
		}
		s.nozzle.Solve(f, faces)
		for i := range faces {
			s.ofZone(s.chi, i)[l] = s.controls.Closure.Chi(f[i], s.occupations(&s.now, i)[l])
		}
		s.surface[l] = s.controls.Closure.Chi(f[last+1], s.occupations(&s.now, last)[l]) / f[last+1]
	}
}

// fluxFactor returns h/n in the middle of zone i, which is at the given radius, from the flows on its faces.
func (s *Star) fluxFactor(i, l int, inner, outer, radius float64) float64 {
	h := (inner + outer) / (8 * math.Pi * radius * radius * s.lapse[i] * units.C)
	return min(max(h/bounded(s.occupations(&s.now, i)[l]), -1), 1)
}

// describeFace gives package steady a lane on zone i's outer face. At a fixed redshifted energy, only collisions change Λ.
func (s *Star) describeFace(dst *steady.Face, i, l int) {
	flow := s.faces[i+1].flow[l] * s.step.span
	dst.Inner, dst.Outer, dst.Depth = 1-s.exposure(i)*s.zones[i].collisions[l]/(2*flow), 1, s.depth(i, l)
	if i+1 < len(s.zones) {
		dst.Outer += s.exposure(i+1) * s.zones[i+1].collisions[l] / (2 * flow)
	}
	if !(flow > leastOccupation && dst.Inner > 0 && dst.Outer > 0) {
		dst.Inner, dst.Outer = 0, 0
	}
}

func (s *Star) closeByRays() {
	const leastOpacity = 1e-40 // 1/cm
	if s.tracer == nil {
		s.tracer = boltzmann.NewTracer(len(s.zones), len(s.lanes))
	}
	energies, spectrum := s.setup.Rates.Groups().Centres, s.crew.hands[0].byLane
	for i := range s.zones {
		z, layer := &s.zones[i], &s.tracer.Layers[i]
		layer.Outer, layer.Lapse, layer.RadialMetric = z.radius, z.lapse, z.shape.X
		for l, n := range s.occupations(&s.now, i) {
			spectrum[l], layer.Opacity[l] = bounded(n), max(z.opacity[l], leastOpacity)
			layer.Source[l] = bounded(n + z.collisions[l]/layer.Opacity[l])
		}
		for first := 0; first < len(s.lanes); first += s.groups {
			boltzmann.SetSlopes(layer.Slope[first:], energies, spectrum[first:])
		}
	}
	s.tracer.Trace(true)
	for l := range s.lanes {
		for i := range s.zones {
			s.ofZone(s.chi, i)[l] = s.tracer.Middle(i, l).Eddington()
		}
		const leastRatio = 0.1 // of radiation that skims the surface
		if edge := s.tracer.Edge(len(s.zones)-1, l); edge.H > 0 {
			s.surface[l] = min(max(edge.K/edge.H, leastRatio), 1)
		}
	}
}
