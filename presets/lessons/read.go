package lessons

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"corebounce/internal/suggest"
	"corebounce/internal/text"
	"corebounce/presets"
	"corebounce/presets/lessons/internal/document"
	"corebounce/presets/lessons/internal/formula"
	"corebounce/sim/config"
)

const (
	format      = "1"
	largestFile = 64 << 10 // bytes
)

// ReadFile reads a lesson's file. Paths in its settings start from the file's own folder, and what had to be assumed
// in reading it is in their Notes.
func ReadFile(path string) (Lesson, error) {
	file, err := text.Read(path, largestFile)
	if err != nil {
		return Lesson{}, errors.New(document.Harmless(err.Error()))
	}
	l, err := Parse(path, file.Text)
	if l.Settings.Dir = filepath.Dir(path); file.Guess != "" {
		l.Settings.Notes = []string{document.Harmless(path + ": " + file.Guess)}
	}
	return l, err
}

// Parse reads the text of a lesson's file. Its errors begin with the name and the line. Neither they nor the lesson
// hold a character that could steer a terminal. The names of views and panels are left to the dashboard.
func Parse(name, text string) (Lesson, error) {
	r := reader{name: document.Harmless(name), names: formula.Definitions{}}
	top, err := document.Parse(text)
	var l Lesson
	if r.err = err; err == nil {
		l = r.lesson(top)
	}
	if _, hasLine := errors.AsType[*document.Error](r.err); hasLine {
		r.err = fmt.Errorf("%s:%w", r.name, r.err)
	}
	if r.err != nil {
		return Lesson{}, errors.New(document.Harmless(r.err.Error()))
	}
	return l, nil
}

// reader keeps the first fault that it meets. After that its results mean nothing.
type reader struct {
	name  string
	names formula.Definitions
	cfg   config.Config // of the baseline
	err   error

	lastUntil *formula.Formula // of the step before
}

func (r *reader) fail(at *document.Value, format string, values ...any) {
	r.err = cmp.Or(r.err, at.Errorf(format, values...))
}

// blame reports whether there is an error, which it lays to a value.
func (r *reader) blame(v *document.Value, err error) bool {
	if err != nil {
		r.fail(v, "%s: %w", v.Key, err)
	}
	return err != nil
}

func (r *reader) origin(v *document.Value) string { return r.name + ":" + strconv.Itoa(v.Line) }

// The keys of each kind of table.
var (
	lessonKeys = []string{"format", "title", "summary", "preset", "settings", "define", "step"}
	stepKeys   = []string{
		"view", "panel", "result", "rays", "detector", "ordering", "from", "until", "text", "question", "choices", "answer",
		"experiment", "night", "radius_km", "finding",
	}
	findingKeys = []string{"text", "check", "when"}
)

// allow refuses a key that a table does not have. TOML gives a key to the heading above it, which is easily missed.
func (r *reader) allow(table *document.Value, keys []string) {
	for _, v := range table.Items {
		switch {
		case slices.Contains(keys, v.Key):
		case slices.Contains(lessonKeys, v.Key):
			r.fail(v, "%s belongs to the whole lesson, above the first heading", v.Key)
		case v.Key == "finding":
			r.fail(v, "a finding's heading is [[step.finding]]")
		case slices.Contains(stepKeys, v.Key):
			r.fail(v, "%s belongs under a [[step]], above that step's findings", v.Key)
		case slices.Contains(findingKeys, v.Key):
			r.fail(v, "%s belongs under a [[step.finding]]", v.Key)
		default:
			r.fail(v, "%w", suggest.Unknown("key", v.Key, keys))
		}
	}
}

// text returns a scalar, or nothing if it is absent.
func (r *reader) text(v *document.Value) string {
	if v == nil {
		return ""
	}
	if v.Kind != document.Scalar {
		r.fail(v, "%s takes one value", v.Key)
	}
	return v.Text
}

func (r *reader) required(table *document.Value, key, owner string) string {
	v := table.Get(key)
	if r.text(v) == "" {
		r.fail(cmp.Or(v, table), "the %s has no %s", owner, key)
	}
	return r.text(v)
}

// several returns the items of a list. One value stands for a list of it.
func several(v *document.Value) []*document.Value {
	switch {
	case v == nil:
		return nil
	case v.Kind == document.List:
		return v.Items
	}
	return []*document.Value{v}
}

// members returns what a table holds, if it is there.
func (r *reader) members(v *document.Value) []*document.Value {
	if v == nil {
		return nil
	}
	if v.Kind != document.Table {
		r.fail(v, "%s is a heading: write [%[1]s]", v.Key)
		return nil
	}
	return v.Items
}

func (r *reader) lesson(top *document.Value) (l Lesson) {
	if v := top.Get("format"); v == nil {
		r.fail(top, "a lesson begins with format = %s; `corebounce lessons trapping` prints one to start from", format)
	} else if r.text(v) != format {
		r.fail(v, "the file has format %.20q, and this version of corebounce reads lessons of format %s", v.Text, format)
	}
	r.allow(top, lessonKeys)
	l.Title, l.Summary = r.required(top, "title", "lesson"), r.text(top.Get("summary"))
	l.Preset = presets.Default
	if v := top.Get("preset"); v != nil {
		l.Preset = strings.ToLower(r.text(v))
		_, err := presets.Text(l.Preset)
		r.blame(v, err)
	}
	l.Settings.Assignments = r.settings("", top.Get("settings"))
	if r.err == nil {
		r.cfg, r.err = l.Config() // its errors begin with their origins
	}
	if r.err == nil {
		r.blame(cmp.Or(top.Get("settings"), top), r.cfg.Validate())
	}
	for _, v := range r.members(top.Get("define")) {
		r.blame(v, r.names.Define(v.Key, r.text(v)))
	}
	var last Event
	for _, v := range several(top.Get("step")) {
		if v.Kind != document.Table {
			r.fail(v, "step is a heading: write [[step]]")
		}
		if r.err == nil {
			step := r.step(v, last)
			l.Steps, last = append(l.Steps, step), step.Event
		}
	}
	if len(l.Steps) == 0 {
		r.fail(top, "the lesson has no [[step]]")
	}
	return l
}

func (r *reader) settings(prefix string, table *document.Value) (list []config.Assignment) {
	for _, v := range r.members(table) {
		switch key := prefix + v.Key; {
		case v.Kind == document.Table:
			list = append(list, r.settings(key+".", v)...)
		case key == "preset" || key == "changes":
			r.fail(v, "%s cannot be among the settings: the preset goes above them, and a change is a step's experiment", key)
		default:
			list = append(list, config.Assignment{Key: key, Value: r.text(v), Origin: r.origin(v)})
		}
	}
	return list
}
