package lessons

import (
	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/sim/state"
)

func trapping() Lesson {
	free, caught, deep := centreReaches(1e11), centreReaches(3e12), centreReaches(3e13)
	return Lesson{
		Title: "Trapping", Summary: "how a star becomes opaque even to neutrinos", Preset: "s15",
		Steps: []Step{{
			View: "Profiles", Panel: "lepton fractions", Event: free,
			Prompt: "Electrons hold the iron core up, and protons are capturing them. Each capture makes a νe. " +
				"Watch Ye, the electrons per baryon, and Yl, which counts the neutrinos too.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				start := run.Samples[0].YeC
				return []Finding{
					claim(at.YeC < start, "At 10¹¹ g/cm³ the central Ye has fallen from %.3f to %.3f.", start, at.YeC),
					claim(at.YlC-at.YeC < (start-at.YeC)/4,
						"Yl has followed it down, to %.3f: the neutrinos leave as they are made.", at.YlC),
				}
			},
		}, {
			View: "Profiles", Panel: "lepton fractions", Event: caught,
			Prompt: "Neutrinos scatter off whole nuclei, and the denser the core the more often. Watch the two curves part.",
			Findings: func(_ *sim.Snapshot, at *state.Sample) []Finding {
				return []Finding{
					claim(at.Neutrinosphere[rates.NuE] > 10*km,
						"At 3×10¹² g/cm³ the core is opaque out to %.0f km, the neutrinosphere.", at.Neutrinosphere[rates.NuE]/km),
					claim(at.YlC-at.YeC > 0.01, "The centre now keeps %.3f neutrinos per baryon.", at.YlC-at.YeC),
				}
			},
		}, {
			View: "Light curves", Panel: "central leptons", Event: deep,
			Prompt: "If they are truly trapped, the central Yl should stop falling, whatever Ye does.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				then := caught(run)
				lostYe, lostYl := then.YeC-at.YeC, then.YlC-at.YlC
				return []Finding{claim(lostYl < lostYe/2,
					"Ten times denser, Ye has lost another %.3f but Yl only %.3f. Captures go on, but their neutrinos "+
						"now fall with the matter.", lostYe, lostYl)}
			},
		}, {
			View: "Light curves", Panel: "central leptons", Event: deep,
			Try: &Experiment{From: free, Key: "processes." + rates.NucleusScattering.String(), Value: "false"},
			Prompt: "What traps them? We are back at 10¹¹ g/cm³. Press o, switch off nucleus scattering, close the " +
				"list and press space. The first run stays, as the dotted baseline.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				old := deep(ghost(run))
				return []Finding{claim(at.YlC < old.YlC-0.005,
					"Without scattering on nuclei more neutrinos get out: the centre keeps Yl = %.3f, not %.3f.",
					at.YlC, old.YlC)}
			},
		}},
	}
}
