package liquiddrop

import "math"

const (
	tolerance    = 1e-10 // of the residuals, in MeV or relative
	mostSteps    = 25
	mostCutbacks = 8
)

// solve returns the equilibrium next to a guess, by Newton's method with backtracking, or the zero phase.
func (m *Model) solve(p phase) phase {
	var (
		c        cell
		jacobian [unknowns]vector
	)
	r := m.residuals(&c, &p)
	for range mostSteps {
		miss := r.norm2()
		if miss < tolerance*tolerance {
			if !c.physical(&p) {
				break
			}
			p.matter = c.matter(&p)
			// Take out the energy of the nucleons miscounted: in the coldest, densest cells it rivals the heat.
			p.matter.Energy -= p.at.N * ((1-p.at.Ye)*r[0]*p.matter.MuN + p.at.Ye*r[1]*p.matter.MuP)
			return p
		}
		if math.IsNaN(miss) {
			break
		}
		c.jacobian(&jacobian, &p)
		start, step := p.x, eliminate(&jacobian, r, p.size)
		for cutbacks, length := 0, 1.0; ; cutbacks, length = cutbacks+1, length/2 {
			if cutbacks > mostCutbacks {
				return phase{}
			}
			for i := range p.size {
				p.x[i] = start[i] - length*step[i]
			}
			if r = m.residuals(&c, &p); r.norm2() < max(miss, freeRange) {
				break
			}
		}
	}
	return phase{}
}

// freeRange is the squared residual below which a step need not improve on the last. The equations differ widely in
// scale, so a good step near the root often raises one of them.
const freeRange = 1e-2

func (v *vector) norm2() (sum float64) {
	for _, x := range v {
		sum += x * x
	}
	return sum
}

// eliminate solves a·x = b by Gaussian elimination with pivoting. It runs millions of times a table, where a general
// library would spend longer allocating. A singular matrix gives values that are not finite.
func eliminate(a *[unknowns]vector, b vector, size int) vector {
	for k := range size {
		pivot := k
		for i := k + 1; i < size; i++ {
			if math.Abs(a[i][k]) > math.Abs(a[pivot][k]) {
				pivot = i
			}
		}
		if pivot != k {
			a[k], a[pivot], b[k], b[pivot] = a[pivot], a[k], b[pivot], b[k]
		}
		a[k][k] = 1 / a[k][k]
		for i := k + 1; i < size; i++ {
			factor := a[i][k] * a[k][k]
			for j := k + 1; j < size; j++ {
				a[i][j] -= factor * a[k][j]
			}
			b[i] -= factor * b[k]
		}
	}
	for i := size - 1; i >= 0; i-- {
		for j := i + 1; j < size; j++ {
			b[i] -= a[i][j] * b[j]
		}
		b[i] *= a[i][i]
	}
	return b
}
