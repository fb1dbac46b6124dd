package detector

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func mixedSignal(d Detector) (o Observation, antiNuE, nuX Spectrum) {
	antiNuE, nuX = binned(12, gamma(3e52, 12, 13.5)), binned(12, gamma(2e52, 16, 18.5))
	antiNuE.Doppler, nuX.Doppler = 0.95, 0.95
	return Observation{Detector: d, DistanceKpc: 50, Ordering: Normal}, antiNuE, nuX
}

// The moments and the draws are two routes through the same distribution. This takes a third: it makes positrons from
// the smooth spectra, adds the error of measurement, and throws away those that fall under the threshold.
func TestMeasuredEnergiesFollowASimulatedDetector(t *testing.T) {
	const draws = 20000
	random := rand.New(rand.NewPCG(1, 2))
	for _, d := range All() {
		o, antiNuE, nuX := mixedSignal(d)
		signal := o.Signal(antiNuE, nuX)
		near(t, d.Title+": the rate", signal.Rate(), o.Rate(d.Fold(antiNuE), d.Fold(nuX)), 1e-12)

		var drawn, simulated, weights []float64
		r, isReal := d.response()
		first, second := gamma(3e52, 12, 13.5), gamma(2e52, 16, 18.5)
		for i := range draws {
			neutrino := 120 * (float64(i) + 0.5) / draws
			positron, weight := d.positronEnergy(neutrino), CrossSection(neutrino)*o.Rate(first(neutrino/0.95), second(neutrino/0.95))
			if isReal && weight > 0 {
				weight *= r.trigger(positron)
				positron += r.gain
				positron += random.NormFloat64() * (r.a*math.Sqrt(positron/10) + r.b*positron/10)
			}
			if positron >= d.ThresholdMeV {
				simulated, weights = append(simulated, positron), append(weights, weight)
			}
			if drawn = append(drawn, signal.Draw(random)); !(drawn[i] >= d.ThresholdMeV) {
				t.Fatalf("%s counts an event of %g MeV", d, drawn[i])
			}
		}
		mean, deviation := signal.MeasuredEnergy()
		for route, w := range map[string]struct{ energies, weights []float64 }{
			"simulated": {simulated, weights}, "drawn": {drawn, nil},
		} {
			m, s := stat.PopMeanStdDev(w.energies, w.weights)
			near(t, d.Title+": the "+route+" mean", m, mean, 0.01)
			near(t, d.Title+": the "+route+" deviation", s, deviation, 0.02)
		}
	}
}

func TestSignalOfNothingOrOfTheFarTail(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, d := range All() {
		o, antiNuE, nuX := mixedSignal(above(100, d))
		dark := o.Signal(Spectrum{}, Spectrum{})
		if mean, _ := dark.MeasuredEnergy(); dark.Rate() != 0 || !math.IsNaN(mean) || !math.IsNaN(dark.Draw(random)) {
			t.Errorf("%s sees %g events a second in the dark, of %g MeV", d, dark.Rate(), mean)
		}
		tail := o.Signal(antiNuE, nuX)
		mean, deviation := tail.MeasuredEnergy()
		if drawn := tail.Draw(random); !(mean > 100 && mean < 130 && deviation > 0 && drawn >= 100 && drawn < 200) {
			t.Errorf("%s above 100 MeV measures %g ± %g MeV, and draws %g", d, mean, deviation, drawn)
		}
	}
}
