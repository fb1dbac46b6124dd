package view

import (
	"math"
	"slices"
	"strings"
	"testing"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/cutaway"
	"corebounce/ui/internal/theme"
)

func TestMarksRideOnTheMatter(t *testing.T) {
	const shrink = 0.97
	before, after := ball(sketch(0, 0).Now), ball(sketch(0, 0).Now)
	for i := range after.Zones {
		after.Zones[i].Radius *= shrink
	}
	first, second, followed := matterMarks(before, 150, 100), matterMarks(after, 150, 100), 0
	for _, m := range first {
		if i := slices.IndexFunc(second, func(o cutaway.Mark) bool { return o.Turn == m.Turn }); i >= 0 {
			if followed++; !near(second[i].Radius, shrink*m.Radius, 1e-9) || m.Outward {
				t.Errorf("%+v went to %+v", m, second[i])
			}
		}
	}
	if len(first) < 70 || len(first) > 140 || followed < len(first)*8/10 {
		t.Errorf("%d of %d marks were followed, of 100 asked for", followed, len(first))
	}
}

func TestNeutrinosLeaveTheSphereAtTheSpeedOfLightAndAsManyAsTheLuminosity(t *testing.T) {
	const flight = 3 // km
	f := sketch(0, 100).Frame
	first := neutrinoMarks(f, 200, 4e53, 500)
	later := *f
	later.Time += flight * km / units.C
	second := neutrinoMarks(&later, 200, 4e53, 500)
	for _, m := range first {
		i := slices.IndexFunc(second, func(o cutaway.Mark) bool { return o.Turn == m.Turn })
		if m.Radius < 70 || m.Radius < 190 && (i < 0 || !near(second[i].Radius, m.Radius+flight, 1e-3)) {
			t.Fatalf("%+v is inside the sphere, or did not fly %d km", m, flight)
		}
	}
	for i := range f.Radiation.Occupation {
		f.Radiation.Occupation[i] *= 4
	}
	if ratio := float64(len(neutrinoMarks(f, 200, 4e53, 500))) / float64(len(first)); !(ratio > 3 && ratio < 5) {
		t.Errorf("four times the light gives %g times %d marks", ratio, len(first))
	}
}

func TestTheZoomHoldsTheShockAndDoesNotFlutter(t *testing.T) {
	run := sketch(0, 200)
	for i := range run.Samples {
		at := &run.Samples[i]
		at.ShockRadius, at.Neutrinosphere[0] = (40+min(float64(i), 72)+2*float64(i/10%2))*km, 10*km // about a step's limit
		run.History[i/10].Sample = run.Samples[i/10*10]
	}
	var radii []float64
	for at := 0.0; at <= 200; at += 10 {
		s := sceneAt(run, at)
		if radii = append(radii, s.starRadius()); s.Frame.ShockRadius/km > 0.81*s.starRadius() {
			t.Errorf("at %g ms the shock is at the edge", at)
		}
	}
	if got := slices.Compact(radii); !slices.Equal(got, []float64{70, 100, 140, 200}) {
		t.Errorf("the radius went through %v", got)
	}
}

func TestTheStarExplainsItselfInEveryTerminal(t *testing.T) {
	s := sceneAt(sketch(0, 100), 100)
	for _, look := range []theme.Theme{
		{Depth: theme.Direct}, {Depth: theme.Full, Background: theme.Light}, {Depth: theme.Basic, Console: true}, {},
		{ASCII: true}, {Depth: theme.Full, ASCII: true},
	} {
		for _, size := range [][2]int{{42, 19}, {62, 31}, {106, 55}} {
			c := canvas.New(size[0], size[1], look)
			s.starPanel().Draw(c, false)
			text := c.Plain()
			for _, want := range []string{
				"shock 140 km", "gain region", "neutrinosphere", "entropy", "kB/baryon", "net heating", "100 km", "matter",
			} {
				if !strings.Contains(text, want) {
					t.Errorf("%+v lacks %q:\n%s", look, want, text)
				}
			}
			if look.ASCII && strings.ContainsFunc(text, func(r rune) bool { return r > '~' || r == '?' }) ||
				look.Console && strings.ContainsFunc(text, func(r rune) bool { return r >= 0x2800 || r == '↘' }) {
				t.Errorf("%+v has a glyph that it cannot show:\n%s", look, text)
			}
		}
	}
}

func TestEachHalfShowsWhatIsChosen(t *testing.T) {
	s := sceneAt(sketch(0, 100), 100)
	s.Frame.Zones[3].Rho, s.Frame.Zones[4].Vel, s.Frame.Zones[5].Entropy = math.NaN(), math.Inf(1), math.NaN()
	for choice, name := range HalfNames()[1:] {
		s.Halves[1] = choice + 1
		h := s.Star().Halves
		if f := h[1].Fraction(100); h[0].Name != "entropy" || h[1].Name != name || !(f >= 0 && f <= 1) {
			t.Errorf("%s: the halves are %s and %s, at %g of the scale", name, h[0].Name, h[1].Name, f)
		}
	}
}

func TestABlackHoleIsDrawnWhereTheStarIsMostCompact(t *testing.T) {
	run := sketch(0, 100)
	run.Outcome = sim.BlackHole
	for i := range run.Frame.Zones {
		run.Frame.Zones[i].GravitationalMass = run.Frame.Zones[min(i, 6)].RestMass
	}
	if p := sceneAt(run, 100).Star(); p.Hole != 6.5 || p.Radius != 20 {
		t.Errorf("a hole of %g km in a picture of %g", p.Hole, p.Radius)
	}
	if p := sceneAt(run, 90).Star(); p.Hole != 0 {
		t.Error("there is a hole before the end")
	}
}
