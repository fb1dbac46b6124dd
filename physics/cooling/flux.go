package cooling

import (
	"math"

	"corebounce/physics/cooling/internal/blocks"
	"corebounce/physics/units"
)

// Without its own inertia, and at a fixed redshifted energy αε, the flux obeys
//
//	κh = −(1/Q) ∂(Qχn)/∂l        d ln Q = (3 − 1/χ) d ln R
//
// along the proper length l. So on a face, h times the optical depth between the two zones is the difference of their χn,
// each brought to the face by Q and by the redshift. On the surface the outer one is K = (K/H) h, from the closure.
//
// A neutrino keeps αε as it climbs, and gains ε as its zone is compressed. The groups have fixed ε, so a group's gain
//
//	flow_in (α_in/α − 1) − flow_out (α_out/α − 1) − χn dV/dt
//
// is realised by moving neutrinos to the next group, as in package transport. That conserves both number and energy.

const (
	// leastDepth is added to the optical depth between zones, so that a vacuum does not make the equations singular.
	leastDepth = 1e-5
	// Slopes and ratios of spectra take n within these bounds. The far tails can undershoot zero.
	leastOccupation = 1e-40
	mostOccupation  = 1 - 1e-12
	// mostRedshift bounds the change of ln n across half a zone. Only a far tail comes near it.
	mostRedshift = 1.0
)

func bounded(n float64) float64 { return min(max(n, leastOccupation), mostOccupation) }

// neighbours returns the lanes on either side of l in its species. At an end of the spectrum, one is l itself.
func (s *Star) neighbours(l int) (below, above int) {
	g := s.lanes[l].group
	return l - min(g, 1), l + min(s.groups-1-g, 1)
}

// holdFace sets the weights by which zone i's n counts on its two faces. The redshift follows the slope of
// ln[n/(1 − n)] in ε, which is constant in a Fermi–Dirac spectrum. So one with uniform αT and αμ does not flow.
func (s *hand) holdFace(i int) {
	z, inner, outer := &s.zones[i], &s.faces[i], &s.faces[i+1]
	occupations, chi, odds := s.occupations(&s.next, i), s.ofZone(s.chi, i), s.byLane
	for l, n := range occupations {
		odds[l] = math.Log(bounded(n) / (1 - bounded(n)))
	}
	toFace := func(weights []float64, f *face) {
		blueshift, spread := f.lapse/z.lapse-1, s.spread(i, f)
		for l, n := range occupations {
			below, above := s.neighbours(l)
			slope := (odds[above] - odds[below]) / (s.lanes[above].energy - s.lanes[below].energy)
			factor := math.Exp(min(max(slope*s.lanes[l].energy*blueshift, -mostRedshift), mostRedshift))
			weights[l] = chi[l] * factor / (1 + bounded(n)*(factor-1))
			if beaming := 3 - 1/chi[l]; beaming != 0 {
				weights[l] *= math.Exp(-beaming * spread)
			}
		}
	}
	toFace(outer.fromBelow, outer)
	if i > 0 {
		toFace(inner.fromAbove, inner)
	}
}

// spread returns the change of ln R from the middle of zone i to one of its faces.
func (s *Star) spread(i int, f *face) float64 {
	z := &s.zones[i]
	return math.Log(f.radius * z.lapse / (z.shape.middle * f.lapse))
}

// depth returns the optical depth of a lane from the middle of zone i to that of the next, or to the surface.
func (s *Star) depth(i, l int) float64 {
	f := &s.faces[i+1]
	depth := leastDepth + f.below*s.zones[i].opacity[l]
	if i+1 < len(s.zones) {
		depth += f.above * s.zones[i+1].opacity[l]
	}
	return depth
}

// findFlow sets what crosses zone i's outer face in each lane.
func (s *Star) findFlow(i int) {
	f, below := &s.faces[i+1], s.occupations(&s.next, i)
	aperture := 4 * math.Pi * f.radius * f.radius * f.lapse * units.C
	if i == len(s.zones)-1 {
		for l, n := range below {
			f.conductance[l] = aperture / (s.depth(i, l) + s.surface[l])
			f.flow[l] = f.conductance[l] * f.fromBelow[l] * n
		}
		return
	}
	for l, above := range s.occupations(&s.next, i+1) {
		f.conductance[l] = aperture / s.depth(i, l)
		f.flow[l] = f.conductance[l] * (f.fromBelow[l]*below[l] - f.fromAbove[l]*above)
	}
}

// holdShift shares each group's gain between its two edges, by the occupation numbers on them (Müller, Janka & Dimmelmeier
// 2010). up and down are the parts of nV that cross each edge for a unit of gain.
func (s *Star) holdShift(i int) {
	z, occupations := &s.zones[i], s.occupations(&s.next, i)
	for l := range occupations {
		below, above := s.neighbours(l)
		share, energy := 1/(1+math.Sqrt(bounded(occupations[below])/bounded(occupations[above]))), s.lanes[l].energy
		switch {
		case below == l:
			z.up[l], z.down[l] = energy/(s.lanes[above].energy-energy), 0
		case above == l:
			z.up[l], z.down[l] = 0, energy/(energy-s.lanes[below].energy)
		default:
			z.up[l], z.down[l] = share*energy/(s.lanes[above].energy-energy), (1-share)*energy/(energy-s.lanes[below].energy)
		}
	}
}

// shifted returns what a unit of gain in lane l adds to nV in the lane below it, in itself and in the lane above.
func (s *Star) shifted(z *zone, l int) (toBelow, toOwn, toAbove float64) {
	below, above := s.neighbours(l)
	states := s.lanes[l].states
	return -z.down[l] * states / s.lanes[below].states, z.down[l] - z.up[l], z.up[l] * states / s.lanes[above].states
}

// gainFactors returns the gain in zone i over a step for a unit of flow on each face, and for a unit of χn.
func (s *Star) gainFactors(i int) (byInner, byOuter, byPressure float64) {
	z, dt := &s.zones[i], s.step.span
	return dt * (s.faces[i].lapse/z.lapse - 1), dt * (1 - s.faces[i+1].lapse/z.lapse), z.past.volume - z.volume
}

// subtractShift takes the shift between groups from the equations of zone i's lanes.
func (s *Star) subtractShift(rows []float64, i int) {
	z, inner, outer, chi := &s.zones[i], s.faces[i].flow, s.faces[i+1].flow, s.ofZone(s.chi, i)
	byInner, byOuter, byPressure := s.gainFactors(i)
	for l, n := range s.occupations(&s.next, i) {
		gain := byInner*inner[l] + byOuter*outer[l] + byPressure*chi[l]*n
		below, above := s.neighbours(l)
		toBelow, toOwn, toAbove := s.shifted(z, l)
		rows[below] -= toBelow * gain
		rows[l] -= toOwn * gain
		rows[above] -= toAbove * gain
	}
}

// linearizeFlow enters how the content, the flows and the shift of zone i's lanes depend on n.
func (s *Star) linearizeFlow(i int) {
	z, inner, outer, chi, dt := &s.zones[i], &s.faces[i], &s.faces[i+1], s.ofZone(s.chi, i), s.step.span
	byInner, byOuter, byPressure := s.gainFactors(i)
	for l := range s.lanes {
		below, above := s.neighbours(l)
		toBelow, toOwn, toAbove := s.shifted(z, l)
		enter := func(side blocks.Side, inflow, outflow, own float64) {
			gain := byInner*inflow + byOuter*outflow + byPressure*chi[l]*own
			s.system.Add(i, side, below, l, -toBelow*gain)
			s.system.Add(i, side, l, l, own*z.volume+dt*(outflow-inflow)-toOwn*gain)
			s.system.Add(i, side, above, l, -toAbove*gain)
		}
		enter(blocks.Previous, inner.conductance[l]*inner.fromBelow[l], 0, 0)
		enter(blocks.Own, -inner.conductance[l]*inner.fromAbove[l], outer.conductance[l]*outer.fromBelow[l], 1)
		enter(blocks.Next, 0, -outer.conductance[l]*outer.fromAbove[l], 0)
	}
}
