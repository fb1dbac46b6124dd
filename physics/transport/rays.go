package transport

import (
	"math"

	"corebounce/physics/boltzmann"
	"corebounce/physics/closure"
	"corebounce/physics/internal/simd"
	"corebounce/physics/rates"
)

// With closure.Boltzmann the moment equations stay as they are, and rays supply χ (a variable Eddington factor).
// TraceRays follows them through the field's own opacities, with its own J as the source of scattering, and χ is held
// until the next call.
//
// A held χ does not answer to f, so waves move at ±√χ: inwards too, even in a beam. The fluxes therefore take their
// speeds from the rays as well (raysFlux), and the outer boundary has to say what comes in.
//
// The rays are steady. Where a front or a fading pulse passes, their χ can be below f², which no radiation's is, and
// would drive J negative. So χ is raised to f² in a group whose J changes e-fold within the time r/c, and half as far in
// one that changes half as fast. It must not be raised in a steady field: with χ = f² no wave moves inwards, and a beam
// that a front has left too narrow would stay so for ever.

// heldRays is what the rays have last given.
type heldRays struct {
	tracer *boltzmann.Tracer // nil until the first TraceRays
	zones  []heldZone
}

// heldZone has a value for each lane that is evolved, from firstLane on.
type heldZone struct {
	chi               []float64 // in the zone's middle
	faceChi, crossing []float64 // χ and the mean of |μ| on its outer face
	unsteady          []float64 // the share of f² that χ must reach
	J                 []float64 // the zone's own, at the time
}

// chooseRays makes room for what the rays give if the closure needs it, and otherwise lets go of it.
func (r *Field) chooseRays() {
	if lanes := r.end - firstLane; r.method.Closure != closure.Boltzmann {
		r.rays = nil
	} else if r.rays == nil || len(r.rays.zones[0].chi) != lanes {
		r.rays = &heldRays{zones: make([]heldZone, len(r.zones))}
		n := func() []float64 { return make([]float64, lanes) }
		for i := range r.zones {
			r.rays.zones[i] = heldZone{n(), n(), n(), n(), n()}
		}
	}
}

// VisitRays is VisitNamed for what closure.Boltzmann holds in zone i. With another closure there is nothing.
func (r *Field) VisitRays(i int, visit func(name string, values []float64)) {
	if r.rays != nil {
		held := &r.rays.zones[i]
		visit("chi", held.chi)
		visit("face_chi", held.faceChi)
		visit("crossing", held.crossing)
		visit("unsteady", held.unsteady)
		visit("J", held.J)
	}
}

// TraceRays finds χ anew for closure.Boltzmann, which needs it before its first step and after SetSpecies has added any.
// All zones must be at one time, and elapsed is the time since the last call, or zero. It returns how far χ has moved: the
// most in any zone and species, as a mean over the groups by their energy density.
func (r *Field) TraceRays(elapsed float64) (moved float64) {
	if r.rays.tracer == nil {
		r.rays.tracer = boltzmann.NewTracer(len(r.zones), r.end-firstLane)
	}
	t := r.rays.tracer
	for i := range r.zones {
		r.describeLayer(&t.Layers[i], i)
	}
	t.Trace(r.method.Vector)
	var change lanes
	for i, held := range r.rays.zones {
		for l := range held.chi {
			chi, faceChi := t.Middle(i, l).Eddington(), t.Edge(i, l).Eddington()
			change[firstLane+l] = math.Abs(chi - held.chi[l])
			held.chi[l], held.faceChi[l], held.crossing[l] = chi, faceChi, simd.Max(t.Crossing(i, l), faceChi)
			J := r.zones[i].J[firstLane+l]
			held.unsteady[l] = simd.Min(2*math.Abs(J-held.J[l])/(J+held.J[l])*r.metric.Grid.Centre[i]/elapsed, 1)
			held.J[l] = J
		}
		moved = max(moved, r.largestMean(r.zones[i], &change))
	}
	return moved
}

// describeLayer gives the tracer zone i, in occupation numbers. Everything shines a little, so that χ is always defined.
func (r *Field) describeLayer(layer *boltzmann.Layer, i int) {
	z, s, m := r.zones[i], r.spectrum, r.metric
	layer.Outer, layer.Lapse, layer.RadialMetric, layer.Vel = m.Grid.Edge[i+1], m.Lapse[i], m.X[i], z.scalars[frameVel]
	for l := firstLane; l < r.end; l++ {
		opacity := simd.Max(z.opacity[l], leastOpacity)
		emitted := z.absorption[l] * z.boltzmann[l] / (1 + z.boltzmann[l])
		scattered := ((z.elastic[l]+z.inelastic[l])*z.J[l] + z.scatterJ[l]) * s.perFull[l]
		layer.Opacity[l-firstLane], layer.Source[l-firstLane] = opacity, simd.Max((emitted+scattered)/opacity, leastBoltzmann)
	}
	var occupation [MaxGroups]float64
	for species := range rates.Species(r.species) {
		first := s.lane(species, 0)
		for g := range s.groups {
			occupation[g] = z.J[first+g] * s.perFull[first+g]
		}
		boltzmann.SetSlopes(layer.Slope[first-firstLane:], s.energy[first:first+s.groups], occupation[:])
	}
}

// largestMean returns the largest mean of x over the spectrum of any species that has reached zone z.
func (r *Field) largestMean(z *zone, x *lanes) (most float64) {
	for species := range rates.Species(r.species) {
		first := r.spectrum.lane(species, 0)
		var sum, total float64
		for l := first; l < first+r.spectrum.groups; l++ {
			sum, total = sum+z.J[l]*x[l], total+z.J[l]
		}
		if total > emptyZone {
			most = max(most, sum/total)
		}
	}
	return most
}

// closeByRays is close for closure.Boltzmann, in the middle of zone i.
func (r *Field) closeByRays(i int) {
	z, held := r.zones[i], &r.rays.zones[i]
	r.loops.hold(z.chi[firstLane:r.end], z.fluxFactor[firstLane:], held.chi, held.unsteady)
}

// closeFaceByRays closes both sides of zone i's outer face. Beyond the last, all the radiation moves outwards, so its
// flux factor is the mean of |μ|.
func (r *Field) closeFaceByRays(w *Workspace, i int, dt float64) {
	held := &r.rays.zones[i]
	w.face.tau = dt * r.metric.FaceLapse[i+1]
	copy(w.faceChi[firstLane:], held.faceChi)
	copy(w.crossing[firstLane:], held.crossing)
	if i == len(r.zones)-1 {
		copy(w.right.J[firstLane:r.end], w.left.J[firstLane:])
		copy(w.right.fluxFactor[firstLane:], held.crossing)
	}
	r.loops.hold(w.left.chi[firstLane:r.end], w.left.fluxFactor[firstLane:], held.faceChi, held.unsteady)
	r.loops.hold(w.right.chi[firstLane:r.end], w.right.fluxFactor[firstLane:], held.faceChi, held.unsteady)
}

//vector:kernel fused
func hold(chi, fluxFactor, held, unsteady []float64) {
	for l := range chi {
		chi[l] = simd.Max(held[l], unsteady[l]*fluxFactor[l]*fluxFactor[l])
	}
}

// raysFlux is flux for closure.Boltzmann. In transparent matter each side sends through the face the neutrinos that are
// heading for it. With a the rays' mean of |μ|, those carry
//
//	(H ± aJ)/2 of energy        (K ± χH/a)/2 of momentum
//
// The first is exact for the rays' own field, so a black body gives J/4 even where no zone resolves its skin. The second
// is exact if all move one way, and makes the product of the two speeds χ, as for the waves.
//
//vector:kernel fused
func raysFlux(t *transfers, w *Workspace, below, above *zone, lo, hi int) (energy float64) {
	c := &w.face
	v := c.v
	for l := lo; l < hi; l++ {
		left, right := w.left.relaxed(below, l, c.tau), w.right.relaxed(above, l, c.tau)
		a, chi := w.crossing[l], w.faceChi[l]
		per := 1 / (a * chi)
		slow, fast := simd.Max(a, math.Abs(v)), simd.Max(chi*chi*per, math.Abs(v))
		slowness := clamp(v*a*a*per, -1, 1)
		thinFlow := 0.5 * ((v+slow)*left.J + (1+slowness)*left.H + (v-slow)*right.J + (1-slowness)*right.H)
		thinPush := 0.5 * ((v+fast)*left.H + (1+slowness)*left.K + (v-fast)*right.H + (1-slowness)*right.K)
		energy += c.blend(t, below, above, l, w.left.at(l), w.right.at(l), thinFlow, thinPush)
	}
	return energy
}

// relaxed is at, less the share of the predictor's change in E that zone z would absorb within the proper time tau. In
// a steady state that change vanishes, except below a surface that no zone resolves: there the predictor sees the
// emission but not the leak that it makes up for, and would have the zone outshine a black body.
func (s *faceSide) relaxed(z *zone, l int, tau float64) moments {
	absorbed := tau * z.absorption[l]
	J := simd.Max(s.J[l]-(z.middleE[l]-z.E[l])*absorbed/(1+absorbed), 0)
	return moments{J, J * s.fluxFactor[l], J * s.chi[l]}
}

// fastestByRays returns the greatest speed of raysFlux on zone i's outer face, which is at least that of the waves.
func (r *Field) fastestByRays(i int) (speed float64) {
	held := &r.rays.zones[i]
	for l := range r.species * r.spectrum.groups {
		if held.faceChi[l] > speed*held.crossing[l] {
			speed = held.faceChi[l] / held.crossing[l]
		}
	}
	return speed
}
