package sim

import (
	"context"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"corebounce/internal/reference"
	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/presets"
	"corebounce/sim/config"
	"corebounce/sim/internal/course"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/inputs"
	"corebounce/sim/state"
)

// coolingRun is coolingStar, to 500 ms after bounce.
const coolingRun = "../testdata/run-2-cooling"

// coolingStar is a coarse star that is exploded by extra heating, and hands over about 240 ms after bounce.
func coolingStar(entries ...string) config.Config {
	return configure(append([]string{
		"eos=ls180", "grid.zones=64", "grid.central_width_km=1.4", "transport.groups=8", "cooling=true", "grid.cooling_zones=30",
		"20ms:heating_factor=5", "150ms:heating_factor=1", "output.frame_every=1000",
	}, entries...)...)
}

func copyOf(t *testing.T, dir string) string {
	t.Helper()
	copied := t.TempDir()
	if err := os.CopyFS(copied, os.DirFS(dir)); err != nil {
		t.Fatal(err)
	}
	return copied
}

// goOn resumes a copy of a run, to a time in s after bounce and with TIME:KEY=VALUE changes.
func goOn(t *testing.T, from string, until float64, threads int, changes ...string) *Snapshot {
	t.Helper()
	a := Amendment{Until: &config.Moment{Seconds: until}}
	for _, change := range changes {
		a.Changes = append(a.Changes, must(config.ParseChange(change)))
	}
	return finish(t.Context(), must(Resume(a, Options{Dir: copyOf(t, from), Threads: threads})))
}

func TestTheCoolingIsTheSameRun(t *testing.T) {
	const end = 1.5
	dir := t.TempDir()
	s := watch(t, must(New(coolingStar("until=1.5s"), Options{Dir: dir, Interactive: true, Threads: 1})))
	whole := s.await(ended)
	if now := &whole.Now; whole.Outcome != NeutronStar || whole.Phase != Cooling || math.Abs(now.Time-now.Bounce-end) > 1e-6 ||
		!(now.Energy.RelativeMiss() < 0.005 && now.Leptons.RelativeMiss() < 0.005 && now.Leptons.Dropped > 0) {
		t.Fatalf("%s, with the ledgers %+v and %+v", whole.Message, now.Energy, now.Leptons)
	}
	if !slices.ContainsFunc(whole.Warnings, func(w state.Warning) bool { return w.Kind == state.HandOverStep }) {
		t.Errorf("the coarse zones' step of %g is not warned of", whole.Now.Remnant.LightStep)
	}
	handOver := whole.Now.Remnant.HandOver
	at := func(time float64) func(*Snapshot) bool {
		return func(s *Snapshot) bool { return s.Branch.ID != BaselineID && s.Now.Time == time }
	}
	saved := func() string {
		s.await(told(dir), Save{})
		return copyOf(t, dir)
	}

	// Back to the last dynamic moment, and one step on.
	if back := s.await(at(handOver), Pause{}, Branch{handOver}); back.Now.QuasiStatic() || back.Phase != Exploding {
		t.Errorf("just before the hand-over the phase is %s", back.Phase)
	}
	before := saved()
	first := s.await(func(s *Snapshot) bool { return s.Now.Time > handOver }, Step{})
	if !first.Now.QuasiStatic() || len(first.Frame.Zones) != 30 {
		t.Errorf("a step later there are %d zones", len(first.Frame.Zones))
	}
	for name, from := range map[string]string{"before": before, "after": saved(), "later": goOn(t, before, 0.6, 1).Dir} {
		if !sameSamples(goOn(t, from, end, 2), whole) {
			t.Errorf("resumed %s the hand-over, the run went another way", name)
		}
	}

	// Back into the cooling, and on with another setting.
	later := whole.History[len(whole.History)-10].Time
	s.await(showing(BaselineID), Switch{BaselineID})
	s.await(at(later), Branch{later})
	s.await(told("mixing_length has no effect: the shock and the envelope"), Set{"mixing_length", "1"})
	steered := s.await(ended, Set{"closure", "wilson"}, Continue{})
	when := fmt.Sprintf("t=%gs:", later)
	if sameSamples(steered, whole) || !sameSamples(steered, goOn(t, before, end, 1, when+"closure=wilson")) {
		t.Error("the branch is not the run that has its change from the start")
	}
	longer := s.await(func(s *Snapshot) bool { return ended(s) && s.Now.Time > whole.Now.Time }, Switch{BaselineID}, Extend{0.5})
	if !sameSamples(longer, goOn(t, before, end+0.5, 1)) {
		t.Error("the extended run went another way")
	}
}

func TestEveryLiveSettingActsOnTheCoolingOrSaysWhyNot(t *testing.T) {
	const (
		until      = 0.501
		needNuclei = rates.NucleusAbsorption | rates.IonCorrelation | rates.FormFactor // and this star is too hot for them
	)
	// Against steps that start afresh, as they do after any change of the physics.
	plain := goOn(t, coolingRun, until, 1, "0ms:processes.form_factor=false")
	for _, setting := range config.Settings() {
		if !setting.Live || setting.Process&needNuclei != 0 {
			continue
		}
		values := setting.Choices
		if values == nil {
			values = []string{fmt.Sprint(setting.Min), fmt.Sprint(setting.Max)}
			if setting.Key == "solver.cooling_step" { // these first steps are short anyway
				values = values[:1]
			}
		}
		for _, value := range values {
			if value == plain.Config.Get(setting.Key) {
				continue
			}
			got := goOn(t, coolingRun, until, 1, "0ms:processes.form_factor=false", "0ms:"+setting.Key+"="+value)
			same, said := got.Now.Light[rates.NuE].Lum == plain.Now.Light[rates.NuE].Lum, told(setting.Key+" has no effect")(got)
			if got.Outcome != NeutronStar || same != said || len(got.Warnings) != len(plain.Warnings) {
				t.Errorf("%s = %s: %s. The light is the same: %t. Notices: %v", setting.Key, value, got.Message, same, got.Notices)
			}
		}
	}
}

// brittle is rates that turn to NaN after so many calls.
type brittle struct {
	*rates.BuiltIn
	calls *atomic.Int64
}

func (b brittle) Opacities(dst *rates.Opacities, matter eos.State, on rates.Processes) {
	if b.BuiltIn.Opacities(dst, matter, on); b.calls.Add(-1) < 0 {
		dst.Absorption[rates.NuE][0] = math.NaN()
	}
}

func TestAFailureOfTheCoolingNamesItsZoneAndLosesNothing(t *testing.T) {
	dir, calls := copyOf(t, coolingRun), new(atomic.Int64)
	calls.Store(5000)
	faulty := func(ctx context.Context, in *inputs.Inputs, cfg config.Config, threads int, report inputs.Report) (world, error) {
		setup, _, err := in.SetUp(ctx, cfg, threads, report)
		setup.Rates = brittle{setup.Rates.(*rates.BuiltIn), calls}
		return world{rates: setup.Rates, newSolver: func(int) (course.Solver, error) {
			return must(engine.New(setup, cfg.Controls)).WithCooling(), nil
		}}, err
	}
	got := finish(t.Context(), must(resume(Amendment{Until: &config.Moment{Seconds: 3}}, Options{Dir: dir, Threads: 1}, faulty)))
	stored := must(Load(dir))
	if got.Outcome != Failed || !strings.Contains(got.Message, " in zone ") || stored.Outcome != Failed ||
		stored.Frame.Time != got.Now.Time || got.Now.Time <= must(Load(coolingRun)).Now.Time {
		t.Fatalf("%s at %g s, stored as %s at %g s", got.Message, got.Now.Time, stored.Outcome, stored.Frame.Time)
	}
	if !sameSamples(goOn(t, dir, 3, 1), goOn(t, coolingRun, 3, 1)) {
		t.Error("with sound rates it did not go on as if it had never failed")
	}
}

func TestARunSaysThatItHasNotBegunToCool(t *testing.T) {
	for want, toy := range map[string]*script{"the star has not exploded": {}, "has not yet ended accretion": {explosion: 0.015}} {
		got := finish(t.Context(), toy.start(toyConfig("cooling=true", "until=1.1s"), Options{}))
		if got.Outcome != ReachedEnd || !strings.Contains(got.Message, want) || len(got.Notices) != 1 || !told(want)(got) {
			t.Errorf("%s: %s, with the notices %v", got.Outcome, got.Message, got.Notices)
		}
	}
}

func TestACoolingBranchDoesNotWaitForABaselineThatAccretes(t *testing.T) {
	var furthest, behind float64 // one thread takes all the steps
	toy := &script{onStep: func(now float64) { furthest, behind = max(furthest, now), max(behind, furthest-now) }}
	s := watch(t, toy.start(toyConfig("until=30ms"), Options{Interactive: true, Paused: true, Threads: 1}))
	s.await(func(s *Snapshot) bool { return len(s.Samples) > 0 })
	s.await(allEnded, Set{"heating_factor", "2"}, Continue{})
	if behind < 0.03 {
		t.Errorf("the baseline was never more than %g s behind", behind)
	}
}

// The star is blown apart only when its core is all but too heavy.
func TestARemnantThatIsTooHeavyEndsAsABlackHole(t *testing.T) {
	reference.Long(t)
	cfg, dir := must(presets.Load("s40")), t.TempDir()
	for _, entry := range strings.Fields("eos=ls180 grid.zones=90 grid.central_width_km=1.2 transport.groups=10 cooling=true until=20s") {
		if key, value, _ := strings.Cut(entry, "="); cfg.Set(key, value) != nil {
			t.Fatal(entry)
		}
	}
	cfg.Schedule(must(config.ParseChange("310ms:heating_factor=8")))
	got := finish(t.Context(), must(New(cfg, Options{Dir: dir, Threads: 1})))
	if got.Outcome != BlackHole || !got.Now.QuasiStatic() || got.Now.Time-got.Now.Remnant.HandOver < 0.1 {
		t.Fatalf("%s, after a hand-over at %g s", got.Message, got.Now.Remnant.HandOver)
	}
	if again := goOn(t, dir, 20, 1); again.Outcome != BlackHole || !sameSamples(again, got) {
		t.Errorf("resumed, %s", again.Message)
	}
}

func TestTheLightOfSN1987AIsSmoothThroughTheHandOver(t *testing.T) {
	reference.Long(t)
	cfg := must(presets.Load("sn1987a"))
	cfg.Until.Seconds = 0.35
	got := finish(t.Context(), must(New(cfg, Options{})))
	first := slices.IndexFunc(got.Samples, func(s state.Sample) bool { return s.QuasiStatic() })
	if first < 0 || len(got.Warnings) > 0 {
		t.Fatalf("%s, with the warnings %v", got.Message, got.Warnings)
	}
	for i := first; i < len(got.Samples); i++ {
		before, after := &got.Samples[i-1], &got.Samples[i]
		steps := map[string]float64{"central density": after.RhoC / before.RhoC, "radius": after.CoreRadius / before.CoreRadius}
		for species := range rates.Species(rates.NumSpecies) {
			was, is := &before.Light[species], &after.Light[species]
			steps[species.String()+" luminosity"], steps[species.String()+" mean energy"] = is.Lum/was.Lum, is.MeanEnergy/was.MeanEnergy
		}
		for name, ratio := range steps {
			if !(math.Abs(ratio-1) < 0.04) {
				t.Errorf("the %s steps by a factor %g, %d rows after the hand-over", name, ratio, i-first)
			}
		}
	}
}
