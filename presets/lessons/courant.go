package lessons

import (
	"math"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
)

func courant() Lesson {
	start, end := afterBounce(30*ms), afterBounce(50*ms)
	return Lesson{
		Title: "What the Courant factor does", Summary: "the price of a time step", Preset: "s15",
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
		}},
	}
}
