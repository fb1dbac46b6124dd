package engine

import (
	"context"
	"math"
	"sync"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/rates"
	"corebounce/physics/star"
	"corebounce/physics/units"
	"corebounce/sim/internal/tablecache"
)

var table = sync.OnceValues(func() (*eos.Table, error) {
	return tablecache.EOS(context.Background(), eos.LattimerSwesty{K: 180}, 0, nil)
})

// starSetup returns the built-in 15 solar mass star on zones of the given central width in km.
func starSetup(t testing.TB, zones int, width float64, groups int) Setup {
	t.Helper()
	matter, err := table()
	if err != nil {
		t.Fatal(err)
	}
	profile, err := star.Model15().Build(matter)
	if err != nil {
		t.Fatal(err)
	}
	const km = units.Kilometre
	g := grid.New(grid.Spherical, grid.Stretched(zones, width*km, 12*km, 1e4*km))
	return Setup{
		Grid: g, EOS: matter, Matter: star.Map(profile, g, matter), Gravity: true, Collapse: true, Threads: 1,
		Rates: rates.NewBuiltIn(rates.NewGroups(groups, 250)), TransportRadius: 600 * km, ObserverRadius: 500 * km,
	}
}

// quickSetup is the coarsest star that still bounces properly.
func quickSetup(t testing.TB) Setup { return starSetup(t, 90, 1.2, 10) }

func open(t testing.TB, setup Setup, controls Controls) *Engine {
	t.Helper()
	e, err := New(setup, controls)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(e.Close)
	return e
}

func advance(t testing.TB, e *Engine, done func() bool) {
	t.Helper()
	for !done() {
		if err := e.Step(math.Inf(1)); err != nil {
			t.Fatal(err)
		}
	}
}

func cycles(t testing.TB, e *Engine, n int) {
	t.Helper()
	advance(t, e, func() bool { n--; return n < 0 })
}

// pastBounce returns the condition that bounce was a time in ms ago.
func pastBounce(e *Engine, ms float64) func() bool {
	return func() bool {
		bounce, bounced := e.Bounce()
		return bounced && e.Time() >= bounce+ms*units.Millisecond
	}
}

func marshal(t testing.TB, e *Engine) []byte {
	t.Helper()
	data, err := e.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// moments holds the state of the quick star at three times, so that tests share one collapse.
var moments struct {
	sync.Once
	early, falling, shocked []byte // on the coarse start; just before bounce; 30 ms after it
}

// resumed returns the quick star at one of its moments.
func resumed(t testing.TB, moment *[]byte, threads int, controls Controls) *Engine {
	t.Helper()
	setup := quickSetup(t)
	moments.Do(func() {
		e := open(t, setup, DefaultControls())
		advance(t, e, func() bool { return e.fluid.Rho[0] > 2e11 })
		moments.early = marshal(t, e)
		advance(t, e, func() bool { return e.fluid.Rho[0] > 5e13 })
		moments.falling = marshal(t, e)
		advance(t, e, pastBounce(e, 30))
		moments.shocked = marshal(t, e)
	})
	setup.Threads = threads
	e := open(t, setup, DefaultControls())
	if err := e.UnmarshalBinary(*moment); err != nil {
		t.Fatal(err)
	}
	e.SetControls(controls)
	return e
}
