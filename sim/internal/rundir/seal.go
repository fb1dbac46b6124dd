package rundir

import (
	"bytes"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"sync"
)

// A sealed file is a line that names its kind and format, a value in Go's gob encoding, and the CRC-32C of both. Gob
// matches fields by name, so fields may be added without a new format, but never renamed.
const (
	format = 1
	// largestSealed, in bytes, is several times a checkpoint at the limits of the settings.
	largestSealed = 1 << 30
)

var (
	castagnoli = crc32.MakeTable(crc32.Castagnoli)
	errFormat  = errors.New("written by another version of corebounce")
)

// Gob numbers types in the order in which a process first writes them. This fixes the order, so that a resumed run, which
// may begin with a frame, writes the same bytes as one that began with a checkpoint.
var numberTypes = sync.OnceFunc(func() { _ = gob.NewEncoder(io.Discard).Encode(&Checkpoint{}) })

func seal[T any](kind string, value *T, sizeHint int) ([]byte, error) {
	numberTypes()
	b := bytes.NewBuffer(make([]byte, 0, sizeHint))
	fmt.Fprintf(b, "corebounce %s %d\n", kind, format)
	if err := gob.NewEncoder(b).Encode(value); err != nil {
		return nil, err
	}
	return binary.LittleEndian.AppendUint32(b.Bytes(), crc32.Checksum(b.Bytes(), castagnoli)), nil
}

func unseal[T any](kind string, data []byte) (*T, error) {
	end := len(data) - crc32.Size
	if end < 0 || crc32.Checksum(data[:end], castagnoli) != binary.LittleEndian.Uint32(data[end:]) {
		return nil, errors.New("damaged: its checksum does not match")
	}
	header, body, _ := bytes.Cut(data[:end], []byte("\n"))
	var found int
	if _, err := fmt.Sscanf(string(header), "corebounce "+kind+" %d", &found); err != nil {
		return nil, fmt.Errorf("not a %s", kind)
	}
	if found != format {
		return nil, fmt.Errorf("%w: it has format %d, and this one reads format %d", errFormat, found, format)
	}
	value := new(T)
	if err := gob.NewDecoder(bytes.NewReader(body)).Decode(value); err != nil {
		return nil, fmt.Errorf("damaged: %w", err)
	}
	return value, nil
}

func readSealed[T any](path string, decode func([]byte) (*T, error)) (*T, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > largestSealed {
		return nil, fmt.Errorf("%s: larger than the limit of %d bytes", path, largestSealed)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	value, err := decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return value, nil
}
