package cooling

import (
	"errors"
	"fmt"
	"math"

	"corebounce/physics/boltzmann"
	"corebounce/physics/closure"
	"corebounce/physics/cooling/internal/blocks"
	"corebounce/physics/cooling/internal/steady"
	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// The number of zones.
const (
	MinZones     = 20
	DefaultZones = 100
	MaxZones     = 1000
)

// Setup is what a star keeps for life.
type Setup struct {
	EOS   eos.EOS
	Rates rates.Source
	Zones int
	Team  Team // shares the work on the zones; may be nil
}

// Controls is what may change between steps.
type Controls struct {
	Processes   rates.Processes
	Closure     closure.Closure
	PairKernels bool    // make ν_x pairs by their kernels, as those of ν_e always are, if the rates have them
	Convection  bool    // mix heat and leptons where Ledoux's criterion says so
	StepFactor  float64 // scales the steps. At 1, which 0 stands for, T and Ye change by about 2 % in the zone that changes most
}

// Star is a neutron star in hydrostatic balance, with its neutrinos. Only one goroutine may use it at a time.
type Star struct {
	setup    Setup
	controls Controls
	lanes    []lane
	groups   int
	size     int // unknowns in a zone

	// The state: see VisitNamed.
	clock       clock
	now, before level
	restMass    []float64 // of each zone, g
	chi         []float64 // by zone and lane
	surface     []float64 // K/H on the surface, by lane
	flow        []float64 // 4πr² αc h on each zone's outer face, by lane, cm³/s
	eddySpeed   []float64 // on each zone's outer face, cm/s
	lapse       []float64 // in each zone
	heating     []float64 // by neutrinos, erg/(g s)
	yeRate      []float64 // likewise, 1/s

	// The rest is scratch, which each step fills before it reads.
	step   stepTerms
	next   level
	zones  []zone
	faces  []face  // the centre, and then each zone's outer face
	layers []layer // on each face between zones
	system *blocks.System
	solver solverScratch
	crew   crew
	nozzle *steady.Nozzle
	column closureScratch
	tracer *boltzmann.Tracer // nil until closure.Boltzmann needs it
}

// The unknowns of a zone after its lanes, which are logarithms. Each leads the equation named beside it.
const (
	lnTemp   = iota // energy
	lnYe            // lepton number
	lnRadius        // volume
	lnMass          // gravitational mass
	lnRho           // hydrostatic balance of the outer face
	matterUnknowns
)

// level is the star at one time.
type level struct {
	unknowns []float64 // zone after zone
	eps      []float64 // specific energy, erg/g
	tallies  [tallyCount]float64
}

// The places in level.tallies, which count from the star's making.
const (
	radiatedEnergy = 0                                 // of each species, erg
	radiatedNumber = radiatedEnergy + rates.NumSpecies // of each species
	surfaceWork    = radiatedNumber + rates.NumSpecies // erg
	tallyCount     = surfaceWork + 1
)

// clock holds the single numbers of the state.
type clock struct {
	time, lastStep, nextStep     float64 // s
	steps, retries, limitingZone float64
	outerPress, outerRho         float64 // the pressure on the surface, and the density at which it keeps the last zone
	physics                      float64 // Controls.code in the last step
	collapsed                    float64 // 1 once the star has no stable structure
}

// lane is one group of one species.
type lane struct {
	species rates.Species
	group   int
	energy  float64 // ε, MeV
	states  float64 // 4πε²Δε/(2πħc)³, of one physical species, 1/cm³
	// A full group's densities of particles, of lepton number, and of energy in erg/cm³, with all four of ν_x.
	number, leptons, heat float64
}

func newLanes(groups rates.Groups) (lanes []lane) {
	const wavelength = 2 * math.Pi * units.HbarC * units.Fermi
	for species := range rates.Species(rates.NumSpecies) {
		for g, energy := range groups.Centres {
			states := 4 * math.Pi * energy * energy * groups.Width(g) / (wavelength * wavelength * wavelength)
			number := states * species.Multiplicity()
			lanes = append(lanes, lane{species, g, energy, states, number, number * species.LeptonNumber(), number * energy * units.MeV})
		}
	}
	return lanes
}

// Blank returns a star with no state. Fill it through VisitNamed, from a star of the same Setup.
func Blank(setup Setup, controls Controls) (*Star, error) {
	if setup.EOS == nil || setup.Rates == nil || setup.Rates.Groups().Len() < 2 {
		return nil, errors.New("cooling needs an equation of state, and rates on two groups or more")
	}
	n := setup.Zones
	if n < MinZones || n > MaxZones {
		return nil, fmt.Errorf("cooling has %d zones: it needs %d to %d", n, MinZones, MaxZones)
	}
	s := &Star{setup: setup, lanes: newLanes(setup.Rates.Groups()), groups: setup.Rates.Groups().Len()}
	s.size = len(s.lanes) + matterUnknowns
	each := func(count int) []float64 { return make([]float64, n*count) }
	for _, l := range []*level{&s.now, &s.before, &s.next} {
		l.unknowns, l.eps = each(s.size), each(1)
	}
	s.restMass, s.eddySpeed, s.lapse, s.heating, s.yeRate = each(1), each(1), each(1), each(1), each(1)
	s.chi, s.flow, s.surface = each(len(s.lanes)), each(len(s.lanes)), s.perLane()
	s.allocateScratch()
	s.SetControls(controls)
	return s, nil
}

func (s *Star) perLane() []float64 { return make([]float64, len(s.lanes)) }

// SetControls changes the physics or the steps, from the next step on.
func (s *Star) SetControls(c Controls) {
	if s.nozzle == nil || c.Closure != s.controls.Closure {
		s.nozzle = steady.NewNozzle(c.Closure)
	}
	if !(c.StepFactor > 0) {
		c.StepFactor = 1
	}
	_, hasKernels := s.setup.Rates.(rates.KernelSource)
	c.PairKernels = c.PairKernels && hasKernels
	s.controls = c
}

// code returns a number that differs between any two choices of the physics.
func (c *Controls) code() float64 {
	code := uint64(c.Processes)<<8 | uint64(c.Closure)<<2 //nolint:gosec // closures are few and not negative
	if c.PairKernels {
		code |= 1
	}
	if c.Convection {
		code |= 2
	}
	return float64(code)
}

// VisitNamed calls visit on each array of the state, which it may read or fill. A star whose arrays, Setup and Controls
// equal another's goes on exactly as that does.
func (s *Star) VisitNamed(visit func(name string, values []float64)) {
	visit("unknowns", s.now.unknowns)
	visit("eps", s.now.eps)
	visit("tallies", s.now.tallies[:])
	visit("unknowns_before", s.before.unknowns)
	visit("eps_before", s.before.eps)
	visit("tallies_before", s.before.tallies[:])
	visit("rest_mass", s.restMass)
	visit("chi", s.chi)
	visit("surface", s.surface)
	visit("flow", s.flow)
	visit("eddy_speed", s.eddySpeed)
	visit("lapse", s.lapse)
	visit("heating", s.heating)
	visit("ye_rate", s.yeRate)
	c := &s.clock
	for _, number := range []struct {
		name  string
		value *float64
	}{
		{"time", &c.time}, {"last_step", &c.lastStep}, {"next_step", &c.nextStep}, {"steps", &c.steps},
		{"retries", &c.retries}, {"limiting_zone", &c.limitingZone}, {"outer_press", &c.outerPress},
		{"outer_rho", &c.outerRho}, {"physics", &c.physics}, {"collapsed", &c.collapsed},
	} {
		one := []float64{*number.value}
		visit(number.name, one)
		*number.value = one[0]
	}
}

// occupations returns n in each lane of zone i.
func (s *Star) occupations(l *level, i int) []float64 { return l.unknowns[i*s.size:][:len(s.lanes)] }

// logs returns the other unknowns of zone i.
func (s *Star) logs(l *level, i int) *[matterUnknowns]float64 {
	return (*[matterUnknowns]float64)(l.unknowns[i*s.size+len(s.lanes):])
}

// value returns the quantity whose logarithm is an unknown of zone i. Inside the first zone, r and m are zero.
func (s *Star) value(l *level, i, unknown int) float64 {
	if i < 0 {
		return 0
	}
	return math.Exp(s.logs(l, i)[unknown])
}

func (s *Star) volume(l *level, i int) float64 { return s.restMass[i] / s.value(l, i, lnRho) }

// ofZone returns zone i's part of an array that goes by zone and lane.
func (s *Star) ofZone(values []float64, i int) []float64 {
	return values[i*len(s.lanes):][:len(s.lanes)]
}
