package burning

import (
	"math"

	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// Gas is the equation of state of one Mix. Its nuclei are an ideal gas with the Coulomb energy w of a lattice. With
// Y = X/A for each and n baryons per volume, there is for each baryon, counting from the neutron's mass,
//
//	ε = ΣY (3T/2 − B + w) − Ye (m_n − m_p) + offset + ε of electrons, positrons and photons
//	P = n ΣY (T + w/3) + their P
//	s = ΣY [5/2 + ln((MT/2πħ²)^(3/2)/nY)] + their s
//	w = −0.9 Z^(5/3) e² (4πnYe/3)^(1/3)
//
// Where only a share of the mass is outside equilibrium, these are averaged with the table's values at the same ρ, T and
// Ye. The chemical potentials are always the table's.
type Gas struct {
	matter *Matter
	mix    Mix
	share  float64 // of the mass that is outside equilibrium

	// For each baryon of that share:
	count    float64 // ΣY
	binding  float64 // ΣYB, MeV
	charge   float64 // ΣYZ^(5/3)
	disorder float64 // s less ΣY ln(T^(3/2)/n), in MeV and fm
}

const (
	perBaryon = units.MeV / units.BaryonMass                                 // erg/g for 1 MeV a baryon
	rhoByN    = units.BaryonMass / (units.Fermi * units.Fermi * units.Fermi) // g/cm³ for a baryon in each fm³
	massGap   = units.NeutronMass - units.ProtonMass
)

// Of returns the equation of state of a mix.
func (m *Matter) Of(x Mix) *Gas {
	g := Gas{matter: m, mix: x}
	g.sum()
	return &g
}

func (g *Gas) sum() {
	total := g.mix.Total()
	g.share = min(total, 1)
	for s, fraction := range g.mix {
		if n := &nuclei[s]; fraction > 0 {
			y, root := fraction/(total*n.a), math.Cbrt(n.z)
			thermal := (n.a*units.NeutronMass - n.z*massGap - n.binding) / (2 * math.Pi * units.HbarC * units.HbarC)
			g.count += y
			g.binding += y * n.binding
			g.charge += y * n.z * root * root
			g.disorder += y * (2.5 + math.Log(thermal*math.Sqrt(thermal)/max(y, leastFraction)))
		}
	}
}

// response is matter at a temperature, in cgs, with the derivatives by T at fixed Ye and by Ye at fixed T.
type response struct {
	eps, epsByTemp, epsByYe       float64
	press, pressByTemp, pressByYe float64
	entropy, sound2               float64
}

func responseOf(t *eos.Thermo) response {
	epsByTemp := 1 / t.TempByEps
	epsByYe := -t.TempByYe * epsByTemp
	return response{
		t.Eps, epsByTemp, epsByYe, t.Press, t.PressByEps * epsByTemp, t.PressByYe + t.PressByEps*epsByYe,
		t.Entropy, t.Sound2,
	}
}

// toward moves r a share of the way to another.
func (r *response) toward(to *response, share float64) {
	blend := func(a, b float64) float64 { return (1-share)*a + share*b }
	*r = response{
		blend(r.eps, to.eps), blend(r.epsByTemp, to.epsByTemp), blend(r.epsByYe, to.epsByYe),
		blend(r.press, to.press), blend(r.pressByTemp, to.pressByTemp), blend(r.pressByYe, to.pressByYe),
		blend(r.entropy, to.entropy), blend(r.sound2, to.sound2),
	}
}

// frozen returns the share that is outside equilibrium, given the leptons at the density ρYe.
func (g *Gas) frozen(leptons *eos.Thermo, rho, ye float64) response {
	l, temp, n := responseOf(leptons), leptons.Temp, rho/rhoByN
	heat := g.count * perBaryon // of the ideal gas: P/ρ for each MeV
	coulomb := -0.9 * units.FineStructure * units.HbarC * g.charge * math.Cbrt(4*math.Pi/3*n*ye) * perBaryon
	offset, offsetByYe := g.matter.offset(ye)
	// The square of the sound speed is ∂P/∂ρ at fixed T, and this.
	adiabatic := func(r *response, rho float64) float64 {
		return temp * r.pressByTemp * r.pressByTemp / (rho * rho * r.epsByTemp)
	}
	stiffness := l.sound2 - adiabatic(&l, rho*ye)

	r := response{
		eps:       ye*l.eps + 1.5*heat*temp + coulomb - (g.binding+ye*massGap)*perBaryon + offset,
		epsByTemp: ye*l.epsByTemp + 1.5*heat,
		epsByYe:   l.eps + (l.press-temp*l.pressByTemp)/(rho*ye) + coulomb/(3*ye) - massGap*perBaryon + offsetByYe,

		press:       l.press + rho*(heat*temp+coulomb/3),
		pressByTemp: l.pressByTemp + rho*heat,
		pressByYe:   rho * (stiffness + coulomb/(9*ye)),

		entropy: ye*l.entropy + g.disorder + g.count*math.Log(temp*math.Sqrt(temp)/n),
	}
	r.sound2 = ye*stiffness + heat*temp + 4*coulomb/9 + adiabatic(&r, rho)
	return r
}

// AtTemp implements eos.EOS.
func (g *Gas) AtTemp(dst *eos.Thermo, rho, temp, ye float64) {
	g.matter.equilibrium.AtTemp(dst, rho, temp, ye)
	if g.share == 0 || !(rho > 0 && ye > 0) {
		return
	}
	var leptons eos.Thermo
	g.matter.leptons.AtTemp(&leptons, rho*ye, temp, 1)
	r, frozen := responseOf(dst), g.frozen(&leptons, rho, ye)
	muNuByTemp, muNuByYe := dst.MuNuByEps*r.epsByTemp, dst.MuNuByYe+dst.MuNuByEps*r.epsByYe
	r.toward(&frozen, g.share)

	dst.Temp, dst.Press, dst.Eps, dst.Entropy, dst.Sound2 = leptons.Temp, r.press, r.eps, r.entropy, r.sound2
	dst.TempByEps, dst.TempByYe = 1/r.epsByTemp, -r.epsByYe/r.epsByTemp
	dst.PressByEps, dst.PressByYe = r.pressByTemp*dst.TempByEps, r.pressByYe+r.pressByTemp*dst.TempByYe
	dst.MuNuByEps, dst.MuNuByYe = muNuByTemp*dst.TempByEps, muNuByYe+muNuByTemp*dst.TempByYe
	dst.Clamped |= leptons.Clamped
}

// AtEnergy implements eos.EOS, by Newton's method within a bracket.
func (g *Gas) AtEnergy(dst *eos.Thermo, rho, eps, ye float64) {
	const tolerance, mostRounds = 1e-9, 100
	if g.share == 0 || !(rho > 0 && ye > 0) || math.IsNaN(eps) {
		g.matter.equilibrium.AtEnergy(dst, rho, eps, ye)
		return
	}
	domain := g.matter.leptons.Axes().Temp
	low, high, temp := 0.0, 2*domain.Max, domain.Min // the bracket is wider than the domain, so its ends can be tried
	if dst.Temp > temp {
		temp = min(dst.Temp, domain.Max)
	}
	for range mostRounds {
		g.AtTemp(dst, rho, temp, ye)
		step := (eps - dst.Eps) * dst.TempByEps
		switch {
		case math.Abs(step) <= tolerance*temp || high-low <= tolerance*temp:
			dst.Eps = eps
			return
		case step < 0 && temp == domain.Min:
			dst.Clamped |= eos.TempLow
			return
		case step > 0 && temp == domain.Max:
			dst.Clamped |= eos.TempHigh
			return
		case step < 0:
			high = temp
		default:
			low = temp
		}
		if temp += step; !(temp > low && temp < high) {
			temp = (low + high) / 2
		}
		temp = min(max(temp, domain.Min), domain.Max)
	}
}

// leastFraction stands for none of a species, where its logarithm is taken.
const leastFraction = 1e-99

// State implements eos.EOS. A and Z are means over the nuclei beyond helium, weighted by their mass.
func (g *Gas) State(rho, temp, ye float64) eos.State {
	state := g.matter.equilibrium.State(rho, temp, ye)
	if g.share == 0 {
		return state
	}
	var t eos.Thermo
	g.AtTemp(&t, rho, temp, ye)
	state.Temp, state.Press, state.Eps, state.Entropy = t.Temp, t.Press, t.Eps, t.Entropy

	rest := 1 - g.share
	state.Xn, state.Xp = max(rest*state.Xn, leastFraction), max(rest*state.Xp+g.mix[H1], leastFraction)
	state.Xl, state.Xa, state.Xh = rest*state.Xl, rest*state.Xa+g.mix[He4], rest*state.Xh
	a, z := state.Xh*state.A, state.Xh*state.Z
	for s := C12; s < numSpecies; s++ {
		state.Xh, a, z = state.Xh+g.mix[s], a+g.mix[s]*nuclei[s].a, z+g.mix[s]*nuclei[s].z
	}
	if state.Xh > 0 {
		state.A, state.Z = a/state.Xh, z/state.Xh
	}
	return state
}
