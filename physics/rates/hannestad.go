package rates

import (
	"math"

	"corebounce/physics/units"
)

// Hannestad & Raffelt 1998 give the kernel of N N ν ν̄ → N N, for nucleons of any degeneracy that exchange one pion:
//
//	Φ₀ = (3/2) g_A² G²(ħc)⁵ c [W(n_n) + W(n_p) + (28/3) W(√(n_n n_p))],    Φ₁ = −Φ₀/9
//	W(n) = n γ s/(T [x² + (γg/2)²]),    x = (ε + ε′)/T,    γ = 0.163 η^1.5 T/MeV,    η = E_F(n)/T
//
// Production is e^−x times it. γT is the rate at which a nucleon's spin flips, and s(x, y, η) and g(y, η) are the
// authors' fits, in which y = m_π²/(mT) = 19.4 MeV/T.

const (
	// bremsstrahlungScale is (3/2) g_A² G²(ħc)⁵ c in cm⁶ MeV/s.
	bremsstrahlungScale      = 1.5 * axial2 * math.Pi * kernelScale * hbarC * hbarC * hbarC
	bremsstrahlungAnisotropy = -1.0 / 9
	pionTemp                 = 19.4 // m_π²/m, MeV
)

// spinGas is one of the three terms of the kernel: nucleons of one density, and the number of them that count.
type spinGas struct{ density, weighted float64 }

func (m *targets) spinGases() [3]spinGas {
	mixed := math.Sqrt(m.neutrons * m.protons)
	return [...]spinGas{{m.neutrons, m.neutrons}, {m.protons, m.protons}, {mixed, 28.0 / 3 * mixed}}
}

// spinRate returns γ.
func spinRate(eta, temp float64) float64 { return 0.163 * eta * math.Sqrt(eta) * temp }

// spinFit holds the parts of s and g that do not depend on x.
type spinFit struct {
	y, p, g       float64
	pionDecay     float64 // e^(−y/12)
	degenerate    float64 // the factors of s_D
	f, h, d, drag float64 // of F, C and D; drag is (γg/2)²
}

func power(x, p float64) float64 { return math.Exp(p * math.Log(x)) }

func newSpinFit(y, eta float64) spinFit {
	root := math.Sqrt(eta)
	a1 := ((1+eta/2)/(1+eta) + 25*y*y*(0.5+eta/15.6)) / (1 + 25*y*y)
	a2 := (0.63 + 0.04*power(eta, 1.45)) / (1 + 0.02*eta*eta*root)
	a3 := 1.2 * math.Exp(0.6*eta-0.4*eta*root)
	first := a2 * power(y, (1.8+0.45*eta)/(1+0.15*eta*root))
	g := (a1 + first) / (1 + a3*power(y, 2.3-eta/(20+eta/2)) + first*y*y/13.75)

	v2 := y / (2 * eta)
	pions := 112 / (45 * v2 * v2) // φ; its full form cancels badly for v > 100
	if v, z := math.Sqrt(v2), 2*math.Sqrt(2*v2+4)/v2; v <= 100 {
		pions = 1 - 5*v/6*math.Atan(2/v) + v2/(3*v2+12) + math.Atan(z)/(3*z)
	}
	width := spinRate(eta, pionTemp/y) * g / 2
	return spinFit{
		y: y, p: 0.67 + 0.18*power(y, 0.4), g: g, pionDecay: decay(y / 12),
		degenerate: 3 * power(math.Pi/(2*eta), 2.5) * pions / (4 * math.Pi * math.Pi),
		f:          (1 + eta*eta) * (1 + y*y*y*y), h: eta / (23.9 + power(eta, 1.1)),
		d: 0.0044 * y * root / ((0.8 + 0.06*power(y, 1.05)) * (eta + 0.2)), drag: width * width,
	}
}

// spinTransfer holds the parts of s that depend on x alone, which the three gases share.
type spinTransfer struct {
	x, unblocked float64 // x and 1 − e^−x
	x093, x11    float64 // its powers 0.93 and 1.1
	rise, cutOff float64 // of C's denominator
}

func newSpinTransfer(x float64) spinTransfer {
	log2X := math.Log2E * math.Log(x)
	return spinTransfer{x, 1 - decay(x), exp2(0.93 * log2X), exp2(1.1 * log2X), 1e-4 * exp2(1.2*log2X), 1 + exp2(2.8*log2X)/6000}
}

// s joins the limits of classical and of degenerate nucleons, s_N and s_D, and corrects the join by F (1 + CD).
func (w *spinFit) s(t spinTransfer) float64 {
	const piRoot8 = 1.1538350678499894 // π^(1/8)
	x, x2, y := t.x, t.x*t.x, w.y
	rise, sum := x+2-w.pionDecay, (piRoot8+x+y)*(piRoot8+x+y)
	classical := 2 * math.SqrtPi * rise * math.Sqrt(rise) * (x2 + 2*x*y + 5*y*y/3 + 1) / (math.SqrtPi + sum*sum)
	degenerate := w.degenerate * (x2 + 4*math.Pi*math.Pi) * x / t.unblocked
	lesser, greater := min(classical, degenerate), max(classical, degenerate)
	joined := lesser * exp2(limited(-math.Log(1+exp2(limited(w.p*math.Log(lesser/greater))))/w.p))

	f := 1 + 1/((3+(x-1.2)*(x-1.2)+1/(x2*x2))*w.f)
	c := 1.1 * t.x11 * w.h / ((2.3 + w.h*t.x093 + t.rise) * t.cutOff)
	return joined * f * max(1+c*(1-w.d*t.x11), 0)
}

// response returns W T/(nγ).
func (w *spinFit) response(t spinTransfer) float64 { return w.s(t) / (t.x*t.x + w.drag) }

// addBremsstrahlungKernels adds Φ₀ and Φ₁ of annihilation for ν_x, laid out as in PairKernels.
func (b *BuiltIn) addBremsstrahlungKernels(dst *Kernels, m *targets) {
	energies, n, temp := b.groups.Centres, b.groups.Len(), max(m.temp, minTableTemp)
	type term struct {
		spinFit
		scale float64
	}
	terms := make([]term, 0, 3)
	for _, gas := range m.spinGases() {
		if gas.density != 0 {
			eta := fermiEnergy(gas.density) / temp
			fit := newSpinFit(pionTemp/temp, within(eta, minSpinEta, maxSpinEta))
			terms = append(terms, term{fit, bremsstrahlungScale * gas.weighted * spinRate(eta, temp) / temp})
		}
	}
	phi0, phi1 := dst.Phi0[NuX], dst.Phi1[NuX]
	for i, first := range energies {
		for j, second := range energies[:i+1] {
			transfer := newSpinTransfer((first + second) / temp)
			for k := range terms {
				phi := flush(terms[k].scale * terms[k].response(transfer))
				phi0[i*n+j] += phi
				phi1[i*n+j] += phi * bremsstrahlungAnisotropy
			}
			phi0[j*n+i], phi1[j*n+i] = phi0[i*n+j], phi1[i*n+j]
		}
	}
}

// overPartners returns ∫ x′² dx′ response(x + x′) [f′ + e^−(x+x′) (1 − f′)], for x = ε/T and partners in equilibrium,
// f′ = 1/(e^x′ + 1). The bracket is annihilation plus production, and equals f′ (1 + e^−x).
func (w *spinFit) overPartners(r *rule, x float64) (sum float64) {
	r.over([]float64{0, 0.4, 2.5, 8, 24}, func(partner, weight float64) {
		sum += weight * partner * partner * w.response(newSpinTransfer(x+partner)) / (1 + exp2(math.Log2E*partner))
	})
	return sum * (1 + decay(x))
}

// spinNode tabulates log₂ of overPartners for each group.
func (b *BuiltIn) spinNode(temp, fermiEnergy float64) []float32 {
	fit, node := newSpinFit(pionTemp/temp, fermiEnergy/temp), make([]float32, b.groups.Len())
	for i, energy := range b.groups.Centres {
		node[i] = float32(math.Log2(max(fit.overPartners(b.partnerRule, energy/temp), negligible)))
	}
	return node
}

// addHannestadRaffelt adds the opacity of ν_x against partners in equilibrium:
//
//	κ = 2π/(c (2πħc)³) ∫ ε′² dε′ Φ₀ [f′ + e^−x (1 − f′)]
func (b *BuiltIn) addHannestadRaffelt(dst []float64, m *targets) {
	const constant = 2 * math.Pi / (units.C * phaseCell) * bremsstrahlungScale
	for _, gas := range m.spinGases() {
		if gas.density == 0 {
			continue
		}
		eta := fermiEnergy(gas.density) / m.temp
		scale := flush(constant * gas.weighted * spinRate(eta, m.temp) * m.temp * m.temp)
		corners, w := b.spins.triangle(m.logTemp, eta)
		p, q, r := corners[0][:len(dst)], corners[1][:len(dst)], corners[2][:len(dst)]
		for i := range dst {
			dst[i] += flush(scale * quickExp2(w[0]*float64(p[i])+w[1]*float64(q[i])+w[2]*float64(r[i])))
		}
	}
}
