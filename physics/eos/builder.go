package eos

import (
	"fmt"
	"runtime"
)

// LattimerSwesty chooses a variant of the equation of state of Lattimer & Swesty (1991).
type LattimerSwesty struct {
	K              float64 // incompressibility of nuclear matter, MeV: 180, 220 or 375
	CorrectedAlpha bool    // bind alphas by 30.887 MeV, as the energy scale requires, not by the published 28.3
}

// algorithmVersion is part of a table's fingerprint. Raise it with any change to the values or their layout.
const algorithmVersion = 1

// Builder tabulates a LattimerSwesty model in independent slices, one for each electron fraction.
type Builder struct {
	model LattimerSwesty
	table *Table
}

// NewBuilder allocates the model's table.
func NewBuilder(model LattimerSwesty) (*Builder, error) {
	if model.K != 180 && model.K != 220 && model.K != 375 {
		return nil, fmt.Errorf("the Lattimer–Swesty incompressibility is %g MeV: it must be 180, 220 or 375", model.K)
	}
	return &Builder{model: model, table: emptyTable(Axes{
		Rho:  Axis{Min: 1e2, Max: 8e15, N: 270},
		Temp: Axis{Min: 0.01, Max: 200, N: 104},
		Ye:   Axis{Min: 0.025, Max: 0.5625, N: 44}, // a node at 0.5, where cold matter has a kink
	})}, nil
}

// Slices returns the number of slices.
func (b *Builder) Slices() int { return b.table.axes.Ye.N }

// Fill computes one slice. Different slices may be filled at once, in any order, with the same result.
func (b *Builder) Fill(slice int) error {
	return b.fill(slice)
}

// Table returns the table, which is ready once every slice is filled or Memory is restored.
func (b *Builder) Table() *Table { return b.table }

// Fingerprint names everything that the contents of Memory depend on.
func (b *Builder) Fingerprint() string {
	return fmt.Sprintf("Lattimer-Swesty version %d %+v %+v %s", algorithmVersion, b.model, b.table.axes, runtime.GOARCH)
}

// Memory returns the table's own storage. To save these bytes, and read them into the Memory of a Builder with the
// same Fingerprint, is the same as to fill it.
func (b *Builder) Memory() [][]byte { return b.table.memory() }
