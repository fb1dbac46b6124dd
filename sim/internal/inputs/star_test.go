package inputs

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/star"
	"corebounce/sim/format/progenitor"
)

const samples = "../../format/progenitor/testdata/"

func TestAStarsGuessesAndMappingAreNoted(t *testing.T) {
	cfg := configured(t, "progenitor="+samples+"castro.hse")
	in, err := Read(cfg)
	if err != nil {
		t.Fatal(err)
	}
	chosen := in.mapping(cfg, *in.star, eos.IdealGas{Gamma: 1.5})
	if notes := notesOf(in); chosen != star.KeepPressure || strings.Contains(notes, "from column") ||
		!strings.Contains(notes, "progenitor: There is no velocity column") ||
		!strings.Contains(notes, "progenitor: star.mapping = auto keeps the pressure") {
		t.Errorf("%v, with the notes\n%s", chosen, notes)
	}
	cfg.Star.Mapping, in.Notes = star.KeepTemperature, nil
	if chosen := in.mapping(cfg, *in.star, eos.IdealGas{Gamma: 1.5}); chosen != star.KeepTemperature || in.Notes != nil {
		t.Errorf("the user's own choice became %v, with %q", chosen, in.Notes)
	}
}

// The grid of a resumed run comes from its star, so that must be read as it was when the run began.
func TestAResumedRunKeepsItsStar(t *testing.T) {
	centred := filepath.Join(t.TempDir(), "centred.short")
	content := "20\n"
	for i := 1.0; i <= 20; i++ {
		content += fmt.Sprintln(i, 4.18879e30*i*i*i, 1e7*(i-0.5), 5e9, 1e9, -1e8, 0.5)
	}
	if err := os.WriteFile(centred, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	cfg := configured(t, "progenitor="+centred)
	for saved, edge := range map[string]float64{cfg.TOML(): 1e7, "format = 1\n": 5e6} {
		own := cfg
		in, err := Reread(&own, saved)
		if err != nil || in.star.Zones[0].Radius != edge || (own.Star.Radii == progenitor.OuterEdges) != (edge == 5e6) {
			t.Errorf("the first edge should be at %g: %v, star.radii = %v", edge, err, own.Star.Radii)
		}
	}

	cfg = configured(t, "progenitor="+samples+"velocity_named_u.csv")
	if _, err := Read(cfg); err == nil {
		t.Error("a new run did not ask about the column u")
	}
	if in, err := Reread(&cfg, "format = 1\n"); err != nil || in.Notes != nil {
		t.Errorf("a resumed run: %v", err)
	}
}
