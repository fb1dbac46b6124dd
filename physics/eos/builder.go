package eos

import (
	"fmt"
	"math"
	"runtime"
	"sync"

	"corebounce/physics/eos/internal/liquiddrop"
	"corebounce/physics/units"
)

// LattimerSwesty chooses a variant of the equation of state of Lattimer & Swesty (1991).
type LattimerSwesty struct {
	K              float64 // incompressibility of nuclear matter, MeV: 180, 220 or 375
	CorrectedAlpha bool    // bind alphas by 30.887 MeV, as the energy scale requires, not by the published 28.3
}

// algorithmVersion is part of a table's fingerprint. Raise it with any change to the values or their layout.
const algorithmVersion = 2

// Builder tabulates a LattimerSwesty model in independent slices, one for each electron fraction.
type Builder struct {
	model  LattimerSwesty
	table  *Table
	stored sync.Once // gives the table its storage, which Adopt makes needless
	planes sync.Pool // of *liquiddrop.Plane, whose megabytes of scratch space are slow to come by
}

// NewBuilder returns the builder of the model's table.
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
	t, ye := b.Table(), b.table.axes.YeAt(slice)
	solver, ok := b.planes.Get().(*liquiddrop.Plane)
	if !ok {
		densities := make([]float64, len(t.rho))
		for i, rho := range t.rho {
			densities[i] = rho / rhoByN
		}
		solver = liquiddrop.New(b.model.K, b.model.CorrectedAlpha).NewPlane(densities, t.temp)
	}
	defer b.planes.Put(solver)
	plane, err := solver.Solve(ye)
	if err != nil {
		return err
	}
	for i, column := range plane {
		for j := range column {
			at := liquiddrop.Point{N: t.rho[i] / rhoByN, Temp: t.temp[j], Ye: ye}
			node := Node{State: stateOf(at, &column[j]), Sound2: t.soundSpeed2(plane, at, i, j)}
			if err := t.set(i, j, slice, &node); err != nil {
				return err
			}
		}
		t.makeEnergyRise(i, slice)
	}
	return nil
}

// From the nuclear model's units to cgs.
const (
	fermi3    = units.Fermi * units.Fermi * units.Fermi
	rhoByN    = units.BaryonMass / fermi3
	ergByGram = units.MeV / units.BaryonMass // of 1 MeV a baryon
)

func stateOf(at liquiddrop.Point, m *liquiddrop.Matter) State {
	return State{
		Rho: at.N * rhoByN, Temp: at.Temp, Ye: at.Ye,
		Press: m.Press * units.MeV / fermi3, Eps: m.Energy / at.N * ergByGram, Entropy: m.Entropy / at.N,
		MuE: m.MuE, MuN: m.MuN, MuP: m.MuP, Xn: m.Xn, Xp: m.Xp, Xa: m.Xa, Xh: m.Xh, A: m.A, Z: m.Z,
	}
}

// soundSpeed2 returns ∂P/∂ρ|s = ∂P/∂ρ|T + (∂P/∂T)²/(ρ² ∂s/∂T) at node (i, j). It differences the logarithms of the
// neighbours, which is exact for power laws.
func (t *Table) soundSpeed2(plane [][]liquiddrop.Matter, at liquiddrop.Point, i, j int) float64 {
	i0, i1 := max(i-1, 0), min(i+1, len(t.rho)-1)
	j0, j1 := max(j-1, 0), min(j+1, len(t.temp)-1)
	here, cold, hot := &plane[i][j], &plane[i][j0], &plane[i][j1]
	isothermal := math.Log(plane[i1][j].Press/plane[i0][j].Press) * t.perLnRho / float64(i1-i0)
	pressRise, entropyRise := math.Log(hot.Press/cold.Press), math.Log(hot.Entropy/cold.Entropy)
	thermal := pressRise * pressRise * t.perLog2 / (entropyRise * float64(j1-j0) * math.Ln2)
	gamma := isothermal + thermal*here.Press/(at.Temp*here.Entropy)
	return gamma * here.Press / at.N * ergByGram
}

// Table returns the table, which is ready once every slice is filled, Memory is restored or an image is adopted.
func (b *Builder) Table() *Table {
	b.stored.Do(b.table.allocate)
	return b.table
}

// Fingerprint names everything that the contents of Memory depend on.
func (b *Builder) Fingerprint() string {
	return fmt.Sprintf("Lattimer-Swesty version %d %+v %+v %s", algorithmVersion, b.model, b.table.axes, runtime.GOARCH)
}

// Memory returns the table's own storage. To save these bytes, and read them into the Memory of a Builder with the
// same Fingerprint, is the same as to fill it.
func (b *Builder) Memory() [][]byte { return b.Table().memory() }

// Adopt completes the table without a copy, from an image: the blocks of Memory of a Builder with the same Fingerprint,
// end to end and aligned to 8 bytes. The image is never written to, so it may be a mapped file. Do not call Fill after.
func (b *Builder) Adopt(image []byte) error {
	if err := b.table.adopt(image); err != nil {
		return err
	}
	b.stored.Do(func() {})
	return nil
}
