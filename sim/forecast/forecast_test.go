package forecast

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"corebounce/physics/detector"
	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/sim/state"
)

const bounce = 0.25 // s

var groups = rates.NewGroups(12, 250)

// fading returns 20 s of a star that is dark until bounce, and then dims and cools.
func fading() (samples []state.Sample) {
	for i := range 81 {
		s := state.Sample{Time: float64(i) / 4, Bounce: math.NaN()}
		if age := s.Time - bounce; age >= 0 {
			s.Bounce, s.Light[rates.AntiNuE].Doppler = bounce, 1
			for g, e := range groups.Centres {
				number := 4e54 * math.Exp(-age/5) * e * e * math.Exp(-e*(1+age/10)/4.5) * groups.Width(g)
				s.Light[rates.AntiNuE].NumberLum = append(s.Light[rates.AntiNuE].NumberLum, number)
			}
		}
		samples = append(samples, s)
	}
	return samples
}

func expect(name string, distanceKpc float64, samples []state.Sample) *Forecast {
	all := detector.All()
	d := all[slices.IndexFunc(all, func(d detector.Detector) bool { return d.Name == name })]
	tally := NewTally(d)
	tally.Follow(groups, samples)
	return tally.Forecast(distanceKpc, detector.NoOscillation)
}

func TestForecastIsTheRunsOwnCount(t *testing.T) {
	samples := fading()
	for i := range samples[1:] { // another spectrum for the heavy species
		samples[i].Light[rates.NuX] = samples[i+1].Light[rates.AntiNuE]
	}
	for _, d := range detector.All() {
		f := expect(d.Name, 1, samples).tally.Forecast(8, detector.Normal)
		want := sim.CountEvents(f.Observation, groups, &samples[0], state.Events{}, 0)
		for i := 1; i < len(samples); i++ {
			want = sim.CountEvents(f.Observation, groups, &samples[i], want, samples[i-1].Time)
			mean, deviation := f.signal(i).MeasuredEnergy()
			if got := f.energies[i]; !(math.Abs(f.star[i].Total/want.Total-1)+math.Abs(got.mean/mean-1)+math.Abs(got.deviation/deviation-1) < 1e-9) {
				t.Fatalf("%s, sample %d: %+v of %+v, want %+v of %g ± %g MeV", d, i, f.star[i], got, want, mean, deviation)
			}
		}
	}
}

func TestNightsScatterAsPoissonAboutTheForecast(t *testing.T) {
	const nights, last = 1000, 80
	f := expect("kamiokande", 50, fading())
	var early, late, energies []float64
	inside := make([]float64, 2)
	for number := 1; number <= nights; number++ {
		n := f.Night(number)
		if len(n.Events) != int(n.Totals[last]) {
			t.Fatalf("night %d lists %d of its %g events", number, len(n.Events), n.Totals[last])
		}
		early, late = append(early, n.Totals[8]), append(late, n.Totals[last]-n.Totals[8])
		for _, e := range n.Events {
			energies = append(energies, e.Energy)
		}
		for i, z := range []float64{2, 1} {
			if n.Totals[last] >= f.Quantile(last, -z) && n.Totals[last] <= f.Quantile(last, z) {
				inside[i] += 1.0 / nights
			}
		}
	}
	within := func(what string, got, want, deviation float64) {
		if !(math.Abs(got-want) < 4*deviation/math.Sqrt(nights)) {
			t.Errorf("%s is %g, want %g", what, got, want)
		}
	}
	for want, counts := range map[float64][]float64{f.Expected(8): early, f.Expected(last) - f.Expected(8): late} {
		mean, variance := stat.MeanVariance(counts, nil)
		within("the mean count", mean, want, math.Sqrt(want))
		within("its variance", variance, want, math.Sqrt(want+2*want*want))
	}
	within("the correlation of early and late counts", stat.Correlation(early, late, nil), 0, 1)
	noise, _ := f.background.MeasuredEnergy()
	mean, deviation := stat.MeanStdDev(energies, nil)
	within("the mean energy", mean, (f.MeanEnergy(last)*f.star[last].Total+noise*f.Background(last))/f.Expected(last),
		deviation/math.Sqrt(f.Expected(last)))
	if inside[0] < 0.95 || inside[1] < 0.68 || inside[1] > 0.85 {
		t.Errorf("the bands hold %.3f of the nights", inside)
	}
}

func TestNightOfBillionsOrOfNone(t *testing.T) {
	const last = 80
	f := expect("hyper-k", 0.01, fading())
	n, expected := f.Night(1), f.Expected(last)
	if expected < 1e10 || math.Abs(n.Totals[last]-expected) > 4*math.Sqrt(expected) {
		t.Errorf("%g events came of %g", n.Totals[last], expected)
	}
	if drawn := expected / n.OneIn; drawn > mostDrawn || math.Abs(float64(len(n.Events))-drawn) > 4*math.Sqrt(drawn) {
		t.Errorf("one in %g of %g events is not %d", n.OneIn, expected, len(n.Events))
	}
	for _, samples := range [][]state.Sample{nil, fading()[:1], fading()} {
		if n := expect("imb", 1e5, samples).Night(1); n.Events != nil || samples != nil && slices.Max(n.Totals) != 0 {
			t.Errorf("the dark gives %+v", n)
		}
	}
}

func TestNightKeepsItsPastWhileTheRunGrows(t *testing.T) {
	samples := fading()
	f := expect("super-k", 10, samples[:3])
	before := f.Night(7)
	f.tally.Follow(groups, samples)
	after := f.tally.Forecast(10, detector.NoOscillation).Night(7)
	if !slices.Equal(after.Totals[:3], before.Totals) || after.OneIn <= before.OneIn || after.Events[0].Time > samples[2].Time {
		t.Fatalf("%v, one in %g, became %v, one in %g", before.Totals, before.OneIn, after.Totals[:3], after.OneIn)
	}
	for _, e := range after.Events {
		if e.Time <= samples[2].Time && !slices.Contains(before.Events, e) {
			t.Errorf("%v has appeared in the past", e)
		}
	}
}

func TestQuantilesAndChancesArePoissons(t *testing.T) {
	for _, mean := range []float64{0.01, 0.9, 8.1, 99, 101, 5000} {
		p := distuv.Poisson{Lambda: mean}
		for _, z := range []float64{-2, -1, 1, 2} {
			if n, want := quantile(mean, z), distuv.UnitNormal.CDF(z); p.CDF(n) < want || p.CDF(n-1) >= want {
				t.Errorf("with a mean of %g, %g is not the quantile at %g σ", mean, n, z)
			}
		}
	}
	for _, c := range []struct {
		mean, chance float64
		count        int
		above        bool
	}{{0.5, 1 - 1.625*math.Exp(-0.5), 3, true}, {4, 5 * math.Exp(-4), 1, false}, {0, 1, 0, false}, {0, 0, 1, true}} {
		if chance, above := Chance(c.mean, c.count); !(math.Abs(chance-c.chance) < 1e-12) || above != c.above {
			t.Errorf("%+v: got %g, %t", c, chance, above)
		}
	}
}

func TestEventsOf1987CountFromBounce(t *testing.T) {
	samples := fading()
	if seen := expect("imb", 50, samples[:1]).Seen(); seen != nil {
		t.Errorf("before bounce there are %v", seen)
	}
	f := expect("imb", 50, samples)
	for range 2 { // asking must not shift them
		if seen := f.Seen(); seen[0].Time != bounce+FirstEvent || math.Abs(seen[7].Time-seen[0].Time-5.582) > 1e-12 {
			t.Errorf("IMB saw %v", seen)
		}
	}
}

// BenchmarkRecount is the cost of another detector, for 81 samples.
func BenchmarkRecount(b *testing.B) {
	samples := fading()
	for i := range samples {
		samples[i].Light[rates.NuX] = samples[i].Light[rates.AntiNuE]
	}
	for b.Loop() {
		expect("kamiokande", 50, samples).MeanEnergy(len(samples) - 1)
	}
}
