package transport

import (
	"math"
	"testing"

	"corebounce/physics/closure"
	"corebounce/physics/rates"
)

// Radiation that is neither isotropic nor a beam meets, beyond the edge, its own flux with a flux factor of 1/2.
func TestBroadLightAtTheEdge(t *testing.T) {
	speed := func(f float64) float64 { return f*f + (1-f*f)/math.Sqrt(3) }
	flow, _ := acrossJump(Method{}, 8, func(int) bool { return true }, 0.25, 0, 0)
	near(t, "H", flow, 0.25+(speed(0.25)-0.5*speed(0.5))/2, 1e-9)
}

// O'Connor 2015, §2.5, for radiation that is isotropic in moving matter, on one side of the face.
func TestPapersFluxInMovingMatter(t *testing.T) {
	const v, depth, W2 = 0.3, 2, 1 / (1 - 0.09)
	const E, F, P = W2 * (1 + v*v/3), W2 * v * 4 / 3, W2 * (1.0/3 + v*v)
	slow, fast := (2*W2*v-math.Sqrt(3))/(2*W2+1), (2*W2*v+math.Sqrt(3))/(2*W2+1)
	thin := math.Tanh(1 / (depth * math.Pow(W2, 1.5) * (1 + v)))
	wantF := thin*fast*(F-slow*E)/(fast-slow) + (1-thin)*(F+math.Sqrt(W2)/(3*depth))
	wantP := thin*fast*(P-slow*F)/(fast-slow) + (1-thin)*P/2
	flow, push := acrossJump(Method{Paper: true}, 4, func(i int) bool { return i < 4 }, 0, v, depth)
	near(t, "F − vP", flow, wantF-v*wantP, 1e-4)
	near(t, "P − vF", push, wantP-v*wantF, 1e-4)
}

func TestPapersParabolaIsExactForACubic(t *testing.T) {
	mean := func(x float64) float64 { return x*x*x + x/4 } // of x³, over a unit zone
	inner, outer := faceValues(mean(8), mean(9), mean(10), mean(11), mean(12), 1)
	near(t, "the inner face", inner, 9.5*9.5*9.5, 1e-10)
	near(t, "the outer face", outer, 10.5*10.5*10.5, 1e-10)
}

// The implicit shift gives each group a gain in proportion to what it holds at the end of the step. Here that is found by
// iterating the explicit one.
func TestImplicitShiftIsTheExplicitOnesFixedPoint(t *testing.T) {
	const rate, groups = 0.02, 12
	couple := func(coupling Coupling, held *lanes) *Workspace {
		r := newRig(2, groups, 0, Method{Coupling: coupling}, still)
		r.SetSpecies(1)
		w := &r.work
		for g := range groups {
			l, occupation := firstLane+g, 0.5*math.Exp(-0.1*float64(g*g))
			w.N[l], w.rootOccupation[l] = occupation*r.spectrum.full[l], math.Sqrt(occupation)
			if w.gainU[l] = rate * w.N[l]; held != nil {
				w.gainU[l] = rate * held[l]
			}
		}
		r.coupleGroups(r.zones[0], w)
		return w
	}
	var final *lanes
	for range 12 {
		final = &couple(ExplicitCoupling, final).U
	}
	gain := &couple(ImplicitCoupling, nil).gainU
	for l := firstLane + 1; l < firstLane+groups; l++ {
		near(t, "gain over U, against the first group's", gain[l]/final[l]/(gain[firstLane]/final[firstLane]), 1, 1e-6)
	}
}

func TestAdvanceGivesTheMetricTheNeutrinosStressEnergy(t *testing.T) {
	const v, f, W2 = 0.3, 0.4, 1 / (1 - 0.09)
	r := newRig(4, 8, 0, Method{}, func(float64) float64 { return v })
	for i := range r.zones {
		r.fill(i, func(rates.Species, int) (float64, float64) { return 0.1, f })
	}
	r.Predict(&r.work, 2, 0)
	r.Advance(&r.work, 2, &Matter{Vel: v, InnerVel: v, OuterVel: v}, 1e-9*rigZoneWidth)
	var J float64
	for _, full := range r.spectrum.full[firstLane:r.end] {
		J += 0.1 * full
	}
	nu, chi := r.metric.Neutrinos, closure.Minerbo.Chi(f, 0)
	near(t, "E", nu.Energy[2]/J, W2*(1+2*v*f+v*v*chi), 1e-6)
	near(t, "S", nu.Momentum[2]/J, W2*((1+v*v)*f+v*(1+chi)), 1e-6)
	near(t, "T", nu.Stress[2]/J, W2*(chi+2*v*f+v*v), 1e-6)
}
