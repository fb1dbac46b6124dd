package ui

import (
	"math"
	"reflect"
	"testing"

	"corebounce/sim"
)

func TestHeatingAndTurbulenceKeys(t *testing.T) {
	m, solver := showing(80, 24, cartoon(260))
	m.typeKeys("8 U u u i I I")
	var want []sim.Command
	for _, set := range [][2]string{
		{"mixing_length", "0.25"}, {"mixing_length", "0.5"},
		{"heating_factor", "1.25"}, {"heating_factor", "1"}, {"heating_factor", "0.75"},
	} {
		want = append(want, sim.Set{Key: set[0], Value: set[1]})
	}
	if wantOnScreen(t, m, "Heating factor 0.75"); !reflect.DeepEqual(solver.commands, want) {
		t.Errorf("sent %v", solver.commands)
	}
}

func TestAnExplosionIsShownAsAResult(t *testing.T) {
	run := cartoon(290)
	run.Frame.ShockRadius, run.Frame.ExplosionEnergy, run.Frame.Energy.Added = 600e5, 2e50, 5e50
	m, _ := showing(160, 48, run)
	m.typeKeys("8")
	wantOnScreen(t, m, "REVIVED", "2.00e50 erg is unbound")
	run.Outcome = sim.Explosion
	run.Now = run.Frame.Sample
	wantOnScreen(t, m, "EXPLODED", "The star exploded", "energy so far 2.00e50 erg", "heat put in 5.00e50 erg")
	m.typeKeys("7")
	wantOnScreen(t, m, "added heat", "5.00e50")
	m.typeKeys("[")
	wantOnScreen(t, m, "STALL")
}

func TestAnExplosionKeepsItsEnergyOnceTheShockHasLeft(t *testing.T) {
	run := cartoon(290)
	run.Frame.ShockRadius, run.Frame.ExplosionEnergy = math.NaN(), 5e50
	run.Now, run.Phase, run.Outcome = run.Frame.Sample, sim.Exploding, sim.ReachedEnd
	last := &run.Samples[len(run.Samples)-1]
	last.AdvectionTime = math.NaN()
	m, _ := showing(160, 48, run)
	m.look("Explosion", "time scales")
	wantOnScreen(t, m, "the shock has left the grid", "energy so far 5.00e50 erg")
	p, _ := m.focused()
	if heating := p.Chart().Series[1].Y; !math.IsNaN(heating[len(heating)-1]) || math.IsNaN(heating[len(heating)-2]) {
		t.Errorf("the heating time ends %v, though the infall stops at the last", heating[len(heating)-2:])
	}
}
