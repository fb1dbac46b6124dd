package liquiddrop

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// samplesPerCell places the ends of the mixed phase below saturation to about 1 % in density.
const samplesPerCell = 12

// sample is one phase at one density, leptons included.
type sample struct {
	n, free float64
	Matter
}

// joinPhases makes the Maxwell construction at temperature j. Stable matter has the lower convex hull of the free
// energy f(n), electrons included. A node above the hull is a mixture of the two ends of the chord beneath it.
func (p *Plane) joinPhases(j int) error {
	p.sampled = p.samples(j)
	hull := lowerHull(p.sampled)
	k := 0
	for i := p.firstContested; i < len(p.densities); i++ {
		n := p.densities[i]
		for k < len(hull) && hull[k].n < n {
			k++
		}
		switch {
		case k == len(hull) || k == 0 && hull[0].n > n:
			return fmt.Errorf("no equilibrium found at %+v", p.point(i, j))
		case hull[k].n > n:
			p.matter[i][j] = mix(&hull[k-1], &hull[k], (n-hull[k-1].n)/(hull[k].n-hull[k-1].n))
		case k > 0 && k < len(hull)-1:
			// The end of a chord is known only to the nearest sample, which may lie just inside the mixed phase.
			below, above := chordPressure(&hull[k-1], &hull[k]), chordPressure(&hull[k], &hull[k+1])
			p.matter[i][j].Press = max(below, min(hull[k].Press, above))
		}
	}
	return nil
}

// samples returns the contested nodes at temperature j and, where nuclei give way to uniform matter, both phases
// between the nodes, in order of density.
func (p *Plane) samples(j int) []sample {
	samples := p.sampled[:0]
	last := -1
	for i := p.firstContested; i < len(p.densities); i++ {
		if p.phases[i][j].exists() {
			samples = append(samples, sample{p.densities[i], p.matter[i][j].freeEnergy(p.temps[j]), p.matter[i][j]})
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
	slices.SortStableFunc(samples, func(a, b sample) int { return cmp.Compare(a.n, b.n) })
	return samples
}

// sampleCell appends a phase from its own node towards the next, for as long as it exists. Staggering one of the
// phases keeps any two samples from sharing a density.
func (p *Plane) sampleCell(samples []sample, s phase, j int, towards float64, staggered bool) []sample {
	start, offset := s.at.N, 0.0
	if staggered {
		offset = 0.5
	}
	for k := 1; k < samplesPerCell && s.exists(); k++ {
		n := start * math.Pow(towards/start, (float64(k)+offset)/samplesPerCell)
		if s = p.follow(s, Point{n, s.at.Temp, s.at.Ye}, 0); s.exists() {
			m := p.whole(&s, j)
			samples = append(samples, sample{n, m.freeEnergy(s.at.Temp), m})
		}
	}
	return samples
}

// lowerHull keeps, in place, the samples between which the pressure rises.
func lowerHull(samples []sample) []sample {
	hull := samples[:0]
	for _, s := range samples {
		for k := len(hull) - 1; k > 0 && chordPressure(&hull[k-1], &hull[k]) > chordPressure(&hull[k], &s); k-- {
			hull = hull[:k]
		}
		hull = append(hull, s)
	}
	return hull
}

// chordPressure returns P = n df/dn − f on the straight line between two samples.
func chordPressure(thin, dense *sample) float64 {
	return (dense.free*thin.n - thin.free*dense.n) / (dense.n - thin.n)
}

// mix returns the mixture in which the dense phase has that share of the volume.
func mix(thin, dense *sample, share float64) Matter {
	massShare := share * dense.n / (thin.n + share*(dense.n-thin.n))
	byVolume := func(a, b float64) float64 { return a + share*(b-a) }
	byMass := func(a, b float64) float64 { return a + massShare*(b-a) }
	nucleus := thin
	if massShare*dense.Xh > (1-massShare)*thin.Xh {
		nucleus = dense
	}
	return Matter{
		Press:  chordPressure(thin, dense),
		Energy: byVolume(thin.Energy, dense.Energy), Entropy: byVolume(thin.Entropy, dense.Entropy),
		MuE: byMass(thin.MuE, dense.MuE), MuN: byMass(thin.MuN, dense.MuN), MuP: byMass(thin.MuP, dense.MuP),
		Xn: byMass(thin.Xn, dense.Xn), Xp: byMass(thin.Xp, dense.Xp),
		Xa: byMass(thin.Xa, dense.Xa), Xh: byMass(thin.Xh, dense.Xh),
		A: nucleus.A, Z: nucleus.Z,
	}
}
