// Package inputs reads the files that a configuration names, lays the star or test problem on its grid, and keeps a
// note of every guess that it makes on the way.
package inputs

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"corebounce/physics/eos"
	"corebounce/physics/star"
	"corebounce/sim/config"
	"corebounce/sim/format/nulib"
	"corebounce/sim/format/progenitor"
	"corebounce/sim/format/stellarcollapse"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

// The keys that can name a file.
const (
	ProgenitorKey = "progenitor"
	eosKey        = "eos"
	ratesKey      = "rates"
)

// Inputs is what a configuration takes from files. What is built in is nil here.
type Inputs struct {
	Files    []rundir.Input
	StarFile []byte // as it was on the disk
	Notes    []state.Note

	star  *star.Profile
	eos   *eos.Table
	rates *nulib.Table

	radii   progenitor.Placement
	resumed bool // the star only gives the grid, and what was guessed about it is in the checkpoint
}

// Note records what was guessed, mended or doubted about a source, such as "progenitor". It skips empty texts.
func (in *Inputs) Note(source string, texts ...string) {
	for _, text := range texts {
		if note := (state.Note{Source: source, Text: text}); text != "" && !slices.Contains(in.Notes, note) {
			in.Notes = append(slices.Clip(in.Notes), note)
		}
	}
}

// Fault is an error in what the user gave, as against one of the machine.
type Fault struct{ Err error }

func (f *Fault) Error() string { return f.Err.Error() }

// filesOf lists the files that a configuration names, without their checksums.
func filesOf(cfg config.Config) (files []rundir.Input) {
	for _, key := range cfg.FileKeys() {
		files = append(files, rundir.Input{Key: key, Path: cfg.Get(key)})
	}
	return files
}

// Read checks a configuration and reads the files that it names.
func Read(cfg config.Config) (*Inputs, error) { return readAll(cfg, false) }

func readAll(cfg config.Config, resumed bool) (*Inputs, error) {
	if err := cfg.Validate(); err != nil {
		return nil, err
	}
	in := &Inputs{Files: filesOf(cfg), radii: cfg.Star.Radii, resumed: resumed}
	in.Note("config", cfg.Notes...)
	for i := range in.Files {
		file := &in.Files[i]
		err := in.read(file.Key, file.Path)
		if err == nil {
			file.SHA256, err = checksum(file.Path)
		}
		if err == nil {
			file.Path, err = filepath.Abs(file.Path)
		}
		if err == nil {
			err = cfg.Set(file.Key, file.Path)
		}
		if err != nil {
			return nil, err
		}
	}
	in.noteIgnored(cfg)
	return in, nil
}

func (in *Inputs) read(key, path string) (err error) {
	if info, err := os.Stat(path); err != nil {
		return fmt.Errorf("%s: %w", path, errors.Unwrap(err))
	} else if !info.IsDir() && !info.Mode().IsRegular() {
		return fmt.Errorf("%s: is a pipe or device; a run needs a file that it can read again", path)
	}
	switch key {
	case eosKey:
		var file *stellarcollapse.File
		if file, err = stellarcollapse.ReadFile(path); err == nil {
			in.eos = file.Table
			in.Note(key, file.Notes...)
		}
	case ratesKey:
		if in.rates, err = nulib.Read(path); err == nil {
			in.Note(key, in.rates.Notes()...)
		}
	default:
		err = in.readStar(path)
	}
	return err
}

// CheckUnchanged compares the files that a configuration names with those that the run began with.
func CheckUnchanged(cfg config.Config, began []rundir.Input) error {
	what := map[string]string{
		ProgenitorKey: "copy of its star", eosKey: "equation of state table", ratesKey: "table of rates",
	}
	var errs []error
	for _, file := range began {
		path := cfg.Get(file.Key)
		switch sum, err := checksum(path); {
		case errors.Is(err, fs.ErrNotExist):
			errs = append(errs, fmt.Errorf("the run's %s, %s, is missing", what[file.Key], path))
		case err != nil:
			errs = append(errs, err)
		case sum != file.SHA256:
			errs = append(errs, fmt.Errorf("the run's %s, %s, has changed: its SHA-256 was %s", what[file.Key], path,
				file.SHA256))
		}
	}
	return errors.Join(errs...)
}

func checksum(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = f.Close() }()
	hash := sha256.New()
	if _, err := io.Copy(hash, f); err != nil {
		return "", err
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}
