package engine

import (
	"bytes"
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"corebounce/physics/eos"
	"corebounce/sim/internal/workers"
)

// planned readies a cycle, as Step does.
func planned(e *Engine) *Engine {
	e.applyControls()
	e.keepRaysFresh()
	for _, t := range e.threads {
		t.reset()
	}
	e.plan(math.Inf(1), e.controls.Courant, e.controls.StepLimit, e.controls.StepLevels)
	e.sweep.withMatter = !e.frozen()
	return e
}

// stageByStage takes the cycle in the plain order: each stage in all zones before the next.
func stageByStage(e *Engine) (zone, steps int) {
	t, all, top := e.threads[0], span{0, e.grid.Len()}, e.schedule.top
	for ; steps < 1<<top && t.mishap.zone < 0; steps++ {
		beginning := min(bits.TrailingZeros(uint(steps)), top)
		if e.sweep.withMatter {
			e.runStage(t, matterPredictStage, beginning, all)
		}
		e.runStage(t, predictStage, beginning, all)
		e.runStage(t, fluxStage, beginning, all)
		e.runStage(t, updateStage, bits.TrailingZeros(uint(steps+1)), all)
	}
	return t.mishap.zone, steps
}

// scrambled takes the cycle with a random division, and its legs in a random one of the orders that a Course allows.
func scrambled(e *Engine, random *rand.Rand) (zone, steps int) {
	w, threads := &e.sweep, 1+random.IntN(len(e.threads))
	w.band, w.lap = 1+random.IntN(40), 1<<random.IntN(min(e.schedule.top, 2)+1)
	e.cutLegs(threads)
	e.dealShares(threads)
	return w.take(func(course workers.Course, firsts []int, laps int) {
		run := make([]int, firsts[len(firsts)-1])
		for last := len(run) - 1; run[last] < laps; {
			k := random.IntN(len(run))
			if run[k] < laps && (k == 0 || run[k-1] > run[k]) && (k == last || run[k+1] >= run[k]) {
				course.Run(random.IntN(threads), k, run[k])
				run[k]++
			}
		}
	})
}

func TestLegsDoNotChangeABit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	check := func(name string, star func(threads int) *Engine) {
		plain := planned(star(1))
		if plain.schedule.top < 2 {
			t.Fatalf("%s: a cycle of level %d has too few steps to skew", name, plain.schedule.top)
		}
		stageByStage(plain)
		for range 4 {
			e := planned(star(4))
			if scrambled(e, random); !bytes.Equal(marshal(t, plain), marshal(t, e)) {
				t.Errorf("%s: another state from %+v", name, e.sweep.division)
			}
		}
	}
	for name, controls := range variants() {
		if controls.Scheme != PaperScheme {
			check(name, func(threads int) *Engine { return resumed(t, &moments.shocked, threads, controls) })
		}
	}
	check("with a core", func(threads int) *Engine { return gathered(t, threads, DefaultControls()) })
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

func TestLegsFindTheSameFailure(t *testing.T) {
	random, late := rand.New(rand.NewPCG(3, 4)), 0
	for low := 1.1; low < 9.5; low += 0.2 {
		setup := tube(fragileGas{eos.IdealGas{Gamma: 5.0 / 3}, low, low + 0.1})
		setup.Threads = 3
		zone, steps := stageByStage(planned(open(t, setup, DefaultControls())))
		legZone, legSteps := scrambled(planned(open(t, setup, DefaultControls())), random)
		if legZone != zone || zone >= 0 && legSteps != steps {
			t.Errorf("from %g: legs fail in zone %d after %d steps, want %d after %d", low, legZone, legSteps, zone, steps)
		}
		if zone >= 0 && steps > 1 {
			late++
		}
	}
	if late < 10 {
		t.Errorf("only %d gases failed after the first step", late)
	}
}
