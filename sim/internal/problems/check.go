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
	Detail  string // where the worst value lies, or what it was made from
}

// Pass reports whether the value is within its limit. NaN is not.
func (c Check) Pass() bool {
	if c.AtLeast {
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

// l1Error returns ∫|numerical − exact| dr over ∫|exact| dr, for zones of equal width.
func (c Curve) l1Error() float64 {
	var miss, total float64
	for i, exact := range c.Exact {
		miss += math.Abs(c.Numerical[i] - exact)
		total += math.Abs(exact)
	}
	return miss / total
}

// convergenceFactor is the least by which the L1 error of the density must fall when the zones double. With
// discontinuities the best possible is 2.
const convergenceFactor = 1.5

// convergence returns the check of a problem whose first curve is the density. It runs the problem's own case and one
// with half as many zones.
func convergence(build func(zones int) *Case) func(context.Context, Inputs, *Case) ([]Check, error) {
	return func(ctx context.Context, in Inputs, fine *Case) ([]Check, error) {
		zones := fine.Setup.Grid.Len()
		coarse := build(zones / 2)
		coarse.Setup.Threads = in.Threads
		var l1 [2]float64
		for i, c := range []*Case{coarse, fine} {
			frame, err := c.lastFrame(ctx)
			if err != nil {
				return nil, err
			}
			l1[i] = c.Curves(frame)[0].l1Error()
		}
		return []Check{{
			Name: "fall in the L1 density error", Value: l1[0] / l1[1], Limit: convergenceFactor, AtLeast: true,
			Detail: fmt.Sprintf("%.3g on %d zones, %.3g on %d", l1[0], zones/2, l1[1], zones),
		}}, nil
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
