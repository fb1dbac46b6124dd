package rates

import (
	"math"

	"corebounce/physics/units"
)

// addAlphaScattering adds coherent scattering on alpha particles: n_α σ₀(ε/m_e)² (8/3) s⁴.
func (b *BuiltIn) addAlphaScattering(dst []float64, m *targets) {
	scale := m.alphas * sigmaPerMeV2 * 8 / 3 * weinberg * weinberg
	for i, energy := range b.groups.Centres {
		dst[i] += scale * energy * energy
	}
}

// addNucleusScattering adds coherent scattering on heavy nuclei (Burrows, Reddy & Thompson 2006). With t = 1 − cos θ:
//
//	κ = n_A σ₀(ε/m_e)² (A²/32) S ∫₀² dt t(2−t) [w e^(−yt/2) + p/(1 + 2ε²r_D² t)]²
//
// w is the nucleus' weak charge per baryon and y sets its form factor; p is the weak charge of the electron cloud,
// of radius r_D, around it; S is the ion correlation.
func (b *BuiltIn) addNucleusScattering(dst []float64, m *targets, on Processes) {
	if m.nuclei == 0 {
		return
	}
	scale := m.nuclei * sigmaPerMeV2 * m.a * m.a / 32
	nucleus := scatterer{charge: 1 - 2*m.z/m.a*(1-2*weinberg)}
	if on.Has(FormFactor) {
		radius := cubeRoot(m.a/100) / 56 // 1/MeV
		nucleus.size2 = radius * radius
	}
	if on.Has(ElectronPolarization) && m.muE > 0 && m.electrons > 0 {
		nucleus.cloudCharge = m.z / m.a * (1 + 4*weinberg)
		nucleus.cloudSize2 = math.Pi / (4 * units.FineStructure * fermiMomentum(m.electrons) * max(m.muE, minFraction))
	}
	var ions ionLiquid
	if on.Has(IonCorrelation) {
		ions = newIonLiquid(m)
	}
	for i, energy := range b.groups.Centres {
		opacity := scale * energy * energy * nucleus.overAngles(energy, b.angleRule) * ions.structureFactor(energy)
		dst[i] += flush(opacity)
	}
}

// scatterer is a nucleus in its cloud of electrons.
type scatterer struct {
	charge, cloudCharge float64 // w and p
	size2, cloudSize2   float64 // y/ε² and r_D², 1/MeV²
}

// overAngles returns the integral over t in addNucleusScattering.
func (s *scatterer) overAngles(energy float64, angles *rule) (sum float64) {
	y, cloud := s.size2*energy*energy, 2*s.cloudSize2*energy*energy
	// The map t = 2u/(1 + c(1−u)) draws the nodes into the forward peak, whose width is 1/y.
	c := y / 2
	weights, decline := angles.weights[:len(angles.nodes)], y*(math.Log2E/2)
	for k, u := range angles.nodes {
		stretch := 1 / (1 + c*(1-u))
		t := 2 * u * stretch
		amplitude := s.cloudCharge / (1 + cloud*t)
		if exponent := decline * t; exponent < maxExponent {
			amplitude += s.charge * quickExp2(-exponent)
		}
		amplitude *= stretch
		sum += weights[k] * t * (2 - t) * amplitude * amplitude
	}
	return 2 * (1 + c) * sum
}

// ionLiquid is the fit of Horowitz 1997 to the structure factor of the ions, averaged over angle. The zero value
// stands for no correlation.
type ionLiquid struct {
	spacing float64    // the ion-sphere radius over ħc, 1/MeV
	reach   float64    // the value of x = ε·spacing past which S = 1
	beta    [7]float64 // S = 1/(1 + exp(−Σ β_i x^i))
}

func newIonLiquid(m *targets) ionLiquid {
	spacing := cubeRoot(3/(4*math.Pi*m.nuclei)) / hbarC
	gamma := within(m.z*m.z*units.FineStructure/(spacing*m.temp), 1, 150)
	root := math.Sqrt(gamma)
	fit := func(c1, c2, c3, c4 float64) float64 { return c1 + root*(c2+root*(c3+root*c4)) }
	return ionLiquid{spacing: spacing, reach: 3 + 4/root, beta: [7]float64{
		math.Log(0.3 / (0.3 + 3*gamma)), 0, 20.0 / 3,
		fit(-7.362056, 0.5371365, -0.1078845, 4.189612e-3),
		fit(3.4489581, -0.40251656, 9.0877878e-2, -3.4353581e-3),
		fit(-0.74128645, 0.11019855, -2.5359361e-2, 9.0487744e-4),
		fit(5.9573285e-2, -1.0186552e-2, 2.2791369e-3, -7.4614597e-5),
	}}
}

func (l *ionLiquid) structureFactor(energy float64) float64 {
	x := energy * l.spacing
	if x >= l.reach {
		return 1
	}
	c := &l.beta
	sum := c[0] + x*(c[1]+x*(c[2]+x*(c[3]+x*(c[4]+x*(c[5]+x*c[6])))))
	return 1 / (1 + exp2(limited(-sum)))
}
