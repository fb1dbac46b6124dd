package plates

import (
	"math"
	"slices"
	"testing"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/state"
	"corebounce/ui/plot"
)

// steady is a run that shines steadily in two groups, with a frame every 10 ms from bounce to its end.
func steady(label string, bounce float64, frames int) Run {
	s := &sim.Snapshot{}
	light := state.Light{Lum: 2e52, MeanEnergy: 10, RMSEnergy: 12, Doppler: 0.9, NumberLum: []float64{1e57, 2e57}}
	for i := range frames {
		s.Now = state.Sample{Time: bounce + 0.01*float64(i), Bounce: bounce, Light: [3]state.Light{light, light, light}}
		s.Samples = append(s.Samples, s.Now)
		s.History = append(s.History, &state.Frame{
			Sample: s.Now, Zones: []state.Zone{{Radius: 1e6, Temp: float64(i)}},
			Radiation: state.Radiation{Groups: rates.Groups{Edges: []float64{0, 10, 30}, Centres: []float64{5, 20}}},
		})
	}
	return Run{label, s}
}

func charts(t *testing.T, s Set, name string) []plot.Chart {
	t.Helper()
	list, err := s.Charts(name)
	if err != nil {
		t.Fatal(err)
	}
	return list
}

func curves(c plot.Chart) []plot.Series {
	return slices.DeleteFunc(slices.Clone(c.Series), func(s plot.Series) bool { return s.Y == nil })
}

func TestAWarnedSpanIsShadedAndNamesItsRun(t *testing.T) {
	doubtful := steady("b", 0.3, 8)
	doubtful.Warnings = []state.Warning{{Kind: state.EnergyLeak, Time: 0.34, Until: math.Inf(1)}}
	for _, c := range charts(t, Set{Runs: []Run{steady("a", 0.2, 8), doubtful}}, "light") {
		if s := c.Spans; len(s) != 1 || math.Abs(s[0].From-40)+math.Abs(s[0].To-70) > 1e-9 || s[0].Label != "b: energy leak" {
			t.Errorf("%s: %v", c.Y.Label, s)
		}
	}
}

func TestRunsAreAlignedAtBounce(t *testing.T) {
	light := charts(t, Set{Runs: []Run{steady("a", 0.2, 8), steady("b", 0.3, 4)}}, "light")
	luminosity := curves(light[1])
	if len(luminosity) != 6 || light[1].Y.Unit != "10⁵¹ erg/s" {
		t.Fatalf("got %+v", light[1])
	}
	for _, c := range luminosity {
		if math.Abs(c.X[1]-10) > 1e-9 || math.Abs(c.Y[1]-20) > 1e-9 {
			t.Errorf("got (%g, %g), want (10, 20)", c.X[1], c.Y[1])
		}
	}
	var keys []string
	for _, chart := range light {
		for _, s := range chart.Series {
			if s.Name != "" {
				keys = append(keys, s.Name)
			}
		}
	}
	if want := append([]string{"a", "b"}, speciesNames...); !slices.Equal(keys, want) {
		t.Errorf("the legends hold %q", keys)
	}
}

func TestAColumnThatBeginsAtBounceLeavesOutTheCollapse(t *testing.T) {
	run := steady("a", 0.2, 4)
	run.Samples[1].ShockMass = units.SolarMass
	run.Samples = slices.Insert(run.Samples, 0, state.Sample{RhoC: 1e10})
	for name, want := range map[string]float64{"shock_msun": -lead, "rho_c": -200} {
		if got := charts(t, Set{Runs: []Run{run}}, name)[0].X.Limits.Min; got != want {
			t.Errorf("%s begins at %g ms, want %g", name, got, want)
		}
	}
}

func TestProfilesBearTheirOwnTime(t *testing.T) {
	s := Set{Runs: []Run{steady("a", 0.2, 8), steady("b", 0.3, 4)}}
	if c := charts(t, s, "temp")[0]; c.Note != "30 ms after bounce" || curves(c)[0].Y[0] != 3 {
		t.Errorf("by default: %+v", c)
	}
	s.Times = []config.Moment{{Seconds: 0.018}}
	if c := charts(t, s, "temp")[0]; c.Note != "20 ms after bounce" || curves(c)[1].Y[0] != 2 {
		t.Errorf("at 18 ms: %+v", c)
	}
}

func TestSpectrumIntegratesToTheLuminosity(t *testing.T) {
	c := curves(charts(t, Set{Runs: []Run{steady("a", 0.2, 1)}}, "spectra")[0])[0]
	got := 1e51 * (c.Y[0]*(c.X[1]-c.X[0]) + c.Y[2]*(c.X[3]-c.X[2]))
	if want := 0.9 * (1e57*5 + 2e57*20) * units.MeV; math.Abs(got/want-1) > 1e-12 {
		t.Errorf("got %g erg/s, want %g", got, want)
	}
}
