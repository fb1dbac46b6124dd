package gr1dparams

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"corebounce/internal/reference"
	"corebounce/internal/text"
	"corebounce/sim/config"
)

const fixture = "testdata/teaching.params"

func read(t testing.TB, path string) string {
	t.Helper()
	document, err := text.ReadFile(path, 1<<20)
	if err != nil {
		t.Fatal(err)
	}
	return document
}

func translate(document string, given ...string) (cfg config.Config, notes string, err error) {
	layer, told, err := Translate(fixture, document, func(key string) bool { return slices.Contains(given, key) })
	if cfg = config.Default(); err == nil {
		err = cfg.Apply(layer)
	}
	return cfg, strings.Join(told, "\n"), err
}

// expect checks settings, written as key=value, and returns the notes.
func expect(t *testing.T, document, settings, changes string, given ...string) string {
	t.Helper()
	cfg, notes, err := translate(document, given...)
	if err == nil {
		err = cfg.Validate()
	}
	if err != nil || !Recognise(document) {
		t.Fatalf("not recognised, or %v", err)
	}
	for _, setting := range strings.Fields(settings) {
		if key, want, _ := strings.Cut(setting, "="); cfg.Get(key) != want {
			t.Errorf("%s is %q, want %q", key, cfg.Get(key), want)
		}
	}
	if got := fmt.Sprint(cfg.Changes); got != "["+changes+"]" {
		t.Errorf("the changes are %s, want [%s]", got, changes)
	}
	return notes
}

// with replaces or adds lines in the fixture.
func with(t *testing.T, lines ...string) string {
	document := read(t, fixture)
	for _, line := range lines {
		old := regexp.MustCompile(`(?m)^` + strings.Fields(line)[0] + ` .*`)
		document = old.ReplaceAllString(document, "") + line + "\n"
	}
	return document
}

func TestTranslation(t *testing.T) {
	star, _ := filepath.Abs("../../../testdata/stars/plummer.short")
	notes := expect(t, with(t), `until=t=250ms eos=ls375 rates= processes.weak_magnetism=false grid.zones=210
		grid.central_width_km=0.45 grid.core_radius_km=11 grid.outer_radius_km=9000 transport.groups=10
		transport.observer_km=300 transport.radius_km=360 closure=minerbo solver.riemann=hlle solver.scheme=balanced
		courant=0.3 solver.late_species=true solver.scattering_method=implicit solver.pair_method=kernels
		heating_factor=1.3 mixing_length=0`,
		"40ms:mixing_length=1.25 35ms:courant=0.45 35ms:processes.electron_scattering=false "+
			"35ms:solver.scattering_method=explicit 35ms:solver.coupling=implicit")
	for _, want := range []string{
		"ignored: ntinfo", "ignored: rho_cut", "ignored: do_magnetism", "built-in ls375", "built-in rates",
		"courant = 0.3 from the start",
	} {
		if !strings.Contains(notes, want) {
			t.Errorf("%q is not among the notes:\n%s", want, notes)
		}
	}
	if cfg, _, _ := translate(with(t)); cfg.Progenitor != star || cfg.Title != "A # in a title" {
		t.Errorf("star %q, title %q", cfg.Progenitor, cfg.Title)
	}
}

func TestPapersPhasesSelectItsScheme(t *testing.T) {
	document := with(t, "M1_phase2phase3_pbtime = 2d-2", "M1_phase1_reconstruction = 'TVD'", "do_turbulence = 0",
		"M1_phase2_reconstruction = 'ppm'", "M1_phase3_ies_way = 2", "M1_phase3_encpl_way = 1")
	expect(t, document, "solver.scheme=paper courant=0.6", "20ms:courant=0.45")
	expect(t, document, "solver.scheme=paper courant=0.5", "", "courant")
	expect(t, document, "solver.scheme=balanced courant=0.3 solver.step_limit=light", "20ms:courant=0.45", "solver.scheme")
}

func TestWithoutPhases(t *testing.T) {
	expect(t, with(t, "M1_control = 0", "include_nes_kernels = 0", "do_turbulence = 0", "do_M1_extra_heating = 0"),
		"courant=0.6 processes.electron_scattering=false heating_factor=1", "")
}

func TestTurbulence(t *testing.T) {
	const head = "GR = 1\ndo_turbulence = 1\nalpha_turb = 1.4d0\n"
	expect(t, head+"tpb_for_turbulence = -1.0d0", "mixing_length=1.4", "")
	expect(t, head+"tpb_for_turb = -1", "mixing_length=1.4", "")
	expect(t, head+"tpb_for_turbulence = 0.05d0", "mixing_length=0", "50ms:mixing_length=1.4")
	expect(t, head+"tpb_for_turbulence = 0.05d0\ntpb_for_turb = 5d-2", "mixing_length=0", "50ms:mixing_length=1.4")
	notes := expect(t, "do_turbulence = 0\ntpb_for_turbulence = -1", "mixing_length=0", "")
	if !strings.Contains(notes, "ignored: tpb_for_turbulence") {
		t.Error(notes)
	}
}

func TestASwitchThatIsOffOverrulesThePreset(t *testing.T) {
	cfg := config.Default()
	cfg.Controls.MixingLength, cfg.Controls.HeatingFactor = 1.5, 2
	layer, _, err := Translate(fixture, "do_turbulence = 0\ndo_M1_extra_heating = 0", func(string) bool { return false })
	if err != nil || cfg.Apply(layer) != nil || cfg.Get("mixing_length") != "0" || cfg.Get("heating_factor") != "1" {
		t.Errorf("%v: %+v", err, cfg.Controls)
	}
}

func TestWHW02ProfilePlacesTheRadii(t *testing.T) {
	for line, want := range map[string]string{"WHW02profile = 1": "edges", "WHW02profile = 0": "centres", "": "auto"} {
		expect(t, "GR = 1\n"+line, "star.radii="+want, "", "progenitor")
	}
}

func TestOtherSpellings(t *testing.T) {
	notes := expect(t, "M1closure = 'LP'\nghosts = 4", "closure=levermore", "")
	if !strings.Contains(notes, "ignored: ghosts (") {
		t.Error(notes)
	}
}

func TestPhysicsIsReadFromTheTablesName(t *testing.T) {
	const shape = "_rho82_temp65_ye51_ng18_ns3_Itemp65_Ieta61_version1.0_20141111.h5"
	for words, want := range map[string][3]string{
		"LS220":                  {"true", "true", "effective"},
		"LS180_noweak":           {"false", "true", "effective"},
		"LS180_noweak_nonnbrem":  {"false", "false", "effective"},
		"LS180_noweak_epkernels": {"false", "false", "kernels"},
	} {
		name := "NuLib_" + words + shape
		onDisk := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(onDisk, nil, 0o600); err != nil {
			t.Fatal(err)
		}
		for _, c := range []struct{ path, given string }{{name, ""}, {name, "rates"}, {onDisk, "rates"}, {onDisk, ""}} {
			document := "include_epannihil_kernels = 0\nopacity_table = '" + c.path + "'"
			layer, _, err := Translate(fixture, document, func(key string) bool { return key == c.given })
			if c.path == onDisk && c.given == "" && want[2] == "kernels" {
				if err == nil || !strings.Contains(err.Error(), "pair kernels cannot be read") {
					t.Errorf("%+v: %v", c, err)
				}
				continue
			}
			got := map[string]string{} // from the layer, so that no default can stand in
			for _, a := range layer.Assignments {
				got[a.Key] = a.Value
			}
			if err != nil || want != [3]string{
				got["processes.weak_magnetism"], got["processes.bremsstrahlung"], got["solver.pair_method"],
			} {
				t.Errorf("%+v: %v, %v", c, got, err)
			}
		}
	}
	notes := expect(t, "opacity_table = 'mine.h5'", "", "", "rates")
	if !strings.Contains(notes, "weak_magnetism is as in the preset") {
		t.Error(notes)
	}
}

func TestRefusals(t *testing.T) {
	for line, want := range map[string]string{
		"GR = 0":                       "relativistic",
		"do_rotation = 1":              "no rotation",
		"eoskey = 1":                   "hot nuclear",
		"initial_data = 'Sedov'":       "only a collapse",
		"do_magnetism = 1":             "unknown here",
		"M1closure = 'XY'":             "minerbo",
		"reconstruction_method = 'pc'": "ppm",
		"M1_phase2_ns = 2":             "three species",
		"M1_phase2_ies_way = 0":        "at a density",
		"M1_phase3_encpl_way = 3":      "from 0 to 2",
		"radial_zones = 1d9":           "out of range",
		"tend = NaN":                   "not a number",
		"cffac = 0,5":                  "not a number",
		"profile_name = 'absent'":      "--progenitor",
		"eos_table_name = 'SFHo.h5'":   "--eos",
		"opacity_table = 'mine.h5'":    "--rates",
		"opacity_table = 'NuLib_SFHo_virial_rho82_temp65_ye51_ng18_ns3.h5'": "does not tell its physics",
		"CFFAC = 0.1":                     "set twice",
		`jobname = "unfinished`:           "not key = value",
		"M1_phase2phase3_pbtime = -1d-02": "negative",
	} {
		document := with(t, line)
		place := fmt.Sprintf("%s:%d: ", fixture, strings.Count(document, "\n"))
		if _, _, err := translate(document); err == nil || !strings.Contains(err.Error(), want) ||
			!strings.Contains(err.Error(), place) {
			t.Errorf("%s: want %s and %q, got %v", line, place, want, err)
		}
	}
}

func TestOurOwnFilesAreNotRecognised(t *testing.T) {
	for _, document := range []string{config.Default().TOML(), "closure = wilson\ntend = 1", ""} {
		if Recognise(document) {
			t.Errorf("recognised %.40q", document)
		}
	}
}

func TestPublishedSamples(t *testing.T) {
	const shared = " solver.scheme=paper transport.groups=18 transport.radius_km=600 grid.outer_density=2000" +
		" star.radii=edges processes.bremsstrahlung=true"
	for _, c := range []struct{ file, settings, changes string }{
		{"s15WW95_params", "eos=ls180 processes.weak_magnetism=false grid.zones=650 courant=0.5 until=t=700ms", ""},
		{"s40WH07_params", "eos=ls220 processes.weak_magnetism=true solver.scattering_method=explicit until=t=1s", ""},
		{"latest_recommended_params", "grid.central_width_km=0.3 courant=0.4 solver.scattering_method=implicit",
			"20ms:courant=0.5 20ms:solver.scattering_method=explicit"},
	} {
		expect(t, read(t, reference.Path(t, "gr1d/"+c.file)), c.settings+shared, c.changes, "progenitor")
	}
}

func FuzzTranslate(f *testing.F) {
	f.Add(read(f, fixture))
	f.Add("opacity_table='NuLib_LS180_epkernels_rho8_temp6_ye5_ng1_ns3'\ndo_turbulence=1\nalpha_turb=1\n" +
		"tpb_for_turbulence=-1\nM1closure=LP")
	f.Add("M1_control=1\nM1_phase1phase2_density=1\nM1_phase2phase3_pbtime=0\nM1_phase3_cffac=1")
	f.Fuzz(func(t *testing.T, document string) {
		Recognise(document)
		layer, _, err := Translate(fixture, document, func(string) bool { return false })
		if cfg := config.Default(); err != nil && !strings.HasPrefix(err.Error(), fixture+":") {
			t.Errorf("the error does not name the file: %v", err)
		} else if err := cfg.Apply(layer); err != nil {
			t.Errorf("the translation holds a bad setting: %v", err)
		}
	})
}
