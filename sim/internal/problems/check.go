package problems

import (
	"context"
	"fmt"
	"math"

	"corebounce/physics/grid"
)

// Check is one measurement against its limit.
type Check struct {
	Name    string
	Value   float64
	Limit   float64
	AtLeast bool   // the limit is a lower one
	Report  bool   // it is shown, and has no limit
	Detail  string // where the worst value lies, or what it was made from
}

// Pass reports whether the value is within its limit. NaN is not.
func (c Check) Pass() bool {
	switch {
	case c.Report:
		return !math.IsNaN(c.Value)
	case c.AtLeast:
		return c.Value >= c.Limit
	}
	return c.Value <= c.Limit
}

// deviation measures a numerical value against the exact one.
type deviation func(numerical, exact float64) float64

func absolute(numerical, exact float64) float64 { return math.Abs(numerical - exact) }
func relative(numerical, exact float64) float64 { return math.Abs(numerical/exact - 1) }

func everywhere(int) bool { return true }

// worst checks the largest deviation among the zones that count. One that is NaN is the largest.
func (c Curve) worst(name string, limit float64, by deviation, counts func(zone int) bool) Check {
	check := Check{Name: name, Value: math.Inf(-1), Limit: limit}
	for i, r := range c.Radius {
		if d := by(c.Numerical[i], c.Exact[i]); counts(i) && (d > check.Value || math.IsNaN(d)) {
			check.Value, check.Detail = d, fmt.Sprintf("worst in zone %d, at %.4g km", i, r/1e5)
		}
	}
	if check.Value < 0 {
		check.Value, check.Detail = math.NaN(), "no zone was compared"
	}
	return check
}

// l1Error returns ∫|numerical − exact| dr over ∫|exact| dr, for zones of equal width, where the exact value is defined.
func (c Curve) l1Error() float64 {
	var miss, total float64
	for i, exact := range c.Exact {
		if !math.IsNaN(exact) {
			miss += math.Abs(c.Numerical[i] - exact)
			total += math.Abs(exact)
		}
	}
	return miss / total
}

// mean returns the mean deviation, for zones of equal width.
func (c Curve) mean(by deviation) float64 {
	var sum float64
	for i, exact := range c.Exact {
		sum += by(c.Numerical[i], exact)
	}
	return sum / float64(len(c.Exact))
}

// convergenceFactor is the least by which an error must fall when the zones double. With a discontinuity or a cusp the
// best possible is 2.
const convergenceFactor = 1.5

// fall checks that an error on a number of zones is well below that on half as many.
func fall(name string, zones int, coarse, fine float64) Check {
	return Check{
		Name: "fall in the " + name, Value: coarse / fine, Limit: convergenceFactor, AtLeast: true,
		Detail: fmt.Sprintf("%.3g on %d zones, %.3g on %d", coarse, zones/2, fine, zones),
	}
}

// convergence returns the check of a problem whose curves are the density and then the velocity. It runs the problem's
// own case and one with half as many zones.
func convergence(build func(zones int) *Case, densityLimit, velocityLimit float64) checker {
	return func(ctx context.Context, in Inputs, c *Case) ([]Check, error) {
		zones := c.Setup.Grid.Len()
		half := build(zones / 2)
		half.Setup.Threads = in.Threads
		coarse, err := half.lastCurves(ctx)
		if err != nil {
			return nil, err
		}
		fine, err := c.lastCurves(ctx)
		if err != nil {
			return nil, err
		}
		return []Check{
			{Name: "L1 density error", Value: fine[0].l1Error(), Limit: densityLimit},
			{Name: "L1 velocity error", Value: fine[1].l1Error(), Limit: velocityLimit},
			fall("L1 density error", zones, coarse[0].l1Error(), fine[0].l1Error()),
		}, nil
	}
}

// newCurve fills a curve zone by zone.
func newCurve(label, unit string, g *grid.Grid, at func(zone int) (numerical, exact float64)) Curve {
	c := Curve{
		Label: label, Unit: unit, Radius: g.Centre,
		Numerical: make([]float64, g.Len()), Exact: make([]float64, g.Len()),
	}
	for i := range g.Len() {
		c.Numerical[i], c.Exact[i] = at(i)
	}
	return c
}

func (c Curve) logarithmic() Curve {
	c.Log = true
	return c
}

// zoneMean returns the volume average of f over a zone, which is what a finite-volume solver holds. It uses equal
// slices rather than a rule of high order, because f may jump.
func zoneMean(g *grid.Grid, zone int, f func(r float64) float64) float64 {
	const slices = 16
	sum, width := 0.0, g.Width[zone]/slices
	for k := range slices {
		inner := g.Edge[zone] + float64(k)*width
		sum += f(inner+width/2) * g.VolumeBetween(inner, inner+width)
	}
	return sum / g.Volume[zone]
}
