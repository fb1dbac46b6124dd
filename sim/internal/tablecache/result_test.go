package tablecache

import (
	"io"
	"os"
	"strconv"
	"testing"
	"time"
)

func saved(t *testing.T, fingerprint string) Result {
	r, err := NewResult("baseline", fingerprint)
	if err == nil {
		err = r.Save(func(w io.Writer) error { _, err := io.WriteString(w, fingerprint); return err })
	}
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func holds(r Result, want string) bool {
	var got []byte
	err := r.Load(func(file io.Reader) (err error) { got, err = io.ReadAll(file); return err })
	return err == nil && string(got) == want
}

func TestAnotherProgramNeverGetsAResult(t *testing.T) {
	t.Setenv("COREBOUNCE_CACHE", t.TempDir())
	old, digest := saved(t, "star"), programDigest
	t.Cleanup(func() { programDigest = digest })
	programDigest = func() (string, error) { return "rebuilt", nil }
	r, _ := NewResult("baseline", "star")
	if !holds(old, "star") || holds(r, "star") {
		t.Fatal("the result does not belong to its program")
	}
	if err := os.Rename(old.path, r.path); err != nil || holds(r, "star") {
		t.Errorf("it is taken by its name alone: %v", err)
	}
}

func TestTheResultsUsedLongestAgoAreDropped(t *testing.T) {
	t.Setenv("COREBOUNCE_CACHE", t.TempDir())
	var all []Result
	for i := range keptResults {
		all = append(all, saved(t, strconv.Itoa(i)))
		_ = os.Chtimes(all[i].path, time.Time{}, time.Now().Add(time.Duration(i-100)*time.Hour))
	}
	holds(all[0], "0")
	saved(t, "one more")
	for i, r := range all {
		if holds(r, strconv.Itoa(i)) == (i == 1) {
			t.Errorf("result %d", i)
		}
	}
}
