package cli

import (
	"encoding/json"
	"testing"
)

func TestRays(t *testing.T) {
	dir := t.TempDir()
	corebounce(dir, "run --preset opaque-sphere --threads 1 --out sphere").expect(t, exitDone, "reached_end")
	corebounce(dir, "run --preset shock-tube --threads 1 --out tube").expect(t, exitDone, "reached_end")
	corebounce(dir, "rays sphere --species nue --group 1").expect(t, exitDone, "Directions at 52.5 km")

	var report raysReport
	out := corebounce(dir, "rays sphere --species nue --group 1 --radius 200 --json").expect(t, exitDone, "left_out")
	if err := json.Unmarshal([]byte(out.stdout), &report); err != nil {
		t.Fatal(err)
	}
	// The converged solution of Minerbo's closure misses the flux factor just outside this sphere by up to 0.147.
	if miss := *report.FluxMiss; !(miss > 0.05 && miss < 0.147) || *report.ClosureMiss["eddington"] < 0.2 {
		t.Errorf("the misses are %g and %g", miss, *report.ClosureMiss["eddington"])
	}
	// From twice its radius the sphere fills the sky beyond μ = 0.866.
	d := report.Profile.Directions
	for i, mu := range d.Mu {
		if lit := d.Occupation[i] > 0.25; lit && mu < 0.86 || !lit && mu > 0.88 {
			t.Errorf("at %g km and μ = %g the occupation is %g", d.RadiusKm, mu, d.Occupation[i])
		}
	}

	for args, want := range map[string]string{
		"rays":                      "needs DIR",
		"rays absent":               "no such run directory",
		"rays tube":                 "no neutrinos",
		"rays sphere --species nu":  `did you mean "nu`,
		"rays sphere --species nux": "nothing emits",
		"rays sphere --group 0":     "counted from 1",
		"rays sphere --group 2":     "groups are 1 to 1",
		"rays sphere --radius NaN":  "not a radius",
		"rays sphere --time 1":      "needs a unit",
		"rays sphere --time 1ms":    "write t=1ms",
		"rays sphere --time t=1s":   "after the run's end",
	} {
		corebounce(dir, args).expect(t, exitBadInput, want)
	}
}
