package config

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// Layer is the settings from one source, such as a file or the command line, to be laid over a Config.
type Layer struct {
	Dir         string // relative paths start here
	Assignments []Assignment
	Changes     []Change
	Notes       []string // what was assumed in reading it
}

// Assignment gives one setting a value.
type Assignment struct {
	Key, Value string
	Origin     string // where it was written, such as "star.toml:12"; errors begin with it
}

// Preset returns the assignment that names the preset on which the layer builds, if there is one.
func (l Layer) Preset() (Assignment, bool) {
	i := slices.IndexFunc(l.Assignments, func(a Assignment) bool { return strings.EqualFold(a.Key, "preset") })
	if i < 0 {
		return Assignment{}, false
	}
	return l.Assignments[i], true
}

// Apply lays a layer over the configuration. A setting that stands for several, such as resolution, comes first
// wherever it was written, so that the layer's other settings refine it.
func (c *Config) Apply(l Layer) error {
	position := func(a Assignment) int {
		if strings.EqualFold(strings.TrimSpace(a.Key), schemeKey) {
			return -1 // it stands for the Courant factor too, which is written above it
		}
		return slices.IndexFunc(settings,
			func(s Setting) bool { return strings.EqualFold(s.Key, strings.TrimSpace(a.Key)) })
	}
	ordered := slices.Clone(l.Assignments)
	slices.SortStableFunc(ordered, func(a, b Assignment) int { return position(a) - position(b) })
	for _, a := range ordered {
		if err := c.assign(a, l.Dir); err != nil && a.Origin == "--"+a.Key {
			return fmt.Errorf("--%w", err) // the error begins with the key, which is the flag's name
		} else if err != nil {
			return fmt.Errorf("%s: %w", a.Origin, err)
		}
	}
	for _, change := range l.Changes {
		c.Schedule(change)
	}
	c.Notes = append(slices.Clip(c.Notes), l.Notes...)
	return nil
}

func (c *Config) assign(a Assignment, dir string) error {
	if err := c.Set(a.Key, a.Value); err != nil {
		return err
	}
	s, _ := Lookup(a.Key)
	path := s.get(c)
	if !slices.Contains(c.FileKeys(), s.Key) || filepath.IsAbs(path) || dir == "" || dir == "." {
		return nil
	}
	return s.set(c, filepath.Join(dir, path))
}
