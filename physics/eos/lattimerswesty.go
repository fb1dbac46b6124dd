package eos

import (
	"fmt"

	"corebounce/physics/eos/internal/liquiddrop"
)

// LattimerSwesty chooses a variant of the equation of state of Lattimer & Swesty (1991).
type LattimerSwesty struct {
	K              float64 // incompressibility of nuclear matter, MeV: 180, 220 or 375
	CorrectedAlpha bool    // bind alphas by 30.887 MeV, as the energy scale requires, not by the published 28.3
}

// liquidDropVersion is part of a table's fingerprint. Raise it with any change to the values or their layout.
const liquidDropVersion = 2

// NewBuilder is model.Builder().
func NewBuilder(model LattimerSwesty) (*Builder, error) { return model.Builder() }

// Builder implements Model.
func (model LattimerSwesty) Builder() (*Builder, error) {
	if model.K != 180 && model.K != 220 && model.K != 375 {
		return nil, fmt.Errorf("the Lattimer–Swesty incompressibility is %g MeV: it must be 180, 220 or 375", model.K)
	}
	t := emptyTable(Axes{
		Rho:  Axis{Min: 1e2, Max: 8e15, N: 270},
		Temp: Axis{Min: 0.01, Max: 200, N: 104},
		Ye:   Axis{Min: 0.0125, Max: 0.5625, N: 45}, // a node at 0.5, where cold matter has a kink
	})
	return newBuilder(fmt.Sprintf("Lattimer-Swesty version %d %+v", liquidDropVersion, model), t, func() planeSolver {
		return liquiddrop.New(model.K, model.CorrectedAlpha).NewPlane(t.densities(), t.temp)
	}), nil
}
