package cooling

import (
	"math"

	"corebounce/physics/cooling/internal/matter"
	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// Eddies that travel a length Λ at the speed v spread the entropy s and the lepton fraction Yl, neutrinos included, with
// the diffusivity D = Λv/3. Each baryon that they exchange carries the heat TΔs + μ_ν ΔYl.

// eddyResponse is the share of the way to its steady value that v goes after each step. At a given flux the steady value
// falls as 1/√D, so this damps the swing from step to step that a full response would leave.
const eddyResponse = 0.5

// Eddies returns the speed in cm/s and the mixing length in cm of convection between two zones. They meet at a radius, their
// middles are a proper distance apart, and pull is the acceleration of gravity g. With δ the excess in ln ρ that the outer
// one has at the same pressure (Ledoux's criterion),
//
//	Λ = min(P/ρg, r)        v = Λω/√2        ω² = gδ/distance
//
// The speed is zero in stable matter, and at most √(P/ρ).
func Eddies(e eos.EOS, inner, outer eos.State, radius, distance, pull float64) (speed, length float64) {
	excess, press := matter.Overweight(e, &inner, &outer)
	height := press / math.Sqrt(inner.Rho*outer.Rho) // times g
	if !(pull > 0) {
		return 0, radius
	}
	length = min(height/pull, radius)
	if !(excess > 0) {
		return 0, length
	}
	return min(length*math.Sqrt(pull*excess/(2*distance)), math.Sqrt(height)), length
}

// eddies is Eddies on zone i's outer face.
func (s *Star) eddies(i int) (speed, length float64) {
	below, above, f := &s.zones[i], &s.zones[i+1], &s.faces[i+1]
	distance := f.below + f.above
	return Eddies(s.setup.EOS, below.State, above.State, f.radius, distance, units.C2*math.Log(above.lapse/below.lapse)/distance)
}

func (s *Star) convects(i int) bool {
	return s.controls.Convection && !s.step.settling && i+1 < len(s.zones)
}

// holdEddies sets the number of baryons a second that eddies exchange across zone i's outer face.
func (s *Star) holdEddies(i int) {
	f := &s.faces[i+1]
	f.stirring, f.carried = 0, 0
	if s.convects(i) && s.eddySpeed[i] > 0 {
		_, length := s.eddies(i)
		rho, diffusivity := math.Sqrt(s.zones[i].Rho*s.zones[i+1].Rho), length*s.eddySpeed[i]/3
		f.stirring = 4 * math.Pi * f.radius * f.radius * f.lapse * rho / units.BaryonMass * diffusivity / (f.below + f.above)
		f.carried = matter.Carried(rho)
	}
}

// findEddyFlow sets the heat and the leptons that cross zone i's outer face.
func (s *Star) findEddyFlow(i int) {
	f := &s.faces[i+1]
	f.eddyHeat, f.eddyLeptons = 0, 0
	if f.stirring == 0 {
		return
	}
	below, above := &s.zones[i], &s.zones[i+1]
	heat, leptons := carry(&below.State, &above.State, below.trapped, above.trapped, f.carried)
	f.eddyHeat, f.eddyLeptons = f.stirring*f.lapse*heat*units.MeV, f.stirring*leptons
}

// Carry returns the heat in MeV and the leptons that go outward for each baryon that eddies exchange between two zones.
func Carry(inner, outer eos.State) (heat, leptons float64) {
	return carry(&inner, &outer, matter.Trapped(&inner), matter.Trapped(&outer), matter.Carried(math.Sqrt(inner.Rho*outer.Rho)))
}

func carry(below, above *eos.State, inBelow, inAbove matter.Neutrinos, carried float64) (heat, leptons float64) {
	entropy := below.Entropy - above.Entropy + carried*(inBelow.Entropy-inAbove.Entropy)
	leptons = below.Ye - above.Ye + carried*(inBelow.Leptons-inAbove.Leptons)
	return ((below.Temp+above.Temp)*entropy + (below.MuNu()+above.MuNu())*leptons) / 2, leptons
}

// driveEddies moves their speed towards its steady value, after a step.
func (s *Star) driveEddies() {
	const stopped = 1 // cm/s: below it an eddy has stopped
	for i, old := range s.eddySpeed {
		s.eddySpeed[i] = 0
		if s.convects(i) {
			steady, _ := s.eddies(i)
			if speed := old + eddyResponse*(steady-old); speed > stopped {
				s.eddySpeed[i] = speed
			}
		}
	}
}
