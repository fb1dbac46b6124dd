package detector

import (
	"math"
	"slices"
	"testing"

	"corebounce/internal/reference"
	"corebounce/physics/units"
)

func named(name string) Detector { return Detector{Name: name}.asBuilt() }

func above(threshold float64, d Detector) Detector {
	d.ThresholdMeV = threshold
	return d
}

func TestEventsAreThePublishedOnes(t *testing.T) {
	want := map[string][]recorded{}
	for _, r := range reference.Rows(t, "cooling/sn1987a_events.csv") {
		want[r["detector"]] = append(want[r["detector"]],
			recorded{r.Number("time_s"), r.Number("energy"), r.Number("energy_error"), r.Number("background")})
	}
	for _, d := range All() {
		if got := d.record().events; !slices.Equal(got, want[d.Name]) {
			t.Errorf("%s has %v, want %v", d, got, want[d.Name])
		}
	}
}

func TestDetectorsOf1987(t *testing.T) {
	for _, c := range []struct {
		Detector
		events                          int
		protons, meanEnergy, noiseIn30s float64
	}{
		{named(kamiokande), 11, 1.43e32, 15.4, 0.6},
		{above(4.5, named(kamiokande)), 16, 1.43e32, 12.4, 5},
		{named(imb), 8, 4.55e32, 31.9, 0},
		{named(baksan), 5, 1.88e31, 18.3, 1},
	} {
		events, credit := c.SN1987A()
		if len(events) != c.events || credit == "" {
			t.Fatalf("%s has %d events, from %q", c, len(events), credit)
		}
		sum := 0.0
		for _, e := range events {
			sum += e.Energy
		}
		near(t, c.String()+": the mean energy", sum/float64(c.events), c.meanEnergy, 0.005)
		near(t, c.String()+": the protons", c.Protons(), c.protons, 0.005)
		near(t, c.String()+": the background", 30*c.Background().Rate(), c.noiseIn30s, 0.1) // given to one digit
	}
	larger := named(imb)
	larger.MassKt *= 2
	for _, d := range []Detector{All()[0], larger, above(3, named(kamiokande)), {}} {
		if events, credit := d.SN1987A(); events != nil || credit != "" {
			t.Errorf("%s did not see SN 1987A, but has %v from %q", d, events, credit)
		}
	}
}

func TestEfficienciesMatchTheReference(t *testing.T) {
	for _, r := range reference.Rows(t, "cooling/sn1987a_efficiency.csv") {
		for column, d := range map[string]Detector{
			"kamiokande_7.5": named(kamiokande), "kamiokande_4.5": above(4.5, named(kamiokande)),
			"imb": named(imb), "baksan": named(baksan),
		} {
			if got := d.Efficiency(r.Number("positron_energy")); !(math.Abs(got-r.Number(column)) < 1e-4) {
				t.Errorf("%s at %s MeV counts %.4f, want %s", d, r["positron_energy"], got, r[column])
			}
		}
	}
}

// gamma returns the spectrum ∝ E^α e^(−(α+1)E/mean) with a luminosity in erg/s, and a mean and an rms energy.
func gamma(luminosity, mean, rms float64) func(energy float64) float64 {
	shape := mean * mean / (rms*rms - mean*mean) // α + 1
	logGamma, _ := math.Lgamma(shape)
	return func(e float64) float64 {
		x := shape * e / mean
		return luminosity / (mean * units.MeV) * math.Exp(shape*math.Log(x)-x-logGamma) / e
	}
}

// The reference's counts come from smooth spectra, and ours from the twelve groups of a live run.
func TestReferenceCurvesGiveTheirCounts(t *testing.T) {
	const tolerance = 0.05
	worst := map[string]float64{}
	for _, model := range reference.Rows(t, "cooling/lightcurves/models.csv") {
		if model["model"] == "garching_z9.6_SFHo" {
			continue // the reference has its counts, but not its curve
		}
		curve := reference.Rows(t, "cooling/lightcurves/"+model["model"]+".csv")
		got := map[string]float64{}
		for _, name := range []string{kamiokande, imb, baksan} {
			o := Observation{Detector: named(name), DistanceKpc: SN1987AKpc}
			var then, rate, power, events, energy, late float64
			for i, r := range curve {
				now, rateNow, powerNow := r.Number("time_s"), 0.0, 0.0
				if lum := r.Number("lum_anue"); lum > 0 {
					s := o.Signal(binned(12, gamma(lum, r.Number("emean_anue"), r.Number("erms_anue"))), Spectrum{})
					rateNow, powerNow = s.Rate(), s.Rate()*s.TrueEnergy()
				}
				if i > 0 {
					events += (rate + rateNow) / 2 * (now - then)
					energy += (power + powerNow) / 2 * (now - then)
				}
				if then > 8 {
					late += (rate + rateNow) / 2 * (now - then)
				} else if now > 8 { // the reference takes the rate in earlier rows as zero
					late += rateNow / 2 * (now - then)
				}
				then, rate, power = now, rateNow, powerNow
			}
			got["events_"+name], got["emean_"+name], got["events_"+name+"_after_8s"] = events, energy/events, late
		}
		for _, column := range []string{
			"events_kamiokande", "events_imb", "events_baksan", "emean_kamiokande", "emean_imb", "events_kamiokande_after_8s",
		} {
			near(t, model["model"]+": "+column, got[column], model.Number(column), tolerance)
			if want := model.Number(column); want > 0 {
				worst[column] = max(worst[column], math.Abs(got[column]/want-1))
			}
		}
	}
	t.Logf("the largest relative errors: %v", worst)
}

// IMB counts only the tail of a spectrum, where the groups are widest.
func TestCoarseGroupsFoldTheTail(t *testing.T) {
	for _, name := range []string{kamiokande, imb, baksan} {
		d := named(name)
		for groups, tolerance := range map[int]float64{12: 0.02, 18: 0.005} {
			worst := 0.0
			for _, mean := range []float64{6, 8, 10, 13, 16, 20} {
				spectra := []func(float64) float64{
					gamma(1, mean, 1.08*mean), gamma(1, mean, 1.12*mean), gamma(1, mean, 1.18*mean),
					func(e float64) float64 { return e * e / (1 + math.Exp(4*e/mean-3)) },
				}
				for _, spectrum := range spectra {
					const step = 0.02
					want := 0.0
					for e := step / 2; e < 200; e += step {
						want += step * spectrum(e) * d.countedCrossSection(e)
					}
					worst = max(worst, math.Abs(d.Fold(binned(groups, spectrum))/want-1))
				}
			}
			if t.Logf("%s, %d groups: off by at most %.2f %%", d, groups, 100*worst); !(worst < tolerance) {
				t.Errorf("that is more than %g", tolerance)
			}
		}
	}
}
