package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/tools/internal/published"
	"corebounce/ui/cli"
)

const (
	s15File = "s15s7b2.short"
	s40File = "s40WH07_reconstructed.short"
)

// The credits that go with figures of published data.
const (
	g15Credit = "Agile and VERTEX: Liebendörfer et al. 2005"
	s40Credit = "GR1D: O'Connor 2015"
)

const (
	perMs = 1 / units.Millisecond
	perKm = 1 / units.Kilometre
)

// lab is where runs are made and kept.
type lab struct {
	reference, out string
	threads        int
	reuse          bool     // keep runs that another build made
	drawn          []string // the figures made so far
}

func (l *lab) data() published.Folder { return published.Folder(l.reference) }

func (l *lab) progenitor(name string) string { return filepath.Join(l.reference, "progenitors", name) }

// corebounce runs a command as a user would type it.
func (l *lab) corebounce(args ...string) error {
	if l.threads > 0 {
		args = append(slices.Clip(args), "--threads", strconv.Itoa(l.threads))
	}
	line := "corebounce " + strings.Join(args, " ")
	fmt.Fprintln(os.Stderr, line)
	if status := cli.Main(args, io.Discard, os.Stderr); status != 0 {
		return fmt.Errorf("%s: exit status %d", line, status)
	}
	return nil
}

// recipe is a run's folder and its arguments to `corebounce run`.
type recipe struct {
	name string
	args []string
}

// with returns a recipe under another name, with more arguments.
func (r recipe) with(name string, args ...string) recipe {
	return recipe{name, slices.Concat(r.args, args)}
}

// set returns a recipe under another name, with more settings as KEY=VALUE.
func (r recipe) set(name string, settings ...string) recipe {
	for _, setting := range settings {
		r = r.with(name, "--set", setting)
	}
	return r
}

// s15 is the standard test. Its profiles fall at 3 and 100 ms after bounce.
func (l *lab) s15(resolution string) recipe {
	return recipe{"s15-" + resolution, []string{
		"--progenitor", l.progenitor(s15File), "--resolution", resolution, "--until", "250ms",
		"--set", "output.profile_interval=3.0303ms",
	}}
}

// short is the standard star on the live grid, to a time after bounce.
func (l *lab) short(until string) recipe {
	return recipe{args: []string{"--progenitor", l.progenitor(s15File), "--until", until}}
}

// papersTransport ends the transport where the paper's runs do.
const papersTransport = "transport.radius_km=600"

// run is a run that has ended. Its curves are the time series, against ms after bounce.
type run struct {
	*sim.Snapshot
	curves
}

// attempt returns a run, making as much of it as is missing. It may have failed.
func (l *lab) attempt(r recipe) (run, error) {
	dir := filepath.Join(l.out, "runs", r.name)
	ended := func(s *sim.Snapshot) bool { return s.Outcome != sim.Running && s.Outcome != sim.Interrupted }
	args := slices.Concat([]string{"run", "--out", dir, "--set", papersTransport}, r.args)
	if err := l.discardStale(dir, args); err != nil {
		return run{}, err
	}
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) {
		s, err := sim.Load(dir)
		if err != nil {
			return run{}, fmt.Errorf("%w; remove %s to make the run again", err, dir)
		} else if ended(s) {
			return newRun(s), nil
		}
		args = []string{"resume", dir, "--headless"}
	}
	failure := l.corebounce(args...)
	s, err := sim.Load(dir)
	if err != nil || !ended(s) {
		return run{}, cmp.Or(failure, err, fmt.Errorf("%s was interrupted", dir))
	}
	return newRun(s), nil
}

// runs returns runs that must not fail, in the order of their recipes.
func (l *lab) runs(recipes ...recipe) ([]run, error) {
	all := make([]run, len(recipes))
	for i, r := range recipes {
		var err error
		if all[i], err = l.attempt(r); err != nil {
			return nil, err
		} else if all[i].Outcome == sim.Failed {
			return nil, fmt.Errorf("%s failed: %s", r.name, all[i].Message)
		}
	}
	return all, nil
}

func newRun(s *sim.Snapshot) run { return run{s, published.OfRun(s)} }

// bounce returns the time from the start to bounce in ms, or NaN if there was none.
func (r run) bounce() float64 { return r.Now.Bounce / units.Millisecond }

// profileAt returns the stored profile nearest to a time in ms after bounce.
func (r run) profileAt(ms float64) curves {
	distance := func(f *state.Frame) float64 { return math.Abs(f.Time - r.Now.Bounce - ms*units.Millisecond) }
	nearer := func(a, b *state.Frame) int { return cmp.Compare(distance(a), distance(b)) }
	return profile(slices.MinFunc(r.History, nearer))
}

// profile returns a frame's matter against radius in km, with each species' fluid-frame luminosity 4πr² (W/X) H and
// its rms energy, averaged over the neutrinos in a volume (O'Connor 2015, §5.1).
func profile(f *state.Frame) curves {
	c := published.Tabulate(sim.ZoneQuantities(), f.Zones)
	c.X = c.Y["radius"]
	// 4πε²dε/(hc)³ is the number of states in a cm³.
	const hc = 2 * math.Pi * units.HbarC * units.Fermi
	const statesPerMeV3 = 4 * math.Pi / (hc * hc * hc)
	field := &f.Radiation
	for s, name := range published.Species {
		lum, rms := slices.Repeat([]float64{math.NaN()}, len(c.X)), slices.Repeat([]float64{math.NaN()}, len(c.X))
		for i, z := range f.Zones[:field.Zones] {
			var number, square, flux float64
			for g, energy := range field.Groups.Centres {
				k := field.Index(i, rates.Species(s), g)
				n := statesPerMeV3 * energy * energy * field.Groups.Width(g) * float64(field.Occupation[k])
				number += n
				square += n * energy * energy
				flux += n * energy * units.MeV * units.C * float64(field.FluxFactor[k])
			}
			lorentz := 1 / math.Sqrt(1-z.Vel*z.Vel/units.C2)
			lum[i], rms[i] = 4*math.Pi*z.Radius*z.Radius*lorentz/z.RadialMetric*flux, math.Sqrt(square/number)
		}
		c.Y["lum_fluid_"+name], c.Y["erms_fluid_"+name] = lum, rms
	}
	return c
}
