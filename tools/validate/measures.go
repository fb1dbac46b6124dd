package main

import "corebounce/tools/internal/published"

// curves are a time series or a profile.
type curves = published.Curves

// measure is one number that can be taken from any set of curves.
type measure struct {
	label string
	of    func(curves) float64
}

func valueAt(label, name string, ms float64) measure {
	return measure{label + " at " + number(ms) + " ms",
		func(c curves) float64 { return c.Smoothed(name, ms) }}
}

func highest(label, name string, from, to float64) measure {
	return measure{label, func(c curves) float64 { _, y := c.Peak(name, from, to); return y }}
}

func final(label, name string) measure {
	return measure{label, func(c curves) float64 { return c.Last(name) }}
}

// lightAt measures each species' fluid-frame luminosity and rms energy.
func lightAt(ms float64) (all []measure) {
	for s, name := range published.Species {
		all = append(all, valueAt(published.SpeciesLabels[s]+" luminosity (erg/s)", "lum_fluid_"+name, ms))
	}
	for s, name := range published.Species {
		all = append(all, valueAt(published.SpeciesLabels[s]+" rms energy (MeV)", "erms_fluid_"+name, ms))
	}
	return all
}

func timeToBounce() measure {
	return final("Time to bounce (ms)", published.CollapseTime)
}

func burstPeak() measure {
	return highest("Peak of the ν_e burst (erg/s)", "lum_fluid_nue", 1, 20)
}

func largestShock() measure {
	return highest("Largest shock radius to 125 ms (km)", "shock_km", 5, 125)
}

// entropyDrift is the relative change of the central entropy from 5 ms after bounce, when the core has stopped ringing.
func entropyDrift(c curves, until float64) float64 {
	return c.Smoothed("entropy_c", until)/c.Smoothed("entropy_c", 5) - 1
}
