package engine

import (
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"corebounce/physics/rates"
	"corebounce/physics/star"
)

// stateVersion numbers the layout of MarshalBinary. All of it is little-endian: this number as a float64, and then a
// record for each name of named.go, in alphabetical order:
//
//	length of the name (1 byte) | name | number of values (4 bytes) | values (float64)
const stateVersion = 2

// records is a stored state, by name.
type records map[string][]float64

var (
	errCutShort = errors.New("the solver's state is cut short")
	errDamaged  = errors.New("the solver's state is damaged")
)

// MarshalBinary returns the whole evolving state, without the Setup and the Controls.
func (e *Engine) MarshalBinary() ([]byte, error) {
	all := records{}
	visitNumbers(&e.clock, &e.totals, all.keep)
	e.visitStored(all.add)
	e.storeEdges(all)
	return all.encode(), nil
}

// visitStored is visitArrays under the stored names.
func (e *Engine) visitStored(visit func(name string, values []float64)) {
	e.visitArrays(func(of owner, name string, values []float64) { visit(string(of)+name, values) })
}

func (r records) keep(name string, x *float64) { r[name] = []float64{*x} }

// add appends a piece of an array.
func (r records) add(name string, piece []float64) { r[name] = append(r[name], piece...) }

// take moves a single number out of the records, if they have it.
func (r records) take(name string, x *float64) {
	if values := r[name]; len(values) == 1 {
		*x = values[0]
		delete(r, name)
	}
}

func (r records) encode() []byte {
	size := 8
	for name, values := range r {
		size += 1 + len(name) + 4 + 8*len(values)
	}
	data := binary.LittleEndian.AppendUint64(make([]byte, 0, size), math.Float64bits(stateVersion))
	for _, name := range slices.Sorted(maps.Keys(r)) {
		data = append(append(data, byte(len(name))), name...)
		data = binary.LittleEndian.AppendUint32(data, uint32(len(r[name])))
		for _, x := range r[name] {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(x))
		}
	}
	return data
}

// floats decodes as many float64 as data holds.
func floats(data []byte) []float64 {
	values := make([]float64, len(data)/8)
	for i := range values {
		values[i] = math.Float64frombits(binary.LittleEndian.Uint64(data[8*i:]))
	}
	return values
}

// decode reads the records that follow the version.
func decode(data []byte) (records, error) {
	all := records{}
	for len(data) > 0 {
		header := 1 + int(data[0]) + 4
		if len(data) < header {
			return nil, errCutShort
		}
		name, size := string(data[1:header-4]), 8*int64(binary.LittleEndian.Uint32(data[header-4:]))
		if data = data[header:]; int64(len(data)) < size {
			return nil, errCutShort
		}
		all[name], data = floats(data[:size]), data[size:]
	}
	return all, nil
}

// UnmarshalBinary takes over the state of an engine with the same Setup, and then continues exactly as that one would
// under the same Controls, which must be set first. After an error the engine is as it was.
func (e *Engine) UnmarshalBinary(data []byte) error {
	if len(data) < 8 {
		return errCutShort
	}
	oldMesh, oldClock, oldTotals := e.mesh, e.clock, e.totals
	var err error
	switch version := floats(data[:8])[0]; version {
	case 1:
		err = e.loadVersion1(data[8:])
	case stateVersion:
		err = e.load(data[8:])
	default:
		err = fmt.Errorf("the solver's state has version %g, and this program reads up to %d", version, stateVersion)
	}
	if err != nil {
		e.mesh, e.clock, e.totals = oldMesh, oldClock, oldTotals
		return err
	}
	e.restored()
	return nil
}

func (e *Engine) load(data []byte) error {
	all, err := decode(data)
	if err != nil {
		return err
	}
	for _, name := range version1Names() {
		if _, has := all[name]; !has && (e.field != nil || !perZone(name)) {
			return fmt.Errorf("the solver's state lacks %s", name)
		}
	}
	if err := e.loadNumbers(all); err != nil {
		return err
	}
	if err := e.loadEdges(all); err != nil {
		return err
	}
	return all.fill(e.visitStored)
}

// loadNumbers takes the single numbers out of the records, and lays the mesh that they call for.
func (e *Engine) loadNumbers(all records) error {
	e.clock, e.totals = clock{}, totals{}
	visitNumbers(&e.clock, &e.totals, all.take)
	c := &e.clock
	if !(c.species == 1 || c.species == rates.NumSpecies && e.setup.Rates != nil) ||
		!(c.coarsening >= 0 && c.coarsening <= mostCoarsening && c.caution > 0 && c.caution <= 1) {
		return errDamaged
	}
	if c.coarsening == 0 {
		e.start()
	} else {
		g := e.coarsened(int(c.coarsening))
		e.useMesh(g, append([]star.Shell(nil), e.setup.Matter[e.setup.Grid.Len()-g.Len():]...))
	}
	return nil
}

// fill moves the records into the arrays that are visited. Each record must have one.
func (r records) fill(visitAll func(visit func(name string, piece []float64))) error {
	sizes := map[string]int{}
	visitAll(func(name string, piece []float64) { sizes[name] += len(piece) })
	for _, name := range slices.Sorted(maps.Keys(r)) {
		if len(r[name]) != sizes[name] {
			return fmt.Errorf("the solver's state has %d values of %.40q where this version and these settings have %d",
				len(r[name]), name, sizes[name])
		}
	}
	visitAll(func(name string, piece []float64) { r[name] = r[name][copy(piece, r[name]):] })
	return nil
}
