package tablecache

import (
	"bytes"
	"context"
	"errors"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"corebounce/physics/eos"
)

// letters is a table whose slices are the letters of the alphabet.
type letters struct {
	fingerprint string
	data        [8]byte
	fills       atomic.Int32
	failure     error
}

func (l *letters) Slices() int         { return len(l.data) }
func (l *letters) Fingerprint() string { return l.fingerprint }
func (l *letters) Memory() [][]byte    { return [][]byte{l.data[:3], l.data[3:]} }

func (l *letters) Adopt(image []byte) error {
	if len(image) != len(l.data) {
		return errDamaged
	}
	copy(l.data[:], image)
	return nil
}

func (l *letters) Fill(slice int) error {
	l.fills.Add(1)
	l.data[slice] = byte('a' + slice)
	return l.failure
}

func freshCache(t *testing.T) string {
	dir := filepath.Join(t.TempDir(), "cache")
	t.Setenv("COREBOUNCE_CACHE", dir)
	return dir
}

// get obtains the table, checks it, and reports whether it had to be built.
func get(t *testing.T, fingerprint string) (built bool) {
	t.Helper()
	l := &letters{fingerprint: fingerprint}
	if err := obtain(t.Context(), "letters", l, 3, nil); err != nil || string(l.data[:]) != "abcdefgh" {
		t.Errorf("got %q, error %v", l.data, err)
	}
	return l.fills.Load() > 0
}

func files(dir string) []string {
	names, _ := filepath.Glob(filepath.Join(dir, "*"))
	return names
}

func write(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
}

func fixture(t testing.TB) []byte {
	data, err := os.ReadFile("testdata/letters-v2.table")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestBuildsOncePerFingerprint(t *testing.T) {
	freshCache(t)
	got := []bool{get(t, "one"), get(t, "one"), get(t, "two"), get(t, "one")}
	if want := []bool{true, false, true, false}; !slices.Equal(got, want) {
		t.Errorf("built %v, want %v", got, want)
	}
}

func TestAnyDamageIsRebuilt(t *testing.T) {
	dir := freshCache(t)
	get(t, "one")
	path, whole := files(dir)[0], fixture(t)
	if write(t, path, whole); get(t, "one") {
		t.Fatal("the fixture of version 2 was not accepted")
	}
	for i := range whole {
		flipped := slices.Clone(whole)
		flipped[i] ^= 1
		for _, damaged := range [][]byte{whole[:i], flipped} {
			if write(t, path, damaged); !get(t, "one") || get(t, "one") {
				t.Fatalf("%q was trusted, or not replaced", damaged)
			}
		}
	}
}

func TestFileOfVersion1IsNotTrusted(t *testing.T) {
	dir := freshCache(t)
	get(t, "one")
	old, err := os.ReadFile("testdata/letters-v1.table")
	if err != nil {
		t.Fatal(err)
	}
	if write(t, files(dir)[0], old); !get(t, "one") {
		t.Error("the table was not built")
	}
}

func TestSoundFileIsNeverReplaced(t *testing.T) {
	dir := freshCache(t)
	get(t, "one")
	before, errBefore := os.Stat(files(dir)[0])
	file, errEntry := newEntry("letters", "one")
	errSave := file.save([][]byte{[]byte("abcdefgh")})
	after, errAfter := os.Stat(file.path)
	if err := errors.Join(errBefore, errEntry, errSave, errAfter); err != nil || !os.SameFile(before, after) {
		t.Errorf("the file was replaced, or error %v", err)
	}
}

func TestUnwritableCache(t *testing.T) {
	write(t, freshCache(t), nil) // a file where the folder should be
	for range 2 {
		if !get(t, "one") {
			t.Error("the table was not built")
		}
	}
}

func TestWritersAtOnceLeaveOneFile(t *testing.T) {
	dir := freshCache(t)
	var writers sync.WaitGroup
	for range 16 {
		writers.Go(func() { get(t, "one") })
	}
	if writers.Wait(); len(files(dir)) != 1 || get(t, "one") {
		t.Errorf("want one valid file, got %v", files(dir))
	}
}

func TestAbandonedFilesAreRemoved(t *testing.T) {
	dir := freshCache(t)
	get(t, "one")
	path, past := files(dir)[0], time.Now().Add(-2*abandonedAfter)
	write(t, path+".partial1", nil)
	write(t, path+".partial2", nil)
	if err := errors.Join(os.Remove(path), os.Chtimes(path+".partial1", past, past)); err != nil {
		t.Fatal(err)
	}
	if get(t, "one"); !slices.Equal(files(dir), []string{path, path + ".partial2"}) {
		t.Errorf("left %v", files(dir))
	}
}

func TestProgressCountsUp(t *testing.T) {
	var seen []int
	err := build(t.Context(), &letters{}, 4, func(done, total int) { seen = append(seen, total-done) })
	if err != nil || !slices.Equal(seen, []int{8, 7, 6, 5, 4, 3, 2, 1, 0}) {
		t.Errorf("slices left: %v, error %v", seen, err)
	}
}

func TestUnfinishedTablesAreNotKept(t *testing.T) {
	dir, failure := freshCache(t), errors.New("no equilibrium")
	if err := obtain(t.Context(), "letters", &letters{failure: failure}, 2, nil); !errors.Is(err, failure) {
		t.Errorf("got error %v, want %v", err, failure)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := EOS(ctx, eos.LattimerSwesty{K: 180}, 1, func(int, int) { cancel() })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got error %v after cancelling", err)
	}
	if len(files(dir)) > 0 {
		t.Errorf("kept %v", files(dir))
	}
}

func FuzzDecode(f *testing.F) {
	whole := fixture(f)
	f.Add(whole)
	f.Setenv("COREBOUNCE_CACHE", f.TempDir())
	file, err := newEntry("letters", "one")
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if file.verify(bytes.NewReader(data), int64(len(data))) != nil {
			return
		}
		memory := [][]byte{data[headerSize : len(data)-crc32.Size]}
		var again bytes.Buffer
		if err := file.encode(&again, memory); err != nil || !bytes.Equal(data, again.Bytes()) {
			t.Errorf("accepted %q, which encodes as %q", data, again.Bytes())
		}
	})
}

func BenchmarkLoadEOS(b *testing.B) {
	for name, model := range map[string]eos.Model{"LS180": eos.LattimerSwesty{K: 180}, "SFHo": eos.SFHo} {
		b.Run(name, func(b *testing.B) {
			load := func() {
				if _, err := EOS(b.Context(), model, 0, nil); err != nil {
					b.Fatal(err)
				}
			}
			load()
			for b.Loop() {
				load()
			}
		})
	}
}
