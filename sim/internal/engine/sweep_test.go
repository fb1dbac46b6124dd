package engine

import (
	"bytes"
	"math"
	"testing"

	"corebounce/physics/eos"
)

// planned readies a cycle on one thread, as Step does.
func planned(e *Engine) *Engine {
	e.applyControls()
	e.keepRaysFresh()
	e.threads[0].reset()
	e.plan(math.Inf(1), e.controls.Courant, e.controls.StepLimit, e.controls.StepLevels)
	e.job.withMatter = !e.frozen()
	return e
}

func TestBandsDoNotChangeABit(t *testing.T) {
	for name, controls := range variants() {
		if controls.Scheme == PaperScheme {
			continue
		}
		together, banded := planned(resumed(t, &moments.shocked, 1, controls)), planned(resumed(t, &moments.shocked, 1, controls))
		if together.schedule.top < 2 {
			t.Fatalf("%s: a cycle of level %d has too few steps to skew", name, together.schedule.top)
		}
		together.stepTogether()
		if banded.sweep(); !bytes.Equal(marshal(t, together), marshal(t, banded)) {
			t.Errorf("%s: bands give another state", name)
		}
	}
}

// fragileGas answers NaN between two densities.
type fragileGas struct {
	eos.IdealGas
	low, high float64
}

func (g fragileGas) AtEnergy(dst *eos.Thermo, rho, eps, ye float64) {
	if g.IdealGas.AtEnergy(dst, rho, eps, ye); rho > g.low && rho < g.high {
		dst.Press = math.NaN()
	}
}

func TestBandsFindTheSameFailure(t *testing.T) {
	late := 0
	for low := 1.1; low < 9.5; low += 0.2 {
		gas := fragileGas{eos.IdealGas{Gamma: 5.0 / 3}, low, low + 0.1}
		zone, steps := planned(open(t, tube(gas), DefaultControls())).stepTogether()
		bandZone, bandSteps := planned(open(t, tube(gas), DefaultControls())).sweep()
		if bandZone != zone || zone >= 0 && bandSteps != steps {
			t.Errorf("from %g: bands fail in zone %d after %d steps, want %d after %d", low, bandZone, bandSteps, zone, steps)
		}
		if steps > 1 {
			late++
		}
	}
	if late < 10 {
		t.Errorf("only %d gases failed after the first step", late)
	}
}
