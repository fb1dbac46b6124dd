package transport

import (
	"math"

	"corebounce/physics/rates"
)

// scatterImplicitly sets zone i's source from scattering on electrons so that it holds at the end of the step.
// From the occupation numbers n that the transport has left, over the proper time τ, it solves
//
//	(1 − τ ∂C/∂n) Δn = τ C(n)
//
// where C is dn/dτ of inelastic.go. The columns of ∂C/∂n sum to zero over the states, so number is conserved.
func (r *Field) scatterImplicitly(w *Workspace, i int) {
	z, s, tau := r.zones[i], r.spectrum, w.step.tau
	for l := firstLane; l < r.end; l++ {
		z.occupation[l] = clamp(w.U[l]*s.perFull[l]/(1+w.step.v*z.fluxFactor[l]), 0, 1)
	}
	r.Scatter(w, i)

	n, columns := s.groups, s.matrix.Columns
	system := w.system[:n*(n+1)]
	for species := range rates.Species(r.species) {
		first := s.lane(species, 0)
		kernels, _ := r.scattering[i].of(species, s.matrix)
		for g := range n {
			row, l := system[g*(n+1):(g+1)*(n+1)], first+g
			own := z.occupation[l]
			for other := range n {
				in, out := float64(kernels[other*columns+g]), float64(kernels[g*columns+other])
				row[other] = -tau * s.states[first+other] * (in*(1-own) + out*own)
			}
			row[g] = 1 + tau*(w.sums.in[l]+z.outTotal[l]-w.sums.blocked[l])
			row[n] = z.scatterJ[l] * s.perFull[l]
		}
		eliminate(system, n)
		for g := range n {
			z.scatterJ[first+g] = system[g*(n+1)+n] * s.full[first+g]
		}
	}
}

// eliminate solves n equations, each a row of n coefficients and its right-hand side, and leaves the solution in place
// of the right-hand sides. The matrix is diagonally dominant in its weighted columns, so it needs no pivoting.
// It runs for every zone, species and step, too often for a library that allocates.
func eliminate(system []float64, n int) {
	width := n + 1
	for k := range n {
		pivot := system[k*width+k : (k+1)*width]
		scale := 1 / pivot[0]
		for c := range pivot {
			pivot[c] *= scale
		}
		for below := k + 1; below < n; below++ {
			row := system[below*width+k : (below+1)*width]
			if factor := row[0]; math.Abs(factor) > tiny {
				for c, p := range pivot {
					row[c] -= factor * p
				}
			}
		}
	}
	for k := n - 2; k >= 0; k-- {
		for c := k + 1; c < n; c++ {
			system[k*width+n] -= system[k*width+c] * system[c*width+n]
		}
	}
}
