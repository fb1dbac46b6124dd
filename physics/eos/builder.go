package eos

import (
	"fmt"
	"math"
	"runtime"
	"sync"

	"corebounce/physics/eos/internal/nuclear"
	"corebounce/physics/units"
)

// Model is a built-in equation of state, of any family: a LattimerSwesty or a MeanField.
type Model interface {
	// Builder returns the builder of the model's table.
	Builder() (*Builder, error)
}

// Builder tabulates a Model in independent slices, one for each electron fraction.
type Builder struct {
	model   string // all that the values depend on, but for the axes
	table   *Table
	solvers *sync.Pool // of planeSolver: their megabytes of scratch space are slow to come by
	stored  *sync.Once // gives the table its storage, which Adopt makes needless
}

func newBuilder(model string, table *Table, newSolver func() planeSolver) *Builder {
	return &Builder{model, table, &sync.Pool{New: func() any { return newSolver() }}, new(sync.Once)}
}

// planeSolver gives matter at one Ye, indexed [density][temperature] and valid until its next call.
type planeSolver interface {
	Solve(ye float64) ([][]nuclear.Matter, error)
}

// densities returns the nodes in baryons per fm³.
func (t *Table) densities() []float64 {
	densities := make([]float64, len(t.rho))
	for i, rho := range t.rho {
		densities[i] = rho / rhoByN
	}
	return densities
}

// Slices returns the number of slices.
func (b *Builder) Slices() int { return b.table.axes.Ye.N }

// Fill computes one slice. Different slices may be filled at once, in any order, with the same result.
func (b *Builder) Fill(slice int) error {
	t, ye := b.Table(), b.table.axes.YeAt(slice)
	solver, _ := b.solvers.Get().(planeSolver)
	defer b.solvers.Put(solver)
	plane, err := solver.Solve(ye)
	if err != nil {
		return err
	}
	for i, column := range plane {
		for j := range column {
			at := nuclear.Point{N: t.rho[i] / rhoByN, Temp: t.temp[j], Ye: ye}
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

func stateOf(at nuclear.Point, m *nuclear.Matter) State {
	return State{
		Rho: at.N * rhoByN, Temp: at.Temp, Ye: at.Ye,
		Press: m.Press * units.MeV / fermi3, Eps: m.Energy / at.N * ergByGram, Entropy: m.Entropy / at.N,
		MuE: m.MuE, MuN: m.MuN, MuP: m.MuP, Xn: m.Xn, Xp: m.Xp, Xa: m.Xa, Xh: m.Xh, A: m.A, Z: m.Z,
		Xl: m.Xl, DeltaU: m.DeltaU, MassShift: m.MassShift,
	}
}

// soundSpeed2 returns ∂P/∂ρ|s = ∂P/∂ρ|T + (∂P/∂T)²/(ρ² ∂s/∂T) at node (i, j). It differences the logarithms of the
// neighbours, which is exact for power laws.
func (t *Table) soundSpeed2(plane [][]nuclear.Matter, at nuclear.Point, i, j int) float64 {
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
	return fmt.Sprintf("%s %+v %s", b.model, b.table.axes, runtime.GOARCH)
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
