package config

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAllOfTOMLIsRead(t *testing.T) {
	for _, c := range []struct{ document, key, want string }{
		{"[grid]\nzones = 0x40", "grid.zones", "64"},
		{"grid.zones = 0o1_00", "grid.zones", "64"},
		{"grid = {zones = 0b1000000}", "grid.zones", "64"},
		{"grid.zones = +1_00", "grid.zones", "100"},
		{"grid.zones = 0x40\nclosure = wilson", "grid.zones", "64"}, // beside what is not TOML
		{"'grid'.\"zones\" = 64", "grid.zones", "64"},
		{"grid = {\nzones = 64,\ncore_radius_km = 12,\n}", "grid.zones", "64"},
		{"title = \"\"\"\nE = mc2\"\"\"", "title", "E = mc2"},
		{"title = '''\nx = 1'''", "title", "x = 1"},
		{"title = 0x40", "title", "0x40"},
		{"grid.zones = 064", "grid.zones", "64"}, // not TOML, and not octal
	} {
		if got, err := load(c.document); err != nil || got.Get(c.key) != c.want {
			t.Errorf("%q: %s = %s, %v", c.document, c.key, got.Get(c.key), err)
		}
	}
}

func TestAnAssumedEncodingIsNoted(t *testing.T) {
	for title, want := range map[string]string{
		"\xcc\xee\xff": `line 2 is not UTF-8, so the file is taken to be in Windows-1252, which gives "Ìîÿ"`,
		"Моя":          "",
	} {
		path := filepath.Join(t.TempDir(), "c.toml")
		if err := os.WriteFile(path, []byte("format = 1\ntitle = \""+title+"\"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		c := Default()
		layer, err := ReadFile(path)
		if err == nil {
			err = c.Apply(layer)
		}
		if notes := strings.Join(c.Notes, "\n"); err != nil || !strings.Contains(notes, want) || want == "" && notes != "" {
			t.Errorf("%q: %q, %v", title, notes, err)
		}
	}
}
