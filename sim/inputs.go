package sim

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"corebounce/physics/eos"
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
	for _, key := range []string{progenitorKey, eosKey, ratesKey} {
		if path := cfg.Get(key); path != "" && (key != eosKey || !cfg.BuiltInEOS()) {
			files = append(files, rundir.Input{Key: key, Path: path})
		}
	}
	return files
}

// readInputs checks a configuration and reads the files that it names.
func readInputs(cfg config.Config) (*inputs, error) {
	if err := cfg.Validate(); err != nil {
		return nil, err
	}
	if err := checkProblem(cfg.Problem); err != nil {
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
	if info, err := os.Stat(path); err == nil && !info.IsDir() && !info.Mode().IsRegular() {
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
