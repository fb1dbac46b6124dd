package view

import (
	"testing"

	"corebounce/physics/units"
	"corebounce/sim/state"
)

func TestTheLikeliestPatternHasTheMomentsOfM1(t *testing.T) {
	const points = 20000
	for _, f := range []float64{-0.3, 0, 0.1, 0.5, 0.95} {
		intensity, mean, flux := likeliestIntensity(f), 0.0, 0.0
		for i := range points {
			mu := (2*float64(i)+1)/points - 1
			mean, flux = mean+intensity(mu)/points, flux+mu*intensity(mu)/points
		}
		if !near(mean, 1, 1e-4) || !near(flux, f, 1e-4) {
			t.Errorf("f = %g: mean %g and flux %g", f, mean, flux)
		}
	}
}

func TestANeedleLeavesRoomForTheRays(t *testing.T) {
	lobes := []lobe{lobeOf(likeliestIntensity(1)), lobeOf(likeliestIntensity(0.98)), lobeOf(likeliestIntensity(0.99))}
	trimNeedles(lobes)
	for i, want := range []float64{300, 100, 200} { // 2/(1 − f), but for the first
		if tip := lobes[i][len(lobes[i])-1][0]; !near(tip, want, 0.01) {
			t.Errorf("pattern %d reaches %g, want %g", i, tip, want)
		}
	}
}

func TestRegimesOfAUniformSphere(t *testing.T) {
	const zones, radius, opacity = 100, 1e7, 1e-5 // optical depth 100
	f := &state.Frame{Edges: []float64{0}, Radiation: sketch(10, 20).Frame.Radiation}
	r := &f.Radiation
	r.Zones = zones
	n := r.Index(zones, 0, 0)
	r.Absorption, r.Scattering, r.Inelastic = make([]float32, n), make([]float32, n), nil
	for i := range n {
		r.Absorption[i], r.Scattering[i] = 0.01*opacity, 0.99*opacity // energy is traded in ten free paths
	}
	for i := range zones {
		middle := (float64(i) + 0.5) * radius / zones
		f.Edges = append(f.Edges, float64(i+1)*radius/zones)
		// The time to fall is 4 ms everywhere, which is that to diffuse out from a depth of 49.
		f.Zones = append(f.Zones, state.Zone{
			Radius: middle, RadialMetric: 1, GravitationalMass: middle * middle * middle / (units.G * 4e-3 * 4e-3),
		})
	}
	depths := (&Scene{Frame: f}).depths(0)
	for zone, want := range map[int]regime{
		0: trapped, 50: trapped, 51: trading, 92: trading, 93: scattering, 98: scattering, 99: streaming,
	} {
		if got := regimeOf(depths[zone], &f.Zones[zone]); got != want {
			t.Errorf("zone %d, at %+v, %s", zone, depths[zone], regimeLooks[got].name)
		}
	}
}
