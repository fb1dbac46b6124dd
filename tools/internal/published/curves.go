package published

import (
	"math"
	"slices"
	"sort"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
)

// The constant columns, in ms.
const (
	CollapseTime  = "bounce_ms"     // from the start to bounce
	BlackHoleTime = "black_hole_ms" // from bounce to the black hole, if one formed
)

// Curves are named columns against a rising x: a time series or a profile. Published ones take the names and units of
// our own columns. What is absent is NaN.
type Curves struct {
	X []float64
	Y map[string][]float64
}

// At interpolates a column linearly.
func (c Curves) At(name string, x float64) float64 {
	y, i := c.Y[name], sort.SearchFloat64s(c.X, x)
	switch {
	case i < len(y) && c.X[i] == x:
		return y[i]
	case i == 0 || i >= len(y):
		return math.NaN()
	}
	return y[i-1] + (y[i]-y[i-1])*(x-c.X[i-1])/(c.X[i]-c.X[i-1])
}

// Mean averages a column evenly over an interval.
func (c Curves) Mean(name string, from, to float64) float64 {
	const points = 100
	var sum float64
	for i := range points {
		sum += c.At(name, from+(to-from)*(float64(i)+0.5)/points)
	}
	return sum / points
}

// Smoothed averages a time series at every half ms of the 3 ms up to a time. That hides the small steps that the shock
// makes as it crosses zones.
func (c Curves) Smoothed(name string, ms float64) (mean float64) {
	const points = 7
	for k := range points {
		mean += c.At(name, ms-0.5*float64(k)) / points
	}
	return mean
}

// Peak returns the place and value of a column's maximum within an interval. Of equal values it takes the last.
func (c Curves) Peak(name string, from, to float64) (x, y float64) {
	x, y = math.NaN(), math.NaN()
	for i, v := range c.Y[name] {
		if c.X[i] >= from && c.X[i] <= to && (v >= y || math.IsNaN(y)) {
			x, y = c.X[i], v
		}
	}
	return x, y
}

// Between returns the rows within an interval.
func (c Curves) Between(from, to float64) Curves {
	i, j := sort.SearchFloat64s(c.X, from), sort.SearchFloat64s(c.X, math.Nextafter(to, math.Inf(1)))
	cut := Curves{c.X[i:j], map[string][]float64{}}
	for name, y := range c.Y {
		cut.Y[name] = y[i:j]
	}
	return cut
}

// Against returns the same rows with a column as x.
func (c Curves) Against(name string) Curves { return Curves{c.Y[name], c.Y} }

// First returns the first value of a column.
func (c Curves) First(name string) float64 {
	if y := c.Y[name]; len(y) > 0 {
		return y[0]
	}
	return math.NaN()
}

// Last returns the final value of a column.
func (c Curves) Last(name string) float64 {
	if y := c.Y[name]; len(y) > 0 {
		return y[len(y)-1]
	}
	return math.NaN()
}

// Derive adds a column.
func (c Curves) Derive(name string, value func(row int) float64) {
	y := make([]float64, len(c.X))
	for i := range y {
		y[i] = value(i)
	}
	c.Y[name] = y
}

// Hold adds a constant column.
func (c Curves) Hold(name string, value float64) {
	c.Y[name] = slices.Repeat([]float64{value}, len(c.X))
}

// Total integrates a column over a time series, in s. What is absent counts as zero.
func (c Curves) Total(name string) (sum float64) {
	y := c.Y[name]
	for i := 1; i < len(y); i++ {
		for _, v := range y[i-1 : i+1] {
			if !math.IsNaN(v) {
				sum += v / 2 * (c.X[i] - c.X[i-1]) * units.Millisecond
			}
		}
	}
	return sum
}

// Tabulate returns a column for each quantity, and no X.
func Tabulate[T state.Sample | state.Zone](quantities []sim.Quantity[T], rows []T) Curves {
	c := Curves{Y: map[string][]float64{}}
	for _, q := range quantities {
		for i := range rows {
			c.Y[q.Name] = append(c.Y[q.Name], q.Value(&rows[i]))
		}
	}
	return c
}

// OfRun returns a run's time series, against ms after bounce.
func OfRun(s *sim.Snapshot) Curves {
	c, bounce := Tabulate(sim.SampleQuantities(), s.Samples), s.Now.Bounce*perMs
	for _, t := range c.Y["time_ms"] {
		c.X = append(c.X, t-bounce)
	}
	c.Hold(CollapseTime, bounce)
	if s.Outcome == sim.BlackHole {
		c.Hold(BlackHoleTime, s.Now.Time*perMs-bounce)
	}
	return c
}
