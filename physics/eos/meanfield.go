package eos

import (
	"fmt"
	"sync"

	"corebounce/physics/eos/internal/ensemble"
	"corebounce/physics/eos/internal/meanfield"
)

// MeanField chooses the nucleons' interaction in an equation of state of relativistic mean-field matter, with the
// ensemble of nuclei of Hempel & Schaffner-Bielich (2010). Its nuclei take their masses from a formula, where the
// published tables have a table of masses.
type MeanField uint8

// The interactions.
const (
	SFHo MeanField = iota // Steiner, Hempel & Fischer (2013)
	DD2                   // Typel, Röpke, Klähn, Blaschke & Wolter (2010)
)

// meanFieldVersion is part of a table's fingerprint. Raise it with any change to the values or their layout.
const meanFieldVersion = 2

// interaction returns the model's forces and its table's densities, or nil for no model.
func (model MeanField) interaction() (meanfield.Interaction, Axis) {
	switch model {
	case SFHo: // it ends where the published table does: its fields have no solution much beyond
		return meanfield.SFHo{}, Axis{Min: 1e2, Max: 3.2e15, N: 400}
	case DD2:
		return meanfield.DD2{}, Axis{Min: 1e2, Max: 8e15, N: 412}
	}
	return nil, Axis{}
}

// Builder implements Model.
func (model MeanField) Builder() (*Builder, error) {
	interaction, densities := model.interaction()
	if interaction == nil {
		return nil, fmt.Errorf("there is no mean-field model %d: it must be SFHo or DD2", model)
	}
	t := emptyTable(Axes{
		Rho:  densities,
		Temp: Axis{Min: 0.01, Max: 200, N: 104},
		Ye:   Axis{Min: 0.01, Max: 0.612, N: 44}, // a node at 0.5, where cold matter has a kink
	})
	t.hasFields = true
	shared := sync.OnceValue(func() *ensemble.Model { return ensemble.New(interaction, t.temp) })
	return newBuilder(fmt.Sprintf("%T version %d", interaction, meanFieldVersion), t, func() planeSolver {
		return shared().NewPlane(t.densities())
	}), nil
}
