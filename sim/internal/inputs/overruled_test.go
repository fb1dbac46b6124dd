package inputs

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"corebounce/internal/reference"
	"corebounce/sim/config"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/internal/engine"
)

func configured(t *testing.T, settings string) config.Config {
	t.Helper()
	cfg := config.Default()
	for _, word := range strings.Fields(settings) {
		key, value, _ := strings.Cut(word, "=")
		if err := cfg.Set(key, value); err != nil {
			t.Fatal(err)
		}
	}
	return cfg
}

func notesOf(in *Inputs) (text string) {
	for _, note := range in.Notes {
		text += note.Source + ": " + note.Text + "\n"
	}
	return text
}

func TestTablesAndIgnoredSettingsAreNoted(t *testing.T) {
	if err := hdf5.Available(); err != nil {
		t.Skip(err)
	}
	in, err := Read(configured(t, "corrected_alpha=true resolution=fine"+
		" eos="+reference.Path(t, "tables/SFHo_13x11x7_stellarcollapse.h5")+
		" rates="+reference.Path(t, "tables/NuLib_LS180_noweak_coarse.h5")))
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"eos: cs2 is superluminal at 91 of 1001 nodes", "config: corrected_alpha = true has no effect",
		"config: transport.groups = 18 has no effect: the run takes the table's 12 groups",
	} {
		if !strings.Contains(notesOf(in), want) {
			t.Errorf("%q is not among the notes:\n%s", want, notesOf(in))
		}
	}
}

func TestSettingsBeyondTheGridAreNoted(t *testing.T) {
	for settings, want := range map[string]string{
		"": "", "explosion_km=3000": "no shock will pass it", "transport.radius_km=2500": "neutrinos leave there",
		"grid.zones=1000 grid.central_width_km=4": "all 1000 zones are 2 km wide",
	} {
		var in Inputs
		in.noteBeyondGrid(configured(t, settings), 2000)
		if got := notesOf(&in); !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%s: got %q", settings, got)
		}
	}
}

// Each setting that can change in a run must either change the solver's result or be reported as ignored, never both.
func TestASettingIsObeyedOrReported(t *testing.T) {
	const small = "problem=static-star eos=ls180 until=t=1ms grid.zones=32 grid.central_width_km=1.5 " +
		"grid.core_radius_km=6 grid.outer_radius_km=1000 transport.groups=8 "
	// These need what may be lacking here: a gain region, cold nuclei, vector instructions, a step that fails.
	untried := []string{"heating_factor", "processes.ion_correlation", "solver.vector_kernels", "solver.retries"}
	numbers := map[string]string{
		"courant": "0.3", "mixing_length": "1", "solver.step_levels": "0", "solver.rate_tolerance": "0",
		"solver.scattering_interval": "1", "solver.cooling_step": "0.5",
	}
	setup, _, err := new(Inputs).SetUp(t.Context(), configured(t, small), 1, func(string, float64) {})
	if err != nil {
		t.Fatal(err)
	}
	result := func(cfg config.Config) []any {
		e, err := engine.New(setup, cfg.Controls)
		if err != nil {
			t.Fatal(err)
		}
		defer e.Close()
		const end = 5e-5 // s: about eight steps
		for e.Time() < end {
			if err := e.Step(end); err != nil {
				t.Fatal(err)
			}
		}
		frame := e.Frame()
		return []any{frame.Radiation.Occupation, frame.Energy, frame.Leptons}
	}
	for _, context := range []string{
		"", "solver.scheme=paper", "solver.freeze_matter=true", "solver.scattering_method=implicit",
		"processes.electron_scattering=false processes.pairs=false processes.nucleus_scattering=false",
		"processes.nucleon_absorption=false processes.nucleon_scattering=false",
	} {
		cfg := configured(t, small+context)
		before := result(cfg)
		for _, s := range config.Settings() {
			if !s.Live || slices.Contains(untried, s.Key) {
				continue
			}
			other := numbers[s.Key]
			if i := slices.Index(s.Choices, cfg.Get(s.Key)); i >= 0 {
				other = s.Choices[(i+1)%len(s.Choices)]
			}
			if other == "" {
				t.Fatalf("give %s a second value to try", s.Key)
			}
			same := reflect.DeepEqual(before, result(configured(t, small+context+" "+s.Key+"="+other)))
			if why := cfg.WhyIgnored(s.Key); same != (why != "") {
				t.Errorf("with %q, %s=%s: the result is the same: %v; the reason given is %q", context, s.Key, other, same, why)
			}
		}
	}
}
