package rundir

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"slices"
	"testing"

	"corebounce/physics/rates"
	"corebounce/sim/state"
)

func sealed() (checkpointFile, frameFile []byte) {
	checkpointFile, _ = seal(checkpoint, &Checkpoint{Samples: make([]state.Sample, 1), State: []byte{1}}, 0)
	frameFile, _ = seal("frame", &state.Frame{Edges: []float64{0, 1}, Zones: make([]state.Zone, 1)}, 0)
	return checkpointFile, frameFile
}

func withChecksum(data []byte) []byte {
	return binary.LittleEndian.AppendUint32(slices.Clip(data), crc32.Checksum(data, castagnoli))
}

func TestAnyDamageIsFound(t *testing.T) {
	whole, frame := sealed()
	if _, err := decodeCheckpoint(whole); err != nil {
		t.Fatal(err)
	}
	for i := range whole {
		flipped := slices.Clone(whole)
		flipped[i] ^= 1
		for _, damaged := range [][]byte{flipped, whole[:i], frame} {
			if _, err := decodeCheckpoint(damaged); err == nil {
				t.Fatalf("damage at byte %d was accepted", i)
			}
		}
	}
}

func TestALaterFormatIsNamed(t *testing.T) {
	if _, err := decodeCheckpoint(withChecksum([]byte("corebounce checkpoint 2\n"))); !errors.Is(err, errFormat) {
		t.Error(err)
	}
}

// The checksum is mended, so that the fuzzer reaches what lies behind it.
func FuzzSealed(f *testing.F) {
	checkpointFile, frameFile := sealed()
	f.Add(checkpointFile[:len(checkpointFile)-crc32.Size])
	f.Add(frameFile[:len(frameFile)-crc32.Size])
	f.Fuzz(func(t *testing.T, data []byte) {
		data = withChecksum(data)
		if c, err := decodeCheckpoint(data); err == nil && len(c.State) > 0 && len(c.Samples) == 0 {
			t.Error("a state without a sample")
		}
		if frame, err := decodeFrame(data); err == nil {
			r := &frame.Radiation
			if len(r.Occupation) < r.Index(r.Zones, rates.NuE, 0) || len(frame.Edges) <= len(frame.Zones) {
				t.Error("a frame that cannot be indexed")
			}
		}
	})
}
