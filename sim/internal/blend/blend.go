// Package blend estimates the star between two stored moments, by linear interpolation in time.
package blend

import (
	"math"
	"reflect"
	"sort"

	"corebounce/sim/state"
)

// Samples returns the sample at a time between those of a and b.
func Samples(a, b *state.Sample, t float64) state.Sample {
	var s state.Sample
	mix(reflect.ValueOf(&s).Elem(), reflect.ValueOf(*a), reflect.ValueOf(*b), share(a, b, t))
	s.Time = t
	return s
}

func share(a, b *state.Sample, t float64) float64 { return (t - a.Time) / (b.Time - a.Time) }

// Frames returns the frame at a time between those of a and b, or the nearer of them if they have different
// numbers of zones. Zones that have moved are blended each with itself.
func Frames(a, b *state.Frame, t float64) *state.Frame {
	w := share(&a.Sample, &b.Sample, t)
	near := nearer(a, b, w)
	if t == near.Time || len(a.Edges) != len(b.Edges) {
		return near
	}
	f := *near
	f.Sample = Samples(&a.Sample, &b.Sample, t)
	mix(reflect.ValueOf(&f.Edges).Elem(), reflect.ValueOf(a.Edges), reflect.ValueOf(b.Edges), w)
	mix(reflect.ValueOf(&f.Zones).Elem(), reflect.ValueOf(a.Zones), reflect.ValueOf(b.Zones), w)
	mix(reflect.ValueOf(&f.Radiation).Elem(), reflect.ValueOf(a.Radiation), reflect.ValueOf(b.Radiation), w)
	sharpenShock(&f, a, b)
	return &f
}

// shockWidth is the zones on each side of a shock's middle that its jump takes up.
const shockWidth = 2

// sharpenShock mends the zones that the shock crossed between a and b, where a blend would show two half shocks. Each
// is taken from the frame in which it lies on the same side of the shock as it does now.
func sharpenShock(f, a, b *state.Frame) {
	if !(a.ShockRadius > 0 && b.ShockRadius > 0) {
		return
	}
	if a.ShockRadius > b.ShockRadius {
		a, b = b, a
	}
	first, last := sort.SearchFloat64s(f.Edges, a.ShockRadius)-1, sort.SearchFloat64s(f.Edges, b.ShockRadius)-1
	if last-first < shockWidth {
		return
	}
	for i := max(first-shockWidth, 0); i <= min(last+shockWidth, len(f.Zones)-1); i++ {
		if f.Zones[i] = a.Zones[i]; f.Zones[i].Radius < f.ShockRadius {
			f.Zones[i] = b.Zones[i]
		}
	}
}

func nearer[T any](a, b T, w float64) T {
	if w < 0.5 {
		return a
	}
	return b
}

// mix sets dst a share w of the way from a to b, number by number. What cannot be blended, such as a count or a value
// that is undefined on one side, comes from the nearer. Reflection lets the state gain fields without a change here.
func mix(dst, a, b reflect.Value, w float64) {
	switch kind := dst.Kind(); {
	case dst.CanFloat() && !math.IsNaN(a.Float()-b.Float()):
		dst.SetFloat(a.Float() + w*(b.Float()-a.Float()))
	case kind == reflect.Struct && dst.Type().PkgPath() == statePackage:
		for i := range dst.NumField() {
			mix(dst.Field(i), a.Field(i), b.Field(i), w)
		}
	case kind == reflect.Array, kind == reflect.Slice && a.Len() == b.Len() && a.Len() > 0:
		if kind == reflect.Slice {
			dst.Set(reflect.MakeSlice(dst.Type(), a.Len(), a.Len()))
		}
		for i := range a.Len() {
			mix(dst.Index(i), a.Index(i), b.Index(i), w)
		}
	default:
		dst.Set(nearer(a, b, w))
	}
}

var statePackage = reflect.TypeFor[state.Frame]().PkgPath()
