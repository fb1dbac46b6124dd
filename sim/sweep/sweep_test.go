package sweep

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/internal/rundir"
	"corebounce/sim/state"
)

func TestParseAxis(t *testing.T) {
	for text, want := range map[string][]string{
		"Closure = minerbo, wilson":     {"minerbo", "wilson"},
		`progenitor=,a\,b=c,C:\stars\x`: {"", "a,b=c", `C:\stars\x`},
		"closure":                       nil,
		"closur=a":                      nil,
		"courant=0.5,":                  nil,
		"courant=0.5,0.5":               nil,
	} {
		if axis, err := ParseAxis(text); !slices.Equal(axis.Values, want) || (err == nil) != (want != nil) {
			t.Errorf("%s: got %q, %v", text, axis.Values, err)
		}
	}
}

func FuzzParseAxis(f *testing.F) {
	f.Add(`progenitor=,a\,b,c\`)
	f.Fuzz(func(t *testing.T, text string) {
		if axis, err := ParseAxis(text); err == nil && (len(axis.Values) == 0 || len(axis.Values) > mostMembers) {
			t.Errorf("%d values", len(axis.Values))
		}
	})
}

func TestFirstFormatIsRead(t *testing.T) {
	s, err := Open("testdata/format1")
	if err != nil {
		t.Fatal(err)
	}
	if m := s.Members[1]; m.String() != "closure=wilson" || m.config.Get("closure") != "wilson" || m.Name() != "002" {
		t.Errorf("got %+v", m)
	}
}

func FuzzPlan(f *testing.F) {
	f.Add(read(f, "testdata/format1/sweep.json"))
	f.Add(`{"format":1,"vary":[{"key":"a"}]}`)
	f.Fuzz(func(t *testing.T, document string) {
		if s, err := parsePlan("", document); err == nil && len(s.Members) == 0 {
			t.Error("a sweep without members")
		}
	})
}

func TestTextIsNeverAFormula(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "@SUM(A1)": "'@SUM(A1)", "-2+3": "'-2+3", "+x": "'+x", "\t=1": "' =1", "a;=1": "a;'=1",
		"a\n=1": "a =1", "-0.01": "-0.01", "-1e-3": "-1e-3", "t=5ms": "t=5ms", "s15-b": "s15-b",
	} {
		if got := textCell(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestMeasure(t *testing.T) {
	sample := func(time, bounce, shock, lum float64) state.Sample {
		return state.Sample{Time: time, Bounce: bounce, ShockRadius: shock, Light: [3]state.Light{
			{Lum: lum, RadiatedEnergy: 100}, {RadiatedEnergy: 10}, {RadiatedEnergy: 1},
		}}
	}
	nan := math.NaN()
	samples := []state.Sample{sample(0, nan, nan, 1), sample(0.205, 0.2, 70, 4), sample(0.3, 0.2, 150, 2),
		sample(0.9, 0.2, 30, 9)}
	r := Result{LargestShock: nan, BurstPeak: nan}
	r.measure(samples, &samples[3])
	if want := (Result{Bounce: 0.2, End: 0.9, LargestShock: 150, BurstPeak: 4, Radiated: 114}); r != want {
		t.Errorf("got %+v", r)
	}
}

func TestFreeMemory(t *testing.T) {
	for _, c := range []struct {
		group, file, limit string
		want               int64
	}{
		{"0::/job/step", "job/memory.max", "5000", 5000},
		{"0::/job/step", "job/memory.max", "max", 8192},
		{"3:cpu:/\n2:memory:/box", "memory/memory.limit_in_bytes", "4000", 4000},
	} {
		free, known := freeMemory(fstest.MapFS{
			"proc/meminfo":            {Data: []byte("MemTotal: 99 kB\nMemAvailable:   8 kB\n")},
			"proc/self/cgroup":        {Data: []byte(c.group)},
			"sys/fs/cgroup/" + c.file: {Data: []byte(c.limit + "\n")},
		})
		if !known || free != c.want {
			t.Errorf("%+v: got %d", c, free)
		}
	}
}

func TestIndices(t *testing.T) {
	if got := indices([]Member{{Number: 1}, {Number: 2}, {Number: 3}, {Number: 7}, {Number: 9}, {Number: 10}}); got !=
		"1-3,7,9-10" {
		t.Error(got)
	}
}

func TestThrottle(t *testing.T) {
	for options, want := range map[string]int{
		"": 0, "--comment=5%7 --array=1-9": 0, "--array=1-9%3": 3, "--array=1-9%3 --array=%2": 2, "--array=1%x": -1,
	} {
		if got, err := Throttle(strings.Fields(options)); (err != nil) != (want < 0) || err == nil && got != want {
			t.Errorf("%s: got %d, %v", options, got, err)
		}
	}
}

func TestWarningsAndNotesReachTheTable(t *testing.T) {
	s, err := create(t.TempDir(), "1ms", "0.2", "0.5")
	if err != nil {
		t.Fatal(err)
	}
	const firstHeader = "member,courant,outcome,bounce_ms,end_ms,shock_max_km,burst_peak,radiated_energy,wall_s,message"
	summary, _ := json.Marshal(sim.Summary{
		Warnings: []sim.SummaryWarning{
			{TimeMs: 1104.25, Kind: state.UnresolvedSurface, Text: "too steep"},
			{TimeMs: 1200, Kind: state.EnergyLeak, Text: "3 %"},
		},
		Notes: []state.Note{{Source: "eos", Text: "mended"}},
	})
	// The table is as the first release left it, without the later columns.
	if err := errors.Join(s.write(filepath.Join("002", rundir.Summary), summary),
		s.write(tableFile, []byte(firstHeader+"\n001,0.2,waiting,,,,,,,\n002,0.5,waiting,,,,,,,\n")),
		s.update(s.Members[1], s.result(s.Members[1]))); err != nil {
		t.Fatal(err)
	}
	want := firstHeader + ",warnings,warned_ms,notes,core_grav_msun,core_km\n001,0.2,waiting,,,,,,,,,,,,\n002,0.5,waiting,,,,,,,," +
		"unresolved_surface at 1104.2 ms: too steep | energy_leak at 1200.0 ms: 3 %,1104.25,eos: mended,,\n"
	if got := read(t, s.Table()); got != want {
		t.Errorf("got\n%s", got)
	}
}

// watcher notes the members that end, and calls a function once a member has taken some steps.
type watcher struct {
	ended    []int
	underway func()
}

func (*watcher) Preparing(sim.Progress)     {}
func (w *watcher) Ended(m Member, _ Result) { w.ended = append(w.ended, m.Number) }

func (w *watcher) Advanced(_ Member, s *sim.Snapshot) {
	if w.underway != nil && s.Now.Steps > 0 {
		w.underway()
	}
}

func create(dir, until string, courants ...string) (*Sweep, error) {
	return Create(dir, []Axis{{"courant", courants}}, func(varied []config.Assignment) (config.Config, error) {
		cfg := config.Default()
		return cfg, cfg.Apply(config.Layer{Assignments: append(varied, config.Assignment{Key: "until", Value: until})})
	})
}

// carryOn does what is missing, and returns the results.
func carryOn(ctx context.Context, t *testing.T, s *Sweep, width int, w *watcher) []Result {
	t.Helper()
	results, err := s.Collect()
	if err == nil {
		err = s.Run(ctx, s.Missing(results), width, w)
	}
	rowByRow := read(t, s.Table())
	if err == nil {
		results, err = s.Collect()
	}
	if err != nil || rowByRow != read(t, s.Table()) {
		t.Fatalf("%v; before collecting, the table was\n%s", err, rowByRow)
	}
	return results
}

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestOnlyWhatIsMissingIsDone(t *testing.T) {
	s, err := create(t.TempDir(), "t=150ms", "0.2", "0.5")
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r := carryOn(ctx, t, s, 1, &watcher{underway: cancel})
	if r[0].Outcome != sim.Interrupted || r[1].Outcome != Waiting {
		t.Fatalf("after an interruption: %+v", r)
	}
	r = carryOn(t.Context(), t, s, 2, &watcher{})
	if r[0].Outcome != sim.ReachedEnd || r[1].Outcome != sim.ReachedEnd {
		t.Fatalf("after carrying on: %+v", r)
	}
	resumed := read(t, s.join("001", rundir.Series))
	if err := os.RemoveAll(s.join("001")); err != nil {
		t.Fatal(err)
	}
	var w watcher
	carryOn(t.Context(), t, s, 2, &w)
	if !slices.Equal(w.ended, []int{1}) || read(t, s.join("001", rundir.Series)) != resumed {
		t.Errorf("ran %v; want member 1 alone, with the same result as when it was resumed", w.ended)
	}

	held, err := rundir.Claim(s.join("002"))
	if err != nil {
		t.Fatal(err)
	}
	defer held.Close()
	if r, _ := s.Collect(); r[1].Outcome != Running || s.Missing(r) != nil {
		t.Errorf("a member that another process has: %+v", r[1])
	}
}

func TestFolderHoldsOneSweep(t *testing.T) {
	dir := t.TempDir()
	for _, c := range []struct{ until, last, want string }{
		{"1ms", "0.4", ""}, {"0.001s", "0.4", ""},
		{"2ms", "0.4", `its until is "1ms", not "2ms"`}, {"1ms", "0.3", "it varies courant=0.5,0.4"},
	} {
		_, err := create(dir, c.until, "0.5", c.last)
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: %v", c, err)
		}
	}
	if err := os.Rename(dir+"/"+planFile, dir+"/002"); err != nil {
		t.Fatal(err)
	}
	if _, err := create(dir, "1ms", "0.5", "0.4"); err == nil || !strings.Contains(err.Error(), "already holds 002") {
		t.Errorf("a folder with other files: %v", err)
	}
}
