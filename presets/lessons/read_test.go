package lessons

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"

	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/state"
)

const fixture = "../../testdata/lesson-1.toml"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// sketch is a run with a row each ms that bounces at 10 ms, and flashes 4 ms later.
func sketch() *sim.Snapshot {
	run := &sim.Snapshot{Config: config.Default(), Outcome: sim.ReachedEnd}
	for i := range 40 {
		s := state.Sample{Time: float64(i) / 1024, Bounce: math.NaN(), RhoC: math.Pow(10, 9.5+float64(min(i, 10))/2)}
		if i >= 10 {
			s.Bounce = 10.0 / 1024
		}
		s.Light[0].Lum, s.Light[1].Lum = 4e53/(1+math.Abs(float64(i-14))), 1e51
		run.Samples, run.Now = append(run.Samples, s), s
	}
	return run
}

// transcript returns all that a lesson would say of the sketch.
func transcript(l Lesson) string {
	run := sketch()
	lines := []string{l.Title, l.Summary, l.Preset}
	for _, a := range l.Settings.Assignments {
		lines = append(lines, a.Key+"="+a.Value)
	}
	for _, s := range l.Steps {
		lines = append(lines, fmt.Sprintf("%s/%s/%s rays=%v night=%v %v %v %v",
			s.View, s.Panel, s.Result, s.Rays, s.Night, s.Radii, s.Observation, s.Question))
		if s.Try != nil {
			lines = append(lines, s.Try.Key+"="+s.Try.Value)
		}
		if at := s.Event(run); at != nil {
			lines = append(lines, fmt.Sprintf("rows %g to %g: %s", 1024*s.From(run).Time, 1024*at.Time, s.Introduction(run, s.From(run))))
			for _, f := range s.Findings(run, at) {
				lines = append(lines, strings.TrimSpace(f.Text+" "+f.Doubt))
			}
		}
	}
	return strings.Join(lines, "\n")
}

func TestTheFixtureOfFormat1KeepsItsMeaning(t *testing.T) {
	const want = `The burst, from Earth
every key of the format
s15
until=12ms
detector.distance_kpc=8
Light curves/luminosity/ rays=false night=false [] <nil> &{Which species will flash? [νe ν̄e νx] 1}
rows 6 to 21: The centre is at 3×10¹² g/cm³, and the closure is minerbo.
The νe peak at 4.0×10⁵³ erg/s, 3.9 ms after bounce.
Transport/directions/ rays=true night=false [2e+06 3e+07] <nil> &{How wide is the beam? [] 0}
rows 21 to 21: ` + `
At – km it is – degrees. it quotes a value that the run does not have at that moment
Earth/events so far/event rate rays=false night=true [] JUNO at 8 kpc, inverted ordering &{Will JUNO see more, or fewer? [More Fewer] 1}
processes.nucleon_scattering=false
rows 16 to 21: ` + `
It sees 0.0 events, not –: –. it quotes a value that the run does not have at that moment`
	if got := transcript(must(ReadFile(fixture))); got != want {
		t.Errorf("it now reads\n%s", got)
	}
}

func TestTheManualsExampleIsALesson(t *testing.T) {
	example := regexp.MustCompile("(?s)```toml\n(.*?)```").FindSubmatch(must(os.ReadFile("../../docs/lessons.md")))
	if _, err := Parse("lessons.md", string(example[1])); err != nil {
		t.Error(err)
	}
}

func TestFilesAreTakenAsPeopleSaveThem(t *testing.T) {
	plain := string(must(os.ReadFile(fixture)))
	swap := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(plain) }
	want, path := transcript(must(ReadFile(fixture))), filepath.Join(t.TempDir(), "mine.toml")
	read := func(text string) Lesson {
		t.Helper()
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		l, err := ReadFile(path)
		if err != nil {
			t.Error(err)
		}
		return l
	}
	for name, text := range map[string]string{
		"Notepad":     "\ufeff" + swap("\n", "\r\n"),
		"old Mac":     swap("\n", "\r"),
		"UTF-16":      must(utf16.UTF16(utf16.LittleEndian, utf16.UseBOM).NewEncoder().String(swap("\n", "\r\n"))),
		"capitals":    swap("title", "Title", "[[step", "[[STEP", "true", "True", `"10ms"`, `"10 MS"`, `"s15"`, `"S15"`),
		"bare values": swap(`"10ms"`, "10ms # the end", `"Earth"`, "Earth", `"rho_c > 1e12"`, "rho_c > 1e12", "= true", "= yes"),
		"curly":       swap(`"Transport"`, "“Transport”", `["More", "Fewer"]`, "[“More”, “Fewer”]", "view = ", "view\u00a0=\u00a0"),
		"indented":    swap("\n", "  \n\t"),
	} {
		if got := transcript(read(text)); got != want {
			t.Errorf("%s reads\n%s", name, got)
		}
	}
	l := read(must(charmap.Windows1252.NewEncoder().String(head + "text = 'g/cm³ – é'")))
	if l.Steps[0].Prompt != "g/cm³ – é" || !strings.Contains(strings.Join(l.Settings.Notes, ""), "Windows-1252") {
		t.Errorf("a code page gives %q, with the notes %q", l.Steps[0].Prompt, l.Settings.Notes)
	}
}

const (
	top  = "format = 1\ntitle = 'T'\n"
	head = top + "[[step]]\nview = 'Earth'\n"
	step = head + "text = 'x'\n" // five lines
)

var badFiles = map[string]string{
	"":                                    "1: a lesson begins with format = 1",
	"format = 2\nnew = 1":                 `1: the file has format "2"`,
	"format = 1":                          "1: the lesson has no title",
	top:                                   "1: the lesson has no [[step]]",
	top + "My lesson":                     `3: "My lesson" is not key = value`,
	top + "title = 'U'":                   `3: "title" is set twice, first on line 2`,
	top + "preset = 's16'":                `3: preset: unknown preset "s16": did you mean`,
	top + "step = 3":                      "3: step is a heading",
	top + "[step]\n[[step]]":              `4: "step" is set twice`,
	top + "[settings]\n\ncourant = 9":     "5: courant: 9 is out of range",
	top + "[settings]\npreset = 's20'":    "4: preset cannot be among the settings",
	top + "[define]\nrho_c = '1'":         "4: rho_c: rho_c already has a meaning",
	top + "[define]\nb = 'b + 1'":         `4: b: unknown name "b"`,
	top + "[[step]]\ntext = 'x'":          "3: the step has no view",
	head:                                  "3: the step has neither text nor a question",
	head + "text = \"open\n":              "5: not valid TOML",
	head + "text = ['a']":                 "5: text takes one value",
	head + "text = '{shok_km}'":           `5: text: in "{shok_km}": unknown name "shok_km": did you mean "shock_km"?`,
	head + "text = '{change(ye_c)}'":      "5: text is shown before the experiment",
	step + "untill = '1ms'":               `6: unknown key "untill": did you mean "until"?`,
	step + "preset = 's20'":               "6: preset belongs to the whole lesson",
	step + "check = 'ye_c > 0'":           "6: check belongs under a [[step.finding]]",
	step + "[[finding]]":                  "6: a finding's heading is [[step.finding]]",
	step + "[[step.finding]]\nfrom = 0":   "7: from belongs under a [[step]]",
	step + "until = 100":                  `6: until: "100" is no moment: write a time with its unit`,
	step + "until = '2,5ms'":              "6: until: found a comma",
	step + "until = '2s'":                 "6: until: the run ends at 500ms, before 2s",
	step + "from = '9ms'\nuntil = 5ms":    "7: until: 5ms is not after the step begins, at 9ms",
	step + "rays = 'perhaps'":             `6: rays: "perhaps" is neither true nor false`,
	step + "radius_km = '50 km'":          "6: radius_km is a number above zero",
	step + "radius_km = [1, 2, 3]":        "6: radius_km is a number above zero",
	step + "radius_km = nan":              "6: radius_km is a number above zero",
	step + "detector = 'junno'":           `6: detector.name: `,
	step + "choices = ['a', 'b']":         "6: there is no question",
	step + "question = 'q'\nchoices = []": "7: choices is a list of 2 to 4",
	step + "experiment = 'kershaw'":       `6: experiment: write it as "KEY = VALUE"`,
	step + "experiment = 'eos = sfho'":    "6: experiment: eos cannot change in the middle of a run",
	step + "experiment = closure=minerbo": "6: experiment: closure is minerbo already",
	step + "experiment = closure=wilson":  "6: an experiment needs from",
	step + "finding = '{baseline(ye_c)}'": "6: text: baseline and change need a step with an experiment",

	step + "question = 'q'\nchoices = ['a', 'b']\nanswer = 3":           `8: answer: "3" is none of the 2 choices`,
	step + "question = 'q'\nchoices = ['2', '20']\nanswer = 2":          "8: answer: 2 is both",
	step + "[[step.finding]]\ntext = 'x'\ncheck = [\n'start',\n'ye_c']": `10: check: "ye_c" is neither true nor false`,

	head + "text = 'a\x1b[2J'":              "5: the control character U+001B is not allowed",
	head + `text = "a\u001b[2J"`:            "5: the control character U+001B is not allowed",
	head + `text = "a\e]0;x\u0007"`:         "5: the control character U+001B is not allowed",
	head + `text = "a\rb"`:                  "5: the control character U+000D is not allowed",
	head + `text = "$\beta$"`:               "5: the control character U+0008 is not allowed; a backslash",
	head + "text = 'a\u009b2J'":             "5: the control character U+009B is not allowed",
	head + `text = "\U0000202Eab"`:          "5: the control character U+202E is not allowed",
	step + "# \u2066":                       "6: the control character U+2066 is not allowed",
	step + `"\u0090" = 1`:                   "6: the control character U+0090 is not allowed",
	step + `choices = ["a", "\u007f"]`:      "6: the control character U+007F is not allowed",
	top + "[settings]\ntitle = \"\\u200f\"": "4: the control character U+200F is not allowed",
}

func steers(text string) bool {
	return !utf8.ValidString(text) ||
		strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) })
}

func TestABadFileGetsItsLineAndCause(t *testing.T) {
	for text, want := range badFiles {
		if _, err := Parse("mine.toml", text); err == nil || !strings.HasPrefix(err.Error(), "mine.toml:"+want) {
			t.Errorf("%q\ngives %v\nwant %s", text, err, want)
		}
	}
	if _, err := ReadFile("no\x1b[2Jsuch.toml"); err == nil || steers(err.Error()) {
		t.Errorf("%q", err)
	}
}

func FuzzLesson(f *testing.F) {
	f.Add(string(must(os.ReadFile(fixture))))
	for _, b := range builtIns() {
		f.Add(b.text)
	}
	for text := range badFiles {
		f.Add(text)
	}
	placed := regexp.MustCompile(`^mine\.toml:[1-9]\d*: `)
	f.Fuzz(func(t *testing.T, text string) {
		l, err := Parse("mine.toml", text)
		if err != nil && (steers(err.Error()) || !placed.MatchString(err.Error())) {
			t.Errorf("%q", err)
		}
		if said := strings.ReplaceAll(transcript(l), "\n", ""); steers(said) {
			t.Errorf("%q", said)
		}
	})
}
