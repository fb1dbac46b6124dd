package transport

import (
	"math"
	"testing"

	"corebounce/physics/rates"
)

// acrossJump returns H + vJ and K + vH on a face with radiation on one side only, in units of that side's J. The face
// has the given Peclet number. If it is the last, it is the grid's boundary.
func acrossJump(method Method, face int, lit func(zone int) bool, f, v, peclet float64) (flow, push float64) {
	const zones, occupation = 8, 0.1
	r := newRig(zones, 8, 0, method, func(float64) float64 { return v })
	for i := range r.zones {
		r.setMatter(i, 0, peclet/rigZoneWidth, 1, 0)
		r.fill(i, func(rates.Species, int) (float64, float64) {
			if lit(i) {
				return occupation, f
			}
			return 0, 0
		})
	}
	for i := range r.zones {
		r.Predict(&r.work, i, 0)
	}
	r.Flux(&r.work, face-1, v, 1, true)
	t, per := r.faces[face], 1/(r.metric.Grid.Area[face]*occupation*r.spectrum.full[firstLane])
	F, P := t.energy[firstLane]*per, t.momentum[firstLane]*per
	return F - v*P, P - v*F
}

func TestFluxAcrossAJump(t *testing.T) {
	inside, outside := func(i int) bool { return i < 4 }, func(i int) bool { return i >= 4 }
	everywhere := func(int) bool { return true }
	root := 1 / math.Sqrt(3)
	for name, c := range map[string]struct {
		face         int
		lit          func(int) bool
		f, v, peclet float64
		flow, push   float64
	}{
		"a beam crosses whole":             {4, inside, 1, 0.2, 0, 1.2, 1.2},
		"and so does one that goes inward": {4, outside, -1, 0.2, 0, -0.8, 0.8},
		"a beam sends nothing back":        {4, outside, 1, 0.2, 0, 0, 0},
		"nor does one that goes inward":    {4, inside, -1, 0.2, 0, 0, 0},
		"isotropic radiation sends a wave": {4, inside, 0, 0.2, 0, (root + 0.2) / 2, root * (root + 0.2) / 2},
		"and one inward":                   {4, outside, 0, 0.2, 0, (0.2 - root) / 2, root * (root - 0.2) / 2},
		"matter outruns that wave":         {4, outside, 0, 0.8, 0, 0, 0},
		"half is diffusion at Pe = 1":      {4, inside, 0, 0, 1, (root/2 + 1.0/3) / 2, 1.0 / 6},
		"and 16 parts in 17 at Pe = 2":     {4, inside, 0, 0, 2, (root/2 + 16.0/6) / 17, 1.0 / 6},
		"opaque matter brings its own":     {4, inside, 0, 0.2, 1e12, 0.2, 1.0 / 6},
		"and none from downstream":         {4, inside, 0, -0.2, 1e12, 0, 1.0 / 6},
		"a beam leaves the grid":           {8, everywhere, 1, 0, 0, 1, 1},
		"isotropic radiation meets vacuum": {8, everywhere, 0, 0, 0, root / 2, 1.0 / 6},
	} {
		flow, push := acrossJump(Method{}, c.face, c.lit, c.f, c.v, c.peclet)
		near(t, name+": H + vJ", flow, c.flow, 1e-9)
		near(t, name+": K + vH", push, c.push, 1e-9)
	}
}

// The paper's HLLE has the speeds ±1/√3 in isotropic radiation and ±1 beside a beam, and its weight is tanh(1/Pe).
func TestPapersFluxAcrossAJump(t *testing.T) {
	inside := func(i int) bool { return i < 4 }
	flow, push := acrossJump(Method{Paper: true}, 4, inside, 1, 0, 0)
	near(t, "a beam's F", flow, 1, 1e-4)
	near(t, "a beam's P", push, 1, 1e-4)
	flow, _ = acrossJump(Method{Paper: true}, 4, inside, 0, 0, 2)
	thin := math.Tanh(0.5)
	near(t, "F at Pe = 2", flow, thin/(2*math.Sqrt(3))+(1-thin)/6, 1e-4)
}

func TestFacesAtTheCentreAndTheEdge(t *testing.T) {
	const zones = 100
	r := newRig(zones, 8, 0, Method{}, still)
	for i := range r.zones {
		x := float64(i) + 0.5
		r.fill(i, func(rates.Species, int) (float64, float64) {
			if i < 5 {
				return 0.1, 0.01 * x
			}
			return 1 / (x * x), 1
		})
	}
	r.Predict(&r.work, 0, 0)
	r.Predict(&r.work, zones-1, 0)
	first, last := r.zones[0], r.zones[zones-1]
	near(t, "F/E at the centre", first.innerF[firstLane]/first.E[firstLane], 0, 1e-3)
	near(t, "r²E at the edge", last.outerE[firstLane]*r.spectrum.perFull[firstLane]*zones*zones, 1, 1e-3)
}

func TestFluxTakesItsEnergyFromTheEnclosedMass(t *testing.T) {
	const dt = 100
	r := newRig(4, 8, 0, Method{}, still)
	for i := range r.zones {
		r.fill(i, func(rates.Species, int) (float64, float64) { return 0.1, 1 })
		r.Predict(&r.work, i, 0)
	}
	r.Flux(&r.work, 1, 0, dt, false)
	flow := r.Energy(1) * r.metric.Grid.Area[2]
	near(t, "the change in mass", r.metric.Mass[2]/(flow*dt), -1, 1e-12)
	near(t, "the outflow", r.metric.Outflow[2]/flow, 1, 1e-12)
}

func TestLongStepReceivesTheSumOfShortOnes(t *testing.T) {
	after := func(parts int) Group {
		r := randomRig(3, 8, Method{})
		r.SetBorders([]int{4})
		for i := range r.zones {
			r.Predict(&r.work, i, 0)
		}
		const dt = 0.01 * rigZoneWidth
		for range parts {
			r.Flux(&r.work, 3, 0.1, dt/float64(parts), true)
		}
		r.Advance(&r.work, 4, &Matter{Frozen: true}, dt)
		r.Advance(&r.work, 4, &Matter{Frozen: true}, dt) // and receives it once
		return r.Group(4, rates.NuE, 3)
	}
	one, four := after(1), after(4)
	near(t, "E", four.E, one.E, 1e-12*one.E)
	near(t, "F", four.F, one.F, 1e-12*one.E)
}
