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
//	magic | SHA-256 of magic and the fingerprint | the table's memory | CRC-32C of that memory, big-endian
const magic = "corebounce table 1\n"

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
	return entry{
		path:   filepath.Join(dir, fmt.Sprintf("%s-%x.table", kind, key[:8])),
		header: append([]byte(magic), key[:]...),
	}, nil
}

// load reads the file into memory, which holds rubbish if it fails.
func (e entry) load(memory [][]byte) error {
	file, err := os.Open(e.path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	return e.decode(file, memory)
}

func (e entry) decode(r io.Reader, memory [][]byte) error {
	if err := expect(r, e.header); err != nil {
		return err
	}
	for _, block := range memory {
		if _, err := io.ReadFull(r, block); err != nil {
			return err
		}
	}
	return expect(r, checksum(memory))
}

func expect(r io.Reader, want []byte) error {
	got := make([]byte, len(want))
	if _, err := io.ReadFull(r, got); err != nil {
		return err
	}
	if !bytes.Equal(got, want) {
		return errDamaged
	}
	return nil
}

func checksum(memory [][]byte) []byte {
	sum := crc32.New(crc32.MakeTable(crc32.Castagnoli))
	for _, block := range memory {
		_, _ = sum.Write(block) // a hash never fails
	}
	return sum.Sum(nil)
}

// save writes under a name of its own and then renames, so a reader sees a whole file or none. It does not sync: the
// checksum catches what a power cut leaves.
func (e entry) save(memory [][]byte) error {
	dir, prefix := filepath.Dir(e.path), filepath.Base(e.path)+".partial"
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return err
	}
	removeAbandoned(dir, prefix)
	file, err := os.CreateTemp(dir, prefix)
	if err != nil {
		return err
	}
	if err = errors.Join(e.encode(file, memory), file.Close()); err == nil {
		err = os.Rename(file.Name(), e.path)
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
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
