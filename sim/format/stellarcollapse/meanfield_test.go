package stellarcollapse

import (
	"math"
	"path/filepath"
	"testing"

	"corebounce/physics/eos"
	"corebounce/sim/format/internal/datasets/datasetstest"
)

// interactingGas adds light clusters and mean fields to the labelled gas.
type interactingGas struct{ labelledGas }

func (g interactingGas) State(rho, temp, ye float64) eos.State {
	s := g.labelledGas.State(rho, temp, ye)
	s.Xh, s.Xl, s.DeltaU, s.MassShift = s.Xh-0.05, 0.05, 10*ye, 2*temp
	return s
}

func TestMeanFieldsComeBack(t *testing.T) {
	datasetstest.NeedLibrary(t)
	path, matter := filepath.Join(t.TempDir(), "gas.h5"), interactingGas{gas}
	if err := Write(path, matter, smallAxes); err != nil {
		t.Fatal(err)
	}
	file, err := ReadFile(path)
	if err != nil || len(file.Notes) > 0 {
		t.Fatalf("got %+v, error %v", file, err)
	}
	rho, temp, ye := smallAxes.RhoAt(1), smallAxes.TempAt(1), smallAxes.YeAt(1)
	got, want := file.Table.State(rho, temp, ye), matter.State(rho, temp, ye)
	if !(math.Abs(got.Xn-want.Xn)+math.Abs(got.Xl-want.Xl)+math.Abs(got.DeltaU-want.DeltaU)+
		math.Abs(got.MassShift-want.MassShift) < 1e-5) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
