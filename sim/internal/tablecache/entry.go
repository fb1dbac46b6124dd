package tablecache

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// magic opens every file and gives the version of this layout:
//
//	magic | SHA-256 of magic and the fingerprint | zeros to headerSize | the table's image | its CRC-32C, big-endian
//
// The version is part of the file's name, so releases can share a cache.
const magic = "corebounce table 2\n"

// headerSize aligns the image to a line of the processor's cache.
const headerSize = 64

// abandonedAfter is the age at which a partial file cannot belong to a process that is still writing.
const abandonedAfter = time.Hour

var errDamaged = errors.New("the cached table is damaged")

// entry is the file of one table.
type entry struct {
	path   string
	header []byte
}

func newEntry(kind, fingerprint string) (entry, error) {
	dir := os.Getenv("COREBOUNCE_CACHE")
	if dir == "" {
		base, err := os.UserCacheDir()
		if err != nil {
			return entry{}, err
		}
		dir = filepath.Join(base, "corebounce")
	}
	key := sha256.Sum256([]byte(magic + fingerprint))
	header := make([]byte, headerSize)
	copy(header[copy(header, magic):], key[:])
	return entry{filepath.Join(dir, fmt.Sprintf("%s-%x.table", kind, key[:8])), header}, nil
}

// load checks the whole file and returns the table's image, which must not be written to.
func (e entry) load() ([]byte, error) {
	file, err := os.Open(e.path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if err := e.verify(file, info.Size()); err != nil {
		return nil, err
	}
	whole, err := contents(file, info)
	if err != nil {
		return nil, err
	}
	return whole[headerSize : len(whole)-crc32.Size], nil
}

// verify checks a file's header and its checksum.
func (e entry) verify(file io.ReaderAt, size int64) error {
	if size < headerSize+crc32.Size {
		return errDamaged
	}
	if err := expect(file, 0, e.header); err != nil {
		return err
	}
	sum, err := checksumOf(io.NewSectionReader(file, headerSize, size-headerSize-crc32.Size))
	if err != nil {
		return err
	}
	return expect(file, size-crc32.Size, sum)
}

func expect(file io.ReaderAt, offset int64, want []byte) error {
	got := make([]byte, len(want))
	if _, err := file.ReadAt(got, offset); err != nil {
		return err
	}
	if !bytes.Equal(got, want) {
		return errDamaged
	}
	return nil
}

// readWhole is contents where a file cannot be mapped.
func readWhole(file *os.File, size int64) ([]byte, error) {
	whole := make([]byte, size)
	_, err := file.ReadAt(whole, 0)
	return whole, err
}

// save writes under a name of its own and then renames, so a reader sees a whole file or none. It does not sync: the
// checksum catches what a power cut leaves. It leaves alone a sound file that has appeared meanwhile: another machine
// may have mapped that, and a network file system would take the pages from under it.
func (e entry) save(memory [][]byte) error {
	partial, err := e.stage(func(w io.Writer) error { return e.encode(w, memory) })
	defer func() { _ = os.Remove(partial) }()
	if err != nil {
		return err
	}
	if os.Link(partial, e.path) == nil { // unlike a rename, this never replaces
		return nil
	}
	if _, err := e.load(); err == nil {
		return nil
	}
	return os.Rename(partial, e.path)
}

const partialSuffix = ".partial"

// stage writes a file beside the entry's, which the caller is to remove.
func (e entry) stage(write func(io.Writer) error) (path string, err error) {
	dir, prefix := filepath.Dir(e.path), filepath.Base(e.path)+partialSuffix
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return "", err
	}
	removeAbandoned(dir, prefix)
	file, err := os.CreateTemp(dir, prefix)
	if err != nil {
		return "", err
	}
	return file.Name(), errors.Join(write(file), file.Close())
}

func (e entry) encode(w io.Writer, memory [][]byte) error {
	for _, block := range append(append([][]byte{e.header}, memory...), checksum(memory)) {
		if _, err := w.Write(block); err != nil {
			return err
		}
	}
	return nil
}

// removeAbandoned deletes, if it can, the partial files of processes that were killed while they wrote.
func removeAbandoned(dir, prefix string) {
	files, _ := os.ReadDir(dir)
	for _, file := range files {
		if !strings.HasPrefix(file.Name(), prefix) {
			continue
		}
		if info, err := file.Info(); err == nil && time.Since(info.ModTime()) > abandonedAfter {
			_ = os.Remove(filepath.Join(dir, file.Name()))
		}
	}
}
