package liquiddrop

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"corebounce/physics/eos/internal/nuclear"
)

// samplesPerCell places the ends of the mixed phase below saturation to about 1 % in density.
const samplesPerCell = 12

// joinPhases makes the Maxwell construction at temperature j.
func (p *Plane) joinPhases(j int) error {
	p.sampled = p.samples(j)
	hull := nuclear.NewHull(p.sampled)
	for i := p.firstContested; i < len(p.densities); i++ {
		var ok bool
		if p.matter[i][j], ok = hull.At(p.densities[i]); !ok {
			return fmt.Errorf("no equilibrium found at %+v", p.point(i, j))
		}
	}
	return nil
}

// samples returns the contested nodes at temperature j and, where nuclei give way to uniform matter, both phases
// between the nodes, in order of density.
func (p *Plane) samples(j int) []nuclear.Sample {
	samples := p.sampled[:0]
	last := -1
	for i := p.firstContested; i < len(p.densities); i++ {
		if p.phases[i][j].exists() {
			m := &p.matter[i][j]
			samples = append(samples, nuclear.Sample{N: p.densities[i], Free: m.FreeEnergy(p.temps[j]), Matter: *m})
		}
		if p.phases[i][j].size == nucleiSize {
			last = i
		}
	}
	if last > p.firstContested && last+2 < len(p.densities) {
		for _, cell := range [...]struct{ from, to int }{
			{last, last - 1}, {last, last + 1}, {last + 1, last}, {last + 1, last + 2},
		} {
			samples = p.sampleCell(samples, p.phases[cell.from][j], j, p.densities[cell.to], cell.from > last)
		}
	}
	slices.SortStableFunc(samples, func(a, b nuclear.Sample) int { return cmp.Compare(a.N, b.N) })
	return samples
}

// sampleCell appends a phase from its own node towards the next, for as long as it exists. Staggering one of the
// phases keeps any two samples from sharing a density.
func (p *Plane) sampleCell(samples []nuclear.Sample, s phase, j int, towards float64, staggered bool) []nuclear.Sample {
	start, offset := s.at.N, 0.0
	if staggered {
		offset = 0.5
	}
	for k := 1; k < samplesPerCell && s.exists(); k++ {
		n := start * math.Pow(towards/start, (float64(k)+offset)/samplesPerCell)
		if s = p.follow(s, Point{N: n, Temp: s.at.Temp, Ye: s.at.Ye}, 0); s.exists() {
			m := p.whole(&s, j)
			samples = append(samples, nuclear.Sample{N: n, Free: m.FreeEnergy(s.at.Temp), Matter: m})
		}
	}
	return samples
}
