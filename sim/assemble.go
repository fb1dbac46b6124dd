package sim

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/rates"
	"corebounce/physics/star"
	"corebounce/physics/units"
	"corebounce/sim/config"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/problems"
	"corebounce/sim/internal/tablecache"
	"corebounce/sim/state"
)

// assembler does the slow part of setting a run up.
type assembler func(ctx context.Context, cfg config.Config, threads int, report func(Progress)) (world, solver, error)

// world is what a frame can be compared with.
type world struct {
	rates rates.Source                    // nil if the opacities are prescribed
	exact func(*state.Frame) []Comparison // nil for a star
}

// assemble is the assembler of real runs.
func (in *inputs) assemble(
	ctx context.Context, cfg config.Config, threads int, report func(Progress),
) (world, solver, error) {
	setUp := in.setUpStar
	if cfg.Problem != "" {
		setUp = in.setUpProblem
	}
	setup, exact, err := setUp(ctx, cfg, threads, report)
	if err != nil {
		return world{}, nil, err
	}
	e, err := engine.New(setup, cfg.Controls)
	if err != nil {
		return world{}, nil, &InputError{err}
	}
	return world{setup.Rates, exact}, e, nil
}

// describeWorld is assemble for a stored run, without the solver and without reading any table from a file.
func describeWorld(ctx context.Context, cfg config.Config) (world, error) {
	var in inputs
	if cfg.Problem == "" {
		return world{rates: in.neutrinoRates(cfg)}, nil
	}
	setup, exact, err := in.setUpProblem(ctx, cfg, 0, func(Progress) {})
	return world{setup.Rates, exact}, err
}

// smallestStar is the radius, in cm, inside which the wall at the grid's edge would hold up the collapse.
const smallestStar = 1000 * units.Kilometre

func (in *inputs) setUpStar(
	ctx context.Context, cfg config.Config, threads int, report func(Progress),
) (setup engine.Setup, _ func(*state.Frame) []Comparison, err error) {
	matter, err := in.matter(ctx, cfg, threads, report)
	if err != nil {
		return setup, nil, err
	}
	var profile star.Profile
	if in.star != nil {
		profile = *in.star
	} else if profile, err = modelStar(ctx, cfg, matter, threads, report); err != nil {
		return setup, nil, err
	}
	outer := min(profile.RadiusAtDensity(cfg.Grid.OuterDensity), cfg.Grid.OuterRadiusKm*units.Kilometre)
	if need := max(smallestStar, cfg.Transport.ObserverKm*units.Kilometre); outer < need {
		return setup, nil, &InputError{fmt.Errorf("%s: the grid would end at %.0f km, and must reach %.0f km: the "+
			"star is cut short, or see grid.outer_density, grid.outer_radius_km and transport.observer_km",
			cmp.Or(cfg.Progenitor, "the model star"), outer/units.Kilometre, need/units.Kilometre)}
	}
	g := grid.New(grid.Spherical, edges(cfg.Grid, outer))
	return engine.Setup{
		Grid: g, EOS: matter, Matter: cfg.Star.Mapping.Map(profile, g, matter), Rates: in.neutrinoRates(cfg),
		Gravity: true, Collapse: true, Threads: threads,
		TransportRadius: min(cfg.Transport.RadiusKm*units.Kilometre, outer),
		ObserverRadius:  cfg.Transport.ObserverKm * units.Kilometre,
	}, nil, nil
}

// modelStar builds the model star. Its parameters are fitted with the published Lattimer–Swesty table, whose variants
// agree at its densities, so under any other equation of state it is built with that one and then mapped like a file.
func modelStar(
	ctx context.Context, cfg config.Config, matter *eos.Table, threads int, report func(Progress),
) (profile star.Profile, err error) {
	if !cfg.BuiltInEOS() || cfg.CorrectedAlpha {
		cfg.EOS, cfg.CorrectedAlpha = config.Default().EOS, false
		if matter, err = new(inputs).matter(ctx, cfg, threads, report); err != nil {
			return profile, err
		}
	}
	if profile, err = cfg.Star.Model.Build(matter); err != nil {
		return profile, &InputError{fmt.Errorf("%w; keep the settings under [star] nearer to those of star.model", err)}
	}
	return profile, nil
}

func edges(g config.Grid, outer float64) []float64 {
	return grid.Stretched(g.Zones, g.CentralWidthKm*units.Kilometre, g.CoreRadiusKm*units.Kilometre, outer)
}

func (in *inputs) matter(
	ctx context.Context, cfg config.Config, threads int, report func(Progress),
) (*eos.Table, error) {
	if in.eos != nil {
		return in.eos, nil
	}
	task := "Building the " + strings.ToUpper(cfg.EOS) + " table (first use only)"
	return tablecache.EOS(ctx, cfg.LattimerSwesty(), threads, func(done, total int) {
		report(Progress{task, float64(done) / float64(total)})
	})
}

func (in *inputs) neutrinoRates(cfg config.Config) rates.Source {
	if in.rates != nil {
		return in.rates
	}
	return rates.NewBuiltIn(rates.NewGroups(cfg.Transport.Groups, cfg.Transport.LastGroupMeV))
}

// Microphysics returns the equation of state and the rates that a configuration names. It reports its progress if it
// has to build a table.
func Microphysics(
	ctx context.Context, cfg config.Config, threads int, report func(Progress),
) (*eos.Table, rates.Source, error) {
	var in inputs
	for _, file := range filesOf(cfg) {
		if file.Key == progenitorKey {
			continue
		}
		if err := in.read(file.Key, file.Path); err != nil {
			return nil, nil, &InputError{err}
		}
	}
	matter, err := in.matter(ctx, cfg, threads, report)
	return matter, in.neutrinoRates(cfg), err
}

func (in *inputs) setUpProblem(
	ctx context.Context, cfg config.Config, threads int, report func(Progress),
) (engine.Setup, func(*state.Frame) []Comparison, error) {
	p, ok := problems.Find(cfg.Problem)
	if !ok {
		return engine.Setup{}, nil, &InputError{fmt.Errorf("unknown problem %q", cfg.Problem)}
	}
	given := problems.Inputs{Threads: threads}
	if p.NeedsStar {
		matter, err := in.matter(ctx, cfg, threads, report)
		if err != nil {
			return engine.Setup{}, nil, err
		}
		given.EOS, given.Rates = matter, in.neutrinoRates(cfg)
		given.Edges = edges(cfg.Grid, cfg.Grid.OuterRadiusKm*units.Kilometre)
	}
	c, err := p.Build(given)
	if err != nil {
		return engine.Setup{}, nil, &InputError{err}
	}
	return c.Setup, func(f *state.Frame) []Comparison { return comparisons(c.Curves(f)) }, nil
}

func comparisons(curves []problems.Curve) (list []Comparison) {
	for _, curve := range curves {
		c := Comparison{
			Label: curve.Label, Unit: curve.Unit, XLabel: "radius", XUnit: "km",
			Computed: curve.Numerical, Exact: curve.Exact,
		}
		if curve.Log {
			c.Scale = Log
		}
		for _, r := range curve.Radius {
			c.X = append(c.X, r/units.Kilometre)
		}
		list = append(list, c)
	}
	return list
}
