// Package samples uses each construct that a kernel may.
package samples

import (
	"math"

	"corebounce/physics/internal/simd"
	"corebounce/physics/samples/other"
)

type pair struct{ X, Y float64 }

type zone struct {
	E, F other.Lanes
	N    []float64
}

type setting struct {
	Small int32
	*other.Frame
	Pair   pair
	Zones  [2]zone
	Next   *zone
	Coeffs [3]float64
	End    int
}

func boost(e, f, v float64) (j, h float64) {
	j = e - 2*v*f
	h = f - v*e
	return
}

func minmod(a, b float64) float64 {
	if a*b <= 0 {
		return 0
	}
	if math.Abs(a) < math.Abs(b) {
		if a > 1 {
			return 1
		}
		b = a
	}
	return b
}

func (p pair) norm() float64 { return math.Sqrt(p.X*p.X + p.Y*p.Y) }

func (z *zone) at(l int) pair { return pair{Y: z.F[l], X: z.E[l]} }

func (z *zone) clip(l int) bool {
	z.N[l] *= 0.5
	return z.N[l] > 0.1
}

//vector:kernel
func arithmetic(out *other.Lanes, a, b []float64, g float64, lo, hi int) {
	const half = 0.5
	for l := lo; l < hi; l++ {
		var x float64
		x -= a[l-1] / 3
		x *= -b[1+l] / 4
		x /= g + other.Scale*math.Pi - half
		out[l] = math.Copysign(math.Sqrt(math.Abs(x)), b[l]) + simd.Max(a[l], b[l]) - simd.Min(0, +a[l])
	}
}

//vector:kernel
func signedZerosAndNaN(low, high, flags, a, b []float64) {
	for l := range low {
		x, y := a[l]/b[l], -a[l]
		low[l], high[l] = simd.Min(x, y), y
		if x > y {
			high[l] = x
		}
		flags[l] = 0
		if x != y {
			flags[l] += 1
		}
		if !(x >= y) {
			flags[l] += 2
		}
		if x == y || (x <= 0) != (y < 0) {
			flags[l] += 4
		}
	}
}

//vector:kernel
func branches(face, left *zone, c *setting, lo, hi int) (energy, number float64) {
	w2 := c.W * c.W
	inward := c.V < 0
	if inward && w2 > 1 {
		w2 = 1 / w2
	}
	for l := lo; l < hi; l++ {
		j, h := boost(left.E[l], left.F[l+1], c.V)
		var flipped bool
		if j < 0 && h > c.Coeffs[1] {
			j, h, flipped = 0, -h, true
		} else if s := j + h; s > 1 == inward {
			face.F[l] = s
			number -= s
		} else {
			j, h = h, j
		}
		face.E[l] = minmod(j, h) / w2
		face.N[l] += j
		energy += j * h
		if flipped || inward {
			continue
		}
		energy += w2
		face.N[l] *= face.E[l]
	}
	return energy, number
}

//vector:kernel
func structs(c *setting) (total float64) {
	next, n := c.Next, c.Zones[1].N
	first := &c.Zones[0]
	for l := 1; l < c.End+1; l++ {
		p := first.at(l)
		if p.X > 0 && next.clip(l) {
			p.Y = c.Weight[l]
		} else if p.Y > 1 {
			p = c.Pair
		}
		n[l] = p.norm() + c.Pair.norm()
		total += c.Next.N[l]
	}
	return
}

//vector:kernel
func swap(a, b, c *[16]float64, x float64) {
	for l := range 16 {
		old := a[l]
		a[l], b[l] = b[l], a[l]
		c[l] += old * a[l]
		if x > 0 {
			b[l] = x
		}
	}
}
