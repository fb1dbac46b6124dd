package view

import (
	"fmt"
	"math"
	"math/rand/v2"
	"sort"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/cutaway"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/walk"
)

const (
	// walkLap is the star's time for which one set of walkers is on show: a few seconds at the usual pace.
	walkLap = 50 * units.Millisecond
	// mostFlights bounds the work for a walker that is deep in the core.
	mostFlights = 10000
)

// birthDepths are the optical depths at which the second and third walkers are born.
var birthDepths = [...]float64{10, 40}

// walks returns the three walks as far as they have got. They depend on the frame alone. Through a lap they draw the same
// lots, so they bend as the star changes and do not flicker; while the run moves they are played out over the lap.
func (s *Scene) walks(depths []depth) (paths []walk.Path) {
	f, r, group := s.Frame, &s.Frame.Radiation, s.Group()
	shells := make([]walk.Shell, r.Zones)
	for zone := range shells {
		i := r.Index(zone, s.Species, group)
		_, total := opacityOf(r, i)
		absorption, z := float64(r.Absorption[i]), &f.Zones[zone]
		shells[zone] = walk.Shell{Outer: f.Edges[zone+1], Scattering: total - absorption, Absorption: absorption, Lapse: z.Lapse}
	}
	births := []int{s.Zone()}
	for _, d := range birthDepths {
		births = append(births, zoneAtDepth(depths, d))
	}
	lap, progress := math.Modf(laps(f))
	for i, zone := range births {
		x, y := cutaway.XY(f.Zones[zone].Radius, (float64(i)+0.5)/float64(len(births)))
		path := walk.From(shells, x, y, mostFlights, rand.New(rand.NewPCG(uint64(lap), uint64(i))))
		const walking = 0.7 // of a lap; the rest is for reading the counts
		if moving := !s.Rewound && !s.Run.Paused && s.Run.Outcome == sim.Running; moving && progress < walking {
			path = walk.Path{Stops: path.Stops[:1+int(progress/walking*float64(len(path.Stops)-1))]}
		}
		paths = append(paths, path)
	}
	return paths
}

// laps counts the sets of walkers so far. In a long run they last in proportion to its age, as the pace quickens.
func laps(f *state.Frame) float64 {
	const even = 500 * units.Millisecond // after bounce, until which they do not
	if since := f.Time - f.Bounce; since > even {
		return (f.Bounce + even + even/3*math.Log(since/even)) / walkLap
	}
	return f.Time / walkLap
}

// zoneAtDepth returns the outermost zone that is at least so deep, or else the first.
func zoneAtDepth(depths []depth, total float64) int {
	return max(sort.Search(len(depths), func(i int) bool { return depths[i].total < total })-1, 0)
}

// lastScattering returns the radius in km at which the optical depth is 2/3, or that of the first zone if it is less.
func (s *Scene) lastScattering(depths []depth) float64 {
	i, zones := zoneAtDepth(depths, escapeDepth), s.Frame.Zones
	radius := zones[i].Radius
	if i+1 < len(depths) && depths[i].total > escapeDepth {
		radius += (zones[i+1].Radius - radius) * (depths[i].total - escapeDepth) / (depths[i].total - depths[i+1].total)
	}
	return radius / units.Kilometre
}

// logHalf shades a value of each zone with neutrinos, between two powers of ten.
func (s *Scene) logHalf(h cutaway.Half, low, high float64, value func(zone int) float64) cutaway.Half {
	h.Map, h.Low, h.High = theme.Sea, brief(low), brief(high)
	h.Fraction = func(km float64) float64 {
		zone := max(sort.SearchFloat64s(s.Frame.Edges, km*units.Kilometre)-1, 0)
		if zone >= s.Frame.Radiation.Zones {
			return 0
		}
		return min(max(math.Log(value(zone)/low)/math.Log(high/low), 0), 1)
	}
	return h
}

func (s *Scene) drawWalks(c canvas.Canvas, focused bool) {
	room, shortest, deepest := 1.6, 0.01, 1e3 // around the place where they last scatter; km; optical depth
	if s.Cooling() {
		room, shortest, deepest = 1.25, 1e-4, 1e5
	}
	f, r, group := s.Frame, &s.Frame.Radiation, s.Group()
	depths := s.depths(group)
	paths, sphere := s.walks(depths), s.lastScattering(depths)
	step := 0
	for zoomRadius(step) < max(room*sphere, max(0.75*room, 1.05)*f.Zones[s.Zone()].Radius/units.Kilometre) {
		step++
	}
	p := &cutaway.Picture{Radius: zoomRadius(max(step-s.StarZoom, 0)), Halves: [2]cutaway.Half{
		s.logHalf(cutaway.Half{Name: "free path", Unit: "km"}, 1000, shortest, func(zone int) float64 {
			_, total := opacityOf(r, r.Index(zone, s.Species, group))
			return 1 / total / units.Kilometre
		}),
		s.logHalf(cutaway.Half{Name: "optical depth"}, 0.01, deepest, func(zone int) float64 { return depths[zone].total }),
	}}
	if depths[0].total > escapeDepth {
		p.Labels = []cutaway.Label{{Texts: []string{"last scattering"}, Radius: sphere, Turn: top, Beside: true}}
		p.Rings = []cutaway.Ring{{Radius: sphere}}
	}
	if s.Cooling() {
		p.Surface = f.Edges[r.Zones] / units.Kilometre
	}
	if base := s.baselineNow(); base != nil && p.Rings != nil {
		theirs := base.lastScattering(base.depths(group))
		p.Rings = append(p.Rings, cutaway.Ring{Radius: theirs, Dotted: true})
		change := signed(100*(sphere/theirs-1)) + " %"
		p.Labels = append(p.Labels, cutaway.Label{
			Texts: []string{change + " from baseline", change}, Radius: max(sphere, theirs), Turn: bottom, Beside: true,
		})
	}
	for i, path := range paths {
		p.Trails = append(p.Trails, cutaway.Trail{Letter: 'A' + rune(i), Points: make([][2]float64, len(path.Stops))})
		for k, stop := range path.Stops {
			p.Trails[i].Points[k] = [2]float64{stop.X / units.Kilometre, stop.Y / units.Kilometre}
		}
	}
	table, disc := c.Bounds().CutBottom(1 + len(paths))
	cutaway.Draw(c.Part(disc), p, focused)
	s.drawWalkCounts(c.Part(table.Centre(48, table.H)), paths)
}

// drawWalkCounts gives each walker's collisions, and the time until its latest.
func (s *Scene) drawWalkCounts(c canvas.Canvas, paths []walk.Path) {
	ends, scatters := []int{21, 30, c.W - 1}, "scatters"
	row := func(y int, style canvas.Style, cells ...string) {
		for i, right := range ends {
			c.Text(right-c.Width(cells[i]), y, cells[i], style)
		}
	}
	if c.Text(1, 0, speciesNames[s.Species]+" "+s.groupName(), canvas.Bold(theme.Text)) >= ends[0]-len(scatters) {
		scatters = "scat." // ASCII spells the species out
	}
	row(0, heading, scatters, "absorbed", "ms")
	for i, path := range paths {
		stops, more := path.Stops, "+" // it is still inside
		if path.Escaped {
			stops, more = stops[:len(stops)-1], ""
		}
		birth, last := stops[0], stops[len(stops)-1]
		c.Set(1, i+1, 'A'+rune(i), canvas.Badge(theme.Accent))
		c.Text(3, i+1, fmt.Sprintf("from %.0f km", math.Hypot(birth.X, birth.Y)/units.Kilometre), heading)
		row(i+1, canvas.Plain(theme.Text), fmt.Sprint(last.Scattered), fmt.Sprint(last.Absorbed),
			fmt.Sprintf("%.2f%s", last.Time/units.Millisecond, more))
	}
}
