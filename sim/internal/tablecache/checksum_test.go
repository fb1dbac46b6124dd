package tablecache

import (
	"bytes"
	"io"
	"math/rand/v2"
	"testing"
)

func TestStretchesGiveTheChecksumOfTheWhole(t *testing.T) {
	data := make([]byte, 3*stretch+12345)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	for _, size := range []int{0, 1, stretch - 1, stretch, stretch + 1, len(data)} {
		got, err := checksumOf(io.NewSectionReader(bytes.NewReader(data), 0, int64(size)))
		if want := checksum([][]byte{data[:size]}); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%d bytes: %x, %v; want %x", size, got, err, want)
		}
	}
}
