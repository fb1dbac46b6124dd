package ensemble

import (
	"fmt"
	"slices"

	"corebounce/physics/eos/internal/nuclear"
)

// contested is the density in fm⁻³ above which phases compete. Below it the gas is stable, and there is one solution.
const contested = 1e-3

// Plane solves for matter over density and the model's temperatures, one Ye at a time.
type Plane struct {
	mixture        *mixture
	densities      []float64
	firstContested int
	phases         []phase // along the present isotherm, the most stable found so far
	uniform        []pair  // η of the nucleons alone, from firstContested up
	samples        []nuclear.Sample
	matter         [][]nuclear.Matter
}

// phase is the baryons at one density. The zero value is no solution.
type phase struct {
	found  bool
	dilute bool // whether it is reached from the lowest density without a leap
	free   float64
	matter nuclear.Matter
}

// NewPlane takes densities that rise evenly in ln n, in steps of at most 15 %, from below 10⁻⁴ fm⁻³.
func (m *Model) NewPlane(densities []float64) *Plane {
	p := &Plane{
		mixture: m.newMixture(), densities: densities, phases: make([]phase, len(densities)),
		uniform: make([]pair, len(densities)), matter: nuclear.NewGrid(len(densities), len(m.isotherms)),
	}
	p.firstContested, _ = slices.BinarySearch(densities, contested)
	return p
}

// Solve returns matter with its electrons, positrons and photons, indexed [density][temperature]. The next call
// overwrites it.
func (p *Plane) Solve(ye float64) ([][]nuclear.Matter, error) {
	x := p.mixture
	for j := range x.isotherms {
		x.setIsotherm(&x.isotherms[j], ye)
		clear(p.phases)
		p.compress()
		p.compressUniform()
		p.expand()
		if i, ok := p.joinPhases(j); !ok {
			return nil, fmt.Errorf("no equilibrium found at %+v", nuclear.Point{N: p.densities[i], Temp: x.temp, Ye: ye})
		}
	}
	return p.matter, nil
}

// offer keeps the mixture's present state at density i, if it is more stable than what is there by more than the
// solver's error.
func (p *Plane) offer(i int) {
	x := p.mixture
	m := x.matter()
	free := m.FreeEnergy(x.temp)
	if held := &p.phases[i]; held.found && free > held.free-1e-9*x.n {
		return
	}
	p.phases[i] = phase{found: true, free: free, matter: m}
}

// compress follows the ensemble from the lowest density up to saturation, or to where its solution ends.
func (p *Plane) compress() {
	x := p.mixture
	x.setDensity(p.densities[0], true)
	t := newTrail(x)
	for i, n := range p.densities {
		x.setDensity(n, true)
		if i >= p.firstContested && !x.withNuclei || !t.advance(x) {
			return
		}
		p.offer(i)
		p.phases[i].dilute = t.length == i+1
	}
}

// compressUniform offers nucleons alone at every contested density.
func (p *Plane) compressUniform() {
	x := p.mixture
	var t trail
	for i := p.firstContested; i < len(p.densities); i++ {
		if x.setDensity(p.densities[i], false); i == p.firstContested {
			t = newTrail(x)
		}
		if !t.advance(x) {
			return
		}
		p.uniform[i] = t.last[0].eta
		p.offer(i)
	}
}

// expand follows the ensemble down from saturation, where it is uniform matter with a trace of nuclei. Below the
// critical temperature this is a second solution. It is of no interest once the first is as stable.
func (p *Plane) expand() {
	x := p.mixture
	top, _ := slices.BinarySearch(p.densities, x.saturation)
	var shift pair // of η from that of uniform matter
	for i := top - 1; i >= p.firstContested && x.lnWeight != nil; i-- {
		x.setDensity(p.densities[i], true)
		eta, ok := x.newton(pair{p.uniform[i][0] + shift[0], p.uniform[i][1] + shift[1]})
		if !ok {
			return
		}
		shift = pair{eta[0] - p.uniform[i][0], eta[1] - p.uniform[i][1]}
		if p.offer(i); p.phases[i].dilute {
			return
		}
	}
}

// joinPhases adds the leptons and photons, and makes the Maxwell construction. If it fails it returns the density that
// has no solution.
func (p *Plane) joinPhases(j int) (unsolved int, ok bool) {
	x := p.mixture
	p.samples = p.samples[:0]
	for i, n := range p.densities {
		if !p.phases[i].found {
			return i, false
		}
		m := p.phases[i].matter.With(x.plasma.At(n * x.ye))
		if p.matter[i][j] = m; i >= p.firstContested {
			p.samples = append(p.samples, nuclear.Sample{N: n, Free: m.FreeEnergy(x.temp), Matter: m})
		}
	}
	hull := nuclear.NewHull(p.samples)
	for i := p.firstContested; i < len(p.densities); i++ {
		p.matter[i][j], _ = hull.At(p.densities[i]) // the hull keeps the first sample and the last
	}
	return 0, true
}
