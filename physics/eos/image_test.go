package eos

import (
	"bytes"
	"testing"
)

func TestAdoptedImageIsTheTable(t *testing.T) {
	axes := Axes{Rho: Axis{1e10, 1e12, 3}, Temp: Axis{1, 9, 3}, Ye: Axis{0.1, 0.5, 2}}
	table, err := NewTable(axes, func(iRho, iTemp, iYe int) Node {
		s := IdealGas{Gamma: 1.5}.State(axes.RhoAt(iRho), axes.TempAt(iTemp), axes.YeAt(iYe))
		s.Xl, s.DeltaU, s.MassShift = 0.1, float64(iRho), float64(iTemp+iYe)
		return Node{State: s}
	})
	if err != nil {
		t.Fatal(err)
	}
	image := bytes.Join(table.memory(), nil)
	b := newBuilder("gas", emptyTable(axes), nil)
	b.table.hasFields = true
	if b.Adopt(image[8:]) == nil || b.Adopt(append([]byte{0}, image...)[1:]) == nil {
		t.Error("a short or misaligned image was accepted")
	}
	if err := b.Adopt(image); err != nil {
		t.Fatal(err)
	}
	if got, want := b.Table().State(2e11, 4, 0.3), table.State(2e11, 4, 0.3); got != want || want.DeltaU == 0 {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
