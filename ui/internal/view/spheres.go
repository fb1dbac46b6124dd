package view

import (
	"math"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/state"
	"corebounce/ui/plot"
)

// escapeDepth is the optical depth from which neutrinos escape.
const escapeDepth = 2.0 / 3

// opacityOf returns the opacities at an index of the field, in 1/cm: that of the processes which exchange energy with
// the matter, and the total.
func opacityOf(r *state.Radiation, i int) (exchanging, total float64) {
	exchanging = float64(r.Absorption[i])
	if len(r.Inelastic) > 0 {
		exchanging += float64(r.Inelastic[i])
	}
	return exchanging, exchanging + float64(r.Scattering[i])
}

// properWidth returns the distance across a zone in cm.
func properWidth(f *state.Frame, zone int) float64 {
	return f.Zones[zone].RadialMetric * (f.Edges[zone+1] - f.Edges[zone])
}

// energySphere returns the radius in cm at which a species last exchanges energy with the matter, or NaN. Further out
// it may still scatter, which changes its direction and not its spectrum.
//
// A neutrino that scatters walks at random, and gets 1/√(κ_exchange κ_total) away before it exchanges energy. The sphere
// is where the depth in that length, averaged over the local energy spectrum as for the neutrinosphere, is 2/3.
func energySphere(f *state.Frame, sp rates.Species) float64 {
	r, remaining := &f.Radiation, escapeDepth
	for zone := r.Zones - 1; zone >= 0 && !math.IsNaN(f.Neutrinosphere[sp]); zone-- {
		var weighted, energy float64
		for g, centre := range r.Groups.Centres {
			i := r.Index(zone, sp, g)
			exchanging, total := opacityOf(r, i)
			share := float64(r.Occupation[i]) * energyDensity(centre) * r.Groups.Width(g)
			weighted, energy = weighted+share*math.Sqrt(exchanging*total), energy+share
		}
		if depth := weighted / energy * properWidth(f, zone); depth >= remaining {
			return min(f.Edges[zone+1]-(f.Edges[zone+1]-f.Edges[zone])*remaining/depth, f.Neutrinosphere[sp])
		} else if depth > 0 {
			remaining -= depth
		}
	}
	return math.NaN()
}

// withSpheres marks where each species last scatters and last exchanges energy, on a radial chart.
func (s *Scene) withSpheres(chart plot.Chart) plot.Chart {
	if !s.IsStar() || s.front != nil {
		return chart
	}
	for sp := range rates.Species(rates.NumSpecies) {
		m := plot.Marker{Label: speciesNames[sp], Color: plot.Nth(int(sp)).Color, Minor: true}
		m.X, m.Symbol, m.Key = s.placeOf(s.Frame.Neutrinosphere[sp]), '◆', "last scatters"
		chart.Markers = append(chart.Markers, m)
		m.X, m.Symbol, m.Key = s.placeOf(energySphere(s.Frame, sp)), '○', "last trades energy"
		chart.Markers = append(chart.Markers, m)
	}
	return chart
}

// trappedLeptons returns Ye plus the νe less the ν̄e per baryon that are trapped: those of the groups whose optical
// depth exceeds 2/3. The rest are only passing through, and far out they would outnumber the electrons.
func trappedLeptons(f *state.Frame) []float64 {
	r := &f.Radiation
	yl := column(f.Zones, func(z *state.Zone) float64 { return z.Ye })
	for sp, sign := range [...]float64{rates.NuE: 1, rates.AntiNuE: -1} {
		for g, centre := range r.Groups.Centres {
			full, depth := energyDensity(centre)*r.Groups.Width(g)/(centre*units.MeV), 0.0
			for zone := r.Zones - 1; zone >= 0; zone-- {
				i := r.Index(zone, rates.Species(sp), g)
				_, total := opacityOf(r, i)
				if depth += total * properWidth(f, zone); depth > escapeDepth {
					yl[zone] += sign * float64(r.Occupation[i]) * full * units.BaryonMass / f.Zones[zone].Rho
				}
			}
		}
	}
	return yl
}
