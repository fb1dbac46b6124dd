package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"corebounce/internal/reference"
	"corebounce/sim/format/hdf5"
)

// binary is the real program, built once for all the tests.
var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "corebounce")
	if err == nil {
		binary = filepath.Join(dir, "corebounce.exe")
		build := exec.Command("go", "build", "-o", binary, "corebounce")
		build.Stderr = os.Stderr
		err = build.Run()
	}
	status := 1
	if err == nil {
		status = m.Run()
	} else {
		fmt.Println(err)
	}
	_ = os.RemoveAll(dir)
	os.Exit(status)
}

type result struct {
	status         int
	stdout, stderr string
}

// corebounce runs the program in a folder, with arguments that are separated by spaces.
func corebounce(dir, args string) result {
	return capture(dir, exec.Command(binary, strings.Fields(args)...))
}

func capture(dir string, cmd *exec.Cmd) result {
	var stdout, stderr bytes.Buffer
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	_ = cmd.Run() // the status tells
	return result{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

// expect checks the status, and that stdout (for status 0) or stderr holds the text.
func (r result) expect(t *testing.T, status int, text string) result {
	t.Helper()
	output := r.stderr
	if status == exitDone {
		output = r.stdout
	}
	if r.status != status || !strings.Contains(output, text) {
		t.Errorf("want status %d and %q, got %+v", status, text, r)
	}
	return r
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func write(t *testing.T, dir, name, content string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

// shortStar returns a .short file of 40 zones, with one row replaced.
func shortStar(row int, replacement string) string {
	text, mass := "40\n", 0.0
	for i := 1; i <= 40; i++ {
		rho := 1e10 / float64(i*i*i)
		mass += rho * 4.18879e21 * float64(3*i*i-3*i+1)
		line := fmt.Sprintf("%d %g %de7 5e9 %g -1e7 0.45 0\n", i, mass, i, rho)
		if i == row {
			line = replacement
		}
		text += line
	}
	return text
}

func TestBadInput(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "empty.short", "")
	write(t, dir, "cut.short", shortStar(40, ""))
	write(t, dir, "word.short", shortStar(20, "20 1e33 2e8 5e9 dense -1e7 0.45 0\n"))
	write(t, dir, "back.short", shortStar(20, "20 1e33 1e8 5e9 1e6 -1e7 0.45 0\n"))
	write(t, dir, "typo.toml", "courant = 0.4\nclosur = \"wilson\"\n")
	for args, want := range map[string]string{
		"":                              "corebounce run",
		"rnu":                           `did you mean "run"?`,
		"help setings":                  `did you mean "settings"?`,
		"completion bsh":                `did you mean "bash"?`,
		"run --out=":                    "--out is empty",
		"run extra":                     `does not take the argument "extra"`,
		"run --corant 1":                `did you mean "courant"?`,
		"run --progenitor absent.short": "absent.short: no such file",
		"run --progenitor=":             "--progenitor is empty",
		"run --progenitor empty.short":  "empty.short: is empty",
		"run --progenitor cut.short":    "cut.short",
		"run --progenitor word.short":   "line 21",
		"run --progenitor back.short":   "line 21",
		"run --config typo.toml":        `typo.toml:2: unknown key "closur": did you mean "closure"?`,
		"run --config absent.toml":      "absent.toml: no such file",
		"run --closure minerva":         `did you mean "minerbo"?`,
		"run --preset s16":              `did you mean "s1`,
		"run --set problem=shocktube --until t=1ms": `did you mean "shock-tube"?`,
		"run --resolution papre":                    `did you mean "paper"?`,
		"run --courant 3":                           "corebounce: --courant: 3 is out of range (0.05 to 2)",
		"run --until 150":                           "needs a unit",
		"run --threads -1":                          "whole number",
		"run --set courant":                         "KEY=VALUE",
		"run --at 5ms:eos=ls220":                    "cannot change in the middle",
		"run --eos absent.h5":                       "corebounce: absent.h5: no such file",
		"run --rates typo.toml":                     "typo.toml",
		"run --export hdf":                          `did you mean "hdf5"?`,
		"run --out typo.toml":                       "cannot make the run directory",
		"run --preset shock-tube --until 1ms":       "write t=1ms",
		"resume":                                    "needs DIR",
		"resume absent":                             "no such run directory",
		"resume . --headless":                       "holds no run",
		"view absent":                               "no such run directory",
		"export . gr1d":                             "holds no run",
		"verify shocktube":                          `did you mean "shock-tube"?`,
		"presets s41":                               `did you mean "s40"?`,
		"inspect word.short":                        "line 21",
		"probe --rho 1e12 --temp 2":                 "needs --ye",
		"probe --rho 1e19 --temp 2 --ye 0.3":        "--rho: 1e+19 is out of range",
		"probe --rho 1e12 --temp NaN --ye 0.3":      "--temp: NaN is out of range",
		"tables eos typo.toml":                      "exists",
	} {
		t.Run(args, func(t *testing.T) { corebounce(dir, args).expect(t, exitBadInput, want) })
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 5 {
		t.Errorf("bad input left something behind: %v", entries)
	}
}

func TestHelpAndCompletion(t *testing.T) {
	for args, want := range map[string]string{
		"--version":                          "corebounce version",
		"run --help":                         "Examples:",
		"help settings":                      "processes.pairs = true *",
		"help columns":                       "erms_fluid_nux",
		"presets":                            "shock-tube",
		"completion bash":                    "__start_corebounce",
		"__complete run --closure w":         "wilson",
		"__complete run --set grid":          "grid.zones=",
		"__complete run --at 5ms:closure=":   "5ms:closure=janka",
		"probe --rho 1e12 --temp 2 --ye 0.3": "heavy nucleus",
		"verify diffusion-a":                 "1 of 1 problems pass",
	} {
		corebounce("", args).expect(t, exitDone, want)
	}
}

func TestRunAndRepeat(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "mine.toml", corebounce(dir, "presets diffusion-a").stdout)
	const run = "run --config mine.toml --threads 1 --set output.frame_every=1000 --at t=0.5ms:closure=wilson"
	first := filepath.Join("runs", "diffusion-a-001")
	if r := corebounce(dir, run).expect(t, exitDone, "reached_end"); !strings.Contains(r.stderr, first) {
		t.Errorf("it does not say where it writes: %s", r.stderr)
	}
	corebounce(dir, run+" --out "+first).expect(t, exitBadInput, "already holds a run")
	corebounce(dir, "run --out again --config "+filepath.Join(first, "config.toml")).expect(t, exitDone, "again")
	if read(t, dir, first, "timeseries.csv") != read(t, dir, "again", "timeseries.csv") {
		t.Error("config.toml did not repeat the run")
	}
	corebounce(dir, run+" --out again --force --export gr1d").expect(t, exitDone, "exported")
	write(t, dir, filepath.Join("again", "frames", "000000.frame"), "torn")
	if r := corebounce(dir, "export again gr1d"); !strings.Contains(r.stderr, "000000.frame: damaged") {
		t.Errorf("a frame was left out without a word: %+v", r)
	}
	corebounce(dir, "export again snewpy").expect(t, exitBadInput, "has not bounced")
	corebounce(dir, "run --set time_limit=1ms --threads 1").expect(t, exitFailed, "did not bounce")
}

// keys checks that a JSON object has every one of the keys.
func keys(t *testing.T, object, names string) {
	t.Helper()
	var got map[string]json.RawMessage
	if err := json.Unmarshal([]byte(object), &got); err != nil {
		t.Fatal(err)
	}
	for name := range strings.FieldsSeq(names) {
		if got[name] == nil {
			t.Errorf("no %q in %s", name, object)
		}
	}
}

func TestPromisedNames(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "star.short", shortStar(0, ""))
	keys(t, corebounce(dir, "inspect star.short --json").stdout,
		"format zones mass_msun rho_c temp_c ye_c compactness_1_75")
	keys(t, corebounce(dir, "probe --rho 1e12 --temp 2 --ye 0.3 --json").stdout,
		"rho temp ye press eps entropy mu_e mu_n mu_p xn xp xa xh a z")
	corebounce(dir, "run --until t=1ms --threads 1 --out r").expect(t, exitDone, "")
	keys(t, read(t, dir, "r", "summary.json"),
		"format outcome bounce_ms end_ms steps wall_s wall_to_bounce_s lepton_error energy_error repairs")
	header, _, _ := strings.Cut(read(t, dir, "r", "timeseries.csv"), "\n")
	columns := strings.Fields("time_ms rho_c temp_c ye_c yl_c entropy_c lapse_c shock_km")
	for _, family := range strings.Fields("lum emean erms lum_fluid erms_fluid") {
		columns = append(columns, family+"_nue", family+"_anue", family+"_nux")
	}
	for _, column := range columns {
		if strings.Count(","+header+",", ","+column+",") != 1 {
			t.Errorf("%s is not once in %s", column, header)
		}
	}
}

func TestTablesCanBeUsedAgain(t *testing.T) {
	reference.Long(t)
	if err := hdf5.Available(); err != nil {
		t.Skip(err)
	}
	dir := t.TempDir()
	corebounce(dir, "tables eos eos.h5").expect(t, exitDone, "eos.h5")
	corebounce(dir, "tables rates rates.h5 --resolution live").expect(t, exitDone, "rates.h5")
	corebounce(dir, "inspect eos.h5").expect(t, exitDone, "stellarcollapse")
	corebounce(dir, "inspect rates.h5 --json").expect(t, exitDone, `"electron_scattering": true`)
	corebounce(dir, "run --eos eos.h5 --rates rates.h5 --until 1ms").expect(t, exitDone, "reached_end")
}
