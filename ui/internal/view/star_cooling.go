package view

import (
	"fmt"
	"math"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/state"
	"corebounce/ui/internal/cutaway"
	"corebounce/ui/plot"
)

const coolingStarMeaning = "The neutron star cut through its centre. The dotted ring is where its surface was earlier. " +
	"~ marks convection; dots are νe, as many as the luminosity"

// addCooling makes the picture that of a neutron star alone, inside the outline of what it was.
func (s *Scene) addCooling(p *cutaway.Picture) {
	const (
		apart    = 1.05 // times the present radius, for an earlier one to be told from it
		inside   = 0.92 // of the picture
		thinning = 3    // at the hand-over, one νe in so many is shown
	)
	f, frames := s.Frame, s.coolingFrames()
	p.Surface = f.CoreRadius / units.Kilometre
	brightest := thinning * frames[0].Light[rates.NuE].Lum
	p.Swarms = []cutaway.Swarm{
		{Key: "neutrinos", Glyph: '•', Place: func(n int) []cutaway.Mark { return neutrinoMarks(f, p.Radius, brightest, n) }},
	}
	if s.Config.Controls.CoreConvection {
		p.Swarms = append(p.Swarms,
			cutaway.Swarm{Key: "convection", Glyph: '~', Place: func(n int) []cutaway.Mark { return convectionMarks(f, p.Radius, n) }})
	}
	size := fmt.Sprintf("%.1f km", p.Surface)
	name := cutaway.Label{Texts: []string{"neutron star " + size, "radius " + size, size}, Radius: p.Surface, Turn: top, Beside: true, Strong: true}
	if s.Collapsed() {
		p.Hole = holeRadius(f) / units.Kilometre
		name.Texts = []string{"black hole"}
	}
	p.Labels = append(p.Labels, name)
	for _, then := range frames {
		if was := then.CoreRadius / units.Kilometre; was < inside*p.Radius && was > apart*p.Surface {
			when := "at " + plot.Time(s.Clock(then.Time))
			p.Rings = append(p.Rings, cutaway.Ring{Radius: was, Dotted: true})
			p.Labels = append(p.Labels, cutaway.Label{Texts: []string{"surface " + when, when}, Radius: 0.9 * was, Turn: bottom})
			break
		}
	}
}

// coolingAction returns the radius in cm to show of a cooling star. It leaves room around the cold star, so that the
// last of the shrinking is seen at one scale.
func coolingAction(at *state.Sample) float64 {
	const aroundStar, least = 1.05, 16 * units.Kilometre
	return max(aroundStar*at.CoreRadius, least)
}

// convectionMarks returns marks at fixed places, evenly spread over the picture, of which those in convecting zones
// are kept.
func convectionMarks(f *state.Frame, radius float64, n int) (marks []cutaway.Mark) {
	const (
		crowd      = 5 // times n
		goldenTurn = 2 - math.Phi
		still      = 1 * units.Kilometre // a second: eddies this slow do not cross the star while it cools
	)
	for i := range crowd * n {
		km := radius * math.Sqrt((float64(i)+0.5)/float64(crowd*n))
		if zone := zoneBeyond(f, km*units.Kilometre); zone < len(f.Zones) && f.Zones[zone].TurbulentSpeed > still {
			marks = append(marks, cutaway.Mark{Radius: km, Turn: math.Mod(float64(i)*goldenTurn, 1)})
		}
	}
	return marks
}
