package ui

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
)

// The cartoon goes on: it explodes, hands over at cartoonHandOver, and cools.

const cartoonHandOver = 0.5 // s from the start

func coolingSample(t float64) state.Sample {
	s, age, nan := cartoonSample(cartoonHandOver), t-cartoonHandOver, math.NaN()
	fade := math.Exp(-age/6) / (1 + 3*age)
	s.Time, s.Step, s.ShockRadius, s.GainRadius, s.AccretionRate, s.GainHeating = t, 0.01*t, nan, nan, 0, nan
	s.TempC, s.YlC = (14+16*age)*math.Exp(-age/9), 0.06+0.28*math.Exp(-age/5)
	s.YeC, s.AdvectionTime, s.HeatingTime, s.ExplosionEnergy = 0.8*s.YlC, nan, nan, 2e50
	s.CoreRadius, s.CoreRestMass = (12+14/(1+2*age))*units.Kilometre, 1.5*units.SolarMass
	s.CoreGravitationalMass = (1.35 + 0.1*fade) * units.SolarMass
	s.Remnant = state.Remnant{
		HandOver: cartoonHandOver, RestMass: s.CoreRestMass, ColdMass: 1.35 * units.SolarMass, ColdRadius: 11.9e5,
		BindingEnergy: 2.4e53,
	}
	s.Leptons.Dropped, s.Energy.Dropped = 1e56, 1e50
	for sp := range s.Light {
		light := &s.Light[sp]
		light.Lum, light.FluidLum, light.MeanEnergy = fade*light.Lum, fade*light.FluidLum, light.MeanEnergy/(1+age/15)
		light.RadiatedEnergy, s.Neutrinosphere[sp] = (2.3e53-1.7e53/(1+age)*math.Exp(-age/6))/6, 0.98*s.CoreRadius
		for g := range light.NumberLum {
			light.NumberLum[g] *= fade
		}
	}
	return s
}

func coolingFrame(t float64) *state.Frame {
	f, age := cartoonFrame(cartoonHandOver), t-cartoonHandOver
	f.Sample, f.Zones, f.Edges = coolingSample(t), f.Zones[:f.Radiation.Zones], f.Edges[:f.Radiation.Zones+1]
	for i := range f.Zones {
		x, z := (float64(i)+0.5)/float64(len(f.Zones)), &f.Zones[i]
		f.Edges[i+1] = 1.05 * f.CoreRadius * float64(i+1) / float64(len(f.Zones))
		z.Radius, z.RestMass, z.Vel = 1.05*f.CoreRadius*x, f.CoreRestMass*x*x*(3-2*x), -1e5*x/(1+age)
		z.Temp, z.Yl = (f.TempC+130*x*x*math.Exp(-age/2))*(1-x*x), 0.04+(f.YlC-0.04)*(1-x*x)*(1-x*x)
		if z.Ye = 0.8 * z.Yl; x > 0.45 && x < 0.8 {
			z.TurbulentSpeed = 5e7
		}
	}
	return f
}

// cooled returns the cartoon up to a time in s after bounce. It ends at 20 s.
func cooled(until float64) *sim.Snapshot {
	s := cartoon(1000*cartoonHandOver - 1)
	_, _, _ = s.Config.Set("cooling", "true"), s.Config.Set(convectionKey, "true"), s.Config.Set("until", "20s")
	for i := range s.Samples {
		at := &s.Samples[i]
		if late := at.Time - 0.4; late > 0 {
			at.ShockRadius, at.ExplosionEnergy = at.ShockRadius+1e9*late, 2e51*late
		}
		for sp := range at.Light {
			at.CoreRadius, at.Light[sp].RadiatedEnergy = 26e5/(0.01+2*at.Time), max(at.Time-cartoonBounce, 0)/0.3*1e52
		}
		if i%8 == 0 {
			s.History[i/8].Sample = *at
		}
	}
	for i, since := 0, cartoonHandOver-cartoonBounce; since < until; i, since = i+1, 1.02*since {
		if s.Samples = append(s.Samples, coolingSample(cartoonBounce+since)); i%4 == 0 {
			s.History = append(s.History, coolingFrame(cartoonBounce+since))
		}
	}
	s.Frame, s.Speed = coolingFrame(cartoonBounce+until), 0.2*until
	s.Now, s.Phase = s.Frame.Sample, sim.Cooling
	if s.Samples = append(s.Samples, s.Now); until == 20 {
		s.Outcome, s.Paused = sim.NeutronStar, true
	}
	return s
}

func TestGoldenCooling(t *testing.T) {
	var screens strings.Builder
	for _, c := range []struct {
		until         float64
		width, height int
		keys          string
	}{{3, 80, 24, ""}, {3, 120, 40, ""}, {3, 80, 24, "3"}, {3, 80, 24, "o"}, {20, 80, 24, ""}, {20, 80, 24, "{ 1"}, {20, 80, 24, "{ { 1"}} {
		m, _ := showing(c.width, c.height, cooled(c.until))
		m.typeKeys(c.keys)
		fmt.Fprintf(&screens, "%s\n\n", m.screen().Plain())
	}
	compareWithGolden(t, "cooling", screens.String())
}

func TestTheEndingGivesTheNeutronStarAndItsEnergy(t *testing.T) {
	m, _ := showing(160, 48, cooled(20))
	wantOnScreen(t, m, "NEUTRON STAR", "20.00 s after bounce", "1.35 M☉", "12.3 km", "2.30e53 erg", "96 %", "2.40e53 erg")
	heavy := cooled(20)
	heavy.Now.Remnant.BindingEnergy, heavy.Now.Remnant.ColdRadius = math.NaN(), math.NaN()
	m, _ = showing(160, 48, heavy)
	wantOnScreen(t, m, "too heavy to stand")
	checkScreen(t, m)
}

func TestASettingThatIsIdleWhileCoolingSaysSoAndMakesNoBranch(t *testing.T) {
	for _, until := range []float64{3, 20} {
		for _, key := range keys("< i u") {
			m, solver := showing(120, 40, cooled(until))
			m.typeKeys(key)
			if wantOnScreen(t, m, "has no effect now"); solver.commands != nil || m.rewound {
				t.Errorf("%s at %g s sent %v", key, until, solver.commands)
			}
		}
	}
}

func TestConvectionIsSwitchedFromTheHandOverAfterTheEnd(t *testing.T) {
	m, solver := showing(80, 24, cooled(20))
	m.typeKeys("o enter")
	got := slices.DeleteFunc(solver.commands, func(c sim.Command) bool { return c == sim.Pause{} })
	if want := []sim.Command{sim.Branch{Time: cartoonHandOver}, sim.Set{Key: convectionKey, Value: "false"}}; !reflect.DeepEqual(got, want) {
		t.Errorf("sent %+v", got)
	}
}

func TestAReplayOfTheCoolingTakesAsLongForEachDecade(t *testing.T) {
	frames := func(from, to float64) (n int) {
		m, _ := showing(80, 24, cooled(20))
		m.showTime(cartoonBounce + from)
		for m.paused = false; m.playhead < cartoonBounce+to; n++ {
			m.Update(m.play()())
		}
		return n
	}
	if early, late := frames(0.5, 1.5), frames(5, 15); math.Abs(float64(early-late)) > 0.2*float64(early) {
		t.Errorf("%d frames from 0.5 to 1.5 s, but %d from 5 to 15 s", early, late)
	}
}

func TestTheCoolingStarFadesOnOneScale(t *testing.T) {
	m, _ := showing(80, 24, cooled(20))
	centre := func(after float64) (fraction float64, scale string) {
		m.showTime(cartoonBounce + after)
		half := m.scene().Star().Halves[0]
		return half.Fraction(0), half.High
	}
	hot, scale := centre(8)
	if cold, same := centre(20); cold > 0.7*hot || same != scale {
		t.Errorf("the centre is at %g of %s MeV, and later at %g of %s", hot, scale, cold, same)
	}
}

func TestALateBranchsDifferencesAreFramedThoughTheBaselineGoesDark(t *testing.T) {
	run, base := cooled(20), cooled(20)
	base.Branch.Name, run.Branch = "baseline", sim.BranchInfo{ID: 1, Name: "closure wilson", Parted: cartoonBounce + 1.2}
	run.Branches = []*sim.Snapshot{base, run}
	for i := range base.Samples {
		for sp := range base.Samples[i].Light {
			if at := &base.Samples[i]; at.Time > 10 {
				at.Light[sp].Lum /= 500
			}
		}
	}
	m, _ := showing(120, 40, run)
	m.look("Light curves", "difference")
	wantOnScreen(t, m, "luminosity 500 times as great")
	p, _ := m.focused()
	if chart := p.Chart().Fitted(); chart.X.Limits.Min < 1000 || chart.X.Limits.Min > 1200 || chart.Y.Limits.Max > 100 {
		t.Errorf("the axes span %v ms and %v %%", chart.X.Limits, chart.Y.Limits)
	}
}

func TestTheCoolingStarHasTheChartsThatConcernIt(t *testing.T) {
	m, _ := showing(80, 24, cooled(3))
	m.typeKeys("2")
	wantOnScreen(t, m, "[temperature] lepton fractions")
	for keys, want := range map[string]bool{"end": false, "end { {": true} {
		if m.typeKeys(keys); m.look("Health", "zigzag") != want {
			t.Errorf("after %s, the zigzag is listed: %v", keys, !want)
		}
	}
}
