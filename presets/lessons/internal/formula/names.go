package formula

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"corebounce/physics/closure"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/rays"
	"corebounce/sim/state"
)

// TypicalEnergy picks the group of νe that the names of the radiation speak of. It is in MeV.
const TypicalEnergy = 15

// builtIn returns every name that a formula can use. Of two that are alike, the later wins.
var builtIn = sync.OnceValue(func() Definitions {
	d := Definitions{
		"c_light": constant(units.C), "g_newton": constant(units.G), "m_sun": constant(units.SolarMass),
		"m_baryon": constant(units.BaryonMass), "mev": constant(units.MeV),
	}
	d.addSettings()
	d.addProfiles()
	d.addRadiation()
	d.addTimeSeries()
	d.addEvents()
	return d
})

func (d Definitions) add(name string, k kind, n needs, value func(point) float64) {
	d[strings.ReplaceAll(name, "-", "_")] = &Formula{kind: k, value: value, needs: n, size: 1}
}

func (d Definitions) addSettings() {
	for _, s := range config.Settings() {
		text := func(p point) string { return p.Run.Config.Get(s.Key) }
		if _, err := strconv.ParseFloat(config.Default().Get(s.Key), 64); err != nil {
			d[s.Key] = &Formula{kind: word, word: text, size: 1}
			continue
		}
		d.add(s.Key, number, 0, func(p point) float64 {
			x, _ := strconv.ParseFloat(text(p), 64) // a setting keeps its type
			return x
		})
	}
}

func (d Definitions) addTimeSeries() {
	for _, q := range sim.SampleQuantities() {
		d.add(q.Name, number, 0, func(p point) float64 { return q.Value(p.sample()) })
	}
	d.add("steps", number, 0, func(p point) float64 { return float64(p.sample().Steps) })
	d.add("repairs", number, 0, func(p point) float64 { return float64(p.sample().Health.Repairs) })

	ended := func(p point) bool {
		return p.row == len(p.Run.Samples)-1 && p.Run.Outcome != sim.Running && p.Run.Outcome != sim.Interrupted
	}
	d["bounce"] = timeReached(0, false)
	d.add("start", condition, 0, func(point) float64 { return 1 })
	d.add("from", condition, 0, func(p point) float64 { return truth(p.row >= p.From) })
	d.add("end", condition, 0, func(p point) float64 { return truth(ended(p)) })
	d.add("failed", condition, 0, func(p point) float64 { return truth(ended(p) && p.Run.Outcome == sim.Failed) })
}

// timeReached is the moment t s after bounce, or from the start. A test problem has only the second clock.
func timeReached(t float64, fromStart bool) *Formula {
	const rounding = 1e-12 // s: a step of the cooling lands on the very time
	f := combine(condition, func(p point) float64 {
		s := p.sample()
		switch {
		case fromStart || p.Run.Config.Problem != "":
			return truth(s.Time >= t)
		case t < 0: // its row did not know of bounce yet
			return truth(s.Time-p.Run.Now.Bounce >= t)
		}
		return truth(s.Time-s.Bounce >= t-rounding)
	})
	if !fromStart {
		f.time = &t
	}
	return f
}

const ofZone = needsZone | needsFrame

func (d Definitions) addProfiles() {
	for _, q := range sim.ZoneQuantities() {
		d.add(q.Name, number, ofZone, func(p point) float64 { return q.Value(&p.frame.Zones[p.zone]) })
	}
	d.add("width_km", number, ofZone, func(p point) float64 {
		return (p.frame.Edges[p.zone+1] - p.frame.Edges[p.zone]) / units.Kilometre
	})
	d.add("centre", condition, ofZone, func(point) float64 { return 1 })
	d.add("limiting", condition, ofZone, func(p point) float64 { return truth(p.zone == p.frame.LimitingZone) })
	d.add("edge", condition, ofZone, func(p point) float64 {
		return truth(p.zone == p.frame.Radiation.Zones-1 || p.zone == len(p.frame.Zones)-1)
	})
}

func typicalGroup(f *state.Frame) (group int) {
	for groups := f.Radiation.Groups; group+1 < groups.Len() && groups.Edges[group+1] <= TypicalEnergy; {
		group++
	}
	return group
}

// addRadiation adds what the Transport view draws, which is in no column.
func (d Definitions) addRadiation() {
	solver := func(name string, value func(r *state.Radiation, i int) float64) {
		d.add(name, number, ofZone, func(p point) float64 {
			if r := &p.frame.Radiation; p.zone < r.Zones {
				return value(r, r.Index(p.zone, rates.NuE, typicalGroup(p.frame)))
			}
			return math.NaN()
		})
	}
	traced := func(name string, n needs, value func(c *rays.Check, zone int) float64) {
		d.add(name, number, n, func(p point) float64 {
			if check := p.traced(); check != nil && p.zone < len(check.Moments) {
				return value(check, p.zone)
			}
			return math.NaN()
		})
	}
	solver("flux_factor", func(r *state.Radiation, i int) float64 { return float64(r.FluxFactor[i]) })
	solver("eddington_factor", func(r *state.Radiation, i int) float64 { return float64(r.Eddington[i]) })
	traced("rays_flux_factor", ofZone, func(c *rays.Check, zone int) float64 { return c.Moments[zone].FluxFactor() })
	traced("beam_degrees", ofZone, beamDegrees)
	for _, rule := range closure.All() {
		solver("chi_"+rule.String(), func(r *state.Radiation, i int) float64 {
			return rule.Chi(math.Abs(float64(r.FluxFactor[i])), 0)
		})
		name := "miss_" + rule.String()
		traced(name, needsFrame, func(c *rays.Check, _ int) float64 { return rays.ClosureMiss(rule, c) })
	}
}

// traced returns the rays through the row's frame, or nil if there are none.
func (p point) traced() *rays.Check {
	f := FrameNear(p.Run, p.sample().Time)
	if f == nil {
		return nil
	}
	return remember(&p.rays, f, func() *rays.Check {
		check, _ := rays.Trace(f, rates.NuE, typicalGroup(f)) // the view says why it failed
		return check
	})
}

// beamDegrees returns the angle from straight out within which the rays have over half of their greatest brightness.
func beamDegrees(c *rays.Check, zone int) float64 {
	mu, occupation := c.Directions(zone)
	if len(occupation) > 0 {
		half := slices.Max(occupation) / 2
		if i := slices.IndexFunc(occupation, func(f float64) bool { return f > half }); i >= 0 {
			return math.Acos(mu[i]) * 180 / math.Pi
		}
	}
	return math.NaN()
}
