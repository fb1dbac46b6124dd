package lessons

import (
	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/sim/state"
)

func microphysics() Lesson {
	const view = "Light curves"
	falling, bounced := centreReaches(2e10), afterBounce(0)
	early, stalled, late := afterBounce(50*ms), afterBounce(100*ms), afterBounce(250*ms)
	return Lesson{
		Title: "Forty years of microphysics", Summary: "what better neutrino rates changed, and what they did not", Preset: "s15",
		Steps: []Step{{
			View: view, Panel: "central leptons", From: falling, Event: bounced,
			Prompt: "This star has the rates of 1985. In them a nucleus with over 40 neutrons cannot capture an electron, " +
				"for lack of a state for the new neutron. Watch how far Ye falls.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				return []Finding{claim(at.YeC < run.Samples[0].YeC && at.YeC > 0.26,
					"The centre bounces with Ye = %.3f, down from %.3f.", at.YeC, run.Samples[0].YeC)}
			},
		}, {
			View: view, Panel: "central leptons", Event: bounced,
			Try: &Experiment{From: falling, Key: "processes.langanke_capture", Value: "true"},
			Prompt: "In 2003 Langanke and others showed that heat and correlations open those states. We are back early in " +
				"the collapse. Press o, switch on Langanke's capture, close the list and press space.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				old := bounced(ghost(run))
				return []Finding{
					claim(at.YeC < old.YeC-0.02, "Now nuclei go on capturing, and Ye ends at %.3f, not %.3f.", at.YeC, old.YeC),
					claim(at.Bounce < old.Bounce, "With fewer electrons to hold it up, the core bounces %.0f ms sooner.",
						(old.Bounce-at.Bounce)/ms),
				}
			},
		}, {
			View: view, Panel: "luminosity", Event: stalled,
			Try: &Experiment{From: early, Key: "processes.many_body", Value: "true"},
			Prompt: "Nucleons in dense matter are not independent targets, so they scatter less. We are at 50 ms: " +
				"switch on many body under o, then space.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				old := stalled(ghost(run))
				heavy := percent(at.Light[rates.NuX].Lum, old.Light[rates.NuX].Lum)
				electron := percent(at.Light[rates.NuE].Lum, old.Light[rates.NuE].Lum)
				return []Finding{claim(heavy > 2 && heavy > electron,
					"The νx come from the deepest, densest layers, and gain most: %+.1f %% in luminosity, against %+.1f %% for νe.",
					heavy, electron)}
			},
		}, {
			View: view, Panel: "mean energy", Event: stalled,
			Try: &Experiment{From: early, Key: "processes.nucleon_energy_exchange", Value: "true"},
			Prompt: "A nucleon recoils a little from each neutrino that it scatters, which 1985 left out. " +
				"Switch on nucleon energy exchange under o, then space.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				now, old := at.Light[rates.NuX].MeanEnergy, stalled(ghost(run)).Light[rates.NuX].MeanEnergy
				return []Finding{claim(now < old-0.5,
					"Many small losses on the way out cool the νx from %.1f to %.1f MeV.", old, now)}
			},
		}, {
			View: view, Panel: "shock radius", Event: late,
			Try: &Experiment{From: falling, Key: "interactions", Value: "modern"},
			Prompt: "Do all the improvements together make the star explode? We are back early in the collapse. " +
				"Set interactions to modern under o, then space.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				old := ghost(run)
				now, before := largest(run, at, shockKm), largest(old, late(old), shockKm)
				return []Finding{
					claim(now > before, "The shock gets to %.0f km, against %.0f km.", now, before),
					claim(shockKm(at) < 0.8*now, "But it sinks back, to %.0f km: what a spherical star lacks is convection. "+
						"The preset modern, under p, adds today's nuclear matter and burning.", shockKm(at)),
				}
			},
		}},
	}
}
