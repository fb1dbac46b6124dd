package transport

import "corebounce/physics/internal/simd"

// Mix lets trapped neutrinos go with turbulent eddies that have swapped the given masses, in g, through the first faces.
// density is the matter's D. A group counts as trapped in the measure that both zones are opaque to it. Number is
// conserved, and so is energy: the matter pays for the neutrinos' climb in the potential. All zones must be at one time.
func (r *Field) Mix(swapped, density []float64) {
	g := r.metric.Grid
	for face := 1; face < len(swapped); face++ {
		if swapped[face] == 0 {
			continue
		}
		below, above := r.zones[face-1], r.zones[face]
		massBelow, massAbove := density[face-1]*g.Volume[face-1], density[face]*g.Volume[face]
		var gainBelow, gainAbove float64
		for l := firstLane; l < r.end; l++ {
			depth := simd.Min(below.opacity[l], above.opacity[l]) * g.Width[face]
			trapped := depth * depth / (1 + depth*depth)
			numberBelow, numberAbove := below.number(l)*g.Volume[face-1], above.number(l)*g.Volume[face]
			moved := trapped * swapped[face] * (numberBelow/massBelow - numberAbove/massAbove)
			gainBelow += below.scale(l, -moved/numberBelow)
			gainAbove += above.scale(l, moved/numberAbove)
		}
		r.gainEnergy(face-1, gainBelow)
		r.gainEnergy(face, gainAbove)
		r.metric.Matter.Energy[face-1] -= gainBelow + gainAbove*g.Volume[face]/g.Volume[face-1]
	}
}

// number returns the neutrinos in a unit of coordinate volume, times their energy.
func (z *zone) number(l int) float64 {
	return z.scalars[frameVolume] * (z.E[l] - z.scalars[frameVel]*z.F[l])
}

// scale changes a lane by a fraction, and returns the change in E.
func (z *zone) scale(l int, fraction float64) float64 {
	gain := fraction * z.E[l]
	z.E[l], z.F[l], z.J[l] = z.E[l]+gain, z.F[l]*(1+fraction), z.J[l]*(1+fraction)
	return gain
}

func (r *Field) gainEnergy(i int, gain float64) {
	r.zones[i].scalars[totalEnergy] += gain
	r.metric.Neutrinos.Energy[i] += gain
}
