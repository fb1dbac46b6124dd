package inputs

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

// Report is told how far a long task has got, from 0 to 1.
type Report func(task string, fraction float64)

// Exact compares a frame of a test problem with its exact solution.
type Exact func(*state.Frame) []problems.Curve

// SetUp does the slow part: it builds the tables, and the star or test problem. A star has no exact solution.
func (in *Inputs) SetUp(
	ctx context.Context, cfg config.Config, threads int, report Report,
) (engine.Setup, Exact, error) {
	if cfg.Problem != "" {
		return in.setUpProblem(ctx, cfg, threads, report)
	}
	return in.setUpStar(ctx, cfg, threads, report)
}

// Describe returns what the frames of a stored run can be compared with, without reading any table from a file.
func Describe(ctx context.Context, cfg config.Config) (rates.Source, Exact, error) {
	var in Inputs
	if cfg.Problem == "" {
		return in.neutrinoRates(cfg), nil, nil
	}
	setup, exact, err := in.setUpProblem(ctx, cfg, 0, func(string, float64) {})
	return setup.Rates, exact, err
}

// smallestStar is the radius, in cm, inside which the wall at the grid's edge would hold up the collapse.
const smallestStar = 1000 * units.Kilometre

func (in *Inputs) setUpStar(
	ctx context.Context, cfg config.Config, threads int, report Report,
) (setup engine.Setup, _ Exact, err error) {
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
		return setup, nil, &Fault{fmt.Errorf("%s: the grid would end at %.0f km, and must reach %.0f km: the "+
			"star is cut short, or see grid.outer_density, grid.outer_radius_km and transport.observer_km",
			cmp.Or(cfg.Progenitor, "the model star"), outer/units.Kilometre, need/units.Kilometre)}
	}
	in.noteBeyondGrid(cfg, outer/units.Kilometre)
	g := grid.New(grid.Spherical, edges(cfg.Grid, outer))
	setup = engine.Setup{
		Grid: g, EOS: matter, Matter: in.mapping(cfg, profile, matter).Map(profile, g, matter), Rates: in.neutrinoRates(cfg),
		Gravity: true, Collapse: true, Threads: threads,
		TransportRadius: min(cfg.Transport.RadiusKm*units.Kilometre, outer),
		ObserverRadius:  cfg.Transport.ObserverKm * units.Kilometre,
	}
	if cfg.Cooling {
		setup.CoolingZones = cfg.Grid.CoolingZones
	}
	if cfg.Burning {
		err = in.addBurning(&setup, cfg, profile, matter)
	}
	return setup, nil, err
}

// modelStar builds the model star. Its parameters are fitted with the published Lattimer–Swesty table, whose variants
// agree at its densities, so under any other equation of state it is built with that one and then mapped like a file.
func modelStar(
	ctx context.Context, cfg config.Config, matter *eos.Table, threads int, report Report,
) (profile star.Profile, err error) {
	if cfg.LattimerSwesty().K == 0 || cfg.CorrectedAlpha {
		cfg.EOS, cfg.CorrectedAlpha = config.Default().EOS, false
		if matter, err = new(Inputs).matter(ctx, cfg, threads, report); err != nil {
			return profile, err
		}
	}
	if profile, err = cfg.Star.Model.Build(matter); err != nil {
		return profile, &Fault{fmt.Errorf("%w; keep the settings under [star] nearer to those of star.model", err)}
	}
	return profile, nil
}

func edges(g config.Grid, outer float64) []float64 {
	return grid.Stretched(g.Zones, g.CentralWidthKm*units.Kilometre, g.CoreRadiusKm*units.Kilometre, outer)
}

func (in *Inputs) matter(
	ctx context.Context, cfg config.Config, threads int, report Report,
) (*eos.Table, error) {
	if in.eos != nil {
		return in.eos, nil
	}
	task := "Building the " + strings.Replace(strings.ToUpper(cfg.EOS), "SFHO", "SFHo", 1) + " table (first use only)"
	return tablecache.EOS(ctx, cfg.EOSModel(), threads, func(done, total int) {
		report(task, float64(done)/float64(total))
	})
}

func (in *Inputs) neutrinoRates(cfg config.Config) rates.Source {
	if in.rates != nil {
		return in.rates
	}
	return rates.NewBuiltIn(rates.NewGroups(cfg.Transport.Groups, cfg.Transport.LastGroupMeV))
}

// Microphysics returns the equation of state and the rates that a configuration names. It reports its progress if it
// has to build a table.
func Microphysics(
	ctx context.Context, cfg config.Config, threads int, report Report,
) (*eos.Table, rates.Source, error) {
	if cfg.Rates != "" && cfg.Processes()&rates.ModernRates != 0 {
		return nil, nil, &Fault{cfg.Validate()} // it names the cause; settings that only a run needs are not checked here
	}
	var in Inputs
	for _, file := range filesOf(cfg) {
		if file.Key == ProgenitorKey {
			continue
		}
		if err := in.read(file.Key, file.Path); err != nil {
			return nil, nil, &Fault{err}
		}
	}
	matter, err := in.matter(ctx, cfg, threads, report)
	return matter, in.neutrinoRates(cfg), err
}

func (in *Inputs) setUpProblem(
	ctx context.Context, cfg config.Config, threads int, report Report,
) (engine.Setup, Exact, error) {
	p, ok := problems.Find(cfg.Problem)
	if !ok {
		return engine.Setup{}, nil, &Fault{fmt.Errorf("unknown problem %q", cfg.Problem)}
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
		return engine.Setup{}, nil, &Fault{err}
	}
	return c.Setup, c.Curves, nil
}
