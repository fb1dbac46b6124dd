package transport

import (
	"testing"

	"corebounce/physics/rates"
)

// BenchmarkKernel times each loop over lanes, and a zone's whole step, in ns per zone, species and group.
func BenchmarkKernel(b *testing.B) {
	const groups, zone = 12, 3
	names := []string{"predict", "flux", "closure", "advect", "shift", "collide", "scatter", "step"}
	for _, name := range names {
		for _, version := range []string{"plain", "vector"} {
			b.Run(name+"/"+version, func(b *testing.B) {
				rig := randomRig(1, groups, Method{Vector: version == "vector"})
				rig.step(1)
				rig.scatters = false // it is timed apart, as it doesn't come in every step
				r, w, k := rig.Field, &rig.work, &rig.loops
				z, next, s, end := r.zones[zone], r.zones[zone+1], r.spectrum, r.end
				run := map[string]func(){
					"predict": func() { k.predict(z, r.zones[zone-1], next, &w.predict, firstLane, end) },
					"flux":    func() { k.minerboFlux(r.faces[zone], w, z, next, firstLane, end) },
					"closure": func() { r.closeZone(w, zone) },
					"advect":  func() { k.advect(z, r.faces[zone], r.faces[zone], w, s, firstLane, end) },
					"shift":   func() { r.coupleGroups(z, w) },
					"collide": func() { k.estimate(z, w, s, firstLane, end); k.collide(z, w, s, firstLane, end) },
					"scatter": func() { r.Scatter(w, zone) },
					"step":    func() { rig.step(1e-3) },
				}[name]
				lanes := rates.NumSpecies * groups
				if name == "step" {
					lanes *= r.Zones()
				}
				for b.Loop() {
					run()
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*lanes), "ns/lane")
			})
		}
	}
}
