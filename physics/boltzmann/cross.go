package boltzmann

import (
	"math"

	"corebounce/physics/internal/simd"
)

// bundle is the geometry of a Tracer's rays on one shell, heading one way. Its slices hold a value for each ray.
type bundle struct {
	along, energy []float64 // √(R² − b²), and D
	length, shift []float64 // ∫ αD ds and the rise in ln D, since the shell before
	j, h, k       []float64 // the ray's weight in each moment
}

func newBundle(rays int) bundle {
	n := func() []float64 { return make([]float64, rays) }
	return bundle{n(), n(), n(), n(), n(), n(), n()}
}

// passage is what all rays share on their way through half a zone.
type passage struct {
	apparent, heading, vel float64 // R, the sign of μ, and v, on the shell ahead
	boost                  float64 // W/α there
	stretch                float64 // αX dr/dR on the way

	opacity, slope []float64
	behind, ahead  []float64 // S on the two shells
	j, h, k        []float64 // the moments on the shell ahead
}

// reaching returns the number of rays that reach shell n.
func reaching(n int) int { return (n + 1) / 2 }

// cross takes the rays through half of layer z to shell n, and adds them to its moments.
func (t *Tracer) cross(z *Layer, n int, heading float64, behind, ahead []float64) {
	s, before := &t.shells[n], &t.shells[n-int(heading)]
	t.aim(n, heading, 0.5*(s.lapse+before.lapse)*z.RadialMetric*(s.r-before.r)/(s.apparent-before.apparent))
	b, p := &t.to, &t.passage
	if heading == outwards && n%2 == 1 { // the zone's own ray has turned here, and has not moved since
		b.length[n/2], b.shift[n/2] = 0, 0
	}
	p.opacity, p.slope, p.behind, p.ahead, p.j, p.h, p.k = z.Opacity, z.Slope, behind, ahead, s.j, s.h, s.k
	for k, ray := range t.rays[:reaching(n)] {
		if t.vector {
			carryVector(ray, p, b.length[k], b.shift[k], b.j[k], b.h[k], b.k[k])
		} else {
			carry(ray, p, b.length[k], b.shift[k], b.j[k], b.h[k], b.k[k])
		}
	}
}

// aim finds the rays' geometry on shell n, and keeps that on the shell before.
func (t *Tracer) aim(n int, heading, stretch float64) {
	s, p := &t.shells[n], &t.passage
	p.apparent, p.heading, p.vel, p.stretch = s.apparent, heading, s.vel, stretch
	p.boost = 1 / (s.lapse * math.Sqrt(1-s.vel*s.vel))
	t.from, t.to = t.to, t.from
	if impact := t.impact[:wholeVectors(reaching(n))]; t.vector {
		meetVector(&t.to, &t.from, p, impact, t.limit)
	} else {
		meet(&t.to, &t.from, p, impact, t.limit)
	}
}

// meet finds how each ray meets a shell. Its weights are the integrals of ½, ½μ and ½μ² over the directions that it
// stands for, as the matter sees them.
//
//vector:kernel fused
func meet(to, from *bundle, p *passage, impact, limit []float64) {
	toCosine := p.heading / p.apparent
	for k := range impact {
		along := p.along(impact[k])
		energy := p.boost * (1 - p.vel*toCosine*along)
		mean := 0.5 * (energy + from.energy[k])
		to.along[k], to.energy[k] = along, energy
		to.length[k], to.shift[k] = p.stretch*mean*math.Abs(along-from.along[k]), (energy-from.energy[k])/mean

		a, b := aberrate(toCosine*p.along(limit[k]), p.vel), aberrate(toCosine*p.along(limit[k+1]), p.vel)
		weight := 0.5 * math.Abs(a-b)
		to.j[k], to.h[k], to.k[k] = weight, weight*0.5*(a+b), weight*(1.0/3)*(a*a+a*b+b*b)
	}
}

func (p *passage) along(impact float64) float64 {
	return math.Sqrt(simd.Max((p.apparent-impact)*(p.apparent+impact), 0))
}

// aberrate returns the cosine that matter sees, moving outwards at v.
func aberrate(mu, v float64) float64 { return (mu - v) / (1 - v*mu) }

// mostGain bounds the logarithm of the factor by which the shift in energy brightens a ray in half a zone. Up to there
// the series of carry falls with x.
const mostGain = 2

// carry takes one ray through half a zone in which S is linear. With the optical depth τ, and x = τ + σ Δ ln D,
//
//	eˣ I₁ = I₀ + τ (q S₀ + (p − q) S₁)        p = (eˣ − 1)/x        q = (p − 1)/x
//
// eˣ is its series up to x⁶. That needs no exponential, is exact in the transparent and the diffusion limit, and passes
// at most 0.002 of I₀ too much in between.
//
//vector:kernel fused
func carry(ray []float64, c *passage, length, shift, j, h, k float64) {
	for l := range ray {
		depth := length * c.opacity[l]
		x := simd.Max(depth+shift*c.slope[l], -mostGain)
		x2 := x * x
		q := 0.5 + x*(1.0/6) + x2*(1.0/24+x*(1.0/120)+x2*(1.0/720))
		p := 1 + x*q
		occupation := (ray[l] + depth*(q*c.behind[l]+(p-q)*c.ahead[l])) / (1 + x*p)
		ray[l] = occupation
		c.j[l] += j * occupation
		c.h[l] += h * occupation
		c.k[l] += k * occupation
	}
}
