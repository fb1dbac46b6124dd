package cooling

import (
	"math"

	"corebounce/physics/cooling/internal/matter"
	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// Eddies that travel a length Λ at the speed v spread the entropy s and the lepton fraction Yl, neutrinos included, with
// the diffusivity D = Λv/3. Each baryon that they exchange carries the heat TΔs + μ_ν ΔYl.
//
// Where the gradients of s and Yl nearly cancel, a local criterion with a sharp onset breaks the star into layers that merge
// in bursts, and the light flickers. So the onset is rounded, and an eddy feels the mean buoyancy over its own width.

const (
	// onset is the excess density, as a share of the sizes of its two terms, at which eddies have about half their speed.
	onset = 0.25
	// eddyWidth is the standard deviation of the Gaussian over which buoyancy is averaged, in mixing lengths.
	eddyWidth = 0.1
	// A step holds v. Afterwards ∛v goes this share of the way to its steady value: a full response would overshoot.
	eddyResponse = 0.25
)

// layer is what drives the eddies on one face.
type layer struct {
	matter.Buoyancy
	distance, pull, length float64 // between the zones' middles, g and Λ
}

func newLayer(e eos.EOS, inner, outer *eos.State, radius, distance, pull float64) layer {
	return layer{matter.Overweight(e, inner, outer), distance, pull, mixingLength(inner, outer, radius, pull)}
}

func mixingLength(inner, outer *eos.State, radius, pull float64) float64 {
	if !(pull > 0) {
		return radius
	}
	return min(matter.PressByRho(inner, outer)/pull, radius)
}

// speed returns the steady v, given the buoyancy across a distance.
func (l *layer) speed(b matter.Buoyancy, distance float64) float64 {
	if !(b.Excess > 0 && l.pull > 0) {
		return 0
	}
	share := b.Excess / b.Terms
	rounding := share * share * (1 + onset*onset) / (share*share + onset*onset)
	return rounding * min(l.length*math.Sqrt(l.pull*b.Excess/(2*distance)), math.Sqrt(l.pull*l.length))
}

// Eddies returns the speed in cm/s and the mixing length in cm of convection between two zones. They meet at a radius, their
// middles are a proper distance apart, and pull is the acceleration of gravity g. With δ the excess in ln ρ that the outer
// one has at the same pressure (Ledoux's criterion), and x its share of the sizes of its terms in s and in Yl,
//
//	Λ = min(P/ρg, r)        v = (Λω/√2) · 17x²/(1 + 16x²)        ω² = gδ/distance
//
// The speed is zero in stable matter, and at most √(gΛ).
func Eddies(e eos.EOS, inner, outer eos.State, radius, distance, pull float64) (speed, length float64) {
	l := newLayer(e, &inner, &outer, radius, distance, pull)
	return l.speed(l.Buoyancy, distance), l.length
}

// across returns the proper distance between the middles of zone i and the next, and the acceleration of gravity there.
func (s *Star) across(i int) (distance, pull float64) {
	distance = s.faces[i+1].below + s.faces[i+1].above
	return distance, units.C2 * math.Log(s.zones[i+1].lapse/s.zones[i].lapse) / distance
}

func (s *Star) convects() bool { return s.controls.Convection && !s.step.settling }

// holdEddies sets the number of baryons a second that eddies exchange across zone i's outer face.
func (s *Star) holdEddies(i int) {
	f := &s.faces[i+1]
	f.stirring, f.carried = 0, 0
	if s.convects() && s.eddySpeed[i] > 0 && i < len(s.layers) {
		below, above := &s.zones[i].State, &s.zones[i+1].State
		distance, pull := s.across(i)
		rho, diffusivity := math.Sqrt(below.Rho*above.Rho), mixingLength(below, above, f.radius, pull)*s.eddySpeed[i]/3
		f.stirring = 4 * math.Pi * f.radius * f.radius * f.lapse * rho / units.BaryonMass * diffusivity / distance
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
	const stopped = 100 // cm/s: a slower eddy has died
	if !s.convects() {
		clear(s.eddySpeed)
		return
	}
	s.each(len(s.layers), func(_ *hand, i int) {
		distance, pull := s.across(i)
		s.layers[i] = newLayer(s.setup.EOS, &s.zones[i].State, &s.zones[i+1].State, s.faces[i+1].radius, distance, pull)
	})
	for i := range s.layers {
		steady, root := s.layers[i].speed(meanAround(s.layers, i)), math.Cbrt(s.eddySpeed[i])
		root += eddyResponse * (math.Cbrt(steady) - root)
		if s.eddySpeed[i] = root * root * root; s.eddySpeed[i] < stopped {
			s.eddySpeed[i] = 0
		}
	}
}

// meanAround returns the sums of the buoyancy and of the distance over the layers that an eddy on layer i spans.
func meanAround(layers []layer, i int) (sum matter.Buoyancy, distance float64) {
	const furthest = 5 // standard deviations
	sum, distance = layers[i].Buoyancy, layers[i].distance
	for _, way := range [...]int{-1, 1} {
		var away float64
		for j := i + way; j >= 0 && j < len(layers) && away < furthest; j += way {
			l, nearer := &layers[j], &layers[j-way]
			away += (l.distance/l.length + nearer.distance/nearer.length) / (2 * eddyWidth)
			weight := math.Exp(-away * away / 2)
			sum.Excess, sum.Terms, distance = sum.Excess+weight*l.Excess, sum.Terms+weight*l.Terms, distance+weight*l.distance
		}
	}
	return sum, distance
}
