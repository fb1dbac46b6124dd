package problems

import (
	"math"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/internal/problems/exact"
)

// The static star's centre, and the density at which its wall stands, in g/cm³.
const (
	starCentralDensity = 3.5e14
	starWallDensity    = 1e8
)

// hotStar is a star like the core after bounce, with neutrinos in equilibrium where they are trapped.
type hotStar struct {
	eos    eos.EOS
	groups rates.Groups
}

// parcel is matter together with its trapped neutrinos.
type parcel struct {
	eos.State
	yl            float64
	press, energy float64 // of both, with the rest mass, g/cm³
}

// layering returns the entropy and lepton fraction at a depth of lg(P_c/P): an unshocked core, a hot mantle that has
// lost its leptons, and a hotter envelope.
func layering(depth float64) (entropy, yl float64) {
	step := func(from, to float64) float64 {
		t := min(max((depth-from)/(to-from), 0), 1)
		return t * t * (3 - 2*t)
	}
	return 1.4 + 3.6*step(0.5, 1.5) + 6*step(4, 7), 0.35 - 0.25*step(0.5, 3.5) + 0.3*step(4.5, 7)
}

// occupation is a Fermi distribution that fades out below 10¹² g/cm³, where neutrinos escape.
func (h hotStar) occupation(m eos.State, s rates.Species, group int) float64 {
	const trappingDensity = 1e12
	thin := trappingDensity / m.Rho
	return fermi((h.groups.Centres[group]-s.LeptonNumber()*m.MuNu())/m.Temp) / (1 + thin*thin)
}

// parcelAt sums the neutrinos over the solver's own groups, so that the star is in balance as the solver sees it.
func (h hotStar) parcelAt(rho, entropy, ye float64) parcel {
	const hc = 2 * math.Pi * units.HbarC * units.Fermi // MeV cm
	m := h.eos.State(rho, eos.TempAtEntropy(h.eos, rho, entropy, ye), ye)
	var leptons, energy float64
	for s := range rates.Species(rates.NumSpecies) {
		for k, eps := range h.groups.Centres {
			n := 4 * math.Pi / (hc * hc * hc) * eps * eps * h.groups.Width(k) * h.occupation(m, s, k)
			leptons += s.LeptonNumber() * n
			energy += s.Multiplicity() * n * eps * units.Gram
		}
	}
	return parcel{
		State: m, yl: ye + leptons*units.BaryonMass/rho,
		press: m.Press/units.C2 + energy/3, energy: rho*(1+m.Eps/units.C2) + energy,
	}
}

// atDensity returns the parcel with a density and the layering of a depth.
func (h hotStar) atDensity(rho, depth float64) parcel {
	const lowestYe, highestYe = 0.05, 0.5
	entropy, yl := layering(depth)
	ye := exact.Root(func(ye float64) float64 { return h.parcelAt(rho, entropy, ye).yl - yl }, lowestYe, highestYe)
	return h.parcelAt(rho, entropy, ye)
}

// structure returns the parcel at the middle of each zone, out to the wall. It integrates the
// Tolman–Oppenheimer–Volkoff equations by the midpoint rule, in half zones:
//
//	dP/dr = −G (E + P)(m + 4πr³P)/(r (r − 2Gm)),        dm/dr = 4πr²E.
func (h hotStar) structure(edges []float64) []parcel {
	const gravity = units.G / units.C2
	centre := h.atDensity(starCentralDensity, 0)
	here := centre
	atDepth := func(depth float64) parcel {
		press := centre.press * math.Pow(10, -depth)
		logRho := exact.Root(func(logRho float64) float64 {
			return math.Log(h.atDensity(math.Exp(logRho), depth).press / press)
		}, math.Log(here.Rho/10), math.Log(here.Rho*1.1))
		return h.atDensity(math.Exp(logRho), depth)
	}
	descent := func(p parcel, r, mass float64) float64 { // d(depth)/dr
		if r == 0 {
			return 0
		}
		pull := gravity * (mass + 4*math.Pi*r*r*r*p.press) / (r * (r - 2*gravity*mass))
		return (p.energy + p.press) / p.press * pull / math.Ln10
	}
	ball := func(r float64) float64 { return 4 * math.Pi / 3 * r * r * r }

	var r, mass, depth float64
	advance := func(to float64) {
		mid := (r + to) / 2
		half := atDepth(depth + descent(here, r, mass)*(mid-r))
		depth += descent(half, mid, mass+(here.energy+half.energy)/2*(ball(mid)-ball(r))) * (to - r)
		mass += half.energy * (ball(to) - ball(r))
		r, here = to, atDepth(depth)
	}
	var zones []parcel
	for i := 1; i < len(edges); i++ {
		if advance((edges[i-1] + edges[i]) / 2); !(here.Rho >= starWallDensity) {
			break
		}
		zones = append(zones, here)
		advance(edges[i])
	}
	return zones
}
