package ensemble

import "math"

// field is what sets the nuclei's densities at one temperature:
//
//	ln(n_i/κ) = lnWeight + N·neutron + Z·proton + linear·y/T − cubic·y³/T
type field struct {
	neutron, proton float64 // (μ′ − P′/n₀)/T
	linear, cubic   float64 // y/T and y³/T
}

func (f *field) exponent(c *nucleus, lnWeight float64) float64 {
	return lnWeight + c.n*f.neutron + c.z*f.proton + (c.linear*f.linear - c.cubic*f.cubic)
}

// moments is Σ n_i/κ times N, Z and their products, in units of e^scale.
type moments struct {
	scale      float64
	n, z       float64
	nn, nz, zz float64
}

// negligible is how far, in the logarithm, a nucleus may lie below the commonest of its band and still be counted.
const negligible = 23

// band is the nuclei in a range of Z/A. Of its thousands some dozens matter, so it keeps a list of those that are near
// to mattering, and a bound on all the others that tells when the list must be drawn up again.
type band struct {
	from, to int // in the model's nuclei

	listed    []int
	exponents []float64 // of the listed, in the last sum
	shares    []float64 // their densities in the moments' units, or zero if negligible

	drawnAt field
	// At drawnAt the exponent of every nucleus not listed was at most ceiling − slack·A.
	ceiling, slack float64
}

// forget makes the band draw up its list again.
func (b *band) forget() { b.slack = math.Inf(-1) }

// sum returns the band's moments. Nuclei are negligible beside the commonest, and beside e^beside.
func (b *band) sum(m *Model, t *isotherm, f *field, beside float64) (s moments) {
	s.scale = beside
	if b.from == b.to {
		return s
	}
	if s.scale = b.evaluate(m, t, f, beside); !b.complete(m, f, s.scale-negligible) {
		s.scale = b.draw(m, t, f, beside)
	}
	for k, i := range b.listed {
		b.shares[k] = 0
		if x := b.exponents[k] - s.scale; x > -negligible {
			c, share := &m.nuclei[i], math.Exp(x)
			n, z := share*c.n, share*c.z
			b.shares[k] = share
			s.n, s.z, s.nn, s.nz, s.zz = s.n+n, s.z+z, s.nn+n*c.n, s.nz+n*c.z, s.zz+z*c.z
		}
	}
	return s
}

// evaluate sets the exponents of the listed nuclei, and returns the greatest of them and top.
func (b *band) evaluate(m *Model, t *isotherm, f *field, top float64) float64 {
	if math.IsInf(b.slack, -1) {
		return top
	}
	for k, i := range b.listed {
		x := f.exponent(&m.nuclei[i], t.lnWeight[i])
		if b.exponents[k] = x; x > top {
			top = x
		}
	}
	return top
}

// complete reports whether every nucleus that is not listed still lies below floor.
func (b *band) complete(m *Model, f *field, floor float64) bool {
	const lightest = 2 // A
	byNeutron, byProton := f.neutron-b.drawnAt.neutron, f.proton-b.drawnAt.proton
	perNucleon := func(c *nucleus) float64 { return (c.n*byNeutron + c.z*byProton) * c.perA }
	rise := max(perNucleon(&m.nuclei[b.from]), perNucleon(&m.nuclei[b.to-1])) +
		m.mostLinear*math.Abs(f.linear-b.drawnAt.linear)
	return rise <= b.slack && b.ceiling+lightest*(rise-b.slack) <= floor
}

// draw makes the list anew from the whole band. It returns the greatest exponent, or top if that is greater.
func (b *band) draw(m *Model, t *isotherm, f *field, top float64) float64 {
	nuclei, lnWeight := m.nuclei[b.from:b.to], t.lnWeight[b.from:b.to]
	exponents := b.exponents[:len(nuclei)]
	for i := range nuclei {
		x := f.exponent(&nuclei[i], lnWeight[i])
		if exponents[i] = x; x > top {
			top = x
		}
	}
	// A wider margin makes the list longer and lets it last longer. It changes no result.
	margin := 0.2 + 0.1/t.temp
	b.listed, b.drawnAt, b.ceiling = b.listed[:0], *f, top-negligible-1
	slack := math.MaxFloat64
	for i, x := range exponents {
		if gap := (b.ceiling - x) * nuclei[i].perA; gap < margin {
			exponents[len(b.listed)] = x
			b.listed = append(b.listed, b.from+i)
		} else if gap < slack {
			slack = gap
		}
	}
	b.slack = slack
	return top
}
