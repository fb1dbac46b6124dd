package boltzmann

import (
	"math"
	"slices"
)

const (
	// A cell is at most this share of its radius wide, so that neighbouring rays differ little in direction.
	widestCell = 0.02
	// A cell at optical depth τ is at most this share of 1 + τ deep, which resolves the surface however sharp it is.
	deepestCell = 0.04
	// The innermost cell is this share of the innermost zone.
	centralCell = 1.0 / 64
	// thinnestCell, as a share of the radius, keeps shells apart in floating point whatever the opacity.
	thinnestCell = 1e-9
)

// mesh divides the zones into cells. Cell i lies between shells i and i+1, and shell 0 is the centre.
type mesh struct {
	radius  []float64
	cells   []cell
	middles []int // the shell in the middle of each zone
	tangent []int // the shell that each ray touches
}

// cell has its zone's opacities, times X: they are per unit of radius.
type cell struct {
	absorption, scattering float64
	inner, outer           float64 // B on its two shells
}

func (c cell) opacity() float64 { return c.absorption + c.scattering }

// newMesh lays the shells from the outside in, as the optical depth is counted.
func newMesh(zones []Zone) *mesh {
	r, depth := zones[len(zones)-1].Outer, 0.0
	m := &mesh{radius: []float64{r}, middles: make([]int, len(zones))}
	for i, z := range slices.Backward(zones) {
		centre, slope := middle(zones, i), equilibriumSlope(zones, i)
		c := cell{absorption: z.Absorption * z.RadialMetric, scattering: z.Scattering * z.RadialMetric}
		descend := func(to float64) {
			for r > to {
				width := min(max(widestCell*r, centralCell*zones[0].Outer), deepestCell*(1+depth)/c.opacity())
				pieces := math.Ceil((r - to) / max(width, thinnestCell*r))
				next := to + (r-to)*(pieces-1)/pieces
				c.inner, c.outer = max(z.Equilibrium+slope*(next-centre), 0), max(z.Equilibrium+slope*(r-centre), 0)
				m.cells, m.radius = append(m.cells, c), append(m.radius, next)
				r, depth = next, depth+c.opacity()*(r-next)
			}
		}
		descend(centre)
		m.middles[i] = len(m.cells)
		descend(innerEdge(zones, i))
	}
	slices.Reverse(m.radius)
	slices.Reverse(m.cells)
	for i := range m.middles {
		m.middles[i] = len(m.cells) - m.middles[i]
	}
	m.chooseRays(depth)
	return m
}

// chooseRays gives a shell a ray unless it is much closer to the last one than the limits on a cell ask for. Deep
// inside, I is linear in μ, and the limit on optical depth need not be met.
func (m *mesh) chooseRays(depth float64) {
	const closest, deep = 0.25, 30 // a share of those limits, and an optical depth
	m.tangent = []int{0}
	lastRadius, lastDepth := 0.0, depth
	for i, c := range m.cells {
		r := m.radius[i+1]
		depth -= c.opacity() * (r - m.radius[i])
		atSurface := i+1 < len(m.cells) && m.cells[i+1].opacity() < c.opacity()/2
		shallower := depth < deep && lastDepth-depth > closest*deepestCell*(1+depth)
		if atSurface || shallower || r-lastRadius > closest*widestCell*r {
			m.tangent, lastRadius, lastDepth = append(m.tangent, i+1), r, depth
		}
	}
}

func innerEdge(zones []Zone, i int) float64 {
	if i == 0 {
		return 0
	}
	return zones[i-1].Outer
}

func middle(zones []Zone, i int) float64 { return (innerEdge(zones, i) + zones[i].Outer) / 2 }

// equilibriumSlope returns dB/dr in a zone, with the monotonised central limiter. The flux in an opaque zone is
// −B′/3κ, so a B that was flat in each zone would give none; and the limiter keeps a sharp surface sharp.
func equilibriumSlope(zones []Zone, i int) float64 {
	if i+1 == len(zones) {
		return 0
	}
	below, belowRadius := zones[0].Equilibrium, -middle(zones, 0) // the mirror image
	if i > 0 {
		below, belowRadius = zones[i-1].Equilibrium, middle(zones, i-1)
	}
	down, up := zones[i].Equilibrium-below, zones[i+1].Equilibrium-zones[i].Equilibrium
	central := (down + up) / (middle(zones, i+1) - belowRadius)
	if i == 0 {
		down = up // an extremum at the centre is smooth
	}
	if down*up <= 0 {
		return 0
	}
	halfWidth := zones[i].Outer - middle(zones, i)
	return math.Copysign(min(math.Abs(central), math.Abs(down)/halfWidth, math.Abs(up)/halfWidth), central)
}
