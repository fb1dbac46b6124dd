package engine

import (
	"errors"
	"fmt"
	"math"

	"corebounce/physics/cooling"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/state"
)

// Sequel is an Engine that hands over to a quasi-static star once an explosion has ended accretion (handover.go). From then
// on the engine only keeps the clock and the repairs.
type Sequel struct {
	*Engine
	star   *cooling.Star // nil until the hand-over
	handed handed
}

// handed is what the dynamic run leaves to the cooling star. Like everything that is saved, its fields are float64.
type handed struct {
	remnant         state.Remnant
	explosionEnergy float64
	collapsed       float64 // one once the star can no longer stand

	// The ledgers without the star's own contents and what it has radiated and been given.
	leptons, energy state.Ledger
	// What each species had carried off or was about to. ν_x are the sum of four.
	radiatedEnergy, radiatedNumber [rates.NumSpecies]float64
}

// WithCooling returns the engine with its sequel. Its setup must have rates and CoolingZones.
func (e *Engine) WithCooling() *Sequel { return &Sequel{Engine: e} }

func (s *Sequel) coolingSetup() cooling.Setup {
	return cooling.Setup{EOS: s.setup.EOS, Rates: s.setup.Rates, Zones: s.setup.CoolingZones, Team: s.pool}
}

func (s *Sequel) coolingControls() cooling.Controls {
	c := &s.controls
	return cooling.Controls{
		Processes: c.Processes, Closure: c.Closure, PairKernels: c.PairMethod == KernelPairs,
		Convection: c.CoreConvection, StepFactor: c.CoolingStep,
	}
}

// SetControls changes the settings from the next step on.
func (s *Sequel) SetControls(c Controls) {
	if s.star == nil {
		s.Engine.SetControls(c)
		return
	}
	s.controls = c
	s.star.SetControls(s.coolingControls())
}

// BlackHole reports whether the core has become a black hole, or has begun to fall into one.
func (s *Sequel) BlackHole() bool {
	if s.star == nil {
		return s.Engine.BlackHole()
	}
	return s.handed.collapsed != 0
}

// Step is the engine's until the hand-over, and from then on one step of the cooling.
func (s *Sequel) Step(until float64) error {
	if until <= s.clock.time {
		return nil
	}
	if s.star == nil && !s.accretionHasEnded() {
		return s.Engine.Step(until)
	}
	if s.star != nil {
		return s.cool(until)
	}
	// A hand-over stands only together with its first step, so that no moment has two states.
	err := s.handOver()
	if err == nil {
		err = s.cool(until)
	}
	if err != nil {
		s.star = nil
		return fmt.Errorf("at the hand-over to the cooling: %w", err)
	}
	return nil
}

// nextStop returns the next round time after bounce. The cooling's steps are long, so they end at each of these, whatever the
// output and the end of the run are.
func (s *Sequel) nextStop() float64 {
	const (
		early, late = 0.05, 0.5 // s between stops, within the first second and after it
		beyond      = 1e-9      // s, so that rounding leaves no stop short of its time
	)
	since, interval := s.clock.time-s.clock.bounce, early
	if since >= 1 {
		interval = late
	}
	return s.clock.bounce + (math.Floor(since/interval)+1)*interval + beyond
}

func (s *Sequel) cool(until float64) error {
	before := s.star.Totals()
	switch err := s.star.Step(min(until, s.nextStop())); {
	case errors.Is(err, cooling.ErrBlackHole):
		s.handed.collapsed = 1
	case err != nil:
		return err
	}
	now := s.star.Totals()
	if retries := now.Retries - before.Retries; retries > 0 {
		s.totals.repairs[retriedStep].add(int(retries), s.clock.time, now.LimitingZone, s.star.Zone(now.LimitingZone).Radius)
	}
	s.clock.time, s.clock.steps = s.star.Time(), s.clock.steps+float64(now.Steps-before.Steps)
	return nil
}

// handOver makes the cooling star. Neutrinos that are on their way through the envelope are booked as radiated. Whatever else
// the star does not hold is booked as dropped, so the ledgers miss by just what they did before.
func (s *Sequel) handOver() error {
	kept := s.keptZones()
	star, err := cooling.New(s.coolingSetup(), s.coolingControls(), s.profile(kept))
	if err != nil && (star == nil || !errors.Is(err, cooling.ErrBlackHole)) {
		return err
	}
	last, own, nan := s.Engine.Sample(), star.Totals(), math.NaN()
	whole, _ := s.within(math.Inf(1))
	h := handed{
		remnant: state.Remnant{
			HandOver: s.clock.time, RestMass: own.RestMass, DroppedMass: whole - own.RestMass,
			ColdMass: nan, ColdRadius: nan, BindingEnergy: nan,
		},
		explosionEnergy: last.ExplosionEnergy, leptons: last.Leptons, energy: last.Energy,
	}
	if cold, err := cooling.Cold(s.setup.EOS, own.RestMass); err == nil {
		h.remnant.ColdMass, h.remnant.ColdRadius, h.remnant.BindingEnergy = cold.GravitationalMass, cold.Radius, cold.BindingEnergy
	} else if !errors.Is(err, cooling.ErrBlackHole) {
		return err
	}
	var leavingEnergy, leavingLeptons float64
	for species := range rates.Species(rates.NumSpecies) {
		if was := last.Light[species].Lum; was > 0 {
			h.remnant.LightStep = max(h.remnant.LightStep, math.Abs(star.Light(species, s.setup.ObserverRadius).Lum/was-1))
		}
		energy, number := s.inFlight(kept, species)
		h.radiatedEnergy[species] = s.totals.escapedEnergy[species]*units.C2 + energy
		h.radiatedNumber[species] = s.totals.escapedNumber[species]*perMeV + number
		leavingEnergy, leavingLeptons = leavingEnergy+energy, leavingLeptons+species.LeptonNumber()*number
	}
	drop(&h.energy, own.MatterEnergy+own.NeutrinoEnergy, leavingEnergy)
	drop(&h.leptons, own.MatterLeptons+own.NeutrinoLeptons, leavingLeptons)
	s.star, s.handed = star, h
	return nil
}

// drop empties a ledger's contents, of which a part is kept and a part radiated.
func drop(l *state.Ledger, kept, radiated float64) {
	l.Radiated += radiated
	l.Dropped += l.Matter + l.Neutrinos - kept - radiated
	l.Matter, l.Neutrinos = 0, 0
}

// ofCooling begins the stored names of the cooling star's own arrays.
const ofCooling owner = "cooling."

// handOverName is the stored number by which a state of the cooling is known.
const handOverName = "handed.time"

// visitNamed calls visit on each number, under its stored name.
func (h *handed) visitNamed(visit func(name string, x *float64)) {
	visit(handOverName, &h.remnant.HandOver)
	visit("handed.rest_mass", &h.remnant.RestMass)
	visit("handed.dropped_mass", &h.remnant.DroppedMass)
	visit("handed.light_step", &h.remnant.LightStep)
	visit("handed.cold_mass", &h.remnant.ColdMass)
	visit("handed.cold_radius", &h.remnant.ColdRadius)
	visit("handed.binding_energy", &h.remnant.BindingEnergy)
	visit("handed.explosion_energy", &h.explosionEnergy)
	visit("handed.collapsed", &h.collapsed)
	for name, l := range map[string]*state.Ledger{"handed.leptons": &h.leptons, "handed.energy": &h.energy} {
		visit(name+".initial", &l.Initial)
		visit(name+".radiated", &l.Radiated)
		visit(name+".added", &l.Added)
		visit(name+".dropped", &l.Dropped)
	}
	for s := range rates.Species(rates.NumSpecies) {
		visit("handed.radiated_energy_"+s.String(), &h.radiatedEnergy[s])
		visit("handed.radiated_number_"+s.String(), &h.radiatedNumber[s])
	}
}

// MarshalBinary returns the engine's state or, from the hand-over on, its numbers with the cooling star in place of the mesh.
func (s *Sequel) MarshalBinary() ([]byte, error) {
	if s.star == nil {
		return s.Engine.MarshalBinary()
	}
	all := records{}
	visitNumbers(&s.clock, &s.totals, all.keep)
	s.handed.visitNamed(all.keep)
	storedArrays(s.star)(all.add)
	return all.encode(), nil
}

// storedArrays returns a function that visits a star's arrays under their stored names.
func storedArrays(star *cooling.Star) func(visit func(string, []float64)) {
	return func(visit func(string, []float64)) {
		star.VisitNamed(func(name string, values []float64) { visit(string(ofCooling)+name, values) })
	}
}

// UnmarshalBinary is the engine's, for a state from either side of the hand-over.
func (s *Sequel) UnmarshalBinary(data []byte) error {
	if len(data) >= 8 && floats(data[:8])[0] == stateVersion {
		if all, err := decode(data[8:]); err == nil && all[handOverName] != nil {
			return s.loadCooling(all)
		}
	}
	err := s.Engine.UnmarshalBinary(data)
	if err == nil {
		s.star = nil
	}
	return err
}

func (s *Sequel) loadCooling(all records) error {
	var (
		c clock
		t totals
		h handed
	)
	visitNumbers(&c, &t, all.take)
	h.visitNamed(all.take)
	star, err := cooling.Blank(s.coolingSetup(), s.coolingControls())
	if err == nil {
		err = all.fill(storedArrays(star))
	}
	if err != nil {
		return err
	}
	if !(c.bounce < h.remnant.HandOver && h.remnant.HandOver <= c.time && star.Time() == c.time && star.Totals().RestMass > 0) {
		return errDamaged
	}
	s.star, s.handed, s.clock, s.totals = star, h, c, t
	return nil
}
