package problems

import (
	"context"
	"math"
	"sort"

	"corebounce/physics/grid"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/problems/exact"
	"corebounce/sim/state"
)

// Tolerances of the spheres with gravity and flow.
const (
	shiftedLuminosityTolerance = 0.01
	shiftedEnergyTolerance     = 0.01
	conservationTolerance      = 0.005 // of what has been radiated
)

// The sphere of Müller, Janka & Dimmelmeier (2010), as O'Connor (2015) sets it up.
const (
	sphereRadius  = 9.89 * units.Kilometre // moved to the nearest edge
	sphereDensity = 9e14                   // g/cm³
	sphereTemp    = 5.0                    // MeV
	sphereOpacity = 1e-2                   // 1/cm: hundreds of mean free paths a zone, so only the surface is seen

	// thermalMeanEnergy is ⟨ε⟩/T of a Fermi spectrum without chemical potential, 7π⁴/(180 ζ(3)).
	thermalMeanEnergy = 3.151371
)

func shiftedSpheres() []Problem {
	problem := func(name, description string, s shiftedSphere) Problem {
		return Problem{Name: name, Description: description, build: s.build, check: s.check}
	}
	return []Problem{
		problem("sphere-static", "A thermal spectrum streams away from a sphere, with neither gravity nor flow",
			shiftedSphere{}),
		problem("sphere-flow", "The spectrum is Doppler-shifted in an inflow of 0.2c", shiftedSphere{flow: true}),
		problem("sphere-gravity", "The spectrum is redshifted by 1.83 solar masses", shiftedSphere{gravity: true}),
		problem("sphere-gravity-flow", "The spectrum is shifted by gravity and inflow together",
			shiftedSphere{gravity: true, flow: true}),
	}
}

// shiftedSphere is a black body whose light crosses energy groups on its way out.
type shiftedSphere struct {
	gravity, flow bool
}

// velocity returns v/c: infall that stops at a shock between 135 and 150 km.
func (s shiftedSphere) velocity(r float64) float64 {
	const inner, outer, fastest = 135 * units.Kilometre, 150 * units.Kilometre, -0.2
	switch {
	case !s.flow || r <= inner:
		return 0
	case r < outer:
		return fastest * (r - inner) / (outer - inner)
	}
	return fastest * outer * outer / (r * r)
}

// firstOutside returns the zone whose inner edge is the sphere's surface.
func firstOutside(g *grid.Grid) int { return sort.SearchFloat64s(g.Centre, sphereRadius) }

func (s shiftedSphere) build(Inputs) (*Case, error) {
	const firstWidth, outer = 1e4, 1e9 // cm
	const end = 1.4 * outer / units.C  // long enough for the front of the light to have left
	return s.on(grid.Stretched(300, firstWidth, firstWidth, outer), end), nil
}

// on returns the case on any grid, to an end in s.
func (s shiftedSphere) on(edges []float64, end float64) *Case {
	g := grid.New(grid.Spherical, edges)
	groups, outside := rates.NewGroups(18, 250), firstOutside(g)
	medium := func(zone, group int) (absorption, _, equilibrium float64) {
		if zone < outside {
			absorption = sphereOpacity
		}
		return absorption, 0, fermi(groups.Centres[group] / sphereTemp)
	}
	setup := frozenSetup(g, engine.Medium{Groups: groups, At: medium})
	for i, r := range g.Centre {
		setup.Matter[i].Vel = s.velocity(r) * units.C
	}
	surface, mass := g.Edge[outside], 0.0 // the mass as a length
	if setup.Gravity = s.gravity; s.gravity {
		for i := range outside {
			setup.Matter[i].Rho = sphereDensity
		}
		mass = units.G / units.C2 * sphereDensity * g.VolumeBetween(0, surface)
	}
	stream := func(zone int) (luminosity, energy float64) {
		if zone < outside {
			return math.NaN(), math.NaN()
		}
		return exact.FreeStream(mass, g.Centre[zone], s.velocity(g.Centre[zone]))
	}
	_, blueshift := exact.FreeStream(mass, surface, 0)

	curves := func(f *state.Frame) []Curve {
		// How much leaves the surface depends on the closure, so the luminosity is scaled to its value far away: at the
		// grid's edge once the light is there, and until then well behind its front.
		far := min(max(sort.SearchFloat64s(g.Centre, f.Time*units.C/2), outside), g.Len()-1)
		if f.Time >= end {
			far = g.Len() - 1
		}
		farLuminosity, _ := spectrumMoments(f, far)
		farExact, _ := stream(far)
		return []Curve{
			newCurve("fluid-frame luminosity", "of that at infinity", g, func(i int) (float64, float64) {
				luminosity, _ := spectrumMoments(f, i)
				want, _ := stream(i)
				if !(farLuminosity > 0) {
					return 0, want
				}
				return luminosity / farLuminosity * farExact, want
			}),
			newCurve("fluid-frame mean energy", "MeV", g, func(i int) (float64, float64) {
				_, energy := spectrumMoments(f, i)
				_, shift := stream(i)
				return energy, thermalMeanEnergy * sphereTemp * shift / blueshift
			}),
		}
	}
	return &Case{Setup: setup, Controls: paperSteps(), End: end, Steady: true, Curves: curves}
}

// cuspZones is the number of zones outside a sharp surface over which the scheme spreads the cusp of the critical flux
// factor, on any grid. What crosses their faces is right, but their own H is too low.
const cuspZones = 4

// check holds the luminosity to one limit from 3.6 % of the radius outside the surface, which is one of the paper's zones.
// The paper's grid answers for it beyond the cusp. Nearer in, a grid does whose cusp fits within that 3.6 %.
func (s shiftedSphere) check(ctx context.Context, in Inputs, c *Case) ([]Check, error) {
	frame, err := c.lastFrame(ctx)
	if err != nil {
		return nil, err
	}
	const zones = 200
	outside := firstOutside(c.Setup.Grid)
	reach := zones * c.Setup.Grid.Width[outside] / cuspZones
	fine := s.on(grid.Uniform(zones, reach), 4*reach/units.C)
	fine.Setup.Threads, fine.Controls = in.Threads, c.Controls
	near, err := fine.lastCurves(ctx)
	if err != nil {
		return nil, err
	}
	from := func(first int) func(int) bool { return func(zone int) bool { return zone >= first } }
	curves := c.Curves(frame)
	cusp := curves[0].worst("luminosity within the cusp", 0, relative, from(outside))
	cusp.Report = true
	conserved := func(name string, l state.Ledger) Check {
		return Check{Name: name, Value: math.Abs(l.Miss() / l.Radiated), Limit: conservationTolerance}
	}
	return []Check{
		curves[0].worst("luminosity", shiftedLuminosityTolerance, relative, from(outside+cuspZones)),
		near[0].worst("luminosity near the surface", shiftedLuminosityTolerance, relative,
			from(firstOutside(fine.Setup.Grid)+cuspZones)),
		curves[1].worst("mean energy", shiftedEnergyTolerance, relative, from(outside)),
		conserved("number conservation", frame.Leptons),
		conserved("energy conservation", frame.Energy),
		cusp,
	}, nil
}

// spectrumMoments returns a zone's fluid-frame r²H, in arbitrary units, and its mean energy in MeV.
func spectrumMoments(f *state.Frame, zone int) (luminosity, meanEnergy float64) {
	var number, energy, flux float64
	groups := f.Radiation.Groups
	for k, eps := range groups.Centres {
		at := f.Radiation.Index(zone, rates.NuE, k)
		n := float64(f.Radiation.Occupation[at]) * eps * eps * groups.Width(k)
		number += n
		energy += n * eps
		flux += n * eps * float64(f.Radiation.FluxFactor[at])
	}
	// A zone's mean of H ∝ r⁻² is the value at its mean r².
	inner, outer := f.Edges[zone], f.Edges[zone+1]
	return flux * (inner*inner + inner*outer + outer*outer) / 3, energy / number
}

func fermi(x float64) float64 { return 1 / (math.Exp(x) + 1) }
