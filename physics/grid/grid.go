// Package grid lays out the radial zones.
//
//	face   0     1     2          n
//	       |--0--|--1--|-- … --|--|
//	r      0                      outer radius
//
// Zone i lies between faces i and i+1. Lengths are in cm.
package grid

import "math"

// Geometry is the symmetry of a grid.
type Geometry int

// The geometries.
const (
	Spherical Geometry = iota
	Planar             // slabs of unit area
)

// Grid is a fixed set of zones. It is not changed after New.
type Grid struct {
	Geometry Geometry
	Edge     []float64 // radius of each face
	Area     []float64 // area of each face
	Centre   []float64 // midpoint of each zone
	Width    []float64
	Volume   []float64 // coordinate volume of each zone
}

// New returns the grid with the given edges, which start at zero and increase.
func New(geometry Geometry, edges []float64) *Grid {
	n := len(edges) - 1
	g := &Grid{
		Geometry: geometry, Edge: edges, Area: make([]float64, n+1),
		Centre: make([]float64, n), Width: make([]float64, n), Volume: make([]float64, n),
	}
	for i, r := range edges {
		g.Area[i] = 1
		if geometry == Spherical {
			g.Area[i] = 4 * math.Pi * r * r
		}
	}
	for i := range n {
		g.Centre[i] = (edges[i] + edges[i+1]) / 2
		g.Width[i] = edges[i+1] - edges[i]
		g.Volume[i] = g.VolumeBetween(edges[i], edges[i+1])
	}
	return g
}

// Len returns the number of zones.
func (g *Grid) Len() int { return len(g.Centre) }

// VolumeBetween returns the coordinate volume between two radii.
func (g *Grid) VolumeBetween(inner, outer float64) float64 {
	if g.Geometry == Planar {
		return outer - inner
	}
	return 4 * math.Pi / 3 * (outer - inner) * (outer*outer + outer*inner + inner*inner)
}

// Crowding returns how much sooner a wave empties zone i than a slab of the same width: its mean face area times its width,
// over its volume. It is 3/2 in a sphere's central zone, and falls quickly to 1.
func (g *Grid) Crowding(i int) float64 {
	return 0.5 * (g.Area[i] + g.Area[i+1]) * g.Width[i] / g.Volume[i]
}
