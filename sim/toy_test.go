package sim

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"corebounce/sim/config"
	"corebounce/sim/internal/course"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/inputs"
	"corebounce/sim/state"
)

// toy stands in for the engine. Its state is a chaotic function of every step and every setting so far, so that any
// difference between two runs shows in their samples. Its step follows the Courant factor, and it bounces at 10 ms.
type toy struct {
	*script
	controls engine.Controls
	State    struct{ Time, Bounce, Chaos, Steps float64 }
}

// script says what befalls a toy, at times in s, and counts what is asked of it.
type script struct {
	note                                 string
	noBounce                             bool
	blackHole, explosion, retry, failure float64
	unresolved                           float64
	onStep                               func(t float64)
	steps, frames                        atomic.Int64
}

func (s *script) assemble(_ context.Context, in *inputs.Inputs, cfg config.Config, _ int, _ inputs.Report) (world, error) {
	in.Note("progenitor", s.note)
	return world{newSolver: func(int) (course.Solver, error) {
		t := &toy{script: s, controls: cfg.Controls}
		t.State.Bounce, t.State.Chaos = math.NaN(), 0.3
		return t, nil
	}}, nil
}

func (t *toy) past(when float64) bool { return when > 0 && t.State.Time >= when }

func (t *toy) Step(float64) error {
	if t.past(t.failure) && t.controls.Courant > 0.1 {
		return errors.New("zone 7 broke")
	}
	s := &t.State
	s.Chaos = math.Mod(3.9*s.Chaos*(1-s.Chaos)+0.01*float64(t.controls.Closure), 1)
	s.Time += 4e-5 * t.controls.Courant * (1 + s.Chaos)
	s.Steps++
	if !t.noBounce && math.IsNaN(s.Bounce) && s.Time > 0.01 {
		s.Bounce = s.Time
	}
	if t.steps.Add(1); t.onStep != nil {
		t.onStep(s.Time)
	}
	return nil
}

func (t *toy) Sample() state.Sample {
	s := state.Sample{
		Time: t.State.Time, Bounce: t.State.Bounce, Steps: int64(t.State.Steps), TempC: t.State.Chaos, LapseC: 1,
		RhoC: math.Pow(10, 10+400*min(t.State.Time, 0.011)), ShockRadius: math.NaN(), YeC: math.Copysign(0, -1),
		Leptons: state.Ledger{Initial: 10, Matter: 5, Radiated: 4},
	}
	if t.blackHole > 0 {
		s.LapseC = min(1, 500*(t.blackHole-s.Time))
	}
	if t.past(t.unresolved) && t.controls.Courant > 0.2 {
		s.Health.SurfaceZones = 0.3
	}
	if t.past(t.explosion) {
		s.ShockRadius, s.ExplosionEnergy = 1.1e8, 1e50
	}
	if t.controls.HeatingFactor > 1 {
		s.Remnant.HandOver = s.Time
	}
	return s
}

func (t *toy) Frame() *state.Frame {
	t.frames.Add(1)
	return &state.Frame{Sample: t.Sample(), Edges: make([]float64, 11), Zones: make([]state.Zone, 10)}
}

func (t *toy) Repairs() []state.Repair {
	if t.past(t.retry) {
		return []state.Repair{{Kind: state.RetriedStep, Count: 1}}
	}
	return nil
}

func (t *toy) Close()                        {}
func (t *toy) SetControls(c engine.Controls) { t.controls = c }
func (t *toy) Time() float64                 { return t.State.Time }
func (t *toy) Bounce() (float64, bool)       { return t.State.Bounce, !math.IsNaN(t.State.Bounce) }
func (t *toy) BlackHole() bool               { return t.past(t.blackHole) }

func (t *toy) MarshalBinary() ([]byte, error) {
	return binary.Append(nil, binary.LittleEndian, t.State)
}

func (t *toy) UnmarshalBinary(data []byte) error {
	_, err := binary.Decode(data, binary.LittleEndian, &t.State)
	return err
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// configure returns the default configuration with KEY=VALUE settings and TIME:KEY=VALUE changes.
func configure(entries ...string) config.Config {
	cfg := config.Default()
	for _, entry := range entries {
		if strings.Contains(entry, ":") {
			cfg.Schedule(must(config.ParseChange(entry)))
		} else if key, value, _ := strings.Cut(entry, "="); cfg.Set(key, value) != nil {
			panic(entry)
		}
	}
	return cfg
}

// toyConfig is configure for a short run that writes few files.
func toyConfig(entries ...string) config.Config {
	return configure(append([]string{"courant=0.5", "until=10ms", "output.frame_every=100"}, entries...)...)
}

func (s *script) start(cfg config.Config, o Options) *Simulation {
	return must(start(cfg, &inputs.Inputs{}, o, s.assemble))
}

func (s *script) resume(a Amendment, o Options) (*Simulation, error) {
	return resume(a, o, s.assemble)
}

// finish runs a simulation that is not interactive, and returns its last snapshot.
func finish(ctx context.Context, s *Simulation) *Snapshot {
	_ = s.Run(ctx) // the snapshot carries the error
	return <-s.Snapshots()
}

// session is a simulation that runs in the background.
type session struct {
	*Simulation
	t    *testing.T
	stop func() error
}

func watch(t *testing.T, s *Simulation) *session {
	ctx, cancel := context.WithCancel(t.Context())
	var err error
	done := make(chan struct{})
	go func() {
		err = s.Run(ctx)
		close(done)
	}()
	stop := func() error {
		cancel()
		<-done
		return err
	}
	t.Cleanup(func() { _ = stop() })
	return &session{s, t, stop}
}

// await sends the commands, and returns the first snapshot that meets the condition.
func (s *session) await(condition func(*Snapshot) bool, commands ...Command) *Snapshot {
	s.t.Helper()
	for _, c := range commands {
		s.Send(c)
	}
	for timeout := time.After(2 * time.Minute); ; {
		select {
		case snapshot, open := <-s.Snapshots():
			if !open {
				s.t.Fatal("the simulation stopped: ", s.stop())
			}
			if condition(snapshot) {
				return snapshot
			}
		case <-timeout:
			s.t.Fatal("the snapshot never came")
		}
	}
}

func ended(s *Snapshot) bool { return s.Outcome != Running }

func told(text string) func(*Snapshot) bool {
	return func(s *Snapshot) bool {
		return len(s.Notices) > 0 && strings.Contains(s.Notices[len(s.Notices)-1].Text, text)
	}
}

func readFile(dir, name string) []byte { return must(os.ReadFile(filepath.Join(dir, name))) }

func sameSeries(t *testing.T, a, b string) {
	t.Helper()
	if x, y := readFile(a, "timeseries.csv"), readFile(b, "timeseries.csv"); !bytes.Equal(x, y) || len(x) < 2000 {
		t.Errorf("the time series differ, or are empty: %d and %d bytes", len(x), len(y))
	}
}

func configOf(dir string) config.Config {
	cfg := config.Default()
	if err := cfg.Apply(must(config.ReadFile(filepath.Join(dir, "config.toml")))); err != nil {
		panic(err)
	}
	return cfg
}

// repeats checks that the config.toml of a toy's run gives its time series again.
func repeats(t *testing.T, dir string) {
	t.Helper()
	again := t.TempDir()
	finish(t.Context(), new(script).start(configOf(dir), Options{Dir: again}))
	sameSeries(t, dir, again)
}

func showing(id BranchID) func(*Snapshot) bool {
	return func(s *Snapshot) bool { return s.Branch.ID == id }
}

func both(a, b func(*Snapshot) bool) func(*Snapshot) bool {
	return func(s *Snapshot) bool { return a(s) && b(s) }
}

func isInputError(err error) bool {
	_, is := errors.AsType[*InputError](err)
	return is
}

// listing describes every file in a folder.
func listing(folder string) (text string) {
	_ = filepath.Walk(folder, func(path string, info os.FileInfo, _ error) error {
		text += fmt.Sprintln(path, info.Size(), info.ModTime())
		return nil
	})
	return text
}
