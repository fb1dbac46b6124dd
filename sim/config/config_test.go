package config

import (
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"pgregory.net/rapid"

	"corebounce/physics/closure"
	"corebounce/physics/rates"
)

func load(document string) (Config, error) {
	c := Default()
	layer, err := Parse("test.toml", document)
	if err == nil {
		err = c.Apply(layer)
	}
	return c, err
}

// otherValues returns valid values of a setting, among which at least one differs from the default.
func otherValues(s Setting) []string {
	switch {
	case s.Choices != nil:
		return s.Choices
	case s.Max > 0 && s.quoted:
		return []string{formatDuration(s.Min), formatDuration(s.Max)}
	case s.Max > 0:
		return []string{formatNumber(s.Min), formatNumber(s.Max)}
	}
	return []string{`C:\stars\"é" # 1`}
}

func TestEverySettingSurvivesAFile(t *testing.T) {
	for _, s := range settings {
		changed := false
		for _, value := range otherValues(s) {
			want := Default()
			if err := want.Set(s.Key, value); err != nil {
				t.Fatal(err)
			}
			changed = changed || !reflect.DeepEqual(want, Default())
			if got, err := load(want.TOML()); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%s = %s came back as %s, %v", s.Key, value, got.Get(s.Key), err)
			}
			if want.Controls = Default().Controls; s.Live && !reflect.DeepEqual(want, Default()) {
				t.Errorf("%s is live, but changes more than the solver's controls", s.Key)
			}
		}
		if !changed {
			t.Errorf("%s changes nothing", s.Key)
		}
	}
}

// A control without a key would be missing from config.toml, and a run could not be repeated.
func TestEveryControlHasAKey(t *testing.T) {
	base := reflect.ValueOf(Default().Controls)
	reached := map[int]bool{}
	for _, s := range settings {
		for _, value := range otherValues(s) {
			c := Default()
			_ = c.Set(s.Key, value)
			for i := range base.NumField() {
				reached[i] = reached[i] || !base.Field(i).Equal(reflect.ValueOf(c.Controls).Field(i))
			}
		}
	}
	for i := range base.NumField() {
		if !reached[i] {
			t.Errorf("no entry in the table of settings sets Controls.%s", base.Type().Field(i).Name)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "closure = \"wilson\"\ncourant = 0.25\n[star]\ncentral_density = 1e10\n[processes]\npairs = false\n"
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(clean)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	want := Default()
	want.Controls.Closure, want.Controls.Courant, want.Star.Model.CentralDensity = closure.Wilson, 0.25, 1e10
	want.Controls.Processes &^= rates.Pairs
	for name, document := range map[string]string{
		"clean":           clean,
		"CRLF":            strings.ReplaceAll(clean, "\n", "\r\n"),
		"byte-order mark": "\ufeff" + clean,
		"UTF-16":          string(wide),
		"tabs":            strings.ReplaceAll(clean, " ", "\t"),
		"upper case":      strings.ToUpper(clean),
		"blank rows":      strings.ReplaceAll(clean, "\n", "\n \n"),
		"no last newline": strings.TrimSpace(clean),
		"no quotes":       strings.ReplaceAll(clean, `"`, ""),
		"Fortran": strings.NewReplacer("0.25", "2.5D-01 # a quarter", "1e10", "1.0+010", "false",
			".false.").Replace(clean),
		"dotted, inline": "closure='wilson'\ncourant=.25\nstar.central_density=10_000_000_000\n" +
			"processes={pairs=false}",
	} {
		path := filepath.Join(t.TempDir(), "c.toml")
		if err := os.WriteFile(path, []byte(document), 0o600); err != nil {
			t.Fatal(err)
		}
		got := Default()
		layer, err := ReadFile(path)
		if err == nil {
			err = got.Apply(layer)
		}
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %v\n%+v", name, err, got)
		}
	}
}

var badFiles = map[string]string{
	"":                                    "test.toml: the file holds no settings",
	"\ncorant = 0.5":                      `test.toml:2: unknown key "corant": did you mean "courant"?`,
	"[grid]\ncourant = 0.5":               `test.toml:2: unknown key "grid.courant": did you mean "courant"?`,
	"closure = 'wilsen'":                  `test.toml:1: closure: unknown value "wilsen": did you mean "wilson"?`,
	"eos = 'ls200'":                       `did you mean "ls2`,
	"\nproblem = 'shoktube'":              `test.toml:2: problem: unknown value "shoktube": did you mean "shock-tube"?`,
	"courant = 2.5":                       "test.toml:1: courant: 2.5 is out of range (0.05 to 2)",
	"courant = nan":                       `"nan" is not a number`,
	"courant = 1e999":                     "too large",
	"courant = 0,5":                       "write decimals with a point",
	"courant = [0.5]":                     "takes one value",
	"courant =":                           "test.toml:1: not valid TOML",
	"grid.zones = 100.5":                  "not a whole number",
	"until = 150":                         "needs a unit",
	"until = '-5ms'":                      "negative",
	"processes.pairs = maybe":             "neither true nor false",
	"courant = 0.5\nCOURANT = 0.4":        "test.toml:2: courant is set twice, first at test.toml:1",
	"# ok\nMy star\ncourant = 0.5":        `test.toml:2: "My star" is not key = value`,
	"courant = 0.5\ntitle = \"open":       "test.toml:2: not valid TOML",
	`progenitor = "C:\temp\new"`:          "control character",
	"format = 3":                          "reads formats 1 and 2",
	"[[change]]\nat = 1":                  "test.toml:1: [[change]] is not used",
	"changes = [\n'1ms:grid.zones=64']":   "test.toml:2: grid.zones cannot change in the middle of a run",
	"changes = ['closure=wilson']":        "TIME:KEY=VALUE",
	"[star]\nchanges = ['1ms:courant=1']": "belongs above the first [heading]",
}

func TestBadFiles(t *testing.T) {
	for document, want := range badFiles {
		if _, err := load(document); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", document, err, want)
		}
	}
}

func TestSettingsThatDoNotFitTogether(t *testing.T) {
	for document, want := range map[string]string{
		"transport.observer_km = 2000":            "lies outside",
		"grid.central_width_km = 0.05":            "the core alone takes 240",
		"output.sample_interval = 1us":            "the limit is",
		"star.iron_ye_rise = 0.17":                "Ye at its top",
		"problem = shock-tube":                    "write t=500ms",
		"problem = shock-tube\nprogenitor = star": "takes no star",
	} {
		c, err := load("resolution = paper\ngrid = {zones = 160, core_radius_km = 12}\n" +
			strings.Replace(document, "grid.", "[grid]\n", 1))
		if err != nil {
			t.Fatal(err)
		}
		if err := c.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", document, err, want)
		}
	}
}

func TestABundleIsRefinedWhereverItStands(t *testing.T) {
	c, err := load("transport.groups = 9\nresolution = paper\n[star]\niron_mass = 1.7\nmodel = s40")
	if err != nil || c.Transport.Groups != 9 || c.Grid.Zones != resolutions["paper"].zones ||
		c.Star.Model.Iron.Mass != 1.7 || c.Star.Model.Oxygen != models["s40"]().Oxygen {
		t.Errorf("%v: %+v", err, c)
	}
}

func TestPathsStartFromTheFile(t *testing.T) {
	c := Default()
	err := c.Apply(Layer{Dir: "work",
		Assignments: []Assignment{{Key: "progenitor", Value: "s"}, {Key: "eos", Value: "LS375"}}})
	if err != nil || c.Progenitor != filepath.Join("work", "s") || c.LattimerSwesty().K != 375 {
		t.Errorf("%v: %q, %q", err, c.Progenitor, c.EOS)
	}
}

func TestMomentsReadBackExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := Moment{math.Abs(rapid.Float64Range(0, longestTime).Draw(t, "s")), rapid.Bool().Draw(t, "from start")}
		if got, err := ParseMoment(want.String()); err != nil || got != want {
			t.Fatalf("%s read back as %v, %v", want, got, err)
		}
	})
}

func TestFormat1(t *testing.T) {
	c := Default()
	layer, err := ReadFile("../../testdata/config-1.toml")
	if err == nil {
		err = c.Apply(layer)
	}
	want := []Change{{Moment{0.02, false}, "closure", "wilson"}, {Moment{0.12, true}, "courant", "0.3"}}
	if err != nil || !reflect.DeepEqual(c.Changes, want) || c.Grid.Zones != 200 || c.Until != (Moment{0.15, false}) {
		t.Errorf("%v: %+v", err, c)
	}
}

func TestFormat2(t *testing.T) {
	c := Default()
	layer, err := ReadFile("../../testdata/config-2.toml")
	if err == nil {
		err = c.Apply(layer)
	}
	if err != nil || c.Get(stepLimitKey) != "signal" || c.Courant() != 0.8 || c.Grid.Zones != 200 || len(c.Changes) != 1 {
		t.Errorf("%v: %+v", err, c)
	}
}

func TestWhoKeepsTheStepsOfLight(t *testing.T) {
	for document, want := range map[string]string{
		"closure = wilson":          "signal 0.9",
		"format = 2\ncourant = 0.5": "signal 0.5",
		"format = 1":                "light 0.5",
		"format = 1\ncourant = 0.9": "light 0.9",
		"format = 1\ncourant = 0.9\nsolver.step_limit = signal": "signal 0.9",
		"solver.scheme = paper":                                 "light 0.5",
		"courant = 0.9\nsolver.scheme = paper":                  "light 0.9",
	} {
		if c, err := load(document); err != nil || c.Get(stepLimitKey)+" "+c.Get("courant") != want {
			t.Errorf("%q gives %s %g, want %s: %v", document, c.Get(stepLimitKey), c.Courant(), want, err)
		}
	}
}

// Whatever is accepted must be written so that it reads back the same.
func FuzzFile(f *testing.F) {
	f.Add(Default().TOML())
	for document := range badFiles {
		f.Add(document)
	}
	f.Fuzz(func(t *testing.T, document string) {
		c, err := load(document)
		if err != nil {
			return
		}
		if again, err := load(c.TOML()); err != nil || !reflect.DeepEqual(again, c) {
			t.Errorf("%v: %+v became %+v", err, c, again)
		}
	})
}

func FuzzChange(f *testing.F) {
	f.Add("20ms:closure=wilson")
	f.Add("T = 1.2D-1 s:processes.pairs=OFF")
	f.Fuzz(func(t *testing.T, text string) {
		c, err := ParseChange(text)
		if err != nil {
			return
		}
		if again, err := ParseChange(c.String()); err != nil || again != c {
			t.Errorf("%v: %v became %v", err, c, again)
		}
	})
}
