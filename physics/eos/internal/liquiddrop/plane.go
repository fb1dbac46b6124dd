package liquiddrop

import (
	"fmt"
	"math"
	"slices"

	"corebounce/physics/eos/internal/fermi"
	"corebounce/physics/eos/internal/nuclear"
)

const (
	// leastNuclei is the mass fraction below which nuclei count as gone.
	leastNuclei = 1e-9
	// contested is the density in fm⁻³ above which phases compete. Below it there is one kind of nucleus, which fades
	// away smoothly as the temperature rises.
	contested = 2e-4
)

// Plane solves for matter over density and temperature, one Ye at a time. Its grids are indexed [density][temperature].
type Plane struct {
	*Model
	densities, temps []float64
	ye               float64
	firstContested   int
	plasmas          []*fermi.Plasma
	phases           [][]phase // the most stable found so far; kept only from firstContested up
	matter           [][]Matter
	sampled          []nuclear.Sample // scratch
}

// NewPlane takes densities and temperatures that rise in steps of at most 15 %: the densities from below 10⁻⁴ fm⁻³ to
// above saturation, the temperatures evenly in ln T from below 0.1 MeV to above 50 MeV.
func (m *Model) NewPlane(densities, temps []float64) *Plane {
	p := &Plane{Model: m, densities: densities, temps: temps, phases: make([][]phase, len(densities))}
	p.firstContested, _ = slices.BinarySearch(densities, contested)
	for _, temp := range temps {
		p.plasmas = append(p.plasmas, fermi.NewPlasma(temp))
	}
	p.matter = nuclear.NewGrid(len(densities), len(temps))
	for i := p.firstContested; i < len(densities); i++ {
		p.phases[i] = make([]phase, len(temps))
	}
	return p
}

// Solve returns matter with its electrons, positrons and photons. The next call overwrites it.
func (p *Plane) Solve(ye float64) ([][]Matter, error) {
	p.ye = ye
	m, densities, temps := p.Model, p.densities, p.temps
	iSeed, _ := slices.BinarySearch(temps, seedTemp)
	seed := m.seedNuclei(p.point(0, iSeed))
	thin := make([]phase, len(temps))
	for i := range densities {
		seed = m.follow(seed, p.point(i, iSeed), patient/2)
		if i >= p.firstContested {
			clear(p.phases[i])
			p.traceNuclei(p.phases[i], i, iSeed, seed)
			continue
		}
		clear(thin)
		p.traceNuclei(thin, i, iSeed, seed)
		p.complete(thin, i)
		if j := slices.IndexFunc(thin, func(s phase) bool { return !s.exists() }); j >= 0 {
			return nil, fmt.Errorf("no equilibrium found at %+v", p.point(i, j))
		}
	}
	p.spreadNuclei()
	for i := p.firstContested; i < len(densities); i++ {
		p.complete(p.phases[i], i)
	}
	for j := range temps {
		if err := p.joinPhases(j); err != nil {
			return nil, err
		}
	}
	return p.matter, nil
}

func (p *Plane) point(i, j int) Point { return Point{N: p.densities[i], Temp: p.temps[j], Ye: p.ye} }

// whole adds the leptons and photons to a phase at temperature j.
func (p *Plane) whole(s *phase, j int) Matter { return s.matter.With(p.plasmas[j].At(s.at.N * p.ye)) }

// traceNuclei follows the nuclei from the seed down in temperature, and up until they dissolve.
func (p *Plane) traceNuclei(column []phase, i, iSeed int, seed phase) {
	column[iSeed] = seed
	down, up := trail{seed}, trail{seed}
	for j := iSeed - 1; j >= 0; j-- {
		column[j] = p.advance(&down, p.point(i, j), patient/2)
	}
	for j := iSeed + 1; j < len(column) && up[0].matter.Xh > leastNuclei; j++ {
		column[j] = p.advance(&up, p.point(i, j), brief)
	}
}

// spreadNuclei lets each solution invade its neighbours wherever it is the more stable. In cold, neutron-rich matter
// the vapour can itself condense, so f has several minima, and the one that a column happened to follow may end or be
// overtaken.
func (p *Plane) spreadNuclei() {
	type node struct{ i, j int }
	var queue []node
	for i := p.firstContested; i < len(p.densities); i++ {
		for j := range p.temps {
			if p.phases[i][j].exists() {
				queue = append(queue, node{i, j})
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		i, j := queue[0].i, queue[0].j
		from := &p.phases[i][j]
		for _, n := range [...]node{{i + 1, j}, {i - 1, j}, {i, j + 1}, {i, j - 1}} {
			if n.i < p.firstContested || n.i >= len(p.densities) || n.j < 0 || n.j >= len(p.temps) {
				continue
			}
			held := &p.phases[n.i][n.j]
			if from.matter.Xh < leastNuclei || held.exists() && alike(&from.matter, &held.matter) {
				continue
			}
			if rival := p.follow(*from, p.point(n.i, n.j), brief); rival.beats(held) {
				*held, queue = rival, append(queue, n)
			}
		}
	}
}

// alike reports whether neighbouring solutions are too close to be different minima.
func alike(a, b *Matter) bool {
	const near = 0.04
	return math.Abs(a.Xh-b.Xh) < near && math.Abs(a.Z*b.A/(a.A*b.Z)-1) < near
}

// beats reports whether p is more stable than another phase at the same point, by more than the solver's error.
func (p *phase) beats(other *phase) bool {
	if !p.exists() || !other.exists() {
		return p.exists()
	}
	margin := 100 * tolerance * p.at.N
	return p.matter.FreeEnergy(p.at.Temp) < other.matter.FreeEnergy(p.at.Temp)-margin
}

// complete puts uniform matter into a column of nuclei wherever it is the more stable, following it down in
// temperature for as long as it may be, and puts the result in p.matter.
func (p *Plane) complete(column []phase, i int) {
	top := len(column) - 1
	column[top] = p.seedUniform(p.point(i, top))
	down := trail{column[top]}
	for j := top - 1; j >= 0; j-- {
		if uniform := p.advance(&down, p.point(i, j), patient/2); uniform.beats(&column[j]) {
			column[j] = uniform
		} else if i < p.firstContested && column[j].matter.Xh > 0.01 {
			break
		}
	}
	for j := range column {
		if column[j].exists() {
			p.matter[i][j] = p.whole(&column[j], j)
		}
	}
}
