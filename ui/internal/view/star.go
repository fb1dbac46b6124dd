package view

import (
	"math"
	"strconv"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/cutaway"
)

func (s *Scene) starPanel() Panel {
	panel := Panel{
		Name: "star",
		Meaning: "The star cut through its centre. The solid ring is the shock, and the dotted one the neutrinosphere, " +
			"from which neutrinos escape. Arrows ride on the matter; dots are νe, as many as the luminosity",
		Draw: func(c canvas.Canvas, focused bool) { cutaway.Draw(c, s.Star(), focused) },
	}
	if s.Cooling() {
		panel.Meaning = coolingStarMeaning
	}
	return panel
}

// Star returns the picture of the moment on show. It depends on the run alone, and not on what was shown before.
func (s *Scene) Star() *cutaway.Picture {
	f := s.Frame
	p := &cutaway.Picture{Radius: s.starRadius()}
	for side := range p.Halves {
		p.Halves[side] = s.half(side, p.Radius)
	}
	if s.Cooling() {
		s.addCooling(p)
		return p
	}
	const brightest = 4e53 // erg/s: about the peak of any star's burst
	p.Swarms = []cutaway.Swarm{
		{Key: "matter", Place: func(n int) []cutaway.Mark { return matterMarks(f, p.Radius, n) }},
		{Key: "neutrinos", Glyph: '•', Place: func(n int) []cutaway.Mark { return neutrinoMarks(f, p.Radius, brightest, n) }},
	}
	s.addLandmarks(p)
	s.addShells(p)
	return p
}

// Places around the picture, in turns clockwise from the top.
const top, bottom = 0, 0.5

func (s *Scene) addLandmarks(p *cutaway.Picture) {
	f := s.Frame
	sized := func(name string, km float64) []string {
		return []string{name + " " + strconv.FormatFloat(km, 'f', 0, 64) + " km", name}
	}
	label := func(l cutaway.Label) { p.Labels = append(p.Labels, l) }
	shock, gain := f.ShockRadius/units.Kilometre, f.GainRadius/units.Kilometre
	if s.Collapsed() {
		p.Hole = holeRadius(f) / units.Kilometre
		label(cutaway.Label{Texts: []string{"black hole"}, Radius: p.Hole, Turn: top, Beside: true, Strong: true})
	}
	if worst, found := s.instability(); found {
		radius := f.Zones[worst.zone].Radius / units.Kilometre
		p.Rings = append(p.Rings, cutaway.Ring{Radius: radius, From: 0.05, To: 0.45, Dotted: true})
		label(cutaway.Label{Texts: sized("unstable", radius), Radius: radius, Turn: 0.25, Strong: true})
	}
	if shock > 0 {
		p.Rings = append(p.Rings, cutaway.Ring{Radius: shock})
		label(cutaway.Label{Texts: sized("shock", shock), Radius: shock, Turn: top, Beside: true, Strong: true})
	}
	// Early on, bands of cooling can lie between the two radii, and the label must not stand on one.
	if middle := (gain + shock) / 2; gain < shock && s.Phase >= sim.Stall && isHeated(f, middle*units.Kilometre) {
		label(cutaway.Label{Texts: []string{"gain region"}, Radius: middle, Turn: top})
	}
	const speck = 0.03 // of the picture: nothing smaller can be seen
	if sphere := f.Neutrinosphere[rates.NuE] / units.Kilometre; sphere < speck*p.Radius && s.Phase == sim.Exploding {
		p.Rings = append(p.Rings, cutaway.Ring{Radius: sphere, Dotted: true})
		label(cutaway.Label{Texts: sized("neutron star", f.CoreRadius/units.Kilometre), Radius: sphere, Turn: bottom, Beside: true})
	} else if sphere > 0 {
		p.Rings = append(p.Rings, cutaway.Ring{Radius: sphere, Dotted: true})
		label(cutaway.Label{Texts: sized("neutrinosphere", sphere), Radius: sphere, Turn: bottom, Beside: true})
	}
	// The other species have an arc each, where it can be told from the ring of νe.
	for i, sp := range []rates.Species{rates.AntiNuE, rates.NuX} {
		const apart, halfArc = 0.07, 0.06
		sphere, turn := f.Neutrinosphere[sp]/units.Kilometre, 0.25+0.5*float64(i)
		gap := math.Abs(sphere - f.Neutrinosphere[rates.NuE]/units.Kilometre)
		if s.Phase >= sim.Burst && gap > apart*p.Radius && sphere > 3*apart*p.Radius {
			p.Rings = append(p.Rings, cutaway.Ring{Radius: sphere, Dotted: true, From: turn - halfArc, To: turn + halfArc})
			texts := []string{speciesNames[sp] + " last scatters", speciesNames[sp]}
			label(cutaway.Label{Texts: texts, Radius: sphere, Turn: turn, Within: 0.5 * p.Radius})
		}
	}
	switch {
	case math.IsNaN(f.Bounce):
		label(cutaway.Label{Texts: []string{"collapsing core"}, Radius: 0.6 * p.Radius, Turn: top})
	case s.Phase >= sim.Stall && !s.Collapsed():
		label(cutaway.Label{Texts: []string{"newborn neutron star", "neutron star"}, Within: 1.5 * f.CoreRadius / units.Kilometre})
	}
}

func isHeated(f *state.Frame, radius float64) bool {
	return f.Zones[min(zoneBeyond(f, radius), len(f.Zones)-1)].Heating >= 0
}

// Collapsed reports whether the moment on show is the end of a run that made a black hole.
func (s *Scene) Collapsed() bool { return s.Run.Outcome == sim.BlackHole && s.showsEnd() }

// showsEnd reports whether no later frame is stored.
func (s *Scene) showsEnd() bool { return s.Run.Frame == nil || s.Frame.Time >= s.Run.Frame.Time }

// holeRadius returns the radius in cm at which 2Gm/rc² is greatest. The horizon forms there: the solver's clock slows
// to a stop just before it does.
func holeRadius(f *state.Frame) (radius float64) {
	most := 0.0
	for i := range f.Zones {
		if z := &f.Zones[i]; z.GravitationalMass/z.Radius > most {
			most, radius = z.GravitationalMass/z.Radius, z.Radius
		}
	}
	return radius
}

// MostStarZoom bounds Selection.StarZoom either way.
const MostStarZoom = 8

// zoomSteps are the radii that the picture can have, within a decade. It zooms in steps, so that between them the eye
// has a fixed scale, and most cells keep their colour.
var zoomSteps = [...]float64{1, 1.4, 2, 3, 4.5, 7}

// zoomRadius returns the radius in km of a step, counted from 1 km.
func zoomRadius(step int) float64 {
	return zoomSteps[step%len(zoomSteps)] * math.Pow10(step/len(zoomSteps))
}

// starRadius returns the radius in km of the part of the star on show. It follows the action through the samples so
// far: outwards as soon as that needs room, and inwards only once there is some to spare, so that it does not flutter.
func (s *Scene) starRadius() float64 {
	const widest, closest, spare, aroundHole = 36, 6, 1.1, 3
	step := widest
	follow := func(at *state.Sample) {
		need := action(at)
		for step < widest && zoomRadius(step) < need {
			step++
		}
		for step > closest && zoomRadius(step-1) > spare*need {
			step--
		}
	}
	for i := 0; i < len(s.Run.Samples) && s.Run.Samples[i].Time < s.Frame.Time; i++ {
		follow(&s.Run.Samples[i])
	}
	follow(&s.Frame.Sample)
	for s.Collapsed() && step > closest && zoomRadius(step-1) > aroundHole*holeRadius(s.Frame)/units.Kilometre {
		step--
	}
	radius := zoomRadius(max(step-s.StarZoom, closest))
	if s.Cooling() { // there is room around the zones
		return radius
	}
	return min(radius, s.Frame.Edges[len(s.Frame.Edges)-1]/units.Kilometre)
}

// unzoomedRadius is starRadius without the user's zoom.
func (s *Scene) unzoomedRadius() float64 {
	unzoomed := *s
	unzoomed.StarZoom = 0
	return unzoomed.starRadius()
}

// action returns the radius in km that holds what is worth watching: the falling core, the bounce from close by, and
// then the shock, with room for the neutrinos to be seen leaving.
func action(at *state.Sample) float64 {
	const (
		innerCore    = 0.6 * units.SolarMass // about what falls as one piece
		aroundCore   = 4
		aroundShock  = 1.25 // leaves room for its label
		aroundSphere = 2
		breakout     = 2.5 * units.Millisecond // after bounce
	)
	if at.QuasiStatic() {
		return coolingAction(at) / units.Kilometre
	}
	radius := aroundCore * math.Cbrt(3*innerCore/(4*math.Pi*at.RhoC))
	if r := aroundShock * at.ShockRadius; r > radius {
		radius = r
	}
	if r := aroundSphere * at.Neutrinosphere[rates.NuE]; r > radius && at.Time-at.Bounce > breakout {
		radius = r
	}
	return radius / units.Kilometre
}
