package engine

import (
	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/transport"
)

// thread is the memory of one worker.
type thread struct {
	work      transport.Workspace
	matter    transport.Matter
	thermo    eos.Thermo
	opacities *rates.Opacities
	kernels   *rates.Kernels
	recoils   [MaxGroups]rates.Recoil

	step    int    // of the cycle, which it is taking
	mishap  mishap // the first in this cycle
	repairs [repairKinds]struct{ count, zone int }
}

func newThread(groups int) *thread {
	return &thread{opacities: rates.NewOpacities(groups), kernels: rates.NewKernels(groups)}
}

func (t *thread) reset() {
	t.mishap = mishap{zone: -1}
	clear(t.repairs[:])
}

func (t *thread) fail(zone int) { t.mishap = t.mishap.orEarlier(mishap{t.step, zone}) }

func (t *thread) repaired(kind repairKind, count, zone int) {
	if count > 0 {
		r := &t.repairs[kind]
		r.count, r.zone = r.count+count, max(r.zone, zone)
	}
}
