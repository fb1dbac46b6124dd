package engine

// backup is the state at the start of a cycle, kept so that the cycle can be taken again.
type backup struct {
	clock   clock
	totals  totals
	matter  []float64 // the metric and the fluid
	zones   []float64 // the field and the notes, zone after zone
	perZone int
	species float64 // for how many zones has room

	rest []float64
	save func([]float64) // copies an array to the start of rest, and moves rest on
}

// visitMatter calls visit on each array of the metric and the fluid.
func (e *Engine) visitMatter(visit func([]float64)) {
	e.metric.Visit(visit)
	e.fluid.Visit(visit)
}

// visitZone calls visit on each array of a zone with neutrinos.
func (e *Engine) visitZone(i int, visit func([]float64)) {
	e.field.Visit(i, visit)
	visit(e.notes[i][:])
}

// sizeBackup makes room for the present mesh and species.
func (e *Engine) sizeBackup() {
	b, size := &e.backup, 0
	count := func(a []float64) { size += len(a) }
	e.visitMatter(count)
	b.matter, size = make([]float64, size), 0
	if e.lit > 0 {
		e.visitZone(0, count)
	}
	b.zones, b.perZone, b.species = make([]float64, size*e.lit), size, e.clock.species
	b.save = func(a []float64) { b.rest = b.rest[copy(b.rest, a):] }
}

func (e *Engine) save() {
	b := &e.backup
	if b.species != e.clock.species {
		e.sizeBackup()
	}
	b.clock, b.totals, b.rest = e.clock, e.totals, b.matter
	e.visitMatter(b.save)
	e.run(saveStage, e.schedule.top)
}

func (e *Engine) saveZones(t *thread, s span) {
	for i := s.lo; i < min(s.hi, e.lit); i++ {
		t.saving = e.backup.zones[i*e.backup.perZone:]
		e.visitZone(i, t.save)
	}
}

func (e *Engine) restore() {
	b := &e.backup
	e.clock, e.totals = b.clock, b.totals
	rest := b.matter
	load := func(a []float64) { rest = rest[copy(a, rest):] }
	e.visitMatter(load)
	rest = b.zones
	for i := range e.lit {
		e.visitZone(i, load)
	}
	e.restored()
}

// restored rebuilds what is not saved.
func (e *Engine) restored() {
	e.fluid.Restored()
	for i := range e.notes {
		if e.notes[i][kernelRho] > 0 {
			e.setKernels(e.threads[0], i)
		}
	}
}
