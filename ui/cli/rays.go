package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"corebounce/internal/suggest"
	"corebounce/physics/closure"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/rays"
	"corebounce/sim/state"
)

// raysReport is what rays prints. An undefined value is nil.
type raysReport struct {
	TimeMs        float64             `json:"time_ms"`
	AfterBounceMs *float64            `json:"after_bounce_ms"`
	LeftOut       string              `json:"left_out"`
	FluxMiss      *float64            `json:"flux_factor_miss"`
	EddingtonMiss *float64            `json:"eddington_factor_miss"`
	ClosureMiss   map[string]*float64 `json:"closure_miss"`
	Profile       *raysProfile        `json:"profile,omitempty"`
}

// raysProfile is one species and group in full.
type raysProfile struct {
	Species    string         `json:"species"`
	Energy     float64        `json:"energy"`
	Zones      []raysZone     `json:"zones"`
	Directions raysDirections `json:"directions"`
}

type raysZone struct {
	RadiusKm     float64  `json:"radius_km"`
	Occupation   float64  `json:"occupation"`
	OccupationM1 float64  `json:"occupation_m1"`
	Flux         *float64 `json:"flux_factor"`
	FluxM1       *float64 `json:"flux_factor_m1"`
	Eddington    *float64 `json:"eddington_factor"`
	EddingtonM1  *float64 `json:"eddington_factor_m1"`
}

type raysDirections struct {
	RadiusKm   float64   `json:"radius_km"`
	Mu         []float64 `json:"mu"`
	Occupation []float64 `json:"occupation"`
}

// raysFlags are the flags of rays. Without a species or a group, all are checked.
type raysFlags struct {
	time, species string
	group         int
	radiusKm      float64
	asJSON        bool
}

func raysCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "rays DIR",
		Short: "Check a saved run's closure against the Boltzmann equation",
		Long: `Solve the steady Boltzmann equation along rays through a stored frame, and say how far the run's
two-moment (M1) neutrinos and each closure are from it. Given one species and one group, it also
lists every zone, and the directions at one radius.`,
		Example: `  corebounce rays runs/s15 --time 100ms
  corebounce rays runs/s15 --time 100ms --species nue --group 5 --radius 80 --json`,
		Args:              arguments("DIR"),
		ValidArgsFunction: completeFolder,
	}
	var f raysFlags
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&f.time, "time", "", "use the frame nearest to this `TIME` after bounce (default: the last)")
	cmd.Flags().StringVar(&f.species, "species", "", "one species, by `NAME`: nue, anue or nux (default: all)")
	complete(cmd, "species", cobra.FixedCompletions(speciesKeys(), cobra.ShellCompDirectiveNoFileComp))
	cmd.Flags().IntVar(&f.group, "group", 0, "energy group `N`, counted from 1 (default: all)")
	cmd.Flags().Float64Var(&f.radiusKm, "radius", 50, "give the directions at this radius, in `KM`")
	cmd.Flags().BoolVar(&f.asJSON, "json", false, "print JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if cmd.Flags().Changed("group") && f.group < 1 {
			return badInput(errors.New("--group: the groups are counted from 1"))
		}
		report, err := f.report(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		if f.asJSON {
			return printJSON(cmd.OutOrStdout(), report)
		}
		report.print(cmd.OutOrStdout())
		return nil
	}
	return cmd
}

func speciesKeys() (keys []string) {
	for s := range rates.Species(rates.NumSpecies) {
		keys = append(keys, s.String())
	}
	return keys
}

func (f raysFlags) report(ctx context.Context, dir string) (*raysReport, error) {
	if f.species != "" && !slices.Contains(speciesKeys(), f.species) {
		return nil, badInput(suggest.Unknown("species", f.species, speciesKeys()))
	}
	if !(f.radiusKm >= 0) {
		return nil, badInput(fmt.Errorf("--radius: %g is not a radius", f.radiusKm))
	}
	run, err := sim.Load(dir)
	if err != nil {
		return nil, err
	}
	frame, err := f.frame(run)
	if err != nil {
		return nil, badInput(fmt.Errorf("%s: %w", dir, err))
	}
	checks, err := f.solve(ctx, frame)
	if err != nil {
		return nil, err
	}
	r := &raysReport{
		TimeMs: frame.Time / units.Millisecond, AfterBounceMs: orNil((frame.Time - run.Now.Bounce) / units.Millisecond),
		LeftOut: rays.LeftOut, FluxMiss: orNil(rays.FluxMiss(checks...)),
		EddingtonMiss: orNil(rays.EddingtonMiss(checks...)), ClosureMiss: map[string]*float64{},
	}
	for _, c := range closure.All() {
		r.ClosureMiss[c.String()] = orNil(rays.ClosureMiss(c, checks...))
	}
	if f.species != "" && f.group > 0 {
		r.Profile = newRaysProfile(checks[0], f.radiusKm*units.Kilometre)
	}
	return r, nil
}

// frame returns the stored frame that the flags ask for.
func (f raysFlags) frame(run *sim.Snapshot) (*state.Frame, error) {
	nearest := run.Frame
	switch {
	case nearest == nil:
		return nil, errors.New("it has no stored frames")
	case nearest.Radiation.Zones == 0:
		return nil, errors.New("this run has no neutrinos")
	case f.group > nearest.Radiation.Groups.Len():
		return nil, fmt.Errorf("--group %d: its groups are 1 to %d", f.group, nearest.Radiation.Groups.Len())
	case f.time == "":
		return nearest, nil
	}
	moment, err := config.ParseMoment(f.time)
	if err != nil {
		return nil, fmt.Errorf("--time: %w", err)
	}
	t := moment.Time(run.Now.Bounce)
	if math.IsNaN(t) {
		return nil, fmt.Errorf("--time %s counts from bounce, which this run lacks: write t=%[1]s", moment)
	}
	if t > run.Now.Time {
		return nil, fmt.Errorf("--time %s is after the run's end, at t=%.5gms", moment, run.Now.Time/units.Millisecond)
	}
	for _, frame := range run.History {
		if math.Abs(frame.Time-t) < math.Abs(nearest.Time-t) {
			nearest = frame
		}
	}
	return nearest, nil
}

// solve returns at least one check.
func (f raysFlags) solve(ctx context.Context, frame *state.Frame) (checks []*rays.Check, err error) {
	for species := range rates.Species(rates.NumSpecies) {
		for group := range frame.Radiation.Groups.Len() {
			if f.species != "" && f.species != species.String() || f.group > 0 && f.group != group+1 {
				continue
			}
			switch c, err := rays.Solve(frame, species, group); {
			case ctx.Err() != nil:
				return nil, ctx.Err()
			case err == nil:
				checks = append(checks, c)
			case !errors.Is(err, rays.ErrDark):
				return nil, fmt.Errorf("%s, group %d: %w", species, group+1, err)
			}
		}
	}
	if len(checks) == 0 {
		return nil, badInput(rays.ErrDark)
	}
	return checks, nil
}

func newRaysProfile(c *rays.Check, radius float64) *raysProfile {
	p := &raysProfile{Species: c.Species.String(), Energy: c.Frame.Radiation.Groups.Centres[c.Group]}
	chosen := 0
	for zone, m := range c.Moments {
		m1 := c.M1(zone)
		p.Zones = append(p.Zones, raysZone{
			c.Frame.Zones[zone].Radius / units.Kilometre, m.J, m1.J,
			orNil(m.FluxFactor()), orNil(m1.FluxFactor()), orNil(m.Eddington()), orNil(m1.Eddington()),
		})
		if c.Frame.Edges[zone] <= radius {
			chosen = zone
		}
	}
	p.Directions.RadiusKm = p.Zones[chosen].RadiusKm
	p.Directions.Mu, p.Directions.Occupation = c.Directions(chosen)
	return p
}

func orNil(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}
