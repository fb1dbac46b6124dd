package detector

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"corebounce/physics/rates"
	"corebounce/physics/units"
)

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %.6g, want %.6g", what, got, want)
	}
}

// binned fills groups as the solver does: the spectrum at the centre, times the width.
func binned(groups int, spectrum func(energy float64) float64) Spectrum {
	s := Spectrum{Groups: rates.NewGroups(groups, 250), Doppler: 1}
	for g, centre := range s.Groups.Centres {
		s.NumberLum = append(s.NumberLum, spectrum(centre)*s.Groups.Width(g))
	}
	return s
}

// Without recoil the cross section follows from the neutron's lifetime: σ = 2π²ħ³ p_e E_e/(m_e⁵c⁷ f τ_n), with the
// phase-space factor f = 1.7152. Recoil and weak magnetism take off about 7E/m_n.
func TestCrossSectionFollowsTheNeutronsLifetime(t *testing.T) {
	const lifetime, phaseSpace = 880, 1.7152
	const hbarC = units.HbarC * units.Fermi
	scale := 2 * math.Pi * math.Pi * hbarC * hbarC * hbarC /
		(math.Pow(units.ElectronMass, 5) * phaseSpace * lifetime * units.C)
	for _, energy := range []float64{3, 5, 10, 20} {
		positron := energy - massDifference
		plain := scale * positron * math.Sqrt(positron*positron-units.ElectronMass*units.ElectronMass)
		near(t, "σ", CrossSection(energy), plain*(1-7*energy/units.NeutronMass), 0.02)
	}
	if CrossSection(1.8) != 0 || !(CrossSection(1.81) > 0) {
		t.Error("the reaction does not begin at 1.806 MeV")
	}
}

// With Ṅ = N E² e^(−E/T)/2T³ and σ = σ₀E², the integral above E = xT is 12σ₀NT² e^−x (1 + x + x²/2 + x³/6 + x⁴/24).
func TestRateOfABoltzmannSpectrumInClosedForm(t *testing.T) {
	const number, temp, sigma = 1e57, 4.0, 9e-44
	o := Observation{Detector: All()[0], DistanceKpc: 10}
	const protonsPerArea = 2.1393e33 / 1.19650e46 // 32 kt of water, over 4π(10 kpc)²
	for _, doppler := range []float64{1, 0.9} {
		for _, lowest := range []float64{2, 6.3, 13, 30} {
			s := binned(12, func(e float64) float64 { return number * e * e * math.Exp(-e/temp) / (2 * temp * temp * temp) })
			s.Doppler = doppler
			seen := doppler * temp
			x := lowest / seen
			want := protonsPerArea * 12 * sigma * number * seen * seen * math.Exp(-x) * (1 + x + x*x/2 + x*x*x/6 + x*x*x*x/24)
			near(t, "the rate", o.Rate(s.integrate(func(e float64) float64 { return sigma * e * e }, lowest), 0), want, 1e-4)
		}
	}
}

// A star's spectrum is pinched, which the interpolation must follow between groups 50 % apart.
func TestCoarseGroupsFoldAPinchedSpectrum(t *testing.T) {
	for groups, tolerance := range map[int]float64{12: 0.02, 18: 0.005} {
		worst := 0.0
		for _, temp := range []float64{2.5, 3.5, 5} {
			spectrum := func(e float64) float64 { return e * e / (1 + math.Exp(e/temp-3)) }
			for _, threshold := range []float64{0, 5, 7, 10, 15} {
				lowest := max(threshold+massDifference, reactionThreshold)
				want := quad.Fixed(func(e float64) float64 { return spectrum(e) * CrossSection(e) }, lowest, 200, 400, nil, 0)
				worst = max(worst, math.Abs(Detector{ThresholdMeV: threshold}.Fold(binned(groups, spectrum))/want-1))
			}
		}
		if t.Logf("%d groups: off by at most %.2f %%", groups, 100*worst); !(worst < tolerance) {
			t.Errorf("that is more than %g", tolerance)
		}
	}
}

func TestOrderingsMixTheSpectra(t *testing.T) {
	o := Observation{Detector: All()[2], DistanceKpc: 1}
	near(t, "JUNO's protons", o.Protons(), 1.44e33, 0.01)
	whole := o.Rate(1, 0)
	for ordering, survival := range map[Ordering]float64{NoOscillation: 1, Normal: 0.681, Inverted: 0.022} {
		o.Ordering = ordering
		near(t, ordering.String(), o.Rate(1, 0), survival*whole, 1e-3)
		near(t, ordering.String()+" with equal spectra", o.Rate(1, 1), whole, 1e-12)
	}
}

func TestOddSpectraGiveFiniteRates(t *testing.T) {
	d := All()[0]
	for name, s := range map[string]Spectrum{
		"absent":    {Groups: rates.NewGroups(12, 250), Doppler: 1},
		"dark":      binned(12, func(float64) float64 { return 0 }),
		"inwards":   binned(12, func(float64) float64 { return -1 }),
		"undefined": binned(12, func(float64) float64 { return math.NaN() }),
		"grey":      {rates.Groups{Edges: []float64{0, 2}, Centres: []float64{1}}, []float64{1}, 1},
	} {
		if got := d.Fold(s); got != 0 {
			t.Errorf("%s folds to %g", name, got)
		}
	}
	if got := d.Fold(binned(12, func(e float64) float64 { return 20 - e })); !(got > 0 && got < 1e-37) {
		t.Errorf("a spectrum that turns negative folds to %g", got)
	}
}
