package transport

import (
	"corebounce/physics/internal/simd"
	"corebounce/physics/rates"
)

// The recoil of nucleons moves neutrinos between neighbouring groups. With n₋ and n₊ the lower and the higher one's
// occupation numbers, w their states, and R = Φ₀/2,
//
//	q = R_down n₊ (1 − n₋) − R_up n₋ (1 − n₊)        dn₋/dτ = w₊ q        dn₊/dτ = −w₋ q
//
// This is a diffusion in energy. To slow it where it is stiff, as inelastic.go does, would slow the drift of the whole
// spectrum too. So the source S, which is held for a time τ, is the one that holds at the end of that time:
//
//	(1 − τ ∂C/∂n) S = C + the source from electrons
//
// where C is the dn/dτ above. The system is tridiagonal, and conserves number. The flux is damped by the elastic opacity alone.

// recoil holds a zone's R between each group and the next, scaled as in scatteringMatrices.
type recoil struct {
	kernels []rates.Recoil
	held    float64 // τ; zero if there is no recoil
}

// SetRecoil gives zone i the kernels of rates.Recoils, or none, and the proper time for which a source will be held.
func (r *Field) SetRecoil(i int, kernels []rates.Recoil, held float64) {
	own := &r.scattering[i].recoil
	own.kernels, own.held = own.kernels[:0], 0
	for _, k := range kernels {
		own.kernels = append(own.kernels, rates.Recoil{Down: 0.5 * kernelToOpacity * k.Down, Up: 0.5 * kernelToOpacity * k.Up})
		own.held = held
	}
}

// addRecoil adds the recoil to a zone's source from electrons, by Thomas's algorithm.
func (r *Field) addRecoil(w *Workspace, z *zone, own *recoil) {
	s, n, tau := r.spectrum, len(own.kernels)+1, own.held
	for species := range rates.Species(r.species) {
		first := s.lane(species, 0)
		states, filled, perFull, source := s.states[first:][:n], z.occupation[first:][:n], s.perFull[first:][:n], z.scatterJ[first:][:n]
		// After the elimination, S = alone + share × the S of the next group.
		alone, share := w.weights[:n], w.moments[:n]
		diagonal, given, low := 1.0, source[0]*perFull[0], simd.Min(filled[0], 1)
		for g, k := range own.kernels {
			high := simd.Min(filled[g+1], 1)
			flow := k.Down*high*(1-low) - k.Up*low*(1-high)
			byHigh, byLow := tau*(k.Down*(1-low)+k.Up*low), tau*(k.Down*high+k.Up*(1-high)) // τ|∂q/∂n|
			perPivot := 1 / (diagonal + states[g+1]*byLow)
			alone[g], share[g] = (given+states[g+1]*flow)*perPivot, states[g+1]*byHigh*perPivot
			diagonal = 1 + states[g]*byHigh*diagonal*perPivot
			given, low = source[g+1]*perFull[g+1]+states[g]*(byLow*alone[g]-flow), high
		}
		solved := given / diagonal
		source[n-1] = s.full[first+n-1] * solved
		for g := n - 2; g >= 0; g-- {
			solved = alone[g] + share[g]*solved
			source[g] = s.full[first+g] * solved
		}
	}
}
