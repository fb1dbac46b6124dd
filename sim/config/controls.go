package config

import (
	"corebounce/physics/closure"
	"corebounce/physics/rates"
)

// Controls is what can change in the middle of a run.
type Controls struct {
	Closure            closure.Closure
	Courant            float64
	Processes          rates.Processes
	VectorKernels      bool
	StepLevels         int
	RateTolerance      float64
	ScatteringInterval int
	LateSpecies        bool
	CoarseStart        bool
}

func defaultControls() Controls {
	return Controls{Courant: 0.5, Processes: rates.AllProcesses, ScatteringInterval: 1}
}

const maxGroups = 40
