package view

import (
	"math"
	"slices"
	"testing"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/state"
	"corebounce/ui/plot"
)

const km, ms = units.Kilometre, units.Millisecond

// ball returns a star of even density and 200 zones of 1 km, with one group of neutrinos that nothing stops.
func ball(at state.Sample) *state.Frame {
	const zones, rho = 200, 1e11
	f := &state.Frame{Sample: at, Edges: []float64{0}}
	for i := range zones {
		r := (float64(i) + 0.5) * km
		f.Edges = append(f.Edges, r+km/2)
		f.Zones = append(f.Zones, state.Zone{
			Radius: r, RestMass: 4 * math.Pi / 3 * r * r * r * rho, Rho: rho, Ye: 0.4, Temp: 1, Entropy: 1, RadialMetric: 1,
			Vel: -1e9 - 1e10*at.Time, Step: 1e-6,
		})
	}
	filled := func(v float32) []float32 { return slices.Repeat([]float32{v}, zones*rates.NumSpecies) }
	f.Radiation = state.Radiation{
		Groups: rates.Groups{Edges: []float64{9, 11}, Centres: []float64{10}}, Zones: zones,
		Occupation: filled(0.1), Equilibrium: filled(0.1), FluxFactor: filled(0.5), Eddington: filled(0.5),
		Absorption: filled(0), Scattering: filled(0),
	}
	return f
}

// sketch returns a run with a sample and a frame each ms. Its νe burst comes 5 ms after bounce.
func sketch(bounceMs, endMs int) *sim.Snapshot {
	run, nan := &sim.Snapshot{Config: config.Default(), Branch: sim.BranchInfo{Name: "baseline"}}, math.NaN()
	for t := range endMs + 1 {
		after := float64(t - bounceMs)
		at := state.Sample{
			Time: float64(t) * ms, Bounce: nan, Step: 1e-6, RhoC: 1e10, YeC: 0.4, ShockRadius: nan, GainRadius: nan,
			Neutrinosphere: [...]float64{nan, nan, nan},
		}
		for sp := range at.Light {
			at.Light[sp] = state.Light{Lum: 24e51, MeanEnergy: 10, NumberLum: []float64{1e57}, Doppler: 1}
		}
		at.Light[rates.NuE].Lum += 4e53 * math.Exp(-(after-5)*(after-5)/4)
		if after >= 0 {
			at.Bounce, at.RhoC, at.ShockRadius, at.GainRadius = float64(bounceMs)*ms, 3e14, 140*km, 100*km
			at.Neutrinosphere = [...]float64{70 * km, 60 * km, 50 * km}
		}
		run.Samples = append(run.Samples, at)
		if t%10 == 0 || t == endMs {
			run.History = append(run.History, ball(at))
		}
	}
	run.Frame = run.History[len(run.History)-1]
	run.Now = run.Frame.Sample
	return run
}

// branchOf makes runs the branches of a baseline, each with a change of closure, and returns the first.
func branchOf(base *sim.Snapshot, partedMs float64, closures []string, runs ...*sim.Snapshot) *sim.Snapshot {
	all := []*sim.Snapshot{base}
	for i, run := range runs {
		run.Branch = sim.BranchInfo{ID: sim.BranchID(i + 1), Name: "closure " + closures[i], Parted: partedMs * ms}
		run.Changes = []sim.Change{{Time: partedMs * ms, Key: "closure", Value: closures[i]}}
		all = append(all, run)
	}
	shown := *runs[0]
	shown.Branches = all
	return &shown
}

// sceneAt shows the stored frame at a time in ms from the start.
func sceneAt(run *sim.Snapshot, timeMs float64) *Scene {
	i := slices.IndexFunc(run.History, func(f *state.Frame) bool { return f.Time > (timeMs-0.5)*ms })
	f := run.History[i]
	s := &Scene{
		Run: run, Frame: f, Config: run.Config, Phase: run.PhaseAt(&f.Sample), Rewound: f != run.Frame, Tallies: Tallies{},
		Selection: DefaultSelection(),
	}
	s.Observation = run.Config.Observation
	return s
}

func chartOf(t *testing.T, s *Scene, view, panel string) plot.Chart {
	t.Helper()
	for _, v := range All {
		for _, p := range v.Panels(s) {
			if v.Name == view && p.Name == panel {
				return p.Chart()
			}
		}
	}
	t.Fatalf("%s has no panel %s", view, panel)
	return plot.Chart{}
}

func near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance }
