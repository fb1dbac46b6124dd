package export

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
)

// compactnessMass is the baryonic mass, in M☉, at which tbounce.dat gives the compactness.
const compactnessMass = 2.5

// bounceFile returns GR1D's tbounce.dat, or nil before bounce. Its lines are the time in s, the radius R that holds
// 2.5 M☉ in cm, the compactness ξ = (M/M☉)/(R/1000 km), the mass inside the shock, and the mass M inside R. Both masses
// are baryonic and in M☉. If the grid holds less than 2.5 M☉, R is its last zone's, and M tells so.
func bounceFile(run *sim.Snapshot) (text []byte) {
	if math.IsNaN(run.Now.Bounce) {
		return nil
	}
	shocked := math.NaN()
	if i := slices.IndexFunc(run.Samples, func(s state.Sample) bool { return s.Bounce >= 0 && s.ShockMass > 0 }); i >= 0 {
		shocked = run.Samples[i].ShockMass / units.SolarMass
	}
	radius, mass := compactnessShell(frameAtBounce(run).Zones)
	for _, x := range []float64{run.Now.Bounce, radius, mass * 1000 * units.Kilometre / radius, shocked, mass} {
		text = appendRow(text, orDark(x))
	}
	return text
}

func bounceNotes(run *sim.Snapshot) (notes []string) {
	if math.IsNaN(run.Now.Bounce) || len(run.History) == 0 {
		return nil
	}
	frame := frameAtBounce(run)
	if _, mass := compactnessShell(frame.Zones); mass < compactnessMass {
		notes = append(notes, fmt.Sprintf("the grid holds only %.2f Msun, so tbounce.dat gives the radius and compactness "+
			"of that mass, not of %g Msun", mass, compactnessMass))
	}
	// Only a run that was first saved long after bounce, or has lost a file, lacks the frame at bounce.
	if apart := (frame.Time - run.Now.Bounce) / units.Millisecond; math.Abs(apart) > 1 {
		notes = append(notes, fmt.Sprintf("the radius in tbounce.dat is from the nearest stored frame, %+.1f ms from "+
			"bounce", apart))
	}
	return notes
}

func frameAtBounce(run *sim.Snapshot) *state.Frame {
	return slices.MinFunc(run.History, func(a, b *state.Frame) int {
		return cmp.Compare(math.Abs(a.Time-run.Now.Bounce), math.Abs(b.Time-run.Now.Bounce))
	})
}

// compactnessShell returns the radius in cm that holds compactnessMass, or else the last zone's, and the mass in M☉
// inside it. Between zones the mass is linear in the volume.
func compactnessShell(zones []state.Zone) (radius, mass float64) {
	for _, z := range zones {
		if next := z.RestMass / units.SolarMass; next >= compactnessMass {
			share := (compactnessMass - mass) / (next - mass)
			return math.Cbrt((1-share)*radius*radius*radius + share*z.Radius*z.Radius*z.Radius), compactnessMass
		}
		radius, mass = z.Radius, z.RestMass/units.SolarMass
	}
	return radius, mass
}
