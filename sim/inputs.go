package sim

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/star"
	"corebounce/sim/config"
	"corebounce/sim/format/nulib"
	"corebounce/sim/format/progenitor"
	"corebounce/sim/format/stellarcollapse"
	"corebounce/sim/internal/rundir"
)

// The keys that can name a file.
const (
	progenitorKey = "progenitor"
	eosKey        = "eos"
	ratesKey      = "rates"
)

// inputs is what a configuration takes from files. What is built in is nil here.
type inputs struct {
	files    []rundir.Input
	star     *star.Profile
	starFile []byte // as it was on the disk
	eos      *eos.Table
	rates    *nulib.Table
}

// filesOf lists the files that a configuration names, without their checksums.
func filesOf(cfg config.Config) (files []rundir.Input) {
	for _, key := range cfg.FileKeys() {
		files = append(files, rundir.Input{Key: key, Path: cfg.Get(key)})
	}
	return files
}

// readInputs checks a configuration and reads the files that it names.
func readInputs(cfg config.Config) (*inputs, error) {
	if err := cfg.Validate(); err != nil {
		return nil, err
	}
	in := &inputs{files: filesOf(cfg)}
	for i := range in.files {
		file := &in.files[i]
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
	return in, nil
}

func (in *inputs) read(key, path string) (err error) {
	if info, err := os.Stat(path); err != nil {
		return fmt.Errorf("%s: %w", path, errors.Unwrap(err))
	} else if !info.IsDir() && !info.Mode().IsRegular() {
		return fmt.Errorf("%s: is a pipe or device; a run needs a file that it can read again", path)
	}
	switch key {
	case eosKey:
		in.eos, err = stellarcollapse.Read(path)
	case ratesKey:
		in.rates, err = nulib.Read(path)
	default:
		var file progenitor.File
		if file, err = progenitor.Read(path); err == nil {
			in.star = &file.Profile
			in.starFile, err = os.ReadFile(path)
		}
	}
	return err
}

// overruled lists the ways in which a table of rates will not do as a configuration asks.
func (in *inputs) overruled(cfg config.Config) (warnings []string) {
	if in.rates == nil {
		return nil
	}
	on := cfg.Processes()
	if !in.rates.HasKernels() && on.Has(rates.ElectronScattering) {
		warnings = append(warnings, cfg.Rates+" holds no kernels, so there is no scattering on electrons")
	}
	var stillOn []string
	for _, s := range config.Settings() {
		if s.Process&in.rates.Effective(on)&^on != 0 {
			stillOn = append(stillOn, s.Key)
		}
	}
	if stillOn != nil {
		warnings = append(warnings, strings.Join(stillOn, ", ")+" stays on: "+onlySums)
	}
	for _, change := range cfg.Changes {
		before := cfg
		if _ = cfg.Set(change.Key, change.Value); in.ignores(before, cfg) { // a config.Change has been checked
			warnings = append(warnings, change.String()+" will have no effect: "+onlySums)
		}
	}
	return warnings
}

const onlySums = "a table of rates holds only sums of processes"

// ignores reports whether processes were switched to no effect, because the rates come from a table.
func (in *inputs) ignores(before, after config.Config) bool {
	was, is := before.Processes(), after.Processes()
	return in.rates != nil && was != is && in.rates.Effective(was) == in.rates.Effective(is)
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
