package star

import "math"

// sharpJump is the share of the difference between two zones that must be left over at their common edge, after both
// have been extrapolated to it, for the edge to count as an interface and stay sharp.
const sharpJump = 0.3

// field reconstructs a quantity within the zones of a profile as parabolas in r², so that it is even about the centre.
// It is continuous except at interfaces, and keeps each zone's volume average.
type field []parabola

// parabola is left + (right − left) t + bulge t(1−t), where t runs from 0 to 1 linearly in r² across the zone.
type parabola struct {
	inner, outer       float64 // radii
	left, right, bulge float64
}

func (p parabola) position(r float64) float64 {
	return (r - p.inner) * (r + p.inner) / ((p.outer - p.inner) * (p.outer + p.inner))
}

func (p parabola) at(r float64) float64 {
	t := p.position(r)
	return p.left + t*(p.right-p.left+p.bulge*(1-t))
}

// arch is the derivative of at by the bulge.
func (p parabola) arch(r float64) float64 {
	t := p.position(r)
	return t * (1 - t)
}

func newField(p Profile, value func(Zone) float64) field {
	n := len(p.Zones)
	mean, centre := make([]float64, n), make([]float64, n) // the centre is the zone's mean r²
	for i, z := range p.Zones {
		mean[i] = value(z)
		centre[i] = average(p.inner(i), z.Radius, func(r float64) float64 { return r * r })
	}
	gradient := func(i int) float64 { // between zones i and i+1, or the nearest pair that exists
		i = min(max(i, 0), n-2)
		return (mean[i+1] - mean[i]) / (centre[i+1] - centre[i])
	}

	f := make(field, n)
	for i, z := range p.Zones {
		inner, slope := p.inner(i), minmod(gradient(i-1), gradient(i))
		switch i {
		case 0:
			slope = minmod(slope, 2*gradient(1)) // an odd first zone is no reason for a cusp
		case n - 1:
			slope = minmod(slope, gradient(n-3))
		}
		f[i] = parabola{
			inner: inner, outer: z.Radius,
			left: mean[i] + slope*(inner*inner-centre[i]), right: mean[i] + slope*(z.Radius*z.Radius-centre[i]),
		}
	}
	for i := range n - 1 {
		if math.Abs(f[i+1].left-f[i].right) <= sharpJump*math.Abs(mean[i+1]-mean[i]) {
			edge := mean[i] + gradient(i)*(f[i].outer*f[i].outer-centre[i])
			f[i].right, f[i+1].left = edge, edge
		}
	}
	for i, q := range f {
		f[i].bulge = (mean[i] - average(q.inner, q.outer, q.at)) / average(q.inner, q.outer, q.arch)
	}
	return f
}

// newLogField is the field of ln(value), adjusted so that each zone keeps its average of the value itself.
func newLogField(p Profile, value func(Zone) float64) field {
	f := newField(p, func(z Zone) float64 { return math.Log(value(z)) })
	for i, z := range p.Zones {
		q := &f[i]
		for range 6 { // Newton's method
			mean, slope := averages(q.inner, q.outer, func(r float64) (float64, float64) {
				exp := q.exp(r)
				return exp, exp * q.arch(r)
			})
			q.bulge += math.Log(value(z)/mean) * mean / slope
		}
	}
	return f
}

func (p parabola) exp(r float64) float64 { return math.Exp(p.at(r)) }

func minmod(a, b float64) float64 {
	switch {
	case a*b <= 0:
		return 0
	case a > 0:
		return min(a, b)
	}
	return max(a, b)
}

// average returns the volume average of f over a shell by four-point Gauss–Legendre quadrature.
func average(inner, outer float64, f func(r float64) float64) float64 {
	mean, _ := averages(inner, outer, func(r float64) (float64, float64) { return f(r), 0 })
	return mean
}

// averages is average for two functions at once.
func averages(inner, outer float64, f func(r float64) (float64, float64)) (first, second float64) {
	var volume float64
	for _, node := range [...]struct{ x, weight float64 }{
		{-0.8611363115940526, 0.3478548451374538}, {-0.3399810435848563, 0.6521451548625461},
		{0.3399810435848563, 0.6521451548625461}, {0.8611363115940526, 0.3478548451374538},
	} {
		r := (inner + outer + node.x*(outer-inner)) / 2
		a, b := f(r)
		first += node.weight * r * r * a
		second += node.weight * r * r * b
		volume += node.weight * r * r
	}
	return first / volume, second / volume
}
