// Package rays checks a frame's two-moment neutrinos against the Boltzmann equation, solved along rays through the
// same matter.
package rays

import (
	"errors"
	"fmt"

	"corebounce/physics/boltzmann"
	"corebounce/physics/rates"
	"corebounce/sim/state"
)

// LeftOut names the terms that the solver has and the rays of Solve lack.
const LeftOut = "time dependence, the matter's motion, redshift, ray bending and energy exchange between groups"

// Check is the steady solution for one species and group of a frame. It covers the zones that have neutrinos.
type Check struct {
	Frame   *state.Frame
	Species rates.Species
	Group   int
	*boltzmann.Solution
}

// Solve follows rays through a frame's own opacities and sources, and iterates their elastic scattering.
func Solve(f *state.Frame, species rates.Species, group int) (*Check, error) {
	zones, err := medium(f, species, group)
	if err != nil {
		return nil, err
	}
	solution, err := boltzmann.Solve(zones)
	if err != nil {
		return nil, err
	}
	return &Check{f, species, group, solution}, nil
}

// medium returns a frame's zones as one species and group sees them.
//
// Scattering on electrons changes a neutrino's group, and a frame does not say where to. It is taken to remove
// neutrinos as absorption does, and to return as many as it removes from the solver's own field.
func medium(f *state.Frame, species rates.Species, group int) ([]boltzmann.Zone, error) {
	r := &f.Radiation
	if r.Zones == 0 {
		return nil, errors.New("this run has no neutrinos")
	}
	if group < 0 || group >= r.Groups.Len() {
		return nil, fmt.Errorf("there is no such group: this run has %d", r.Groups.Len())
	}
	zones, shines := make([]boltzmann.Zone, r.Zones), false
	for i := range zones {
		at := r.Index(i, species, group)
		absorption := float64(r.Absorption[at])
		emission := absorption * float64(r.Equilibrium[at])
		if len(r.Inelastic) > 0 {
			inelastic := max(float64(r.Inelastic[at]), 0)
			absorption, emission = absorption+inelastic, emission+inelastic*float64(r.Occupation[at])
		}
		zones[i] = boltzmann.Zone{
			Outer: f.Edges[i+1], RadialMetric: f.Zones[i].RadialMetric,
			Absorption: absorption, Scattering: float64(r.Scattering[at]),
		}
		if emission > 0 {
			zones[i].Equilibrium = emission / absorption
		}
		shines = shines || emission*f.Edges[i+1] > empty
	}
	if !shines {
		return nil, ErrDark
	}
	return zones, nil
}

// ErrDark is the error for a species and group without a source, such as one that is not yet evolved.
var ErrDark = errors.New("nothing emits this species and group at this moment")

// empty is an occupation number as small as the solver's floor.
const empty = 1e-25

// M1 returns the solver's own moments in a zone, which are zero where it has no neutrinos.
func (c *Check) M1(zone int) boltzmann.Moments {
	r := &c.Frame.Radiation
	at := r.Index(zone, c.Species, c.Group)
	j := float64(r.Occupation[at])
	if j <= empty {
		return boltzmann.Moments{}
	}
	return boltzmann.Moments{J: j, H: j * float64(r.FluxFactor[at]), K: j * float64(r.Eddington[at])}
}
