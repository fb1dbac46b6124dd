package burning

import (
	"errors"
	"fmt"
	"math"

	"corebounce/physics/eos"
)

// Matter joins nuclei outside equilibrium to a table of matter in equilibrium.
//
// The two must count energy from the same zero, and a table's nuclei need not have their measured masses: Lattimer and
// Swesty's are bound too weakly, by more than silicon yields. So the nuclei outside equilibrium are given the table's
// error, which is its energy less that of real nuclei in equilibrium, where silicon joins it. This offset depends on Ye
// alone, so it does no work on matter that is compressed.
type Matter struct {
	equilibrium, leptons *eos.Table
	offsets              [4]float64 // erg/g, from Ye = 0.5 downwards
}

const (
	joinRho    = 3e7    // g/cm³, about where a falling silicon shell reaches EquilibriumTemp
	offsetStep = 0.0125 // in Ye
)

// New returns the matter that goes with a table. It fails if the table does not describe matter where the two join.
func New(equilibrium *eos.Table) (*Matter, error) {
	leptons, err := eos.NewLeptons()
	if err != nil {
		return nil, err
	}
	m := &Matter{equilibrium: equilibrium, leptons: leptons}
	// The built-in tables are exact at their nodes, so take the two temperatures on either side of the join.
	axes, above := leptons.Axes(), 0
	for axes.TempAt(above) < EquilibriumTemp {
		above++
	}
	for k := range m.offsets {
		for _, node := range []int{above - 1, above} {
			excess, err := energyExcess(equilibrium, axes.TempAt(node), 0.5-float64(k)*offsetStep)
			if err != nil {
				return nil, err
			}
			m.offsets[k] += excess / 2
		}
	}
	return m, nil
}

// energyExcess returns a table's specific energy less that of real nuclei in equilibrium.
func energyExcess(table *eos.Table, temp, ye float64) (float64, error) {
	const toleratedPressure = 0.1
	actual, err := eos.Dilute(joinRho, temp, ye)
	if err != nil {
		return 0, err
	}
	var t eos.Thermo
	table.AtTemp(&t, joinRho, temp, ye)
	where := fmt.Sprintf("%g g/cm3, %.2f MeV and Ye = %.3f, where the two are joined", joinRho, temp, ye)
	if t.Clamped != 0 {
		return 0, errors.New("the table does not reach " + where)
	}
	if ratio := t.Press / actual.Press; math.Abs(ratio-1) > toleratedPressure {
		return 0, fmt.Errorf("the table is too coarse or incomplete: it has %.3g times the true pressure at %s", ratio, where)
	}
	return t.Eps - actual.Eps, nil
}

// Offset returns the energy in MeV per baryon by which the table's nuclei lie above real ones, at a Ye.
func (m *Matter) Offset(ye float64) float64 {
	offset, _ := m.offset(ye)
	return offset / perBaryon
}

// offset is Offset in erg/g, and its derivative. It is constant beyond the Ye at which it was measured.
func (m *Matter) offset(ye float64) (offset, byYe float64) {
	last := len(m.offsets) - 1
	switch place := (0.5 - ye) / offsetStep; {
	case place >= float64(last):
		return m.offsets[last], 0
	case place > 0:
		k := int(place)
		rise := m.offsets[k+1] - m.offsets[k]
		return m.offsets[k] + (place-float64(k))*rise, -rise / offsetStep
	}
	return m.offsets[0], 0
}
