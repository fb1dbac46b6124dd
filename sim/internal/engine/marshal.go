package engine

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"corebounce/physics/rates"
	"corebounce/physics/star"
)

// stateVersion numbers the layout of MarshalBinary: a sequence of little-endian float64 that holds this number, the
// scalars, the metric, the fluid, and then the field and notes of each zone, each in the order in which it is visited.
const stateVersion = 1

// scalars returns the clock and the totals in the order in which they are stored.
func scalars(c *clock, t *totals) []*float64 {
	list := []*float64{
		&c.time, &c.bounce, &c.steps, &c.step, &c.species, &c.coarsening, &c.lapseRate, &c.caution, &c.limitingZone,
		&t.initialEnergy, &t.initialLeptons, &t.addedEnergy, &t.addedLeptons, &t.redshifted,
	}
	for level := range c.borders {
		list = append(list, &c.borders[level])
	}
	for s := range rates.NumSpecies {
		list = append(list, &t.escapedEnergy[s], &t.escapedNumber[s])
	}
	for k := range t.repairs {
		r := &t.repairs[k]
		list = append(list, &r.count, &r.time, &r.zone, &r.radius)
	}
	return list
}

func (e *Engine) visitArrays(visit func([]float64)) {
	e.metric.Visit(visit)
	e.fluid.Visit(visit)
	for i := range e.lit {
		e.field.Visit(i, visit)
		visit(e.notes[i][:])
	}
}

func (e *Engine) arrayBytes() int {
	size := 0
	e.visitArrays(func(a []float64) { size += 8 * len(a) })
	return size
}

// MarshalBinary returns the whole evolving state, without the Setup and the Controls.
func (e *Engine) MarshalBinary() ([]byte, error) {
	list := scalars(&e.clock, &e.totals)
	data := make([]byte, 0, 8*(1+len(list))+e.arrayBytes())
	put := func(x float64) { data = binary.LittleEndian.AppendUint64(data, math.Float64bits(x)) }
	put(stateVersion)
	for _, x := range list {
		put(*x)
	}
	e.visitArrays(func(a []float64) {
		for _, x := range a {
			put(x)
		}
	})
	return data, nil
}

// UnmarshalBinary takes over the state of an engine with the same Setup, and then continues exactly as that one would
// under the same Controls, which must be set first. After an error the engine is as it was.
func (e *Engine) UnmarshalBinary(data []byte) error {
	var c clock
	var t totals
	list := scalars(&c, &t)
	if len(data) < 8*(1+len(list)) {
		return errors.New("the solver's state is cut short")
	}
	take := func() float64 {
		x := math.Float64frombits(binary.LittleEndian.Uint64(data))
		data = data[8:]
		return x
	}
	if version := take(); version != stateVersion {
		return fmt.Errorf("the solver's state has version %g, and this program reads version %d", version, stateVersion)
	}
	for _, x := range list {
		*x = take()
	}
	if !(c.species == 1 || c.species == rates.NumSpecies && e.setup.Rates != nil) ||
		!(c.coarsening >= 0 && c.coarsening <= mostCoarsening && c.caution > 0 && c.caution <= 1) {
		return errors.New("the solver's state is damaged")
	}

	oldMesh, oldClock := e.mesh, e.clock
	e.clock = c
	if c.coarsening == 0 {
		e.start()
	} else {
		g := e.coarsened(int(c.coarsening))
		e.useMesh(g, append([]star.Shell(nil), e.setup.Matter[e.setup.Grid.Len()-g.Len():]...))
	}
	if size := e.arrayBytes(); size != len(data) {
		e.mesh, e.clock = oldMesh, oldClock
		return fmt.Errorf("the solver's state has %d bytes of arrays where these settings need %d", len(data), size)
	}
	e.visitArrays(func(a []float64) {
		for i := range a {
			a[i] = take()
		}
	})
	e.totals = t
	e.restored()
	return nil
}
