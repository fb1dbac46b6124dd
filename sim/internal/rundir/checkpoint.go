package rundir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"corebounce/sim/state"
)

// Checkpoint is a run at one boundary between steps.
type Checkpoint struct {
	Config string  // the text of config.toml
	Made   []Made  // for the first changes in it, which have taken effect
	Inputs []Input // the files that the run depends on
	Notes  []state.Note
	Branch Lineage

	Samples []state.Sample
	Closing bool // the last sample was taken only because the run ended, and is dropped if it goes on
	Now     state.Sample
	Repairs []state.Repair
	State   []byte // the solver's; empty if the run was still being prepared

	Wall, WallToBounce float64 // s
	Outcome, Message   string  // empty while it runs
}

// Made records how a change took effect.
type Made struct {
	Time   float64 // s
	ByHand bool    // by a command, rather than from the configuration
}

// Input identifies a file that a run was started with.
type Input struct {
	Key, Path, SHA256 string
}

// bytesPerSample is roughly the size of an encoded sample.
const bytesPerSample = 1200

// SaveCheckpoint stores a checkpoint, and keeps the one before it. At every moment at least one of them is whole.
func (d *Dir) SaveCheckpoint(c *Checkpoint) error {
	data, err := seal(checkpoint, c, len(c.State)+len(c.Config)+(len(c.Samples)+4)*bytesPerSample)
	if err == nil {
		err = d.stage(data)
	}
	if err == nil {
		if err = os.Rename(d.Join(checkpoint), d.Join(previous)); errors.Is(err, fs.ErrNotExist) {
			err = nil
		}
	}
	if err == nil {
		err = os.Rename(d.Join(partial), d.Join(checkpoint))
	}
	return d.failure(checkpoint, err)
}

// DropCheckpoint removes the newest checkpoint, so that a damaged one does not displace the one before it.
func (d *Dir) DropCheckpoint() error { return remove(d.Join(checkpoint)) }

// DropPrevious removes the checkpoint before the newest.
func (d *Dir) DropPrevious() error { return remove(d.Join(previous)) }

// LoadCheckpoint reads the newest whole checkpoint. If that is the previous one, the warning says why.
func LoadCheckpoint(dir string) (c *Checkpoint, warning string, err error) {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil, "", fmt.Errorf("%s: no such run directory", dir)
	}
	c, newest := readSealed(filepath.Join(dir, checkpoint), decodeCheckpoint)
	if newest == nil || errors.Is(newest, errFormat) {
		return c, "", newest
	}
	c, older := readSealed(filepath.Join(dir, previous), decodeCheckpoint)
	if older == nil {
		return c, fmt.Sprintf("%v; using the previous checkpoint", newest), nil
	}
	if errors.Is(newest, fs.ErrNotExist) && errors.Is(older, fs.ErrNotExist) {
		return nil, "", fmt.Errorf("%s holds no run: there is no checkpoint in it", dir)
	}
	return nil, "", fmt.Errorf("no usable checkpoint (%w; %w); `corebounce run --config %s` repeats the run",
		newest, older, filepath.Join(dir, Config))
}

// CheckpointTime returns when the newest checkpoint was written, or the zero time.
func CheckpointTime(dir string) time.Time {
	info, err := os.Stat(filepath.Join(dir, checkpoint))
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}

func decodeCheckpoint(data []byte) (*Checkpoint, error) {
	c, err := unseal[Checkpoint](checkpoint, data)
	if err == nil && (len(c.Samples) == 0) != (len(c.State) == 0) {
		return nil, errors.New("damaged: its samples and its state do not belong together")
	}
	return c, err
}
