package tablecache

import (
	"bufio"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sys/cpu"
)

// Result is the file of something that the solver has computed. It belongs to this very program on this kind of
// processor, so no change to the solver can be answered with an old result.
type Result struct {
	entry
	kind string
}

// keptResults bounds the files of one kind, as every new build of the program leaves its old ones behind.
const keptResults = 6

// NewResult returns the file for a kind of result, given all else that it depends on.
func NewResult(kind, fingerprint string) (Result, error) {
	program, err := programDigest()
	if err != nil {
		return Result{}, err
	}
	// Vector kernels round differently from plain ones.
	processor := fmt.Sprint(cpu.X86.HasAVX2, cpu.X86.HasFMA, cpu.X86.HasAVX512F, cpu.X86.HasAVX512DQ, cpu.X86.HasAVX512VL,
		os.Getenv("COREBOUNCE_SIMD"))
	e, err := newEntry(kind, program+processor+fingerprint)
	e.path = strings.TrimSuffix(e.path, filepath.Ext(e.path)) + ".run"
	return Result{e, kind}, err
}

var started = time.Now()

var programDigest = sync.OnceValues(func() (string, error) {
	file, err := openProgram()
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	sum := sha256.New()
	_, err = io.Copy(sum, file)
	return fmt.Sprintf("%x", sum.Sum(nil)), err
})

// openProgram opens the program that is running, and not one that has since been built in its place.
func openProgram() (*os.File, error) {
	if file, err := os.Open("/proc/self/exe"); err == nil {
		return file, nil
	}
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	if info, err := os.Stat(path); err != nil || info.ModTime().After(started) {
		return nil, errors.Join(err, errors.New("the program has been replaced"))
	}
	return os.Open(path)
}

// Load checks the whole file, and then gives its content to read.
func (r Result) Load(read func(io.Reader) error) error {
	file, err := os.Open(r.path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err == nil {
		err = r.verify(file, info.Size())
	}
	if err != nil {
		return err
	}
	_ = os.Chtimes(r.path, time.Time{}, time.Now()) // so that it is the last to be dropped
	return read(bufio.NewReader(io.NewSectionReader(file, headerSize, info.Size()-headerSize-crc32.Size)))
}

// Writable returns why Save would fail, if that can be told beforehand.
func (r Result) Writable() error {
	partial, err := r.stage(func(io.Writer) error { return nil })
	_ = os.Remove(partial)
	return err
}

// Save replaces the file in one go with what write gives, and drops the results that were used longest ago.
func (r Result) Save(write func(io.Writer) error) error {
	partial, err := r.stage(func(file io.Writer) error {
		w, sum := bufio.NewWriter(file), crc32.New(crc32.MakeTable(crc32.Castagnoli))
		_, _ = w.Write(r.header) // Flush reports any failure
		err := write(io.MultiWriter(w, sum))
		_, _ = w.Write(sum.Sum(nil))
		return errors.Join(err, w.Flush())
	})
	defer func() { _ = os.Remove(partial) }()
	if err == nil {
		err = os.Rename(partial, r.path)
	}
	r.dropOldest()
	return err
}

func (r Result) dropOldest() {
	dir := filepath.Dir(r.path)
	entries, _ := os.ReadDir(dir)
	var files []os.FileInfo
	for _, e := range entries {
		info, err := e.Info()
		switch {
		case err != nil || !strings.HasPrefix(e.Name(), r.kind+"-"):
		case filepath.Ext(e.Name()) == filepath.Ext(r.path):
			files = append(files, info)
		case strings.Contains(e.Name(), partialSuffix):
			removeAbandoned(dir, e.Name())
		}
	}
	slices.SortFunc(files, func(a, b os.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, old := range files[min(keptResults, len(files)):] {
		_ = os.Remove(filepath.Join(dir, old.Name()))
	}
}
