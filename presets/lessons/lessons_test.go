package lessons

import (
	"testing"

	"corebounce/presets"
)

func TestLessonsNameRealPresetsAndSettings(t *testing.T) {
	for _, l := range All() {
		cfg, err := presets.Load(l.Preset)
		if err != nil {
			t.Fatal(err)
		}
		tries := 0
		for _, step := range l.Steps {
			if step.Try == nil {
				continue
			}
			tries++
			changed := cfg
			if err := changed.Set(step.Try.Key, step.Try.Value); err != nil || changed.Controls == cfg.Controls {
				t.Errorf("%s: %s=%s changes nothing mid-run: %v", l.Title, step.Try.Key, step.Try.Value, err)
			}
		}
		if tries == 0 {
			t.Errorf("%s has nothing to try", l.Title)
		}
	}
}
