package ui

import (
	"reflect"
	"testing"

	"corebounce/presets/lessons"
	"corebounce/sim"
	"corebounce/sim/state"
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
	wantOnScreen(t, m, "REVIVED", "2.00e50 erg unbound")
	run.Outcome, run.Message = sim.Explosion, "the star exploded"
	wantOnScreen(t, m, "EXPLODED", "The star exploded. It leaves a remnant of 1.32 M☉.")
	m.typeKeys("7")
	wantOnScreen(t, m, "added heat", "5.00e50")
	m.typeKeys("[")
	wantOnScreen(t, m, "STALL")
}

func TestEachExperimentNeedsABranchOfItsOwn(t *testing.T) {
	at := func(ms int) lessons.Event {
		return func(run *sim.Snapshot) *state.Sample { return &run.Samples[2*ms] }
	}
	step := lessons.Step{
		View: "Explosion", Panel: "shock radius", Event: at(280), Try: &lessons.Experiment{From: at(245), Key: "closure"},
		Findings: func(*sim.Snapshot, *state.Sample) []lessons.Finding { return []lessons.Finding{{}} },
	}
	m, _ := showing(80, 24, cartoon(0), branched())
	m.lesson = &lesson{Lesson: lessons.Lesson{Steps: []lessons.Step{step}}}
	m.show(branched())
	m.show(branched())
	if closure := m.settings().Get("closure"); m.lesson.findings != nil || closure != "minerbo" {
		t.Fatalf("the last experiment still counts: findings %v, closure %s", m.lesson.findings, closure)
	}
	again, ghost := *branched(), *branched().Ghost
	again.Ghost = &ghost
	if m.show(&again); m.lesson.findings == nil {
		t.Error("the new experiment does not count")
	}
}
