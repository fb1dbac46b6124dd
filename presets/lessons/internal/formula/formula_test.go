package formula

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"corebounce/physics/detector"
	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/state"
)

// sketch has a row each second and bounces in row 2. Its shock goes out to row 5, and back. Zone z of row i moves at
// 10 i + z km/s.
func sketch(scale float64) *sim.Snapshot {
	run := &sim.Snapshot{Config: config.Default(), Outcome: sim.ReachedEnd}
	groups := rates.Groups{Edges: []float64{0, 10, 20, 40}, Centres: []float64{5, 15, 30}}
	for i := range 10 {
		s := state.Sample{Time: float64(i), Bounce: math.NaN(), ShockRadius: math.NaN(), YeC: float64(50-i) / 100}
		if i >= 2 {
			s.Bounce, s.ShockRadius = 2, scale*1e5*(100-10*math.Abs(float64(i-5)))
		}
		s.Light[rates.AntiNuE] = state.Light{NumberLum: []float64{1e56, 1e56, 1e55}, Doppler: 1}
		if i > 0 {
			s.Events = sim.CountEvents(run.Config.Observation, groups, &s, run.Now.Events, run.Now.Time)
		} else {
			s.Events = sim.CountEvents(run.Config.Observation, groups, &s, state.Events{}, 0)
		}
		f := &state.Frame{Sample: s, Edges: []float64{0}, LimitingZone: 1, Radiation: state.Radiation{Groups: groups}}
		for z := range 4 {
			f.Zones = append(f.Zones, state.Zone{Radius: float64(20+40*z) * 1e5, Vel: float64(10*i+z) * 1e5})
			f.Edges = append(f.Edges, float64(40+40*z)*1e5)
		}
		run.Samples, run.History, run.Frame, run.Now = append(run.Samples, s), append(run.History, f), f, s
	}
	return run
}

func stretch(run *sim.Snapshot, from, until int) *Stretch {
	return &Stretch{Run: run, From: from, Until: until, Observation: run.Config.Observation}
}

func TestARowThatLandsOnAMomentMeetsItDespiteRounding(t *testing.T) {
	run := sketch(1)
	last := &run.Samples[9]
	last.Bounce = 0.2
	if last.Time = math.Nextafter(20.2, 0); !stretch(run, 0, 9).Holds(timeReached(20, false)) {
		t.Errorf("%v s after bounce is not 20", last.Time-last.Bounce)
	}
}

func TestQuotations(t *testing.T) {
	names := Definitions{}
	if err := names.Define("lost", "ye_c at start - ye_c"); err != nil {
		t.Fatal(err)
	}
	for source, want := range map[string]string{
		"{1 + 2*3^2 - -4/2} {-2^2} {2^-1} {(1+2)*3} {8/2/2} {50%} {abs(1−3)}": "21 -4 0.5 9 2 0.5 2",

		"{shock_km} {SHOCK_KM at 1s} {shock_km at t=5s} {ye_c at -1000ms}":   "80 80 100 0.49",
		"{lost:.2f} {ye_c at from} {time_ms at (shock_km > 85)}":             "0.07 0.44 4000",
		"{shock_km at start} {shock_km at end} {ye_c at (ye_c < 0)} {1/0}":   "– – – –",
		"{max(shock_km)} {min(shock_km)} {time_ms at peak(shock_km)}":        "90 80 6000",
		"{max(1, shock_km at start, 3, 2)} {min(ye_c, 1)}":                   "3 0.43",
		"{vel at centre} {vel at edge} {vel at limiting} {width_km at edge}": "70 73 71 40",
		"{vel at (radius > shock_km)} {vel at centre at bounce} {max(vel)}":  "72 20 73",
		"{radius at peak(-abs(radius - 65))} {min(max(vel))}":                "60 63",
		"{baseline(shock_km)} {change(shock_km):+.0%} {baseline(min(ye_c))}": "160 -50\u00a0% 0.47",
		"{closure} {detector.distance_kpc} {{x}}":                            "minerbo 10 {x}",
		"{events_hyper_k / events_total} {events_super_k / events_total}":    "6.88 1",
		"{flux_factor at centre} {miss_minerbo}":                             "– –",

		"{1234.5} {1234.5:.1f} {1234.5:.2g} {1234.5:.1e} {0.12345:+.1%}": "1230 1234.5 1200 1.2×10³ +12.3\u00a0%",
		"{-0.001:+.1f} {4.12e53} {-3e-7:.0e} {0.00123} {0}":              "0.0 4.12×10⁵³ -3×10⁻⁷ 0.00123 0",
	} {
		text, err := names.Text(source)
		s := stretch(sketch(1), 6, 7)
		s.Baseline = stretch(sketch(2), 1, 3)
		if got, defined := s.Write(text); err != nil || got != want || defined == strings.Contains(want, "–") {
			t.Errorf("%s gives %q, not %q: %v", source, got, want, err)
		}
	}
}

func TestEventsFollowTheStepsDetector(t *testing.T) {
	s := stretch(sketch(1), 0, 9)
	s.Observation.Ordering = detector.Normal // the sketch has no νx to take the place of its ν̄e
	f, _ := Definitions{}.parse("events_total")
	if got, want := f.value(s.end()), detector.Normal.Survival()*s.Run.Now.Events.Total; !(math.Abs(got/want-1) < 1e-12) {
		t.Errorf("%g events, not %g", got, want)
	}
}

func TestMoments(t *testing.T) {
	const never = -1
	for source, want := range map[string]int{
		"start": 1, "bounce": 2, "1500 ms": 4, "t=3s": 3, "end": 9, "failed": never, "30s or end": 9, "8s": never,
		"shock_km < 0.85 * max(shock_km)": 7, "75 < shock_km <= 80 and not ye_c > 0.45": 7, "ye_c < ye_c at 2s": 5,
	} {
		f, err := Definitions{}.Moment(source)
		if err != nil {
			t.Fatal(err)
		}
		s := stretch(sketch(1), 1, 0)
		if found := s.First(f); found != (want != never) || found && s.Until != want {
			t.Errorf("%s is found (%v) in row %d, not %d", source, found, s.Until, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for source, want := range map[string]string{
		"{":                     "has no partner",
		"{}":                    "ends where it needs a number",
		"{(1}":                  `needs ")"`,
		"{1 2}":                 `found "2" in place of an operator`,
		"{1e999}":               "too large",
		"{vel}":                 "say where",
		"{baseline(vel)}":       "say where",
		"{vel at bounce}":       "its place before its moment",
		"{ye_c at 100}":         "needs a moment or a condition",
		"{advection_ms - 10ms}": "a column's unit is left out",
		"{closure + 1}":         "can only be quoted",
		"{closure at start}":    "can only be quoted",
		"{bounce}":              "cannot be quoted",
		"{maxx(ye_c)}":          `did you mean "max"`,
		"{ye_c:3}":              "the format after the colon",

		"{" + strings.Repeat("(", 1e5) + "}": "too long",
	} {
		if _, err := (Definitions{}).Text(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s gives %v", source, err)
		}
	}
	if _, err := (Definitions{}).Moment("max(vel) > 1"); err == nil {
		t.Error("a moment may read frames that have been thinned")
	}
}

func TestDefinitionsCannotDoubleForEver(t *testing.T) {
	names, err := Definitions{}, error(nil)
	for i, last := 0, "ye_c"; err == nil && i < 12; i++ {
		name := "x" + strconv.Itoa(i)
		err, last = names.Define(name, last+"+"+last), name
	}
	if err == nil {
		t.Error("a formula of 4000 parts was taken")
	}
}

func TestTheManualExplainsEveryName(t *testing.T) {
	manual, err := os.ReadFile("../../../../docs/lessons.md")
	if err != nil {
		t.Fatal(err)
	}
	for name := range builtIn() {
		_, inSeries := sim.SampleQuantity(name)
		_, inProfile := sim.ZoneQuantity(name)
		_, notASetting := config.Lookup(name)
		family, _, _ := strings.Cut(name, "_")
		if slices.Contains([]string{"events", "seen", "background", "chi", "miss"}, family) {
			name = family + "_"
		}
		if !inSeries && !inProfile && notASetting != nil && !strings.Contains(string(manual), name) {
			t.Errorf("docs/lessons.md lacks %s", name)
		}
	}
}
