package rundir

import (
	"errors"
	"os"
	"path/filepath"
	"strconv"

	"corebounce/physics/rates"
	"corebounce/sim/state"
)

const frameSuffix = ".frame"

// SaveFrame stores the frame that belongs to a row of the time series.
func (d *Dir) SaveFrame(row int, f *state.Frame) error {
	name := filepath.Join(frames, RowName(row, frameSuffix))
	data, err := seal("frame", f, 0)
	if err != nil {
		return d.failure(name, err)
	}
	return d.Write(name, data)
}

// FrameRows returns the rows that have a stored frame, in order.
func FrameRows(dir string) (rows []int) {
	entries, _ := os.ReadDir(filepath.Join(dir, frames)) // a missing folder holds nothing
	for _, entry := range entries {
		if m := rowName.FindStringSubmatch(entry.Name()); m != nil && m[2] == frameSuffix {
			row, _ := strconv.Atoi(m[1])
			rows = append(rows, row)
		}
	}
	return rows
}

// LoadFrame reads the frame of a row.
func LoadFrame(dir string, row int) (*state.Frame, error) {
	return readSealed(filepath.Join(dir, frames, RowName(row, frameSuffix)), decodeFrame)
}

// decodeFrame also checks the lengths that a reader indexes by.
func decodeFrame(data []byte) (*state.Frame, error) {
	f, err := unseal[state.Frame]("frame", data)
	if err != nil {
		return nil, err
	}
	r := &f.Radiation
	whole := len(f.Zones) > 0 && len(f.Edges) == len(f.Zones)+1 && r.Zones >= 0 && r.Zones <= len(f.Zones) &&
		(r.Groups.Len() == 0 || len(r.Groups.Edges) == r.Groups.Len()+1)
	n := r.Zones * rates.NumSpecies * r.Groups.Len()
	for _, field := range [][]float32{r.Occupation, r.Equilibrium, r.FluxFactor, r.Eddington, r.Absorption,
		r.Scattering} {
		whole = whole && len(field) == n
	}
	if !whole || len(r.Inelastic) != n && len(r.Inelastic) != 0 {
		return nil, errors.New("damaged: its arrays do not fit together")
	}
	return f, nil
}
