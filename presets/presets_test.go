package presets

import (
	"strings"
	"testing"

	"corebounce/physics/rates"
	"corebounce/sim/config"
)

func TestEveryPresetIsValid(t *testing.T) {
	for _, name := range Names() {
		cfg, err := Load(name)
		if err == nil {
			err = cfg.Validate()
		}
		if err != nil || cfg.Preset != name || cfg.Title == "" {
			t.Errorf("%s: %v; it calls itself %q, %q", name, err, cfg.Preset, cfg.Title)
		}
	}
}

func TestThePapersMicrophysics(t *testing.T) {
	for name, want := range map[string]struct {
		eos           string
		weakMagnetism bool
	}{"s15": {"ls180", false}, "s40": {"ls220", true}} {
		cfg, _ := Load(name)
		if cfg.EOS != want.eos || cfg.Processes().Has(rates.WeakMagnetism) != want.weakMagnetism ||
			cfg.Star.Name != name {
			t.Errorf("%s has %s, %s and the star %s", name, cfg.EOS, cfg.Processes(), cfg.Star.Name)
		}
	}
}

func TestPrecedence(t *testing.T) {
	file, _ := config.Parse("f", "preset = s40\ncourant = 0.2\nclosure = janka")
	flags := config.Layer{Assignments: []config.Assignment{{Key: "courant", Value: "0.3"}}}
	for named, wantStar := range map[string]string{"": "s40", "S10": "s10"} {
		cfg, err := Resolve(named, file, flags)
		if err != nil || cfg.Preset != wantStar || cfg.Star.Name != wantStar || cfg.Courant() != 0.3 ||
			cfg.Get("closure") != "janka" {
			t.Errorf("over %q: %v, %+v", named, err, cfg)
		}
	}
	misspelt, _ := config.Parse("f", "\npreset = s41")
	_, err := Resolve("", misspelt)
	if err == nil || !strings.HasPrefix(err.Error(), `f:2: unknown preset "s41": did you mean "s40"?`) {
		t.Error(err)
	}
}
