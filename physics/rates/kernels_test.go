package rates

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"corebounce/physics/eos"
)

var fineRule = newRule(12)

func directScattering(in, out, temp, muE float64) (phi0, phi1 [NumSpecies]float64) {
	parts0, parts1 := downScattering(fineRule, in, out, temp, muE)
	phi0[NuE], phi0[AntiNuE], phi0[NuX] = bySpeciesCouplings(parts0[0], parts0[1])
	phi1[NuE], phi1[AntiNuE], phi1[NuX] = bySpeciesCouplings(parts1[0], parts1[1])
	return phi0, phi1
}

func directPairOpacity(energy, temp, muE float64) float64 {
	return pairOpacityDirect(fineRule, energy, temp, muE) * decay(max(muE-energy, 0)/temp)
}

// kernelByQuadrature integrates the squared matrix element over the momentum transfer k and the electron's energy,
// with none of the closed forms. s is +1 for scattering and −1 for annihilation.
func kernelByQuadrature(l int, s, a, b, temp, muE, g1, g2 float64) float64 {
	omega := a - s*b
	f := func(e, mu float64) float64 { return 1 / (1 + math.Exp((e-mu)/temp)) }
	return quad.Fixed(func(k float64) float64 {
		mu := (a*a + b*b - k*k) / (2 * s * a * b)
		low, high := (k-omega)/2, (k-omega)/2+muE+40*temp
		if s < 0 {
			low, high = (omega-k)/2, (omega+k)/2
		}
		return math.Pow(mu, float64(l)) * quad.Fixed(func(e float64) float64 {
			cp := (s*(omega*omega-k*k) + 2*e*omega) / (2 * e * k)
			m := func(q, z float64) float64 { return e * e * q * q * ((1-cp*z)*(1-cp*z) + (1-cp*cp)*(1-z*z)/2) }
			occupation := f(e, muE) * (1 - f(e+omega, muE))
			if s < 0 {
				occupation = (1 - f(e, muE)) * (1 - f(omega-e, -muE))
			}
			return occupation * (g1*m(a, (a-s*b*mu)/k) + g2*m(b, (a*mu-s*b)/k))
		}, low, high, 100, nil, 0)
	}, a-b, a+b, 60, nil, 0) * kernelScale / (a * a * b * b)
}

func TestClosedFormsMatchQuadrature(t *testing.T) {
	var scattering, pairs worst
	for _, c := range [][4]float64{{8, 3, 2, 10}, {20, 20, 3, 30}, {50, 35, 10, 5}, {90, 1, 5, 40}, {3, 3, 8, 0}} {
		a, b, temp, muE := c[0], c[1], c[2], c[3]
		phi0, phi1 := directScattering(a, b, temp, muE)
		pair0, pair1 := scaledAnnihilation(newRule(panelOrder), a, b, temp, muE, 0)
		for l, phi := range [][NumSpecies]float64{phi0, phi1} {
			want := kernelByQuadrature(l, 1, a, b, temp, muE, strongCoupling, weakCoupling)
			scattering.add((phi[NuE]-want)/phi0[NuE], c, l)
			want = kernelByQuadrature(l, 1, a, b, temp, muE, weakCoupling, strongCoupling)
			scattering.add((phi[AntiNuE]-want)/phi0[AntiNuE], c, l)
			want = kernelByQuadrature(l, -1, a, b, temp, muE, heavyCoupling, heavyCoupling)
			pairs.add(([]float64{pair0, pair1}[l]-want)/pair0, c, l)
		}
	}
	scattering.check(t, "scattering", 1e-4)
	pairs.check(t, "annihilation", 1e-4)
}

func logUniform(rng *rand.Rand, low, high float64) float64 {
	return low * math.Pow(high/low, rng.Float64())
}

func TestTablesMatchDirectEvaluation(t *testing.T) {
	// The Pauli principle cuts pair rates off within a few T of the Fermi energy. Past this degeneracy no pairs exist.
	const maxPairEta = 30
	groups := NewGroups(12, 250)
	b, n := NewBuiltIn(groups), groups.Len()
	kernels, pairKernels := NewKernels(n), NewKernels(n)
	var phi0, phi1, pairOpacity, pair0, pair1 worst
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 600 {
		temp, muE := logUniform(rng, 0.05, 200), logUniform(rng, 0.05, 700)
		if trial%10 == 0 {
			muE = -3 * temp * rng.Float64()
		}
		b.ElectronScattering(kernels, temp, muE)
		for i, in := range groups.Centres {
			for j, out := range groups.Centres[:i+1] {
				want0, want1 := directScattering(in, out, temp, muE)
				for s := range NumSpecies {
					phi0.add(kernels.Phi0[s][i*n+j]/want0[s]-1, temp, muE, in, out)
					phi1.add((kernels.Phi1[s][i*n+j]-want1[s])/want0[s], temp, muE, in, out)
				}
			}
		}
		if muE > maxPairEta*temp || trial%3 != 0 {
			continue
		}
		opacity := make([]float64, n)
		b.addPairs(opacity, temp, math.Log(temp), muE)
		b.PairKernels(pairKernels, temp, muE)
		muE = math.Abs(muE)
		for i, first := range groups.Centres {
			pairOpacity.add(opacity[i]/directPairOpacity(first, temp, muE)-1, temp, muE, first)
			for j, second := range groups.Centres {
				want0, want1 := scaledAnnihilation(fineRule, first, second, temp, muE, 0)
				pair0.add(pairKernels.Phi0[NuX][i*n+j]/want0-1, temp, muE, first, second)
				pair1.add((pairKernels.Phi1[NuX][i*n+j]-want1)/want0, temp, muE, first, second)
			}
		}
	}
	phi0.check(t, "scattering Φ₀", 0.02)
	phi1.check(t, "scattering Φ₁", 0.02)
	pairOpacity.check(t, "pair opacity", 0.02)
	pair0.check(t, "annihilation Φ₀", 0.02)
	pair1.check(t, "annihilation Φ₁", 0.02)
}

func TestDetailedBalanceHoldsAfterInterpolation(t *testing.T) {
	groups := NewGroups(12, 250)
	b, n := NewBuiltIn(groups), groups.Len()
	kernels := NewKernels(n)
	for _, c := range [][2]float64{{0.003, 1}, {0.77, 9}, {4.1, 33}, {13, 240}, {500, -1}} {
		b.ElectronScattering(kernels, c[0], c[1])
		for i, in := range groups.Centres {
			for j, out := range groups.Centres[:i] {
				for _, phi := range append(kernels.Phi0[:], kernels.Phi1[:]...) {
					down, up := phi[i*n+j], phi[j*n+i]
					want := down * math.Exp((out-in)/c[0])
					if !(math.Abs(up-want) <= 1e-12*math.Abs(want)+2*negligible*math.Abs(down)) {
						t.Fatalf("T, μ = %v: %g → %g MeV has %g, want %g", c, out, in, up, want)
					}
				}
			}
		}
	}
}

func TestTablesDoNotDependOnOrderOfUse(t *testing.T) {
	groups := NewGroups(6, 100)
	shared := NewBuiltIn(groups)
	var wg sync.WaitGroup
	for worker := range 4 {
		wg.Go(func() {
			got, want := NewKernels(6), NewKernels(6)
			for i := range 20 {
				temp := 1 + 0.05*float64((i+5*worker)%20)
				shared.ElectronScattering(got, temp, 10)
				NewBuiltIn(groups).ElectronScattering(want, temp, 10)
				if !slices.Equal(got.Phi0[NuE], want.Phi0[NuE]) {
					t.Errorf("T = %g: a used table differs from a fresh one", temp)
				}
			}
		})
	}
	wg.Wait()
}

// With sin²θ_W = 0.23, C_V² + C_A² is 0.96² + 0.25 for ν_e and 0.04² + 0.25 for ν_x.
func TestElectronFlavourAnnihilatesAsItsCouplingsSay(t *testing.T) {
	source := NewBuiltIn(NewGroups(6, 100))
	matter := eos.State{Rho: 1e12, Temp: 8, Ye: 0.1, Xn: 0.9, Xp: 0.1, MuE: 15}
	all, pairs, nucleons := NewKernels(6), NewKernels(6), NewKernels(6)
	Annihilate(all, source, matter, Pairs|Bremsstrahlung|HannestadRaffelt)
	source.AnnihilationKernels(pairs, matter, Pairs)
	source.AnnihilationKernels(nucleons, matter, Bremsstrahlung|HannestadRaffelt)
	for s, ratio := range [...]float64{1.1716 / 0.2516, 1.1716 / 0.2516, 1} {
		for k, got := range all.Phi0[s] {
			first, wantFirst := all.Phi1[s][k], ratio*pairs.Phi1[NuX][k]+nucleons.Phi1[NuX][k]
			if want := ratio*pairs.Phi0[NuX][k] + nucleons.Phi0[NuX][k]; !(math.Abs(got-want)+math.Abs(first-wantFirst) < 1e-12*want) {
				t.Errorf("%v, element %d: Φ₀ and Φ₁ are %g and %g, want %g and %g", Species(s), k, got, first, want, wantFirst)
			}
		}
	}
}
