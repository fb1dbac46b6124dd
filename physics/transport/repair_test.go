package transport

import (
	"math"
	"testing"
)

func TestEachRepairIsMadeAndCounted(t *testing.T) {
	const i, l, dt = 5, firstLane + 3, 0.5 * rigZoneWidth
	for name, c := range map[string]struct {
		spoil func(r *rig, z *zone)
		want  Exchange
	}{
		"none":       {func(*rig, *zone) {}, Exchange{}},
		"emptied":    {func(r *rig, z *zone) { r.faces[i+1].energy[l] += 2 * z.E[l] * r.metric.Grid.Volume[i] }, Exchange{Floors: 1}},
		"pushed":     {func(r *rig, z *zone) { r.faces[i].momentum[l] += 2 * z.E[l] * r.metric.Grid.Volume[i] }, Exchange{Clamps: 1}},
		"scattered":  {func(_ *rig, z *zone) { z.scatterJ[l] = -2 * z.E[l] / dt }, Exchange{CollisionFloors: 1, CollisionClamps: 1}},
		"redirected": {func(_ *rig, z *zone) { z.scatterH[l] = 2 * z.E[l] / dt }, Exchange{CollisionClamps: 1}},
	} {
		for _, vector := range []bool{false, true} {
			r := newRig(10, 8, 0, Method{Vector: vector}, still)
			for k := range r.zones {
				r.setMatter(k, 0, 0, 5, 0)
				r.fillThermal(k, 5, 0)
			}
			for k := range r.zones {
				r.Predict(&r.work, k, dt)
			}
			r.Flux(&r.work, i-1, 0, dt, true)
			r.Flux(&r.work, i, 0, dt, true)
			z := r.zones[i]
			c.spoil(r, z)
			got := r.Advance(&r.work, i, &Matter{Frozen: true}, dt)
			got.Energy, got.Momentum, got.Electrons, got.Heat = 0, 0, 0, 0
			if name == "emptied" {
				got.Clamps, got.CollisionClamps = 0, 0 // any flux is too fast for what is left
			}
			if got != c.want || !(z.E[l] > 0 && math.Abs(z.F[l]) <= z.E[l]) {
				t.Errorf("%s: counted %+v, and left E = %g, F = %g", name, got, z.E[l], z.F[l])
			}
		}
	}
}
