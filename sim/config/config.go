// Package config holds the settings of a run, and reads and writes them as TOML.
//
// One table, in settings.go, describes every setting. It drives config files, --set, --at, the help and the shell's
// completion, so a new setting is one field and one entry.
package config

import (
	"fmt"
	"slices"
	"strings"

	"corebounce/physics/detector"
	"corebounce/physics/rates"
	"corebounce/physics/star"
	"corebounce/sim/format/progenitor"
	"corebounce/sim/internal/engine"
)

// Config is every setting of a run; the table of settings gives their meanings. Copies are independent, provided that
// Changes is extended through Schedule.
type Config struct {
	Preset  string // the name of the preset that it started from
	Title   string // one line about the scenario
	Problem string // the name of a test problem; empty for a star

	Resolution     string
	Progenitor     string // a file; empty for the model star
	EOS            string // the name of a built-in one, or a file
	Rates          string // a NuLib file; empty for the built-in rates
	CorrectedAlpha bool
	Burning        bool
	Cooling        bool

	Until       Moment
	TimeLimit   float64 // s
	ExplosionKm float64

	Star      Star
	Grid      Grid
	Transport Transport
	Controls  Controls // what can change in the middle of a run
	Output    Output

	Observation detector.Observation

	Changes []Change

	Notes []string // what was assumed in reading the settings; no setting, and not saved with them
}

// Star describes the model star, and how any star is laid on the grid.
type Star struct {
	Name    string // of the model that the parameters started from
	Model   star.Model
	Mapping star.Mapping
	Radii   progenitor.Placement // in a file that does not say
}

// Grid describes the zones of a star.
type Grid struct {
	Zones                                       int
	CentralWidthKm, CoreRadiusKm, OuterRadiusKm float64
	OuterDensity                                float64
	CoolingZones                                int
}

// Transport describes the neutrinos' energy groups and how far they are followed.
type Transport struct {
	Groups               int
	LastGroupMeV         float64
	RadiusKm, ObserverKm float64
}

// Output says how often the run is recorded.
type Output struct {
	SampleInterval, BounceInterval, ProfileInterval float64 // s
	FrameEvery                                      int     // samples
}

// Default returns the settings on which presets build.
func Default() Config {
	c := Config{
		EOS:   "ls220",
		Until: Moment{Seconds: 0.5}, TimeLimit: 1.5, ExplosionKm: 1000,
		Grid:      Grid{OuterRadiusKm: 15000, OuterDensity: 2e3, CoolingZones: 130},
		Transport: Transport{RadiusKm: 1500, ObserverKm: 500},
		Controls:  engine.DefaultControls(),
		Output:    Output{SampleInterval: 5e-4, BounceInterval: 5e-5, ProfileInterval: 0.025, FrameEvery: 20},

		Observation: detector.Observation{Detector: detector.All()[0], DistanceKpc: 10},
	}
	c.useResolution("live")
	c.useModel("s15")
	return c
}

// Get returns the value of a setting as Set takes it, or "" for an unknown key.
func (c Config) Get(key string) string {
	s, ok := byKey[key]
	if !ok {
		return ""
	}
	return s.get(&c)
}

// Set changes a setting. Letter case does not matter, except in the names of files.
func (c *Config) Set(key, value string) error {
	s, err := Lookup(key)
	if err != nil {
		return err
	}
	if err := s.set(c, strings.TrimSpace(value)); err != nil {
		return fmt.Errorf("%s: %w", s.Key, err)
	}
	return nil
}

// FileKeys returns the keys whose values are now the paths of files.
func (c Config) FileKeys() (keys []string) {
	for _, s := range settings {
		if s.File && s.get(&c) != "" && !slices.Contains(s.Choices, s.get(&c)) {
			keys = append(keys, s.Key)
		}
	}
	return keys
}

// Schedule adds a change after those already there.
func (c *Config) Schedule(change Change) { c.Changes = append(slices.Clip(c.Changes), change) }

// Courant returns the Courant factor.
func (c Config) Courant() float64 { return c.Controls.Courant }

// Processes returns the neutrino processes that are switched on.
func (c Config) Processes() rates.Processes { return c.Controls.Processes }
