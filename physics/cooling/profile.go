package cooling

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// Profile is a star that is close to hydrostatic balance, on any zones from the centre outwards.
type Profile struct {
	Time          float64   // s
	RestMass      []float64 // of each zone, g
	Rho, Temp, Ye []float64
	// Occupation is n at (zone × species + species) × groups + group. If it is nil, the neutrinos start in equilibrium.
	Occupation []float64
	// OuterPressure is that of the matter on the last zone's outer face, erg/cm³. If it is zero, the last zone's stands in.
	OuterPressure float64
}

func (p *Profile) validate(lanes int) error {
	const fewest = 3
	n := len(p.RestMass)
	if n < fewest || len(p.Rho) != n || len(p.Temp) != n || len(p.Ye) != n || p.Occupation != nil && len(p.Occupation) != n*lanes {
		return errors.New("a profile to cool needs three zones or more, and a value of each kind for each")
	}
	for i := range n {
		if !(min(p.RestMass[i], p.Rho[i], p.Temp[i], p.Ye[i]) > 0) || math.IsInf(p.RestMass[i]+p.Rho[i]+p.Temp[i]+p.Ye[i], 0) {
			return fmt.Errorf("zone %d of the profile to cool has %g g, ρ = %g g/cm³, T = %g MeV and Ye = %g: all must be positive",
				i, p.RestMass[i], p.Rho[i], p.Temp[i], p.Ye[i])
		}
	}
	if !finite(floats.Sum(p.Occupation)+p.OuterPressure+p.Time) || p.OuterPressure < 0 {
		return errors.New("a profile to cool needs a finite time, finite neutrinos and an outer pressure that is not negative")
	}
	return nil
}

// The zones are even in ξ = coreWeight √x − ln(1 − x + skin), where x is the share of the rest mass inside. So two thirds of
// them cover the core, and the rest shrink geometrically towards the surface, where the scale height is least.
const (
	coreWeight = 20
	skin       = 3e-5
)

func coordinate(x float64) float64 { return coreWeight*math.Sqrt(x) - math.Log(1-x+skin) }

// layZones divides a rest mass among the zones.
func (s *Star) layZones(total float64) {
	const halvings = 60
	var inner float64
	for i := range s.restMass {
		target := coordinate(0) + (coordinate(1)-coordinate(0))*float64(i+1)/float64(len(s.restMass))
		low, high := inner, 1.0
		for range halvings {
			if middle := (low + high) / 2; coordinate(middle) < target {
				low = middle
			} else {
				high = middle
			}
		}
		s.restMass[i], inner = total*(high-inner), high
	}
}

// middles returns ξ at the middle of each zone's mass.
func middles(masses []float64) []float64 {
	places, total, inside := make([]float64, len(masses)), floats.Sum(masses), 0.0
	for i, mass := range masses {
		places[i], inside = coordinate(min((inside+mass/2)/total, 1)), inside+mass
	}
	return places
}

// New returns the star that has a profile's rest mass, and its entropy and Ye at each enclosed mass, in hydrostatic balance
// and with its neutrinos flowing steadily. With ErrBlackHole it also returns the star, on its way to collapse.
func New(setup Setup, controls Controls, p Profile) (*Star, error) {
	s, err := Blank(setup, controls)
	if err != nil {
		return nil, err
	}
	if err := p.validate(len(s.lanes)); err != nil {
		return nil, err
	}
	s.clock.time = p.Time
	s.layZones(floats.Sum(p.RestMass))
	if err := s.remap(&p); err != nil {
		return nil, err
	}
	s.stack()
	if err = s.settle(); err != nil && !errors.Is(err, ErrBlackHole) {
		return nil, err
	}
	copy(s.before.unknowns, s.now.unknowns)
	copy(s.before.eps, s.now.eps)
	s.clock.nextStep, s.clock.physics = firstStep, s.controls.code()
	return s, err
}

// remap interpolates the profile to the zones, by monotone cubics in ξ.
func (s *Star) remap(p *Profile) error {
	e, from, to := s.setup.EOS, middles(p.RestMass), middles(s.restMass)
	for i := 1; i < len(from); i++ {
		if from[i] <= from[i-1] {
			return fmt.Errorf("zone %d of the profile to cool is too light to tell from the one before", i)
		}
	}
	values := make([]float64, len(from))
	curve := func(of func(i int) float64) func(i int) float64 {
		for i := range values {
			values[i] = of(i)
		}
		var cubic interp.FritschButland
		_ = cubic.Fit(from, values) // it never fails
		return func(i int) float64 { return cubic.Predict(to[i]) }
	}
	logRho, ye := curve(func(i int) float64 { return math.Log(p.Rho[i]) }), curve(func(i int) float64 { return p.Ye[i] })
	entropy := curve(func(i int) float64 { return e.State(p.Rho[i], p.Temp[i], p.Ye[i]).Entropy })
	for i := range s.zones {
		logs := s.logs(&s.now, i)
		logs[lnRho], logs[lnYe] = logRho(i), math.Log(ye(i))
		logs[lnTemp] = math.Log(eos.TempAtEntropy(e, math.Exp(logRho(i)), entropy(i), ye(i)))
		state := s.stateOf(&s.now, i)
		s.now.eps[i], s.zones[i].past.entropy = state.Eps, state.Entropy
		for l, own := range s.lanes {
			s.occupations(&s.now, i)[l] = fermiDirac(own.energy, own.species.LeptonNumber()*state.MuNu(), state.Temp)
			s.ofZone(s.chi, i)[l], s.surface[l] = 1.0/3, 1
		}
	}
	for l := 0; p.Occupation != nil && l < rates.NumSpecies*s.groups; l++ {
		logN := curve(func(i int) float64 { return math.Log(bounded(p.Occupation[i*len(s.lanes)+l])) })
		for i := range s.zones {
			s.occupations(&s.now, i)[l] = math.Exp(logN(i))
		}
	}
	if s.clock.outerPress = p.OuterPressure; p.OuterPressure == 0 {
		s.clock.outerPress = s.stateOf(&s.now, len(s.zones)-1).Press
	}
	return nil
}

// stack sets r and m from the zones' volumes and energies, outwards from the centre.
func (s *Star) stack() {
	const rounds, mostX = 8, 10
	var inner, innerMass float64
	X := 1.0
	for i, restMass := range s.restMass {
		volume := s.volume(&s.now, i)
		J, _ := s.moments(&s.now, i)
		var radius, mass float64
		for range rounds {
			radius = math.Cbrt((sphere(inner) + volume/X) / sphere(1))
			mass = innerMass + (restMass*(units.C2+s.now.eps[i])+J*volume)/(X*units.C2)
			if _, X = middleOf(inner, radius, innerMass, mass); !(X < mostX) {
				X = mostX
			}
		}
		logs := s.logs(&s.now, i)
		logs[lnRadius], logs[lnMass], inner, innerMass = math.Log(radius), math.Log(mass), radius, mass
	}
}

// settle brings the star into balance at fixed entropy and Ye. It creeps there against a viscosity that fades, while the
// neutrinos take steps of about the time in which light crosses it.
func (s *Star) settle() error {
	const (
		lightTime             = 1e-4 // s
		mostRounds            = 200
		fading                = 0.4
		thinnest, thickest    = 1e-3, 1e6 // viscosities
		roundsAfterItHasFaded = 5
	)
	viscosity, calm, worst := 10.0, 0, 0
	for round := 0; round < mostRounds && viscosity < thickest; round++ {
		copy(s.before.unknowns, s.now.unknowns)
		s.begin(lightTime, 0)
		s.step.settling, s.step.viscosity = true, viscosity
		var ok bool
		if worst, ok = s.solve(); !ok {
			viscosity /= fading * fading
			continue
		}
		s.accept()
		s.clock.outerRho = s.zones[len(s.zones)-1].Rho
		if err := s.checkStability(); err != nil {
			return err
		}
		if viscosity > thinnest {
			viscosity *= fading
		} else if calm++; calm == roundsAfterItHasFaded {
			return nil
		}
	}
	return s.failure(worst, "the star finds no hydrostatic balance")
}
