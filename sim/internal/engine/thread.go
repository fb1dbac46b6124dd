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
	spans     [maxLevel + 1]span
	core      span

	failed  int // the innermost zone that has failed in this cycle, or −1
	repairs [repairKinds]struct{ count, zone int }
}

func newThread(groups int) *thread {
	return &thread{opacities: rates.NewOpacities(groups), kernels: rates.NewKernels(groups)}
}

func (t *thread) reset() {
	t.failed = -1
	clear(t.repairs[:])
}

func (t *thread) fail(zone int) {
	if t.failed < 0 || zone < t.failed {
		t.failed = zone
	}
}

func (t *thread) repaired(kind repairKind, count, zone int) {
	if count > 0 {
		r := &t.repairs[kind]
		r.count, r.zone = r.count+count, max(r.zone, zone)
	}
}
