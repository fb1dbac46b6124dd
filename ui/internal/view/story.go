package view

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/plot"
)

// Story says what is happening at the moment on show.
func (s *Scene) Story() string {
	f, n := s.Frame, plot.Number
	lum := func(sp rates.Species) string { return n(f.Light[sp].Lum) + " erg/s" }
	switch {
	case s.Oversteps() && (s.Rewound || s.Run.Outcome == sim.Running):
		return s.overstepStory()
	case !s.IsStar() && (s.Rewound || s.Run.Outcome != sim.Failed):
		return s.problemStory()
	case s.Exploded():
		return fmt.Sprintf("%s. It leaves a remnant of %s M☉.", Sentence(s.Run.Message), n(f.CoreRestMass/units.SolarMass))
	case s.Run.Outcome == sim.NeutronStar && s.showsEnd() && s.Frame.Remnant.BindingEnergy > 0:
		return fmt.Sprintf("A neutron star of %s M☉ and %s km. %.0f %% of its binding energy is out.",
			n(f.CoreGravitationalMass/units.SolarMass), n(f.CoreRadius/units.Kilometre), 100*RadiatedShare(&f.Sample))
	case s.Collapsed(), !s.Rewound && s.Run.Outcome != sim.Running:
		return Sentence(cmp.Or(s.Run.Message, "the run has ended")) + "."
	case s.Cooling():
		return s.coolingStory()
	case s.Phase == sim.Collapse:
		return fmt.Sprintf("The core falls at up to %s km/s. Electron captures cut its Ye to %.3f.",
			n(fastestInfall(f)), f.YeC)
	case s.Phase == sim.Trapping:
		return fmt.Sprintf("Neutrinos are trapped and fall with the core, which holds %.3f per baryon.",
			f.YlC-f.YeC)
	case math.IsNaN(f.Bounce):
		return fmt.Sprintf("Nuclei merge and the centre stiffens. The rest still falls at %s km/s.", n(fastestInfall(f)))
	case math.IsNaN(f.ShockRadius) && s.Phase == sim.Exploding:
		return fmt.Sprintf("The shock has left the grid, and a remnant of %s M☉ behind it.", n(f.CoreRestMass/units.SolarMass))
	case math.IsNaN(f.ShockRadius):
		return fmt.Sprintf("The core has bounced, but no shock stands now. νe shine at %s.", lum(rates.NuE))
	case s.Revived():
		return fmt.Sprintf("The revived shock %s. %s erg is unbound, and %s M☉ remains.",
			s.shockMotion(), n(f.ExplosionEnergy), n(f.CoreRestMass/units.SolarMass))
	case s.Phase == sim.Bounce:
		return fmt.Sprintf("The core has bounced. A shock at %s km breaks up the infalling nuclei.",
			n(f.ShockRadius/units.Kilometre))
	case s.Phase == sim.Burst:
		return fmt.Sprintf("Shock breakout: captures on free protons give %s in νe.",
			lum(rates.NuE))
	}
	story := fmt.Sprintf("The shock %s. %s M☉/s falls in", s.shockMotion(), n(f.AccretionRate/units.SolarMass))
	if f.GainHeating > 0 {
		story += fmt.Sprintf("; neutrinos add %s erg/s", n(f.GainHeating))
	}
	return story + "."
}

// Sentence returns one of the solver's messages with a capital letter.
func Sentence(message string) string {
	first, size := utf8.DecodeRuneInString(message)
	return strings.ToUpper(string(first)) + message[size:]
}

// fastestInfall returns the greatest inward speed in km/s.
func fastestInfall(f *state.Frame) float64 {
	speed := 0.0
	for i := range f.Zones {
		speed = max(speed, -f.Zones[i].Vel)
	}
	return speed / units.Kilometre
}

// shockMotion describes the shock's mean speed over the last few milliseconds.
func (s *Scene) shockMotion() string {
	const (
		interval = 10 * units.Millisecond
		standing = 200 // km/s: under a hundredth of the speed of the matter falling through it
		racing   = 3000
	)
	speed := math.NaN()
	for i := range s.Run.Samples {
		if then := &s.Run.Samples[i]; then.Time >= s.Frame.Time-interval {
			speed = (s.Frame.ShockRadius - then.ShockRadius) / (s.Frame.Time - then.Time) / units.Kilometre
			break
		}
	}
	switch {
	case speed > racing:
		return "races out"
	case speed > standing:
		return "creeps out"
	case speed < -standing:
		return "sinks back"
	}
	return "stands still"
}
