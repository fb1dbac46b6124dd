package lessons

import (
	"math"

	"corebounce/physics/closure"
	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/sim/state"
)

// typicalMoments returns the flux and Eddington factors of νe near 15 MeV, zone by zone.
func typicalMoments(f *state.Frame) (flux, eddington []float64) {
	r, group := &f.Radiation, 0
	for group+1 < r.Groups.Len() && r.Groups.Edges[group+1] <= 15 {
		group++
	}
	for zone := range r.Zones {
		i := r.Index(zone, rates.NuE, group)
		flux, eddington = append(flux, float64(r.FluxFactor[i])), append(eddington, float64(r.Eddington[i]))
	}
	return flux, eddington
}

func closures() Lesson {
	start, end := afterBounce(60*ms), afterBounce(80*ms)
	return Lesson{
		Title: "What a closure is", Summary: "the one guess in two-moment transport", Preset: "s15",
		Steps: []Step{{
			View: "Transport", Panel: "flux factor", Event: start,
			Prompt: "The solver does not follow directions. It keeps the neutrinos' energy density J and flux H. " +
				"Their ratio f, the flux factor, says how nearly they all go one way.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				flux, _ := typicalMoments(frameNear(run, at))
				inner, outer := math.Abs(flux[0]), flux[len(flux)-1]
				return []Finding{
					claim(inner < 0.01, "At the centre f = %.3f: the neutrinos go every way, and diffuse.", inner),
					claim(outer > 0.9, "Far out f = %.2f: they form a beam.", outer),
				}
			},
		}, {
			View: "Transport", Panel: "closures", Event: end,
			Prompt: "To advance H the solver needs the pressure K, which it does not keep. A closure is a rule that " +
				"guesses χ = K/J from f. Each circle is a zone of the star.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				_, chi := typicalMoments(frameNear(run, at))
				low, high := 1.0, 0.0
				for _, c := range closure.All() {
					if c != closure.Eddington {
						low, high = min(low, c.Chi(0.5, 0)), max(high, c.Chi(0.5, 0))
					}
				}
				return []Finding{
					claim(math.Abs(chi[0]-1.0/3) < 0.01 && chi[len(chi)-1] > 0.8,
						"The zones run from χ = %.2f, as in a gas, to %.2f, near a beam's 1. Those ends are known.",
						chi[0], chi[len(chi)-1]),
					claim(high-low > 0.05, "The middle is not: at f = 0.5 the serious closures give from %.2f to %.2f.", low, high),
				}
			},
		}, {
			View: "Light curves", Panel: "luminosity", Event: end,
			Try:    &Experiment{From: start, Key: "closure", Value: "kershaw"},
			Prompt: "Does the guess matter? We are back at 60 ms. Press c until the header says kershaw, then space.",
			Findings: func(run *sim.Snapshot, at *state.Sample) []Finding {
				old := end(ghost(run))
				lum := percent(at.Light[rates.NuE].Lum, old.Light[rates.NuE].Lum)
				return []Finding{claim(lum != 0 && math.Abs(lum) < 10,
					"With %s the νe luminosity differs by %+.1f %%, the shock radius by %+.1f %% and the heating by %+.1f %%. "+
						"The light curve feels the guess, but only a little.", run.Config.Get("closure"), lum,
					percent(at.ShockRadius, old.ShockRadius), percent(at.GainHeating, old.GainHeating))}
			},
		}},
	}
}
