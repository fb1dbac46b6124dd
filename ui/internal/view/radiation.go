package view

import (
	"math"

	"corebounce/physics/units"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

// radiation is three pictures of the selected species, group and radius.
func radiation(s *Scene) []Panel {
	return []Panel{
		{Name: "walks", Draw: s.orDark("walks", s.drawWalks),
			Meaning: "Three neutrinos that walk at random through this moment's opacities. A is born at the selected " +
				"radius, and B and C deeper in. One that is absorbed is emitted again. On a branch, the dotted ring is where " +
				"the baseline's last scatter"},
		{Name: "pattern", Draw: s.orDark("pattern", s.drawPattern),
			Meaning: "How many neutrinos go in each direction at the selected radius: a circle in the core, and a beam far " +
				"out. The rays know every direction; the solver (M1) keeps only the amount and the flux. On a branch, base " +
				"is the baseline's M1"},
		{Name: "regimes", Draw: s.orDark("regimes", s.drawRegimes),
			Meaning: "What neutrinos of each energy do at each radius. The + is the selected group and radius, " +
				"and / marks where the baseline's do something else"},
	}
}

// orDark draws a picture of the neutrinos, or says that there are none.
func (s *Scene) orDark(name string, draw func(canvas.Canvas, bool)) func(canvas.Canvas, bool) {
	return func(c canvas.Canvas, focused bool) {
		switch {
		case c.W < plot.MinWidth || c.H < plot.MinHeight:
		case s.Frame.Radiation.Zones == 0:
			framed(c, name, focused).Text(1, 0, noNeutrinos, heading)
		case !(s.depths(s.Group())[0].total > 0):
			framed(c, name, focused).Text(1, 0, speciesNames[s.Species]+" meets no matter yet", heading)
		default:
			draw(c, focused)
		}
	}
}

// framed draws a panel's border, and returns the inside.
func framed(c canvas.Canvas, title string, focused bool) canvas.Canvas {
	switch {
	case !focused:
		return c.Box(title, theme.Border)
	case c.Theme.Depth == theme.NoColor:
		title = "▸ " + title
	}
	return c.Box(title, theme.Accent)
}

// depth is what lies between the middle of a zone and the outside, for one species and group.
type depth struct {
	total      float64 // mean free paths
	exchanging float64 // lengths 1/√(κ κ_exchange), as for energySphere
	escape     float64 // ∫τ dr/c, the time to diffuse out in s; exact from the centre of a uniform sphere
}

// depths returns the depth of each zone, for a group of the selected species.
func (s *Scene) depths(group int) []depth {
	r := &s.Frame.Radiation
	depths, outside := make([]depth, r.Zones), depth{}
	for zone := r.Zones - 1; zone >= 0; zone-- {
		exchanging, total := opacityOf(r, r.Index(zone, s.Species, group))
		half := properWidth(s.Frame, zone) / 2
		cross := func() {
			outside.escape += (outside.total + total*half/2) * half / units.C
			outside.total += total * half
			outside.exchanging += math.Sqrt(max(exchanging*total, 0)) * half
		}
		cross()
		depths[zone] = outside
		cross()
	}
	return depths
}
