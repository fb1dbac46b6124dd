package ensemble

import (
	"math"
	"sort"

	"corebounce/physics/eos/internal/fermi"
	"corebounce/physics/eos/internal/meanfield"
	"corebounce/physics/eos/internal/nuclear"
	"corebounce/physics/units"
)

const (
	neutron = meanfield.Neutron
	proton  = meanfield.Proton
)

// pair has a value for each nucleon.
type pair = [2]float64

// The bands hold the particles whose Z/A lies below Ye, above it, and on it. The first two include the free neutrons and
// the free protons, whose indices they share.
const (
	neutronRich = neutron
	protonRich  = proton
	neutral     = 2
)

// mixture is nuclei and nucleons at one point, for a trial value of the degeneracies.
type mixture struct {
	*Model
	*isotherm
	n, ye      float64
	withNuclei bool

	gas    meanfield.Gas
	field  field
	kappa  float64
	phi    float64
	bands  [3]band
	counts [3]count
}

// count is a band's neutrons and protons per fm³ in units of e^scale, and their derivatives by each η.
type count struct {
	scale float64
	of    pair
	by    [2]pair
}

func (m *Model) newMixture() *mixture {
	x := &mixture{Model: m}
	for k := range x.bands {
		x.bands[k].exponents, x.bands[k].shares = make([]float64, len(m.nuclei)), make([]float64, len(m.nuclei))
	}
	return x
}

func (x *mixture) setIsotherm(t *isotherm, ye float64) {
	const rounding = 1e-12
	x.isotherm, x.ye, x.gas = t, ye, meanfield.Gas{}
	above := func(ratio float64) int {
		return sort.Search(len(x.nuclei), func(i int) bool { return x.nuclei[i].z*x.nuclei[i].perA > ratio })
	}
	low, high := above(ye-rounding), above(ye+rounding)
	for k, span := range [...][2]int{neutronRich: {0, low}, protonRich: {high, len(x.nuclei)}, neutral: {low, high}} {
		x.bands[k].from, x.bands[k].to = span[0], span[1]
		x.bands[k].forget()
	}
}

// setDensity chooses the density, and whether nuclei are allowed where the model has them.
func (x *mixture) setDensity(n float64, nuclei bool) {
	x.n, x.kappa, x.withNuclei = n, 1-n/x.saturation, nuclei && n < x.saturation && x.lnWeight != nil
	x.field.linear, x.field.cubic = math.Cbrt(n*x.ye)/x.temp, n*x.ye/x.temp
}

// try fills the mixture for the degeneracies η, and reports whether there is such a gas.
func (x *mixture) try(eta pair) bool {
	g := &x.gas
	if !x.nucleons.Solve(g, eta, x.temp) {
		return false
	}
	if !x.withNuclei {
		x.phi, x.counts = 1, [3]count{neutral: {scale: math.Inf(-1)}}
		for i := range g.Density {
			x.counts[i].of[i], x.counts[i].by[i] = g.Density[i], g.DensityBy[i]
		}
		return true
	}
	perN0, perTemp := 1/x.saturation, 1/x.temp
	room := 1 - (g.Density[neutron]+g.Density[proton])*perN0
	if room <= 0 {
		return false
	}
	x.phi = x.kappa / room
	x.field.neutron, x.field.proton = (g.Mu[neutron]-g.Press*perN0)*perTemp, (g.Mu[proton]-g.Press*perN0)*perTemp
	var neutronBy, protonBy, lnPhiBy pair
	for k := range eta {
		excluded := (g.Density[neutron]*g.MuBy[neutron][k] + g.Density[proton]*g.MuBy[proton][k]) * perN0
		neutronBy[k], protonBy[k] = (g.MuBy[neutron][k]-excluded)*perTemp, (g.MuBy[proton][k]-excluded)*perTemp
		lnPhiBy[k] = (g.DensityBy[neutron][k] + g.DensityBy[proton][k]) * perN0 / room
	}
	for b := range x.bands {
		beside := min(x.counts[neutronRich].scale, x.counts[protonRich].scale)
		if b != neutral {
			beside = math.Log(g.Density[b]/room) + min(eta[b]-fermi.Emptiest, 0)
		}
		s, c := x.bands[b].sum(x.Model, x.isotherm, &x.field, beside), &x.counts[b]
		c.scale, c.of = s.scale, pair{x.kappa * s.n, x.kappa * s.z}
		for k := range eta {
			c.by[neutron][k] = x.kappa * (s.nn*neutronBy[k] + s.nz*protonBy[k])
			c.by[proton][k] = x.kappa * (s.nz*neutronBy[k] + s.zz*protonBy[k])
		}
		if b != neutral {
			free := x.kappa * expUnlessZero(beside-s.scale)
			c.of[b] += free
			for k := range eta {
				c.by[b][k] += free * (g.DensityBy[b][k]/g.Density[b] + lnPhiBy[k])
			}
		}
	}
	return true
}

func expUnlessZero(x float64) float64 {
	if x == 0 {
		return 1
	}
	return math.Exp(x)
}

// equation is a residual and its derivatives by each η.
type equation struct {
	miss float64
	by   pair
}

// total returns the logarithm of a weighted sum of all neutrons and protons, over the value that it should have.
func (x *mixture) total(weight pair) (e equation) {
	top := max(x.counts[0].scale, x.counts[1].scale, x.counts[2].scale)
	var sum float64
	for b := range x.counts {
		c := &x.counts[b]
		if c.of == (pair{}) {
			continue
		}
		unit := expUnlessZero(c.scale - top)
		part, by := c.weigh(weight)
		sum, e.by[0], e.by[1] = sum+unit*part, e.by[0]+unit*by[0], e.by[1]+unit*by[1]
	}
	want := x.n * (weight[neutron]*(1-x.ye) + weight[proton]*x.ye)
	return equation{top + math.Log(sum/want), pair{e.by[0] / sum, e.by[1] / sum}}
}

// balance returns the logarithm of the protons that one band has beyond its share Ye, over those that the other lacks.
// In cold matter Ye is a staircase in μ_n − μ_p, with one nucleus to a step, whereas this is nearly a straight line.
func (x *mixture) balance() equation {
	rich, poor := &x.counts[protonRich], &x.counts[neutronRich]
	excess, excessBy := rich.weigh(pair{-x.ye, 1 - x.ye})
	lack, lackBy := poor.weigh(pair{x.ye, x.ye - 1})
	return equation{
		rich.scale - poor.scale + math.Log(excess/lack),
		pair{excessBy[0]/excess - lackBy[0]/lack, excessBy[1]/excess - lackBy[1]/lack},
	}
}

func (c *count) weigh(w pair) (sum float64, by pair) {
	return w[0]*c.of[0] + w[1]*c.of[1], pair{w[0]*c.by[0][0] + w[1]*c.by[1][0], w[0]*c.by[0][1] + w[1]*c.by[1][1]}
}

// matter returns the baryons' state at equilibrium:
//
//	P = P′ + TΣn_i/κ + P_C      P_C = −Σ n_i C(x − x³)/2
//	s = φs′ + Σ n_i [5/2 + dln g/dln T + ln(κ g (MT/2πħ²)^(3/2)/n_i)]
//	μ_n = μ′_n + TΣn_i/κn₀      μ_p likewise, plus P_C/nYe
//
// The energy comes from f = Σμn − P, which is stationary, so the error of the solution enters it only squared.
func (x *mixture) matter() nuclear.Matter {
	g, perN := &x.gas, 1/x.n
	m := nuclear.Matter{
		Press: g.Press, Entropy: x.phi * g.Entropy,
		MuN: g.Mu[neutron], MuP: g.Mu[proton] - (units.NeutronMass - units.ProtonMass),
		Xn: x.phi * g.Density[neutron] * perN, Xp: x.phi * g.Density[proton] * perN,
		DeltaU: g.Vector[neutron] - g.Vector[proton], MassShift: g.MassShift,
	}
	if x.withNuclei {
		x.addNuclei(&m)
	}
	m.Energy = x.n*((1-x.ye)*m.MuN+x.ye*m.MuP) - m.Press + x.temp*m.Entropy
	return m
}

func (x *mixture) addNuclei(m *nuclear.Matter) {
	var all, heavy, heavyCharge, coulomb float64
	for b := range x.bands {
		band, unit := &x.bands[b], x.kappa*math.Exp(x.counts[b].scale)
		for k, i := range band.listed {
			if band.from == band.to || band.shares[k] == 0 {
				continue
			}
			c, density := &x.nuclei[i], unit*band.shares[k]
			all += density
			coulomb -= density * (c.linear*x.field.linear/3 - c.cubic*x.field.cubic)
			m.Entropy += density * (x.entropy[i] - band.exponents[k])
			switch a := c.n + c.z; {
			case a > 4:
				m.Xh, heavy, heavyCharge = m.Xh+a*density, heavy+density, heavyCharge+c.z*density
			case a == 4:
				m.Xa += a * density
			default:
				m.Xl += a * density
			}
		}
	}
	if heavy > 0 {
		m.A, m.Z = m.Xh/heavy, heavyCharge/heavy
	}
	m.Xh, m.Xa, m.Xl = m.Xh/x.n, m.Xa/x.n, m.Xl/x.n
	thermal := x.temp * all / x.kappa
	coulomb *= x.temp
	m.Press += thermal + coulomb
	m.MuN += thermal / x.saturation
	m.MuP += thermal/x.saturation + coulomb/(x.n*x.ye)
}
