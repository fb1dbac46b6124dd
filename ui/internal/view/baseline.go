package view

import (
	"cmp"
	"slices"
	"sort"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/ui/plot"
)

// behind returns the scene of another branch. Its frame is that branch's latest until catchUp is called.
func (s *Scene) behind(other *sim.Snapshot) *Scene {
	if other == nil || other.Frame == nil {
		return nil
	}
	return &Scene{
		Run: other, Frame: other.Frame, Config: other.Config, Phase: s.Phase, Tallies: s.Tallies, Selection: s.Selection,
		front: s,
	}
}

// foremost returns the scene on show, whose phase decides what the charts of those behind it hold.
func (s *Scene) foremost() *Scene { return cmp.Or(s.front, s) }

// catchUp moves a scene behind another to the same moment, or as near as its branch has got. That interpolates a frame,
// so it is left until a chart needs one.
func (s *Scene) catchUp() {
	if s.Frame == s.Run.Frame {
		s.Frame = cmp.Or(s.Run.FrameAt(s.front.Run.SameMoment(s.Run, s.front.Frame.Time)), s.Frame)
	}
}

// baseline returns the scene of the baseline, or nil if that is what is on show.
func (s *Scene) baseline() *Scene { return s.behind(s.Run.Baseline()) }

// baselineNow returns the scene of the baseline at the moment on show, or nil if it has no neutrinos then.
func (s *Scene) baselineNow() *Scene {
	base := s.baseline()
	if base == nil || !base.keepsUp() {
		return nil
	}
	if base.catchUp(); base.Frame.Radiation.Zones == 0 || base.Frame.Radiation.Groups.Len() != s.Frame.Radiation.Groups.Len() {
		return nil
	}
	return base
}

// keepsUp reports whether a scene behind another has reached its moment. A branch that is being computed alongside
// trails by a few steps, which must not make its curves blink.
func (s *Scene) keepsUp() bool {
	trail := 1 * units.Millisecond * stretch(s.front.Clock(s.front.Frame.Time))
	trail = max(trail, 3*s.Run.Frame.Step)
	t := s.front.Run.SameMoment(s.Run, s.front.Frame.Time)
	return t >= 0 && t < s.Run.Frame.Time+trail
}

// compared returns a view whose every chart has the baseline behind it: the same panel, made from the baseline's scene.
func compared(view func(*Scene) []Panel) func(*Scene) []Panel {
	return func(s *Scene) []Panel {
		panels, base := view(s), s.baseline()
		if base == nil {
			return panels
		}
		if !s.IsStar() {
			base.catchUp() // a test problem's panels are made from its frame
		}
		twins := view(base)
		for i, p := range panels {
			twin := slices.IndexFunc(twins, func(t Panel) bool { return t.Name == p.Name })
			if p.Chart != nil && !p.alone && twin >= 0 {
				panels[i].Chart = func() plot.Chart { return base.drawBehind(p.Chart(), twins[twin].Chart) }
			}
		}
		return panels
	}
}

// drawBehind adds the curves of this scene's twin of a chart, dotted and faded.
func (s *Scene) drawBehind(chart plot.Chart, twin func() plot.Chart) plot.Chart {
	temporal := s.IsTemporal(chart)
	if !temporal && !s.keepsUp() {
		chart.Note = "no baseline at this time"
		return chart
	}
	if !temporal {
		s.catchUp()
	}
	curves, parted := twin().Series, s.front.Run.Branch.Parted
	if chart.Map != nil {
		curves = curves[:min(len(curves), 1)] // more would hide the map
	}
	symbols := [...]rune{0, '▲', '▼', '■', '●', '◆', 'a', 'b', 'c'}
	for i, c := range curves {
		if c.Style.Stroke == plot.Dotted || c.Aside { // a reference, which is the same for both
			continue
		}
		if temporal && s.Clock(0) == s.front.Clock(0) { // until they part, the two are one curve
			from := sort.SearchFloat64s(c.X, s.Clock(parted))
			c.X, c.Y = c.X[from:], c.Y[from:]
		}
		style := plot.Style{Color: c.Style.Color.Faded(), Stroke: plot.Dotted, Symbol: symbols[i%len(symbols)]}
		if c.Style.Stroke == plot.Points {
			style.Stroke, style.Symbol = plot.Points, '·'
		}
		name := s.Run.Branch.Name
		chart.Series = append(chart.Series, plot.Series{Name: name + " " + c.Name, Key: name, X: c.X, Y: c.Y, Style: style})
	}
	return chart
}
