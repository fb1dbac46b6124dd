package rates

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// These tests need no reference data.

func TestModernRatesLieOutsideAllProcesses(t *testing.T) {
	const want = "langanke_capture+mean_fields+many_body+strange_quarks+nucleon_energy_exchange+hannestad_raffelt"
	if AllProcesses != 0xfff || ModernRates.String() != want || len(slices.Collect(ModernRates.All())) != 6 {
		t.Errorf("AllProcesses is %#x, and the modern rates are %v", uint32(AllProcesses), ModernRates)
	}
}

// everything returns the opacities and the kernels of scattering.
func everything(b *BuiltIn, matter eos.State, on Processes) []float64 {
	k := NewKernels(b.groups.Len())
	b.ScatteringKernels(k, matter, on)
	return slices.Concat(flatOpacities(b, matter, on), slices.Concat(k.Phi0[:]...), slices.Concat(k.Phi1[:]...))
}

func TestModernRateActsThroughItsInteractionAlone(t *testing.T) {
	b := NewBuiltIn(NewGroups(8, 250))
	matter := eos.State{Rho: 5e13, Temp: 6, Ye: 0.2, MuE: 100, MuN: 40, Xn: 0.6, Xp: 0.05, Xh: 0.35, A: 60, Z: 25}
	for modern, interaction := range map[Processes]Processes{
		LangankeCapture: NucleusAbsorption, MeanFields: NucleonAbsorption, HannestadRaffelt: Bremsstrahlung,
		ManyBody: NucleonScattering, StrangeQuarks: NucleonScattering, NucleonEnergyExchange: NucleonScattering,
	} {
		if slices.Equal(everything(b, matter, interaction), everything(b, matter, interaction|modern)) {
			t.Errorf("%v does not change %v", modern, interaction)
		}
		if rest := AllProcesses &^ interaction; !slices.Equal(everything(b, matter, rest), everything(b, matter, rest|modern)) {
			t.Errorf("%v acts while %v is off", modern, interaction)
		}
	}
}

// fermiGas returns the density in 1/cm³ of ideal nucleons of degeneracy ψ.
func fermiGas(psi, temp float64) float64 {
	integral := func(low, high float64) float64 {
		return quad.Fixed(func(t float64) float64 { return 2 * t * t / (1 + math.Exp(t*t-psi)) }, low, high, 300, nil, 0)
	}
	surface := math.Sqrt(max(psi, 1))
	return math.Pow(2*units.NeutronMass*temp, 1.5) / (2 * math.Pi * math.Pi * hbarC * hbarC * hbarC) *
		(integral(0, surface) + integral(surface, math.Sqrt(surface*surface+50)))
}

// shiftedGas returns nucleons of the given degeneracies, whose potentials differ by deltaU.
func shiftedGas(psiN, psiP, temp, deltaU, muE float64) eos.State {
	n, p := fermiGas(psiN, temp), fermiGas(psiP, temp)
	return eos.State{
		Rho: (n + p) * units.BaryonMass, Temp: temp, Ye: p / (n + p), Xn: n / (n + p), Xp: p / (n + p),
		MuE: muE, MuN: temp*(psiN-psiP) + massDifference + deltaU,
	}
}

func TestInversionRecoversThePotential(t *testing.T) {
	var errs worst
	for psi := -3.0; psi < 40; psi += 0.37 {
		matter := shiftedGas(psi, psi/2-4, 5, 0.5, 0)
		m := newTargets(&matter)
		errs.add((m.potentialDifference()-0.5)/m.temp, psi)
	}
	errs.check(t, "ΔU/T", 1e-5)

	// In the outer star a table may freeze the abundances and go on with the chemical potentials.
	frozen := newTargets(&eos.State{Rho: 1e6, Temp: 0.2, Xn: 1e-12, Xp: 1e-3, MuN: 9})
	if got := frozen.potentialDifference(); math.Abs(got) > 1e-6 {
		t.Errorf("ΔU = %g MeV in dilute matter", got)
	}
}

// The code never forms an emissivity. Here it is written out, reaction by reaction, and must equal κ f_ν.
func TestShiftedAbsorptionObeysKirchhoff(t *testing.T) {
	var errs worst
	for _, c := range [][5]float64{{3, -1, 12, 25, 130}, {0.5, -2, 6, 3, 40}, {-1, 1, 15, -12, 150}} {
		temp, q, muE := c[2], massDifference+c[3], c[4]
		matter := shiftedGas(c[0], c[1], temp, c[3], muE)
		matter.DeltaU, matter.MassShift = c[3], 100
		m := newTargets(&matter)
		neutrons := (m.neutrons - m.protons) / (1 - math.Exp(c[1]-c[0]))
		protons := (m.protons - m.neutrons) / (1 - math.Exp(c[0]-c[1]))
		sigma := func(lepton float64) float64 { return (1 + 3*axial2) / 4 * leptonPhaseSpace(lepton) }
		for _, energy := range []float64{1, 3, 8, 20, 60, 200} {
			emission := [...]float64{
				NuE: protons * (sigma(energy+q)*occupation(energy+q, muE, temp) + // e⁻ p → n ν_e
					sigma(-q-energy)*occupation(q+energy, muE, temp)), // p → n e⁺ ν_e
				AntiNuE: neutrons * (sigma(energy-q)*occupation(energy-q, -muE, temp) + // e⁺ n → p ν̄_e
					sigma(q-energy)*occupation(energy-q, -muE, temp)), // n → p e⁻ ν̄_e
			}
			got := opacitiesAt(energy, matter, NucleonAbsorption|MeanFields).Absorption
			for s, want := range emission {
				equilibrium := occupation(energy, Species(s).LeptonNumber()*matter.MuNu(), temp)
				errs.add(relative(got[s][0]*equilibrium, want), c, energy, s)
			}
		}
	}
	errs.check(t, "emission", 1e-7)
}

func TestWeakMagnetismMultipliesTheModernRates(t *testing.T) {
	matter := shiftedGas(3, -1, 12, 25, 130)
	const classic = NucleonAbsorption | NucleonScattering
	b := NewBuiltIn(Groups{Centres: []float64{40, 90}}) // above Q*
	plain, corrected := flatOpacities(b, matter, classic), flatOpacities(b, matter, classic|WeakMagnetism)
	modern := flatOpacities(b, matter, classic|MeanFields)
	var errs worst
	for i, got := range flatOpacities(b, matter, classic|MeanFields|WeakMagnetism) {
		errs.add(relative(got*plain[i], modern[i]*corrected[i]), i)
	}
	errs.check(t, "factor", 1e-12)
}

func TestLangankeCaptureGivesItsRate(t *testing.T) {
	// With N > 40 Bruenn's transition is blocked.
	matter := eos.State{Rho: 1e12, Temp: 1.5, MuE: 38, MuN: 16, Xh: 1, A: 100, Z: 36}
	var errs worst
	for _, energy := range []float64{2, 10, 20, 30} {
		electron := energy + 16 + 2.5
		want := 4.6 * math.Ln2 / 6146 * energy * energy * electron * electron / math.Pow(units.ElectronMass, 5) *
			occupation(electron, 38, 1.5) // per nucleus, second and MeV
		opacity := opacitiesAt(energy, matter, NucleusAbsorption|LangankeCapture).Absorption[NuE][0]
		got := opacity * units.C * 4 * math.Pi * energy * energy / phaseCell * occupation(energy, matter.MuNu(), 1.5)
		errs.add(got/(1e12/units.BaryonMass/100)/want-1, energy)
	}
	errs.check(t, "captures", 5e-4) // the published rate leaves out the electron's mass
}

func TestManyBodyLimits(t *testing.T) {
	ratio := func(matter eos.State, modern Processes) float64 {
		return opacitiesAt(10, matter, NucleonScattering|modern).Scattering[NuX][0] /
			opacitiesAt(10, matter, NucleonScattering).Scattering[NuX][0]
	}
	const axial = 5 * axial2
	degenerate := eos.State{Rho: fermiGas(200, 0.05) * units.BaryonMass, Temp: 0.05, Xn: 1} // S_A is below b
	blocked := eos.State{Rho: fermiGas(60, 0.002) * units.BaryonMass, Temp: 0.002, Xn: 1}   // and here above it
	cold := newTargets(&degenerate)
	for name, c := range map[string][2]float64{
		"dilute":     {ratio(eos.State{Rho: 1e8, Temp: 5, Ye: 0.3, Xn: 0.7, Xp: 0.3}, ManyBody), 1},
		"degenerate": {ratio(degenerate, ManyBody), (1.5/200 + axial*cold.axialResponse()) / (1 + axial)},
		"blocked":    {ratio(blocked, ManyBody), 1.5 / 60},
		"S_A":        {(&targets{baryons: 1e39 * 5.970408e-3, temp: 6, logTemp: math.Log(6), ye: 0.05}).axialResponse(), 0.5745},
		"neutrons":   {ratio(eos.State{Rho: 1e12, Temp: 5, Xn: 1}, StrangeQuarks), (1 + 5*1.154*1.154) / (1 + axial)},
		"protons":    {ratio(eos.State{Rho: 1e12, Temp: 5, Xp: 1}, StrangeQuarks), (0.0064 + 5*1.354*1.354) / (0.0064 + axial)},
	} {
		if !(math.Abs(c[0]/c[1]-1) < 1e-3) {
			t.Errorf("%s: %g, want %g", name, c[0], c[1])
		}
	}
}

func TestNucleonExchangeGivesTheMeanLoss(t *testing.T) {
	groups := NewGroups(18, 250)
	b, n, k := NewBuiltIn(groups), groups.Len(), NewKernels(18)
	matter := eos.State{Rho: 1e12, Temp: 1, Ye: 0.2, Xn: 0.8, Xp: 0.2}
	b.ScatteringKernels(k, matter, exchangeOnly|ManyBody|WeakMagnetism) // neither of which may enter
	var errs worst
	for i := 5; i < n; i++ {
		in, loss := groups.Centres[i], 0.0
		for j, out := range groups.Centres {
			loss += 2 * math.Pi / phaseCell * out * out * groups.Width(j) * k.Phi0[NuE][i*n+j] * (in - out)
		}
		opacity := opacitiesAt(in, matter, NucleonScattering).Scattering[NuE][0]
		errs.add(loss/(units.C*opacity*in*(in-6*matter.Temp)/(units.NeutronMass+4*groups.Edges[i]))-1, in)
	}
	errs.check(t, "mean loss", 1e-3)
}

func TestSummedKernelsKeepDetailedBalance(t *testing.T) {
	groups := NewGroups(12, 250)
	b, n := NewBuiltIn(groups), groups.Len()
	both, electrons, nucleons := NewKernels(n), NewKernels(n), NewKernels(n)
	var balance, sum worst
	for _, temp := range []float64{2, 8, 30} {
		matter := eos.State{Rho: 1e13, Temp: temp, Ye: 0.2, MuE: 60, Xn: 0.8, Xp: 0.2}
		Scatter(both, b, matter, AllProcesses|ModernRates)
		Scatter(electrons, struct{ Source }{b}, matter, AllProcesses|ModernRates) // a Source with no more than those
		Scatter(nucleons, b, matter, exchangeOnly|StrangeQuarks)
		for s := range NumSpecies {
			for i, in := range groups.Centres {
				for j, out := range groups.Centres[:i] {
					down, up := i*n+j, j*n+i
					balance.add(both.Phi0[s][up]/(both.Phi0[s][down]*math.Exp((out-in)/temp))-1, temp, in, out)
					sum.add(both.Phi0[s][down]/(electrons.Phi0[s][down]+nucleons.Phi0[s][down])-1, temp, in, out)
					sum.add(relative(both.Phi1[s][down], electrons.Phi1[s][down]), temp, in, out)
				}
			}
		}
	}
	balance.check(t, "detailed balance", 1e-12)
	sum.check(t, "sum of the processes", 1e-14)
}

// The tabulated opacity must be the kernel summed over partners, on groups fine enough for that sum.
func TestBremsstrahlungOpacityIsItsKernelSummed(t *testing.T) {
	const on = Bremsstrahlung | HannestadRaffelt
	rng := rand.New(rand.NewPCG(5, 6))
	var errs worst
	for range 60 {
		xp := logUniform(rng, 0.01, 0.5)
		matter := eos.State{Rho: logUniform(rng, 1e8, 1e15), Temp: logUniform(rng, 0.5, 80), Xn: 1 - xp, Xp: xp}
		groups := LogGroups(100, 0.005*matter.Temp, 30*matter.Temp)
		n, k := groups.Len(), NewKernels(groups.Len())
		NewBuiltIn(groups).AnnihilationKernels(k, matter, on)
		for i := 10; i < n; i += 22 {
			energy, want := groups.Centres[i], 0.0
			for j, partner := range groups.Centres {
				f := occupation(partner, 0, matter.Temp)
				want += partner * partner * groups.Width(j) * k.Phi0[NuX][i*n+j] *
					(f + math.Exp(-(energy+partner)/matter.Temp)*(1-f))
			}
			errs.add(opacitiesAt(energy, matter, on).Absorption[NuX][0]/(2*math.Pi/(units.C*phaseCell)*want)-1, matter, energy)
		}
	}
	errs.check(t, "opacity", modernTolerance)
}

func TestSpinFitJoinsItsSeries(t *testing.T) {
	const y, eta = 2, 1e-4 // v = 100
	below, above := newSpinFit(y, eta*(1-1e-9)), newSpinFit(y, eta*(1+1e-9))
	if ratio := below.degenerate / above.degenerate; !(math.Abs(ratio-1) < 0.002) {
		t.Errorf("s_D jumps by a factor %g", ratio)
	}
}

func TestAnnihilationKernelsAreSums(t *testing.T) {
	b := NewBuiltIn(NewGroups(6, 250))
	at := func(on Processes) []float64 {
		k := NewKernels(6)
		k.Phi0[NuX][0] = 1 // must be overwritten
		b.AnnihilationKernels(k, hotCore, on)
		return append(k.Phi0[NuX], k.Phi1[NuX]...)
	}
	// The classic bremsstrahlung has no kernel, and stays an opacity.
	pairs, nucleons := at(AllProcesses), at(Bremsstrahlung|HannestadRaffelt)
	var errs worst
	for i, got := range at(AllProcesses | ModernRates) {
		errs.add(got/(pairs[i]+nucleons[i])-1, i)
	}
	errs.check(t, "sum", 1e-12)
	if !slices.Equal(pairs, at(Pairs)) || slices.Max(pairs) == 0 || slices.Max(nucleons) == 0 {
		t.Error("a process is missing from the kernels, or the classic bremsstrahlung is among them")
	}
}
