package main

import (
	"math"
	"sort"
)

// collapseTime names a constant column: the time from the start to bounce, in ms.
const collapseTime = "bounce_ms"

// curves are named columns against a rising x: a time series or a profile. Published ones take the names and units of
// our own columns. What is absent is NaN.
type curves struct {
	x []float64
	y map[string][]float64
}

// at interpolates a column linearly.
func (c curves) at(name string, x float64) float64 {
	y, i := c.y[name], sort.SearchFloat64s(c.x, x)
	switch {
	case i < len(y) && c.x[i] == x:
		return y[i]
	case i == 0 || i >= len(y):
		return math.NaN()
	}
	return y[i-1] + (y[i]-y[i-1])*(x-c.x[i-1])/(c.x[i]-c.x[i-1])
}

// mean averages a column evenly over an interval.
func (c curves) mean(name string, from, to float64) float64 {
	const points = 100
	var sum float64
	for i := range points {
		sum += c.at(name, from+(to-from)*(float64(i)+0.5)/points)
	}
	return sum / points
}

// peak returns the place and value of a column's maximum within an interval.
func (c curves) peak(name string, from, to float64) (x, y float64) {
	x, y = math.NaN(), math.NaN()
	for i, v := range c.y[name] {
		if c.x[i] >= from && c.x[i] <= to && (v > y || math.IsNaN(y)) {
			x, y = c.x[i], v
		}
	}
	return x, y
}

// between returns the rows within an interval.
func (c curves) between(from, to float64) curves {
	i, j := sort.SearchFloat64s(c.x, from), sort.SearchFloat64s(c.x, math.Nextafter(to, math.Inf(1)))
	cut := curves{c.x[i:j], map[string][]float64{}}
	for name, y := range c.y {
		cut.y[name] = y[i:j]
	}
	return cut
}

// against returns the same rows with a column as x.
func (c curves) against(name string) curves { return curves{c.y[name], c.y} }

// first returns the first value of a column.
func (c curves) first(name string) float64 {
	if y := c.y[name]; len(y) > 0 {
		return y[0]
	}
	return math.NaN()
}

// last returns the final value of a column.
func (c curves) last(name string) float64 {
	if y := c.y[name]; len(y) > 0 {
		return y[len(y)-1]
	}
	return math.NaN()
}

// derive adds a column.
func (c curves) derive(name string, value func(row int) float64) {
	y := make([]float64, len(c.x))
	for i := range y {
		y[i] = value(i)
	}
	c.y[name] = y
}

// measure is one number that can be taken from any set of curves.
type measure struct {
	label string
	limit float64 // the largest relative difference that counts as agreement; zero: none is set
	of    func(curves) float64
}

// smoothing is the time in ms before a quoted moment over which a value is averaged, to hide the small steps that
// the shock makes as it crosses zones.
const smoothing = 3

func valueAt(label, name string, ms, limit float64) measure {
	return measure{label + " at " + number(ms) + " ms", limit,
		func(c curves) float64 { return c.mean(name, ms-smoothing, ms) }}
}

func highest(label, name string, from, to, limit float64) measure {
	return measure{label, limit, func(c curves) float64 { _, y := c.peak(name, from, to); return y }}
}

func final(label, name string, limit float64) measure {
	return measure{label, limit, func(c curves) float64 { return c.last(name) }}
}

var speciesLabels = [len(speciesNames)]string{"ν_e", "ν̄_e", "ν_x"}

// lightAt measures each species' fluid-frame luminosity and rms energy.
func lightAt(ms, lumLimit, energyLimit float64) (all []measure) {
	for s, name := range speciesNames {
		all = append(all, valueAt(speciesLabels[s]+" luminosity (erg/s)", "lum_fluid_"+name, ms, lumLimit))
	}
	for s, name := range speciesNames {
		all = append(all, valueAt(speciesLabels[s]+" rms energy (MeV)", "erms_fluid_"+name, ms, energyLimit))
	}
	return all
}

func timeToBounce(limit float64) measure { return final("Time to bounce (ms)", collapseTime, limit) }

func burstPeak(limit float64) measure {
	return highest("Peak of the ν_e burst (erg/s)", "lum_fluid_nue", 1, 20, limit)
}

func largestShock(limit float64) measure {
	return highest("Largest shock radius to 125 ms (km)", "shock_km", 5, 125, limit)
}

// entropyDrift is the relative change of the central entropy from 5 ms after bounce, when the core has stopped ringing.
func entropyDrift(c curves, until float64) float64 {
	return c.mean("entropy_c", until-smoothing, until)/c.mean("entropy_c", 5-smoothing, 5) - 1
}
