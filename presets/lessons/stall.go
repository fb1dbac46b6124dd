package lessons

import (
	"cmp"
	"math"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
)

func stall() Lesson {
	const ironBinding = 8.8 * units.MeV / units.BaryonMass // erg/g
	stalled, later := afterBounce(100*ms), afterBounce(110*ms)
	return Lesson{
		Title: "Why the shock stalls", Summary: "what drains it, and what might revive it", Preset: "s15",
		Steps: []Step{{
			View: "Profiles", Panel: "composition", From: afterBounce(0), Event: afterBounce(20 * ms),
			Prompt: "The shock sets out through the iron core. Watch what it does to the nuclei that it meets.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				f := frameNear(run, at)
				ahead, behind := zoneAt(f, 1.5*f.ShockRadius), zoneAt(f, 0.7*f.ShockRadius)
				born := cmp.Or(first(func(s *state.Sample) bool { return s.ShockMass > 0 })(run), at)
				swept := at.ShockMass - born.ShockMass
				radiated := at.Energy.Radiated - afterBounce(0)(run).Energy.Radiated
				return []Finding{
					claim(ahead.Xh+ahead.Xa > 0.8 && behind.Xh+behind.Xa < 0.2,
						"Ahead of the shock %.0f %% of the mass is bound in nuclei; behind it, %.0f %%.",
						100*(ahead.Xh+ahead.Xa), 100*(behind.Xh+behind.Xa)),
					claim(swept*ironBinding > radiated,
						"Breaking up %.2f M☉ of iron takes %.0f×10⁵¹ erg, more even than the %.1f×10⁵¹ lost in neutrinos.",
						swept/units.SolarMass, swept*ironBinding/1e51, radiated/1e51),
				}
			},
		}, {
			View: "Light curves", Panel: "shock radius", Event: stalled,
			Prompt: "So drained, can it still get out? Watch its radius.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				f, then := frameNear(run, at), afterBounce(90*ms)(run)
				speed := math.Abs(at.ShockRadius-then.ShockRadius) / (at.Time - then.Time)
				infall := -zoneAt(f, 1.2*f.ShockRadius).Vel
				return []Finding{
					claim(speed < infall/20, "At %.0f km it moves at %.0f km/s, while matter falls into it at %.0f km/s.",
						at.ShockRadius/km, speed/km, infall/km),
					claim(zoneAt(f, 0.8*f.ShockRadius).Vel < 0, "Behind it the matter goes on sinking: nothing is thrown out."),
				}
			},
		}, {
			View: "Transport", Panel: "net heating", Event: later,
			Prompt: "Neutrinos cool the layers near the core, but heat those beyond the gain radius.",
			Findings: func(_ *sim.Snapshot, at *state.Sample) []Finding {
				share := at.GainHeating / (at.Light[rates.NuE].Lum + at.Light[rates.AntiNuE].Lum)
				gained := at.GainHeating / at.AccretionRate * units.BaryonMass / units.MeV
				bound := units.G * at.CoreGravitationalMass / at.GainRadius * units.BaryonMass / units.MeV
				return []Finding{
					claim(share > 0 && share < 0.2, "Between %.0f km and the shock, matter keeps just %.0f %% of the νe and "+
						"ν̄e luminosity.", at.GainRadius/km, 100*share),
					claim(gained < bound, "A nucleon sinks through in %.0f ms and gains %.0f MeV, but gravity holds it with %.0f MeV.",
						at.AdvectionTime/ms, gained, bound),
				}
			},
		}, {
			View: "Light curves", Panel: "net heating", Event: later,
			Try: &Experiment{From: stalled, Key: "processes." + rates.NucleonScattering.String(), Value: "false"},
			Prompt: "Would more neutrinos help? We are back at 100 ms. Press o, switch off nucleon scattering to let " +
				"them out faster, close the list and press space.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				old := later(ghost(run))
				brighter := percent(at.Light[rates.AntiNuE].Lum, old.Light[rates.AntiNuE].Lum)
				hotter := percent(at.GainHeating, old.GainHeating)
				return []Finding{claim(brighter > 0 && hotter > 0,
					"The ν̄e are %.0f %% brighter, and the heating is up by %.0f %%. This is why the opacities matter so much.",
					brighter, hotter)}
			},
		}},
	}
}
