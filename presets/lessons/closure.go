package lessons

import (
	"cmp"
	"math"
	"slices"

	"corebounce/physics/closure"
	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/sim/rays"
	"corebounce/sim/state"
)

// typicalGroup returns the group that holds 15 MeV.
func typicalGroup(f *state.Frame) (group int) {
	for groups := f.Radiation.Groups; group+1 < groups.Len() && groups.Edges[group+1] <= 15; {
		group++
	}
	return group
}

// withRays makes findings from the Boltzmann check of the typical group of νe.
func withRays(find func(*rays.Check) []Finding) func(*sim.Snapshot, *state.Sample) []Finding {
	return func(run *sim.Snapshot, at *state.Sample) []Finding {
		f := frameNear(run, at)
		check, err := rays.Trace(f, rates.NuE, typicalGroup(f))
		if err != nil {
			return []Finding{{Text: "The rays failed: " + err.Error() + "."}}
		}
		return find(check)
	}
}

func judgeClosures(check *rays.Check) []Finding {
	best := slices.MinFunc(closure.All(), func(a, b closure.Closure) int {
		return cmp.Compare(rays.ClosureMiss(a, check), rays.ClosureMiss(b, check))
	})
	minerbo, eddington := rays.ClosureMiss(closure.Minerbo, check), rays.ClosureMiss(closure.Eddington, check)
	return []Finding{claim(minerbo < 0.05 && eddington > 4*minerbo,
		"For νe near 15 MeV, minerbo misses χ by %.3f and eddington by %.2f. The closest is %s.", minerbo, eddington, best)}
}

func describeDirections(check *rays.Check) []Finding {
	last := len(check.Moments) - 1
	_, core := check.Directions(0)
	mu, far := check.Directions(last)
	edge := slices.IndexFunc(far, func(occupation float64) bool { return occupation > slices.Max(far)/2 })
	angle := math.Acos(mu[max(edge, 0)]) * 180 / math.Pi
	return []Finding{
		claim(slices.Max(core) < 1.01*slices.Min(core), "At the centre all directions are equally bright."),
		claim(angle < 15, "At %.0f km the beam fades to half just %.0f degrees off its axis.",
			check.Frame.Zones[last].Radius/km, angle),
	}
}

// typicalMoments returns the flux and Eddington factors of the typical group of νe, zone by zone.
func typicalMoments(f *state.Frame) (flux, eddington []float64) {
	r, group := &f.Radiation, typicalGroup(f)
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
			View: "Transport", Panel: "flux factor", From: afterBounce(30 * ms), Event: start,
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
			View: "Transport", Panel: "closures", Rays: true, Event: end, Findings: withRays(judgeClosures),
			Prompt: "Which is right? We now follow rays in every direction through the star, held still. " +
				"The dots are their answer.",
		}, {
			View: "Transport", Panel: "directions", Rays: true, Event: end, Findings: withRays(describeDirections),
			Prompt: "The rays also show what two moments cannot: the brightness in each direction. Press J and K to " +
				"move in and out.",
		}, {
			View: "Light curves", Panel: "luminosity", Result: "difference", Event: end,
			Try:    &Experiment{From: start, Key: "closure", Value: "kershaw"},
			Prompt: "Does the guess matter? We are back at 60 ms. Press c until the header says Kershaw, then space.",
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
