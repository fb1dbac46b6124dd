package plot

import (
	"math"
	"slices"

	"corebounce/ui/internal/canvas"
)

// Viewport is how one chart is being looked at. It holds the limits still from frame to frame, unless the data leave
// them or shrink to a sliver of them. The zero value shows the chart as it is described.
type Viewport struct {
	x, y, z      held
	flipX, flipY bool // between linear and logarithmic

	zoom      int         // halvings of the x axis; -1 ignores its window
	zoomed    Range       // the x limits while zoom > 0
	whole     Axis        // the x axis, without zoom, as last fitted
	shown     Axis        // and with zoom
	inside    canvas.Rect // of the frame, on the canvas last drawn
	cursor    float64
	hasCursor bool // the cursor is shown
}

const maxZoom = 10

// held is the limits of one axis, and the axis that they were chosen for.
type held struct {
	axis   Axis
	limits Range
}

// sliver is the fraction of an axis below which data can no longer be read, and the axis is fitted again.
const sliver = 0.5

const headroom = 0.15

// fit returns a with its limits set for data of the given extent.
func (h *held) fit(a Axis, data extent) Axis {
	if a.isFixed() {
		return a
	}
	need := a.needs(data)
	fresh := a.round(need)
	span := func(r Range) float64 { return a.scale(r.Max) - a.scale(r.Min) }
	switch {
	case !need.found && h.axis == a && h.limits.isSet():
	case !need.found:
		*h = held{}
		a.Limits = fresh
		return a
	case h.axis != a, !h.limits.isSet(), span(fresh) < sliver*span(h.limits):
		h.limits = fresh
	case !h.limits.contains(need.Min) || !h.limits.contains(need.Max):
		// Leave some room, so that data which go on growing don't move the axis in every frame.
		if !a.Log && need.Min < h.limits.Min {
			need.Min -= headroom * min(math.Abs(need.Min), span(h.limits))
		}
		if !a.Log && need.Max > h.limits.Max {
			need.Max += headroom * min(math.Abs(need.Max), span(h.limits))
		}
		need.add(h.limits.Min)
		need.add(h.limits.Max)
		h.limits = a.round(a.needs(need))
		h.limits.Min = min(h.limits.Min, fresh.Min)
	}
	h.axis = a
	a.Limits = a.confine(h.limits, a.needs(data))
	return a
}

// Fit returns the chart as the viewport shows it, with the limits of every axis set.
func (v *Viewport) Fit(c Chart) Chart {
	if v.zoom < 0 {
		c.X.Window = Range{}
	}
	if v.flipX {
		c.X = c.X.flipped(new(held).fit(c.X, c.xExtent()).Limits)
	}
	if c.X.Label != v.whole.Label || c.X.Unit != v.whole.Unit { // another quantity: the old place means nothing
		v.zoom, v.hasCursor, v.y = min(v.zoom, 0), false, held{}
	}
	c.X = v.x.fit(c.X, c.xExtent())
	v.whole = c.X
	if v.zoom > 0 {
		c.X.Limits = v.zoomed
		c.Y.Cover = Range{}
	}
	v.shown = c.X
	focus := Range{max(c.Focus.Min, c.X.Limits.Min), min(c.Focus.Max, c.X.Limits.Max)}
	fades := c.Fades && v.whole.isLong()
	if c.Y.Log = (c.Y.Log || fades) != v.flipY; fades && c.Y.Log {
		c.Y = c.faded(focus)
	}
	if data := c.yExtentIn(focus); c.Focus.isSet() && focus.isSet() && data.found && !c.Y.Log && v.zoom == 0 {
		c.Y = v.y.fit(c.Y, data)
		if peak, found := c.peakMarker(); found {
			c.Markers = slices.Concat([]Marker{peak}, c.Markers)
		}
	} else {
		c.Y = v.y.fit(c.Y, c.yExtent())
	}
	c.Focus, c.Fades = Range{}, false
	if c.Map != nil {
		m := *c.Map
		m.Z = v.z.fit(m.Z, c.zExtent())
		c.Map = &m
	}
	return c
}

// Refit lets go of the limits, so that the next frame is fitted afresh.
func (v *Viewport) Refit() { v.x, v.y, v.z = held{}, held{}, held{} }

// FlipX switches the x axis between linear and logarithmic.
func (v *Viewport) FlipX() { v.flipX, v.zoom = !v.flipX, 0 }

// FlipY switches the y axis between linear and logarithmic.
func (v *Viewport) FlipY() { v.flipY = !v.flipY }

// Zoom halves the x axis the given number of times, or doubles it if that is negative, about the cursor or else the
// middle. One step out from the start shows the data outside the axis's window too.
func (v *Viewport) Zoom(steps int) {
	if !v.shown.isFixed() {
		return
	}
	centre := v.shown.ruler().value(0.5)
	if x, ok := v.Cursor(); ok {
		centre = x
	}
	widest := 0
	if v.whole.Window.isSet() || v.zoom < 0 {
		widest = -1
	}
	v.zoom = min(max(v.zoom+steps, widest), maxZoom)
	v.centreOn(centre)
	v.y = held{}
}

func (v *Viewport) centreOn(x float64) {
	if v.zoom <= 0 {
		return
	}
	whole, width := v.whole.ruler(), math.Ldexp(1, -v.zoom)
	from := min(max(whole.fraction(x)-width/2, 0), 1-width)
	v.zoomed = Range{whole.value(from), whole.value(from + width)}
	v.shown.Limits = v.zoomed
}

// Cursor returns the cursor's place on the x axis, and whether it is shown.
func (v *Viewport) Cursor() (x float64, shown bool) {
	return v.cursor, v.hasCursor && v.whole.Shows(v.cursor)
}

// XAt returns the value on the x axis at a column of the canvas last drawn, and whether that is inside the frame.
func (v *Viewport) XAt(column int) (x float64, inside bool) {
	column -= v.inside.X
	if !v.shown.isFixed() || v.inside.W < 2 || column < 0 || column >= v.inside.W {
		return 0, false
	}
	return v.shown.ruler().value(float64(column) / float64(v.inside.W-1)), true
}

// Point puts the cursor on a cell of the canvas last drawn, and reports whether that is inside the frame or on its
// upper or lower edge.
func (v *Viewport) Point(column, row int) bool {
	x, inside := v.XAt(column)
	if !inside || row < v.inside.Y-1 || row > v.inside.Y+v.inside.H {
		return false
	}
	v.cursor, v.hasCursor = x, true
	return true
}

// MoveCursor moves the cursor by columns of the chart as last drawn; a hidden one appears in the middle. A zoomed chart
// follows it.
func (v *Viewport) MoveCursor(columns int) {
	if !v.shown.isFixed() || v.inside.W < 2 {
		return
	}
	shown, to := v.shown.ruler(), 0.5
	if x, ok := v.Cursor(); ok {
		to = shown.fraction(x) + float64(columns)/float64(v.inside.W-1)
	}
	v.cursor, v.hasCursor = min(max(shown.value(to), v.whole.Limits.Min), v.whole.Limits.Max), true
	if !v.shown.Limits.contains(v.cursor) {
		v.centreOn(v.cursor)
	}
}
