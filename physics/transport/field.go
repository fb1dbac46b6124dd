package transport

import (
	"corebounce/physics/closure"
	"corebounce/physics/internal/simd"
	"corebounce/physics/metric"
	"corebounce/physics/rates"
)

// Field is the neutrinos in the inner zones of a grid. Its methods that take a zone may run at the same time for
// different zones, each with its own Workspace, as long as all are in the same stage of the step.
type Field struct {
	method   Method
	loops    loops
	scheme   scheme
	metric   *metric.Metric
	spectrum *spectrum
	species  int // how many are evolved
	end      int // the lane after the last vector that is evolved

	zones         []*zone
	faces         []*transfers          // what crossed face i in its last step
	summed        []*transfers          // the same over several steps, for faces on which the step length changes
	registers     [MaxBorders]transfers // the memory behind summed
	innerBorder   int                   // see SetInnerBorder
	innerRegister transfers

	scattering []scatteringMatrices // of each zone, after AllocateScattering
	pairs      []*pairMatrices
	rays       *heldRays // nil unless the closure is closure.Boltzmann
}

// zone is the radiation in one zone. It may hold only lanes: see memory.go.
type zone struct {
	E, F                lanes
	FOverE, POverE      lanes
	J, occupation       lanes
	fluxFactor, chi     lanes // H/J and K/J
	sourceE, sourceF    lanes // rates of change in the last step, by all but the fluxes and the geometry
	inertia             lanes // radiation force that the fluid's acceleration takes up, per unit length
	absorption, elastic lanes // opacities, 1/cm
	inelastic, opacity  lanes // on electrons, and the sum of all three
	boltzmann           lanes // exp((μ − ε)/T) at the reference state
	scatterJ, scatterH  lanes // gains by scattering on electrons, per unit length
	innerE, innerF      lanes // at half time, on the zone's faces
	outerE, outerF      lanes
	middleE, middleF    lanes // and in its middle
	outTotal            lanes // Σ w′ R₀out of inelastic.go
	within              lanes // transport opacity of the scattering on electrons that stays in the group
	scalars             lanes // the first few hold the zone's single numbers
}

// The places in zone.scalars.
const (
	frameVel    = iota // v of the frame in which J and H were last found
	frameVolume        // XW of that frame
	totalEnergy        // E summed over lanes
	refBeta            // 1/T at the reference state
	refEta             // μ_ν/T at the reference state
)

// transfers holds what crosses a face, integrated over its area and over time.
type transfers struct {
	energy, momentum lanes
	number           lanes // times ε
}

// Method chooses the physics and the numerical scheme. The zero value is the default, with plain Go loops.
type Method struct {
	Closure  closure.Closure
	Coupling Coupling
	// ImplicitScattering solves for the scattering on electrons within Advance, in place of Scatter's held source.
	ImplicitScattering bool
	// PairKernels makes and destroys ν_x pairs by the kernels of SetPairKernels.
	PairKernels bool
	// Paper takes the paper's own scheme (paper.go), with parabolic reconstruction if Parabolic is set.
	Paper, Parabolic bool
	Vector           bool // use vector instructions where the processor has them
}

// New returns an empty field in the first n zones of m's spherical grid, with at most MaxGroups groups.
// Electron neutrinos alone are evolved until SetSpecies.
func New(m *metric.Metric, groups rates.Groups, n int) *Field {
	used := wholeVectors(rates.NumSpecies * groups.Len())
	r := &Field{
		metric: m, spectrum: newSpectrum(groups),
		zones: interleaved[zone](n, used), faces: interleaved[transfers](n+1, used), summed: make([]*transfers, n+1),
		pairs: make([]*pairMatrices, n),
	}
	r.SetMethod(Method{})
	r.SetSpecies(1)
	for _, z := range r.zones {
		z.scalars[frameVolume] = 1
		for l := firstLane; l < firstLane+used; l++ {
			z.E[l], z.J[l], z.POverE[l], z.chi[l] = floor, floor, 1.0/3, 1.0/3
		}
	}
	return r
}

// Zones returns the number of zones.
func (r *Field) Zones() int { return len(r.zones) }

// SetMethod changes the method between steps.
func (r *Field) SetMethod(m Method) {
	m.Vector = m.Vector && simd.Available()
	r.method, r.loops = m, chooseLoops(m.Vector)
	r.scheme = chooseScheme(m, &r.loops)
	r.chooseRays()
}

// SetSpecies sets how many species are evolved, in the order of rates.Species. It must not fall.
func (r *Field) SetSpecies(n int) {
	r.species, r.end = n, firstLane+wholeVectors(n*r.spectrum.groups)
	r.chooseRays()
}

// VisitNamed calls visit on each array of zone i that carries over from one step to the next when all zones are at one
// time. Checkpoints store the arrays under these names. One of lanes holds the groups of each evolved species in turn,
// padded to a multiple of four. The scattering kernels are left out: set them again after a restore.
func (r *Field) VisitNamed(i int, visit func(name string, values []float64)) {
	z := r.zones[i]
	for _, a := range [...]struct {
		name   string
		values *lanes
	}{
		{"E", &z.E}, {"F", &z.F}, {"F_over_E", &z.FOverE}, {"P_over_E", &z.POverE}, {"J", &z.J},
		{"occupation", &z.occupation}, {"flux_factor", &z.fluxFactor}, {"chi", &z.chi},
		{"source_E", &z.sourceE}, {"source_F", &z.sourceF}, {"inertia", &z.inertia},
		{"absorption", &z.absorption}, {"elastic", &z.elastic}, {"inelastic", &z.inelastic}, {"opacity", &z.opacity},
		{"boltzmann", &z.boltzmann}, {"scatter_J", &z.scatterJ}, {"scatter_H", &z.scatterH},
	} {
		visit(a.name, a.values[firstLane:r.end])
	}
	for k, name := range [...]string{
		frameVel: "frame_vel", frameVolume: "frame_volume", totalEnergy: "total_energy", refBeta: "beta", refEta: "eta",
	} {
		visit(name, z.scalars[k:k+1])
	}
}

// Visit is VisitNamed without the names. The order is always the same.
func (r *Field) Visit(i int, visit func([]float64)) {
	r.VisitNamed(i, func(_ string, values []float64) { visit(values) })
}

// Workspace is scratch memory for one thread.
type Workspace struct {
	left, right       faceSide
	ghostE, ghostF    lanes
	faceChi, crossing lanes // see raysFlux

	N, unshiftedV  lanes // U and V without what the shift gives them
	gainU, gainV   lanes // and what it gives
	rootOccupation lanes // see shareShift
	up, down       lanes
	tridiagonal    struct{ rate, upper, solution lanes } // see solveShift
	U, V           lanes                                 // after the shift, before the collisions

	emitted, response lanes // τκ_a B, and its derivative by η
	darkJ, darkH      lanes // J and H after the collisions, if nothing were emitted
	JByU, HByU        lanes // what a unit of emission adds to J, and takes from H
	JOverE            lanes // after the collisions

	weights, moments lanes                                                                // see inelastic.go
	system           [MaxGroups * (MaxGroups + 1)]float64                                 // see implicit.go
	withoutPairs     struct{ absorption, opacity, scatterJ, scatterH [MaxGroups]float64 } // see pairs.go
	sums             scatterSums

	predict predictStep
	face    faceStep
	step    zoneStep
}
