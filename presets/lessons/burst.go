package lessons

import (
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
)

// brightest returns the sample up to a moment at which the νe luminosity is greatest.
func brightest(run *sim.Snapshot, until *state.Sample) *state.Sample {
	peak := until
	for i := range run.Samples {
		if s := &run.Samples[i]; s.Time <= until.Time && s.Light[rates.NuE].Lum > peak.Light[rates.NuE].Lum {
			peak = s
		}
	}
	return peak
}

func bounceAndBurst() Lesson {
	const saturation = 2.6e14 // g/cm³, the density of nuclei
	shockBorn := first(func(s *state.Sample) bool { return s.Time >= s.Bounce && s.ShockRadius > 0 })
	breakout := first(func(s *state.Sample) bool { return s.ShockRadius > s.Neutrinosphere[rates.NuE] })
	faded := afterBounce(25 * ms)
	return Lesson{
		Title: "Bounce and burst", Summary: "the shock's birth, and its flash of νe", Preset: "s15",
		Steps: []Step{{
			View: "Profiles", Panel: "velocity", From: centreReaches(3e12), Event: shockBorn,
			Prompt: "The inner core falls as one piece, its speed growing with radius. Watch what happens when its " +
				"centre reaches the density of nuclei.",
			Findings: func(_ *sim.Snapshot, at *state.Sample) []Finding {
				return []Finding{
					claim(at.RhoC > saturation, "The centre has overshot to %.1f times nuclear density, and stops.",
						at.RhoC/saturation),
					claim(at.ShockMass < 0.9*units.SolarMass,
						"The rest falls onto it, and a shock forms at %.0f km. Only %.2f M☉ lies inside: much of the "+
							"iron core is still to be crossed.", at.ShockRadius/km, at.ShockMass/units.SolarMass),
				}
			},
		}, {
			View: "Profiles", Panel: "composition", Event: breakout,
			Prompt: "The shock breaks nuclei into free protons, which capture electrons fast. But their νe are trapped " +
				"until the shock nears the νe sphere, marked on the axis.",
			Findings: func(_ *sim.Snapshot, at *state.Sample) []Finding {
				return []Finding{claim(at.Time-at.Bounce < 10*ms,
					"Only %.1f ms after bounce the shock has passed it, at %.0f km.",
					(at.Time-at.Bounce)/ms, at.ShockRadius/km)}
			},
		}, {
			View: "Light curves", Panel: "luminosity", Event: faded,
			Prompt: "Now watch the light curves. Which species flashes?",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				peak := brightest(run, at)
				lum, late := peak.Light[rates.NuE].Lum, at.Light[rates.NuE].Lum
				return []Finding{
					claim(lum > 1e53 && peak.Time > peak.Bounce, "The νe peak at %.1f×10⁵³ erg/s, %.1f ms after bounce.",
						lum/1e53, (peak.Time-peak.Bounce)/ms),
					claim(peak.Light[rates.AntiNuE].Lum < lum/10,
						"The ν̄e have only %.1f %% of that: they need positrons, which are scarce among degenerate electrons.",
						100*peak.Light[rates.AntiNuE].Lum/lum),
					claim(late < lum/2, "By 25 ms the flash has faded to %.0f %%.", 100*late/lum),
				}
			},
		}, {
			View: "Light curves", Panel: "luminosity", Event: afterBounce(10 * ms),
			Try: &Experiment{From: afterBounce(0), Key: "processes." + rates.NucleonAbsorption.String(), Value: "false"},
			Prompt: "Is it really the free protons? We are back at bounce. Press o, switch off nucleon absorption, " +
				"close the list and press space.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				old := brightest(ghost(run), afterBounce(10*ms)(ghost(run)))
				then := afterBounce(old.Time - old.Bounce)(run)
				if then == nil {
					then = at
				}
				share := then.Light[rates.NuE].Lum / old.Light[rates.NuE].Lum
				return []Finding{claim(share < 0.5,
					"Without captures on protons the burst is gone: at the moment of the old peak the νe have %.0f %% of it.",
					100*share)}
			},
		}},
	}
}
