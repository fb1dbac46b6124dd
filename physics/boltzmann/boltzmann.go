// Package boltzmann solves the steady Boltzmann equation in a spherical medium. It keeps every direction, so it needs no
// closure, and can judge one or stand in for one. There are two solvers. A [Tracer] is quick: it takes all groups at once
// through moving, gravitating matter, on the caller's zones and with the caller's source of scattering (tracer.go,
// cross.go). [Solve] is independent of its caller: it takes one group through matter at rest, on a mesh of its own, and
// iterates the scattering. The rest of this page is about Solve.
//
// Along a ray, with s the proper length, I the occupation number and J its mean over directions,
//
//	dI/ds = κ (S − I)        S = (κ_a B + κ_s J)/κ        κ = κ_a + κ_s
//
// The rays are parallel, and each is tangent to a shell. Every one that crosses a shell gives two directions there,
// μ = ±√(1 − p²/r²):
//
//	      . - ~ - .
//	----/-----------\---->   p
//	---|----( + )----|--->   0
//	    \           /
//	      ' - _ - '
//
// Feeding the rays' J back into S would take τ² sweeps, and in opaque zones would converge to the wrong diffusion
// coefficient. So the J in S comes from the moment equations, closed with the Eddington factor that the rays have just
// given (the variable Eddington factor method). That conserves particles, is the diffusion equation where the medium
// is opaque, and converges in about ten sweeps at any optical depth.
//
//	mesh.go       shells fine enough in radius and in optical depth
//	sweep.go      I along the rays, for a given S
//	moments.go    J, for a given Eddington factor
//
// Left out are the time derivative; the matter's motion (advection, Doppler shift, aberration); redshift and the
// bending of rays; and all coupling between groups. Scattering is isotropic, with the transport opacity.
package boltzmann

import (
	"errors"
	"fmt"
	"math"
)

// Zone is a shell of the medium. The first begins at the centre, and outside the last is vacuum.
type Zone struct {
	Outer        float64 // radius of its outer edge, cm
	RadialMetric float64 // X, the proper length of a unit of radius
	Absorption   float64 // κ_a, 1/cm
	Scattering   float64 // κ_s, 1/cm
	Equilibrium  float64 // B
}

// Moments are the means of I, μI and μ²I over directions.
type Moments struct{ J, H, K float64 }

// FluxFactor returns H/J, which is NaN in the dark.
func (m Moments) FluxFactor() float64 { return m.H / m.J }

// Eddington returns K/J, which is NaN in the dark.
func (m Moments) Eddington() float64 { return m.K / m.J }

// Solution is the radiation at the middle of each zone.
type Solution struct {
	Moments []Moments
	Sweeps  int // that it took

	radius    []float64
	vel       []float64    // of each zone's matter; nil at rest
	impact    []float64    // p of each ray, increasing
	crossings [][]crossing // by zone, and by ray as far as they reach it
}

// Directions returns the occupation number in a zone against μ, which rises from −1 (inwards) to 1 (outwards).
func (s *Solution) Directions(zone int) (mu, occupation []float64) {
	rays := s.crossings[zone]
	for k, c := range rays {
		if cosine := cosine(s.impact[k], s.radius[zone]); cosine > 0 {
			mu, occupation = append(mu, -cosine), append(occupation, c.inward)
		}
	}
	for k := len(rays) - 1; k >= 0; k-- {
		mu, occupation = append(mu, cosine(s.impact[k], s.radius[zone])), append(occupation, rays[k].outward)
	}
	if s.vel != nil {
		for k := range mu {
			mu[k] = aberrate(mu[k], s.vel[zone])
		}
	}
	return mu, occupation
}

const (
	// tolerance is the relative change of J in a sweep at which to stop: a tenth of the mesh's error.
	tolerance = 1e-4
	// mostSweeps is several times what any star has needed.
	mostSweeps = 100
)

// Solve returns the steady radiation in a medium.
func Solve(zones []Zone) (*Solution, error) {
	if err := validate(zones); err != nil {
		return nil, err
	}
	m := newMesh(zones)
	field := make([]Moments, len(m.radius))
	mean := m.solveMoments(field) // in the dark, χ = 1/3
	for sweeps := 1; sweeps <= mostSweeps; sweeps++ {
		solution := m.sweep(field, mean)
		next := m.solveMoments(field)
		if m.converged(mean, next) {
			solution.Sweeps = sweeps
			return solution, nil
		}
		mean = next
	}
	return nil, fmt.Errorf("the scattering did not converge in %d sweeps", mostSweeps)
}

// converged compares two estimates of J wherever it scatters.
func (m *mesh) converged(before, after []float64) bool {
	for i, c := range m.cells {
		if c.scattering > 0 && !(math.Abs(after[i]-before[i]) <= tolerance*after[i]) {
			return false
		}
	}
	return true
}

func validate(zones []Zone) error {
	if len(zones) == 0 {
		return errors.New("the medium has no zones")
	}
	inner := 0.0
	for i, z := range zones {
		finite := z.Outer+z.RadialMetric+z.Absorption+z.Scattering+z.Equilibrium < math.Inf(1)
		if !finite || z.Outer <= inner || z.RadialMetric <= 0 || min(z.Absorption, z.Scattering, z.Equilibrium) < 0 {
			return fmt.Errorf("zone %d, which begins at %g cm, is not physical: %+v", i, inner, z)
		}
		inner = z.Outer
	}
	return nil
}
