package lessons

import (
	"math"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
)

// courantEnd is the time after bounce at which the experiments are judged.
const courantEnd = 50 * ms

func courant() Lesson {
	start, end := afterBounce(30*ms), afterBounce(courantEnd)
	return Lesson{
		Title: "What the Courant factor does", Summary: "the price of a time step, and one too long", Preset: "s15",
		Steps: []Step{{
			View: "Health", Panel: "step by zone", From: start, Event: end,
			Prompt: "In one step a zone hears only from its neighbours, so no signal may cross more than one zone. " +
				"The Courant factor is the share of that limit which the solver takes. In the core, trapped neutrinos " +
				"carry the fastest signal, at about two thirds of the speed of light.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				f := frameNear(run, at)
				zone, width := &f.Zones[f.LimitingZone], f.Edges[f.LimitingZone+1]-f.Edges[f.LimitingZone]
				crossing := width * zone.RadialMetric / (zone.Lapse * units.C)
				limit := f.Step / run.Config.Courant()
				return []Finding{
					claim(limit > 0.99*crossing, "Light would cross the limiting zone, %.1f km wide, in %.1f μs. "+
						"The limit is %.1f μs, and the step %.1f μs.", width/km, crossing*1e6, limit*1e6, f.Step*1e6),
					claim(at.Steps > 10000, "That is why %.0f ms of the star's life have taken %d steps.", at.Time/ms, at.Steps),
				}
			},
		}, {
			View: "Health", Panel: "time step", Event: end,
			Try:    &Experiment{From: start, Key: "courant", Value: "0.5"},
			Prompt: "Would shorter steps be better? We are back at 30 ms. Press < until the header says 0.50, then space.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				old, parted := end(ghost(run)), first(func(s *state.Sample) bool { return s.Time >= parting(run) })(run)
				cost := float64(at.Steps-parted.Steps) / float64(old.Steps-parted.Steps)
				lum := percent(at.Light[rates.NuE].Lum, old.Light[rates.NuE].Lum)
				shock := percent(at.ShockRadius, old.ShockRadius)
				return []Finding{
					claim(cost > 1.2, "The same stretch took %.1f times as many steps.", cost),
					claim(math.Abs(lum) < 3 && math.Abs(shock) < 3,
						"Yet the νe luminosity moved by only %+.1f %% and the shock by %+.1f %%: below the limit, the "+
							"factor sets the cost and hardly the answer.", lum, shock),
				}
			},
		}, {
			View: "Health", Panel: "instability", Event: orDeath(end),
			Try: &Experiment{From: start, Key: "courant", Value: "1.7"},
			Prompt: "Then why not longer steps? Past 1, a zone gives its neighbour more than the difference between them, " +
				"and gets still more back. Press > until the header says 1.70, then space, and watch the curve.",
			Findings: instabilityFindings,
		}},
	}
}

// orDeath is an event, or the solver's failure if that comes first.
func orDeath(event Event) Event {
	return func(run *sim.Snapshot) *state.Sample {
		if at := event(run); at != nil || run.Outcome != sim.Failed || len(run.Samples) == 0 {
			return at
		}
		return &run.Samples[len(run.Samples)-1]
	}
}

func instabilityFindings(run *sim.Snapshot, at *state.Sample) []Finding {
	if run.Outcome == sim.Failed && at.Time >= run.Now.Time {
		return []Finding{claim(true, "The errors grew until a zone had no physical state, %.1f ms after the change. "+
			"That is the solver's death, not the star's.", (at.Time-parting(run))/ms)}
	}
	old := afterBounce(courantEnd)(ghost(run))
	repairs, miss := at.Health.Repairs-old.Health.Repairs, 100*at.Energy.RelativeMiss()
	if repairs < 100 {
		return []Finding{claim(run.Config.Courant() < 1.7, "At %.2f nothing broke: the limit is for the worst case, and "+
			"collisions damp the neutrinos. Try 1.70.", run.Config.Courant())}
	}
	return []Finding{
		claim(repairs > 1000, "The neutrinos broke into a zigzag. %d times the solver had to mend a negative energy or a "+
			"flux faster than light.", repairs),
		claim(miss > 1 && old.Energy.RelativeMiss() < 1e-4, "The energy ledger is off by %.0f %% of all that was radiated, "+
			"against under 0.01 %% before. Past the limit the answer is not rougher: it is wrong.", miss),
	}
}
