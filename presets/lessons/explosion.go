package lessons

import (
	"math"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
)

// A shock's fate is settled once it is this far out with unbound matter behind it, or has lost this share of its
// greatest radius. The last row of a run settles it too.
const (
	escapeRadius = 1000 * km
	retreat      = 0.3
)

func escaped(s *state.Sample) bool { return s.ShockRadius > escapeRadius && s.ExplosionEnergy > 0 }

// settled is the event of the shock's escaping or falling back.
func settled(run *sim.Snapshot) *state.Sample {
	furthest := 0.0
	return first(func(s *state.Sample) bool {
		if s.Time-s.Bounce >= 100*ms && s.ShockRadius > furthest {
			furthest = s.ShockRadius
		}
		return escaped(s) || s.ShockRadius < (1-retreat)*furthest || s.Time-s.Bounce >= 500*ms
	})(run)
}

// largest returns the greatest value from 100 ms after bounce up to a moment.
func largest(run *sim.Snapshot, until *state.Sample, value func(*state.Sample) float64) (most float64) {
	for i := range run.Samples {
		if s := &run.Samples[i]; s.Time-s.Bounce >= 100*ms && s.Time <= until.Time && value(s) > most {
			most = value(s)
		}
	}
	return most
}

func shockKm(s *state.Sample) float64   { return s.ShockRadius / km }
func timeRatio(s *state.Sample) float64 { return s.AdvectionTime / s.HeatingTime }

func explosion() Lesson {
	const view, shock, mixing = "Explosion", "shock radius", "mixing_length"
	stalled := afterBounce(100 * ms)
	return Lesson{
		Title: "Making it explode", Summary: "find the threshold by branching", Preset: "s15",
		Steps: []Step{{
			View: view, Panel: "time scales", From: stalled, Event: settled,
			Prompt: "Matter has the advection time to be heated in, and needs the heating time to be unbound. " +
				"Watch the two race.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				ratio := largest(run, at, timeRatio)
				return []Finding{claim(ratio < 1 && !escaped(at),
					"Matter gets at best %.0f %% of the time it needs, and the shock sinks from %.0f to %.0f km.",
					100*ratio, largest(run, at, shockKm), shockKm(at))}
			},
		}, {
			View: view, Panel: shock, Event: settled, Try: &Experiment{From: stalled, Key: mixing, Value: "1"},
			Prompt: "A real star convects behind the shock. We are back at 100 ms: press u until the mixing length " +
				"is 1, then space.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				old := ghost(run)
				now, before := largest(run, at, shockKm), largest(old, settled(old), shockKm)
				return []Finding{
					claim(now > before, "Turbulence takes the shock to %.0f km, against %.0f km.", now, before),
					claim(!escaped(at), "But it falls back: %s is below the threshold.", run.Config.Get(mixing)),
				}
			},
		}, {
			View: view, Panel: shock, Event: settled, Try: &Experiment{From: stalled, Key: mixing, Value: "1.5"},
			Prompt: "Back at 100 ms again. Press u until the mixing length is 1.5, then space.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				return []Finding{
					claim(escaped(at), "It explodes: the shock is at %.0f km with %.2f×10⁵¹ erg unbound, and leaves %.2f M☉.",
						shockKm(at), at.ExplosionEnergy/1e51, at.CoreRestMass/units.SolarMass),
					claim(largest(run, at, timeRatio) > 1, "This time advection outlasted heating."),
					claim(at.Energy.Added > 0, "But beware: the model's eddies drew %.2f×10⁵¹ erg from nowhere.",
						at.Energy.Added/1e51),
				}
			},
		}, {
			View: view, Panel: shock, Event: settled, Try: &Experiment{From: stalled, Key: mixing, Value: "1.25"},
			Prompt: "So the threshold lies between. Halve the gap: press u until 1.25, then space.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				old, value, furthest := ghost(run), run.Config.Get(mixing), largest(run, at, shockKm)
				further := furthest > largest(old, settled(old), shockKm)
				const hint = " To close in, go back with [ and take finer steps under o."
				if escaped(at) {
					return []Finding{claim(further, "It explodes, and the shock passes %.0f km at %.0f ms: the threshold is "+
						"below %s."+hint, escapeRadius/km, (at.Time-at.Bounce)/ms, value)}
				}
				return []Finding{claim(further, "The shock reaches %.0f km but does not escape: the threshold is "+
					"above %s."+hint, furthest, value)}
			},
		}, {
			View: view, Panel: "energy", Event: settled, Try: &Experiment{From: stalled, Key: "heating_factor", Value: "4"},
			Prompt: "Could heating alone do it? We are back at 100 ms, without turbulence. Press i until the heating " +
				"factor is 4, then space.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				miss := math.Abs(at.Energy.Miss() / at.Energy.Added)
				return []Finding{
					claim(escaped(at), "With %s times the heating it explodes, with %.2f×10⁵¹ erg so far.",
						run.Config.Get("heating_factor"), at.ExplosionEnergy/1e51),
					claim(at.Energy.Added > at.ExplosionEnergy && miss < 0.1, "That took %.2f×10⁵¹ erg of added heat, "+
						"which the ledger in Health keeps on its own line.", at.Energy.Added/1e51),
				}
			},
		}},
	}
}
