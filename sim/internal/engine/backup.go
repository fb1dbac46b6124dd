package engine

// cyclesPerBackup is how often the state is copied. Cycles are exactly repeatable and seldom fail, so it is cheaper to
// repeat a few after a failure than to copy the state before each.
const cyclesPerBackup = 32

// backup is the state at the start of a recent cycle, kept so that a cycle that fails can be taken again.
type backup struct {
	valid     bool    // nothing but cycles has changed the engine since
	until     float64 // the time at which those were to end
	cyclesAgo int

	clock  clock
	totals totals
	arrays []float64
}

// keepBackup makes sure that the present state can be found again.
func (e *Engine) keepBackup(until float64) {
	if b := &e.backup; !b.valid || b.until != until || b.cyclesAgo >= cyclesPerBackup {
		e.save(until)
	}
}

func (e *Engine) save(until float64) {
	b := &e.backup
	*b = backup{valid: true, until: until, clock: e.clock, totals: e.totals, arrays: b.arrays[:0]}
	e.visitArrays(func(_ owner, _ string, a []float64) { b.arrays = append(b.arrays, a...) })
}

// rollBack returns to the state after the last good cycle.
func (e *Engine) rollBack() {
	b := &e.backup
	e.clock, e.totals = b.clock, b.totals
	rest := b.arrays
	e.visitArrays(func(_ owner, _ string, a []float64) { rest = rest[copy(a, rest):] })
	e.restored()
	for range b.cyclesAgo {
		e.cycle(b.until) //nolint:errcheck // It has succeeded from this state before.
	}
}

// restored rebuilds what is not saved.
func (e *Engine) restored() {
	e.fluid.Restored()
	for i := range e.notes {
		if notes := &e.notes[i]; notes[kernelRho] > 0 {
			e.setKernels(e.threads[0], i, e.setup.EOS.State(notes[kernelRho], notes[kernelTemp], notes[kernelYe]))
		}
	}
}
