package sim

import (
	"math"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/state"
)

// Phase is a chapter in the story of a collapse.
type Phase int

// The phases, in order. A test problem has none.
const (
	NoPhase   Phase = iota
	Collapse        // neutrinos escape freely
	Trapping        // they are carried in with the matter
	Bounce          // the core passes nuclear density and launches the shock
	Burst           // the shock has broken out of the ν_e sphere
	Stall           // the burst has faded, and matter accretes through the shock
	Exploding       // the shock has revived, and leaves with unbound matter behind it
	Cooling         // accretion has ended, and the neutron star is followed alone
)

// String returns the name of the phase in lower case.
func (p Phase) String() string {
	return [...]string{"test", "collapse", "trapping", "bounce", "burst", "stall", "explosion", "cooling"}[p]
}

const (
	trappingDensity = 1e12 // g/cm³: diffusion out of the core now takes longer than the collapse
	bounceDensity   = 1e14 // g/cm³: nuclei merge and the matter stiffens
	// burstLuminosity, in erg/s, lies between the ν_e peaks of collapse and of the burst, which are alike in all stars.
	burstLuminosity = 1.5e53
	// burstRatio ends the burst: the ν_e luminosity has fallen to this multiple of the ν̄_e luminosity.
	burstRatio = 2.0
	// longestBreakout and longestBurst, after bounce, move the story on where neutrino processes are switched off.
	longestBreakout = 5 * units.Millisecond
	longestBurst    = 40 * units.Millisecond
)

// PhaseAt returns the phase at one moment of this run, such as that of a frame in History.
func (s *Snapshot) PhaseAt(at *state.Sample) Phase {
	if s.Config.Problem != "" {
		return NoPhase
	}
	// The phase is the furthest yet reached, so that a ringing shock cannot turn the story back.
	phase := phaseOf(at)
	for i := 0; i < len(s.Samples) && s.Samples[i].Time <= at.Time; i++ {
		phase = max(phase, phaseOf(&s.Samples[i]))
	}
	return phase
}

func phaseOf(s *state.Sample) Phase {
	since := s.Time - s.Bounce
	switch {
	case s.QuasiStatic():
		return Cooling
	case s.Revived():
		return Exploding
	case math.IsNaN(since) && s.RhoC < trappingDensity:
		return Collapse
	case math.IsNaN(since) && s.RhoC < bounceDensity:
		return Trapping
	case math.IsNaN(since):
		return Bounce
	case since > longestBurst,
		since > longestBreakout && s.Light[rates.NuE].Lum < burstRatio*s.Light[rates.AntiNuE].Lum:
		return Stall
	case since > longestBreakout, s.ShockRadius > s.Neutrinosphere[rates.NuE],
		s.Light[rates.NuE].Lum > burstLuminosity:
		return Burst
	}
	return Bounce
}
