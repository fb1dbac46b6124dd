package view

import (
	"math"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// handyUnits keep the numbers on a linear axis short.
var handyUnits = map[string]struct {
	unit string
	size float64
}{
	"erg/s": {"10⁵¹ erg/s", 1e51}, "erg": {"10⁵¹ erg", 1e51}, "km/s": {"1000 km/s", 1e3},
	"erg/g": {"10¹⁸ erg/g", 1e18}, "erg/g/s": {"10²⁰ erg/g/s", 1e20},
}

// display returns the axis for a quantity, and how to read it in that axis's unit.
func display[T state.Sample | state.Zone](q sim.Quantity[T]) (plot.Axis, func(*T) float64) {
	axis := plot.Axis{Label: plot.Symbols(q.Label), Unit: plot.Symbols(q.Unit), Log: q.Scale == sim.Log}
	handy, ok := handyUnits[q.Unit]
	if !ok || axis.Log {
		return axis, q.Value
	}
	axis.Unit = handy.unit
	return axis, func(v *T) float64 { return q.Value(v) / handy.size }
}

// displayZones is display for a quantity of the zones on show. A cooling star moves too slowly for the handy unit.
func (s *Scene) displayZones(name string) (plot.Axis, func(*state.Zone) float64) {
	q := zoneQuantity(name)
	axis, value := display(q)
	if name == "vel" && s.foremost().Cooling() {
		axis.Unit, value = q.Unit, q.Value
	}
	return axis, value
}

// zoneQuantity and sampleQuantity take names that are written in this package, so a miss is a programming error.
func zoneQuantity(name string) sim.Quantity[state.Zone]     { return must(sim.ZoneQuantity(name)) }
func sampleQuantity(name string) sim.Quantity[state.Sample] { return must(sim.SampleQuantity(name)) }

func must[T any](v T, ok bool) T {
	if !ok {
		panic("view: unknown quantity")
	}
	return v
}

func column[T any](rows []T, value func(*T) float64) []float64 {
	values := make([]float64, len(rows))
	for i := range rows {
		values[i] = value(&rows[i])
	}
	return values
}

var matterStyle = plot.Style{Color: theme.Matter}

// radialQuantity returns what profiles are drawn against.
func (s *Scene) radialQuantity() sim.Quantity[state.Zone] {
	if s.ByMass {
		return zoneQuantity("mass")
	}
	return zoneQuantity("radius")
}

// placeOf returns the place of a radius in cm on a radial chart.
func (s *Scene) placeOf(radius float64) float64 {
	return interpolate(s.Frame.Zones, radius, func(z *state.Zone) float64 { return z.Radius }, s.radialQuantity().Value)
}

// radialChart returns a chart against radius or enclosed mass, with the star's landmarks, and the zones' places on it.
func (s *Scene) radialChart(y plot.Axis) (chart plot.Chart, x []float64) {
	axis, place := display(s.radialQuantity())
	x = column(s.Frame.Zones, place)
	switch {
	case !s.IsStar():
		axis.Log = isGeometric(x)
		return plot.Chart{X: axis, Y: y}, x
	case s.ByMass:
		axis.Window = plot.Range{Max: max(2, s.Frame.Remnant.RestMass/units.SolarMass)}
	case s.Cooling():
		axis.Log, axis.Window = false, plot.Range{Max: s.unzoomedRadius()}
		axis.Cover = axis.Window
	default:
		const beyondShock = 2 // an explosion leaves the usual window
		axis.Window = plot.Range{Min: 1, Max: 5000}
		if reach := beyondShock * s.Frame.ShockRadius / units.Kilometre; reach > axis.Window.Max {
			axis.Window.Max = roundAbove(reach)
		}
		axis.Cover = plot.Range{Min: 1, Max: 100}
	}
	if s.Cooling() {
		surface := plot.Marker{X: s.placeOf(s.Frame.CoreRadius), Label: "surface", Color: theme.Muted}
		return plot.Chart{X: axis, Y: y, Markers: []plot.Marker{surface}}, x
	}
	return plot.Chart{X: axis, Y: y, Markers: []plot.Marker{
		{X: s.placeOf(s.Frame.ShockRadius), Label: "shock", Color: theme.Shock},
		{X: s.placeOf(s.Frame.GainRadius), Label: "gain", Color: theme.Gain},
	}}, x
}

// interpolate returns a value where a key, which increases outwards, has the given size; or NaN if it never has.
func interpolate(zones []state.Zone, at float64, key, value func(*state.Zone) float64) float64 {
	for i := 1; i < len(zones); i++ {
		if a, b := &zones[i-1], &zones[i]; key(a) <= at && at <= key(b) {
			return value(a) + (value(b)-value(a))*(at-key(a))/(key(b)-key(a))
		}
	}
	return math.NaN()
}
