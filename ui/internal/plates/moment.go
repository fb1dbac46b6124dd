package plates

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/state"
	"corebounce/ui/plot"
)

// moments holds, for each time asked for, the nearest frame that each run has stored.
type moments struct {
	frames [][]*state.Frame // by time, then run
	labels []string         // the times that those frames really have
}

func (s Set) moments() (m moments, err error) {
	times := s.Times
	if len(times) == 0 {
		latest := config.Moment{Seconds: math.Inf(1), FromStart: !s.bounced()}
		for _, run := range s.Runs {
			latest.Seconds = min(latest.Seconds, run.Now.Time-origin(run, latest))
		}
		times = []config.Moment{latest}
	}
	for _, at := range times {
		var frames []*state.Frame
		var shown []float64
		for _, run := range s.Runs {
			frame, err := nearest(run, at)
			if err != nil {
				return m, err
			}
			frames, shown = append(frames, frame), append(shown, (frame.Time-origin(run, at))/units.Millisecond)
		}
		m.frames, m.labels = append(m.frames, frames), append(m.labels, timeLabel(shown, at.FromStart))
	}
	return m, nil
}

// origin returns the time from which a moment counts, in s from the start.
func origin(run Run, at config.Moment) float64 {
	return config.Moment{FromStart: at.FromStart}.Time(run.Now.Bounce)
}

func nearest(run Run, at config.Moment) (*state.Frame, error) {
	const rounding = 1e-9
	switch t := at.Time(run.Now.Bounce); {
	case len(run.History) == 0:
		return nil, fmt.Errorf("%s has no stored frame", run.Dir)
	case math.IsNaN(t):
		return nil, fmt.Errorf("%s has not bounced: give the time from the start, as in t=%s", run.Dir, at)
	case t > run.Now.Time*(1+rounding):
		end := run.Now.Time - origin(run, at)
		return nil, fmt.Errorf("%s does not reach %s: it ends at %.5gms", run.Dir, at, end/units.Millisecond)
	default:
		return slices.MinFunc(run.History, func(a, b *state.Frame) int {
			return cmp.Compare(math.Abs(a.Time-t), math.Abs(b.Time-t))
		}), nil
	}
}

// timeLabel gives the span of some times in ms.
func timeLabel(times []float64, fromStart bool) string {
	unit, long := " ms", slices.Max(times) >= plot.LongTime
	if long {
		unit = " s"
	}
	write := func(t float64) string {
		switch {
		case long:
			return fmt.Sprintf("%.3g", t/plot.LongTime)
		case fromStart:
			return fmt.Sprintf("%.4g", t)
		}
		return fmt.Sprintf("%g", math.Round(10*t)/10+0) // adding zero removes the sign of −0
	}
	span := strings.Join(slices.Compact([]string{write(slices.Min(times)), write(slices.Max(times))}), " to ")
	switch {
	case fromStart:
		return "t = " + span + unit
	case span == "0":
		return "at bounce"
	}
	return span + unit + " after bounce"
}

// overlayMoments draws a curve for each run and time. A lone time goes above the chart.
func (s Set) overlayMoments(chart *plot.Chart, m moments, curve func(*state.Frame) (x, y []float64)) {
	s.overlay(chart, m.labels, func(run, time int) (x, y []float64) { return curve(m.frames[time][run]) })
	if len(m.labels) == 1 {
		chart.Note = m.labels[0]
	}
}

func (s Set) profiles(names ...string) (charts []plot.Chart, err error) {
	m, err := s.moments()
	if err != nil {
		return nil, err
	}
	place, _ := sim.ZoneQuantity("radius")
	if s.ByMass {
		place, _ = sim.ZoneQuantity("mass")
	}
	x := axis(place)
	switch {
	case s.Runs[0].Config.Problem != "":
		x.Log = false
	case s.ByMass:
		x.Window = plot.Range{Max: 2.5}
	case !slices.ContainsFunc(slices.Concat(m.frames...), func(f *state.Frame) bool { return !f.QuasiStatic() }):
		x.Log, x.Cover = false, plot.Range{Max: 1} // neutron stars alone
	default:
		x.Window = plot.Range{Min: 1, Max: 5000}
	}
	for _, name := range names {
		q, _ := sim.ZoneQuantity(name)
		chart := plot.Chart{X: x, Y: axis(q)}
		s.overlayMoments(&chart, m, func(f *state.Frame) (x, y []float64) {
			return column(f.Zones, place.Value), column(f.Zones, q.Value)
		})
		charts = append(charts, chart)
	}
	return charts, nil
}

// spectra is dL/dε at the observer in the lab frame, with a panel for each species. It is constant across a group.
func (s Set) spectra() (charts []plot.Chart, err error) {
	m, err := s.moments()
	if err != nil {
		return nil, err
	}
	for species, name := range speciesNames {
		chart := plot.Chart{
			X: plot.Axis{Label: "energy", Unit: "MeV", Limits: plot.Range{Max: 60}},
			Y: plot.Axis{Label: "dL/dε, " + name, Unit: "erg/s/MeV"},
		}
		s.overlayMoments(&chart, m, func(f *state.Frame) (x, y []float64) {
			light, groups := &f.Light[species], f.Radiation.Groups
			for g, number := range light.NumberLum[:min(len(light.NumberLum), groups.Len())] {
				// The Doppler shifts of the group's energy and of its width cancel.
				height := number * groups.Centres[g] * units.MeV / groups.Width(g)
				x = append(x, light.Doppler*groups.Edges[g], light.Doppler*groups.Edges[g+1])
				y = append(y, height, height)
			}
			return x, y
		})
		charts = append(charts, chart)
	}
	return charts, nil
}
