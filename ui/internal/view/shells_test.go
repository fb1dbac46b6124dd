package view

import (
	"slices"
	"testing"

	"corebounce/ui/internal/cutaway"
)

func TestShellsAreShownOnlyWhereThereAreAny(t *testing.T) {
	s := sceneAt(sketch(0, 100), 100)
	hasPanel := func() bool {
		return slices.ContainsFunc(profiles(s), func(p Panel) bool { return p.Name == "shells" })
	}
	rings := len(s.Star().Rings)
	if hasPanel() {
		t.Error("a run without burning has a panel of shells")
	}
	s.Config.Burning = true
	for i := 150; i < len(s.Frame.Zones); i++ {
		if z := &s.Frame.Zones[i]; i < 170 {
			z.XSilicon = 1
		} else {
			z.XSilicon, z.XOxygen = 0.3, 0.7
		}
	}
	var names []string
	for _, series := range s.shellsPanel().Chart().Series {
		names = append(names, series.Name)
	}
	if !slices.Equal(names, []string{"equilibrium", "silicon", "oxygen"}) {
		t.Errorf("the panel shows %q", names)
	}
	p := s.Star()
	for text, radius := range map[string]float64{"silicon shell": 150, "oxygen shell": 170} {
		if !slices.ContainsFunc(p.Labels, func(l cutaway.Label) bool { return l.Texts[0] == text && l.Radius == radius }) {
			t.Errorf("no %s at %g km among %+v", text, radius, p.Labels)
		}
	}
	if len(p.Rings) != rings+2 || !hasPanel() {
		t.Errorf("%d rings were added, and the panel is shown: %v", len(p.Rings)-rings, hasPanel())
	}
}
