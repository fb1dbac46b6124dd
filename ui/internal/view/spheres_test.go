package view

import (
	"math"
	"slices"
	"testing"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/ui/plot"
)

// With even opacities, the depth 2/3 lies 2/(3√(κ_exchange κ_total)) under the surface.
func TestTheEnergySphereLiesUnderTheScatteringSphere(t *testing.T) {
	s := sceneAt(sketch(0, 100), 100)
	r := &s.Frame.Radiation
	r.Inelastic = make([]float32, len(r.Absorption))
	for i := range r.Absorption {
		r.Absorption[i], r.Inelastic[i], r.Scattering[i] = 0.0006/km, 0.0004/km, 0.099/km
	}
	s.Frame.Neutrinosphere[rates.NuX] = (200 - escapeDepth/0.1) * km
	var got []float64
	for _, m := range chartOf(t, s, "Profiles", "velocity").Markers {
		if m.Label == "νx" && m.Key != "" {
			got = append(got, m.X)
		}
	}
	if len(got) != 2 || !near(got[0], 193.33, 0.01) || !near(got[1], 133.33, 0.01) {
		t.Errorf("νx is marked at %v km", got)
	}
}

func TestYlCountsOnlyTrappedNeutrinos(t *testing.T) {
	s := sceneAt(sketch(0, 100), 100)
	r := &s.Frame.Radiation
	for zone := range r.Zones {
		s.Frame.Zones[zone].Yl, r.Occupation[r.Index(zone, rates.AntiNuE, 0)] = 0.8, 0.04
		for sp := rates.NuE; zone < 50 && sp <= rates.AntiNuE; sp++ {
			r.Scattering[r.Index(zone, sp, 0)] = 1 / km
		}
	}
	const hc = 1.23984e-10 // MeV cm
	trapped := (0.1 - 0.04) * 4 * math.Pi * 10 * 10 * 2 / (hc * hc * hc) * units.BaryonMass / 1e11
	if yl := chartOf(t, s, "Profiles", "lepton fractions").Series[1].Y; !near(yl[49], 0.4+trapped, 1e-4*trapped) || yl[50] != 0.4 {
		t.Errorf("Yl is %g inside and %g outside, want %g and 0.4", yl[49], yl[50], 0.4+trapped)
	}
}

func TestNoProfileIsDrawnAgainstItself(t *testing.T) {
	s := sceneAt(sketch(0, 100), 100)
	for _, s.ByMass = range []bool{false, true} {
		for _, p := range profiles(s) {
			if c := p.Chart(); c.X.Label == c.Y.Label {
				t.Errorf("%s against %s", c.Y.Label, c.X.Label)
			}
		}
	}
}

func TestFluxAndEddingtonFactorsEndAtOne(t *testing.T) {
	s := sceneAt(sketch(0, 100), 100)
	s.Frame.Radiation.FluxFactor = slices.Repeat([]float32{1.0000001}, len(s.Frame.Radiation.FluxFactor))
	s.Frame.Radiation.Eddington = s.Frame.Radiation.FluxFactor
	for _, name := range []string{"flux factor", "Eddington factor", "closures"} {
		if y := new(plot.Viewport).Fit(chartOf(t, s, "Transport", name)).Y.Limits; y.Max != 1 {
			t.Errorf("%s: %v", name, y)
		}
	}
}
