package boltzmann

import (
	"math"

	"corebounce/physics/internal/simd"
)

//go:generate go run -C ../../tools/vectorise . ../../physics/boltzmann

// Tracer follows steady rays through moving, gravitating matter whose sources are given, for many lanes at once. A lane
// is one species at one energy ε. Energies, opacities, sources and results are all in the frame of the matter.
//
// A ray keeps its impact parameter b = R sin θ, where R = r/α and θ is its angle from outwards for an observer at rest.
// So rays are straight when drawn against R. With μ = cos θ, matter that moves at v sees the direction
// (μ − v)/(1 − vμ) and an energy in proportion to D = W(1 − vμ)/α. Along a proper length s, at fixed ε,
//
//	dI/ds = αD κ (S − I) − σ I d(ln D)/ds        σ = ∂ ln I/∂ ln ε
//
// The one approximation in this is that all directions share one σ, which leaves the lanes independent.
//
// There is a ray for each zone. It touches the zone's middle, and stands for all that turn within the zone. So the limb
// of a sharp surface stays sharp, and isotropic radiation has K/J = 1/3 however few the rays.
type Tracer struct {
	// Layers are the zones, from the centre outwards. Fill them in before each Trace.
	Layers []Layer

	shells        []shell   // the centre, and then each zone's middle and outer edge
	impact, limit []float64 // b of each ray, and the least b that it stands for
	rays          [][]float64
	from, to      bundle
	passage       passage
	vector        bool
}

// Layer is a zone of a Tracer. Its slices hold a value for each lane.
type Layer struct {
	Outer               float64   // radius of its outer edge, cm
	Lapse, RadialMetric float64   // α and X
	Vel                 float64   // v/c
	Opacity             []float64 // κ, 1/cm
	Source              []float64 // S: all that is emitted or scattered into the lane, over κ
	Slope               []float64 // σ; see SetSlopes

	innerSource, outerSource []float64 // S on its edges
}

// shell is a sphere on which the moments are found.
type shell struct {
	r, apparent float64 // r and R
	lapse, vel  float64
	j, h, k     []float64
	inward      []float64 // the part of h from rays that move inwards
}

// NewTracer returns a tracer with empty layers. The lanes are rounded up to a multiple of four.
func NewTracer(zones, lanes int) *Tracer {
	lanes = wholeVectors(lanes)
	memory := make([]float64, (14*zones+4)*lanes)
	take := func() (values []float64) {
		values, memory = memory[:lanes:lanes], memory[lanes:]
		return values
	}
	rays := wholeVectors(zones)
	t := &Tracer{
		Layers: make([]Layer, zones), shells: make([]shell, 2*zones+1), rays: make([][]float64, zones),
		impact: make([]float64, rays), limit: make([]float64, rays+1), from: newBundle(rays), to: newBundle(rays),
	}
	for i := range t.Layers {
		t.Layers[i] = Layer{Opacity: take(), Source: take(), Slope: take(), innerSource: take(), outerSource: take()}
	}
	for i := range t.rays {
		t.rays[i] = take()
	}
	for n := range t.shells {
		t.shells[n] = shell{j: take(), h: take(), k: take(), inward: take()}
	}
	return t
}

func wholeVectors(n int) int { return (n + simd.Width - 1) &^ (simd.Width - 1) }

// steepest bounds σ. A steeper spectrum is a far tail, or the edge of groups that are still empty.
const steepest = 20

// SetSlopes sets σ for the groups of one species, from their energies and their positive occupation numbers.
func SetSlopes(slope, energy, occupation []float64) {
	for g := range energy {
		below, above := max(g-1, 0), min(g+1, len(energy)-1)
		slope[g] = 0
		if above > below {
			exact := math.Log(occupation[above]/occupation[below]) / math.Log(energy[above]/energy[below])
			slope[g] = simd.Min(simd.Max(exact, -steepest), steepest)
		}
	}
}

// Middle returns a lane's moments in the middle of a zone, as of the last Trace.
func (t *Tracer) Middle(zone, lane int) Moments { return t.shells[2*zone+1].moments(lane) }

// Edge returns a lane's moments on the outer edge of a zone.
func (t *Tracer) Edge(zone, lane int) Moments { return t.shells[2*zone+2].moments(lane) }

// Crossing returns the mean of |μ| on the outer edge of a zone: the speed at which a lane's neutrinos cross it, either way.
func (t *Tracer) Crossing(zone, lane int) float64 {
	s := &t.shells[2*zone+2]
	return (s.h[lane] - 2*s.inward[lane]) / s.j[lane]
}

func (s *shell) moments(lane int) Moments { return Moments{s.j[lane], s.h[lane], s.k[lane]} }

// Trace follows every ray in from the vacuum outside, and out again. With vector set it uses vector instructions if it
// can; the results are the same.
func (t *Tracer) Trace(vector bool) { t.trace(vector, func(int, float64) {}) }

// Solve is Trace, and returns one lane with its directions.
func (t *Tracer) Solve(lane int) *Solution {
	s := &Solution{Sweeps: 1, crossings: make([][]crossing, len(t.Layers))}
	t.trace(true, func(zone int, heading float64) {
		for k, ray := range t.rays[:zone+1] {
			if heading == inwards {
				s.crossings[zone] = append(s.crossings[zone], crossing{inward: ray[lane]})
			} else {
				s.crossings[zone][k].outward = ray[lane]
			}
		}
	})
	for zone := range t.Layers {
		middle := &t.shells[2*zone+1]
		s.Moments, s.radius, s.vel = append(s.Moments, middle.moments(lane)), append(s.radius, middle.apparent), append(s.vel, middle.vel)
	}
	s.impact = append([]float64{0}, t.impact[1:len(t.Layers)]...) // the first ray stands for the radial one
	return s
}

// The signs of μ.
const inwards, outwards = -1.0, 1.0

// trace calls atMiddle whenever the rays have reached the middle of a zone.
func (t *Tracer) trace(vector bool, atMiddle func(zone int, heading float64)) {
	t.vector = vector && simd.Available()
	t.layShells()
	t.slopeSources()
	for _, ray := range t.rays {
		clear(ray)
	}
	last := len(t.shells) - 1
	t.aim(last, inwards, 0)
	for zone := len(t.Layers) - 1; zone >= 0; zone-- {
		z := &t.Layers[zone]
		t.cross(z, 2*zone+1, inwards, z.outerSource, z.Source)
		atMiddle(zone, inwards)
		t.cross(z, 2*zone, inwards, z.Source, z.innerSource)
		copy(t.shells[2*zone].inward, t.shells[2*zone].h)
	}
	for zone := range t.Layers {
		z := &t.Layers[zone]
		t.cross(z, 2*zone+1, outwards, z.innerSource, z.Source)
		atMiddle(zone, outwards)
		t.cross(z, 2*zone+2, outwards, z.Source, z.outerSource)
	}
}

// leastGrowth bounds d ln R/d ln r from below. Where that is zero, rays circle the star. Only the opaque inside of a core
// that is about to become a black hole comes near it.
const leastGrowth = 0.1

// layShells places the shells and the rays, and empties the moments.
func (t *Tracer) layShells() {
	last := len(t.Layers) - 1
	for i := last; i >= 0; i-- {
		z, next, inner := &t.Layers[i], &t.Layers[min(i+1, last)], 0.0
		if i > 0 {
			inner = t.Layers[i-1].Outer
		}
		t.place(2*i+2, z.Outer, (z.Lapse+next.Lapse)/2, (z.Vel+next.Vel)/2)
		t.place(2*i+1, (inner+z.Outer)/2, z.Lapse, z.Vel)
		t.impact[i], t.limit[i+1] = t.shells[2*i+1].apparent, t.shells[2*i+2].apparent
	}
	t.place(0, 0, t.Layers[0].Lapse, 0)
}

// place sets shell n, after the one outside it.
func (t *Tracer) place(n int, r, lapse, vel float64) {
	s := &t.shells[n]
	s.r, s.apparent, s.lapse, s.vel = r, r/lapse, lapse, vel
	if n+1 < len(t.shells) {
		outer := &t.shells[n+1]
		s.apparent = min(s.apparent, outer.apparent*(1-leastGrowth*(1-r/outer.r)))
	}
	clear(s.j)
	clear(s.h)
	clear(s.k)
}

// slopeSources makes S linear in each zone, with the monotonised central limiter. The first and the last stay flat.
func (t *Tracer) slopeSources() {
	last := len(t.Layers) - 1
	for i := range t.Layers {
		below, above := max(i-1, 0), min(i+1, last)
		z, share := &t.Layers[i], 0.0
		if above > below {
			share = (z.Outer - t.shells[2*i+1].r) / (t.shells[2*above+1].r - t.shells[2*below+1].r)
		}
		if t.vector {
			edgeSourcesVector(z, t.Layers[below].Source, t.Layers[above].Source, share)
		} else {
			edgeSources(z, t.Layers[below].Source, t.Layers[above].Source, share)
		}
	}
}

// edgeSources is given the zone's half width as a share of the distance between its neighbours.
//
//vector:kernel
func edgeSources(z *Layer, below, above []float64, share float64) {
	for l := range below {
		own := z.Source[l]
		down, up := own-below[l], above[l]-own
		central := share * (down + up)
		low, high := simd.Min(simd.Min(down, up), central), simd.Max(simd.Max(down, up), central)
		rise := simd.Max(low, simd.Min(high, 0))
		z.innerSource[l], z.outerSource[l] = own-rise, own+rise
	}
}
