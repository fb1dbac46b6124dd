package engine

import (
	"testing"

	"corebounce/physics/eos"
)

func TestVectorKernelsSettingReachesTheMatterAndTheMetric(t *testing.T) {
	for _, vector := range []bool{false, true} {
		controls := DefaultControls()
		controls.VectorKernels = vector
		e := open(t, tube(eos.IdealGas{Gamma: 5.0 / 3}), controls)
		if e.fluid.Method.Vector != vector || e.metric.Vector != vector {
			t.Errorf("asked for %t, the fluid has %t and the metric %t", vector, e.fluid.Method.Vector, e.metric.Vector)
		}
	}
}
