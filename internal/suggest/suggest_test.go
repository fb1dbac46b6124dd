package suggest

import "testing"

func TestNearest(t *testing.T) {
	valid := []string{"closure", "courant", "grid.zones", "processes.bremsstrahlung", "s15", "s40"}
	for name, want := range map[string]string{
		"clousre":       "closure",
		"corant":        "courant",
		"zones":         "grid.zones",
		"solver.corant": "courant",
		"brems":         "processes.bremsstrahlung",
		"s51":           "s15",
		"temperature":   "",
		"":              "",
	} {
		if got := nearest(name, valid); got != want {
			t.Errorf("nearest(%q) = %q, want %q", name, got, want)
		}
	}
}
